//! Draws the speed tables of a run as SVG: a panel for each table and a bar for each engine.

use crate::report::{Ratio, Report, Row, Table, Unit, geometric_mean, write_file};
use anyhow::{Result, ensure};
use std::path::Path;

const WIDTH: f64 = 900.0;
const LEFT: f64 = 50.0;
const RIGHT: f64 = WIDTH - 20.0;
const PANEL_HEIGHT: f64 = 290.0;
const PLOT_HEIGHT: f64 = 190.0;
/// Ours first. They can be told apart without colour vision.
const COLOURS: [&str; 6] = [
    "#0072b2", "#e69f00", "#f3d493", "#cc79a7", "#7fcdb6", "#999999",
];
/// The floor is no competitor, and would flatten every other bar.
const LEFT_OUT: &str = "floor";

pub fn write(report: &Report, path: &Path) -> Result<()> {
    write_file(path, &svg(report)?)
}

fn svg(report: &Report) -> Result<String> {
    let panels: Vec<_> = report.tables.iter().filter_map(Panel::new).collect();
    ensure!(
        !panels.is_empty(),
        "the results hold no speeds beside a peer's"
    );
    let height = PANEL_HEIGHT * panels.len() as f64 + 24.0;
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' viewBox='0 0 {WIDTH} {height}' \
         font-family='sans-serif' font-size='12'>\n{}",
        rectangle(0.0, 0.0, WIDTH, height, "#fff")
    );
    for (index, panel) in panels.iter().enumerate() {
        let top = PANEL_HEIGHT * index as f64;
        svg += &format!("<g transform='translate(0 {top})'>\n{}</g>\n", panel.draw());
    }
    svg += &text(
        RIGHT,
        height - 10.0,
        "text-anchor='end' fill='#666'",
        &report.machine,
    );
    Ok(svg + "</svg>\n")
}

/// A table's speeds, as multiples of the divisor of the first ratio that applies.
struct Panel<'a> {
    title: &'a str,
    baseline: &'a Ratio,
    engines: Vec<&'a str>,
    groups: Vec<Row>,
}

impl<'a> Panel<'a> {
    fn new(table: &'a Table) -> Option<Self> {
        let baseline = table.ratios.iter().find(|ratio| ratio.applies_to(table));
        let baseline = baseline.filter(|_| table.unit == Unit::Speed)?;
        let mut engines = table.columns();
        engines.retain(|&engine| engine != LEFT_OUT);
        let mut groups = Vec::new();
        for row in &table.rows {
            let divisor = baseline.divisor(row)?;
            let scaled = engines
                .iter()
                .filter_map(|&engine| Some((engine.into(), row.value(engine)? / divisor)));
            groups.push(Row::new(&row.label, scaled.collect()));
        }
        let means = engines.iter().filter_map(|&engine| {
            Some((
                engine.into(),
                geometric_mean(groups.iter().map(|row| row.value(engine)))?,
            ))
        });
        groups.push(Row::new("geo. mean", means.collect()));
        Some(Self {
            title: &table.title,
            baseline,
            engines,
            groups,
        })
    }

    fn draw(&self) -> String {
        let floor = PANEL_HEIGHT - 30.0;
        let values = self.groups.iter().flat_map(|group| &group.values);
        let tallest = values.map(|&(_, value)| value).fold(1.0, f64::max);
        let step = grid_step(tallest);
        let steps = (tallest / step).ceil();
        let height_of = |value: f64| value / (steps * step) * PLOT_HEIGHT;

        let mut svg = self.heading();
        for line in 0..=steps as u32 {
            let value = f64::from(line) * step;
            let y = floor - height_of(value);
            svg += &rectangle(LEFT, y, RIGHT - LEFT, 1.0, "#e4e4e4");
            svg += &text(
                LEFT - 6.0,
                y + 4.0,
                "text-anchor='end' fill='#666'",
                &format!("{value}×"),
            );
        }
        svg += &rectangle(LEFT, floor - height_of(1.0), RIGHT - LEFT, 1.0, "#777");

        let group_width = (RIGHT - LEFT) / self.groups.len() as f64;
        let bar_width = (group_width * 0.8 / self.engines.len() as f64).min(28.0);
        for (index, group) in self.groups.iter().enumerate() {
            let middle = LEFT + group_width * (index as f64 + 0.5);
            svg += &text(
                middle,
                floor + 17.0,
                "text-anchor='middle' font-size='11'",
                &group.label,
            );
            let x = |slot: f64| middle + bar_width * (slot - self.engines.len() as f64 / 2.0);
            let mut label = String::new();
            for (slot, &engine) in self.engines.iter().enumerate() {
                let Some(value) = group.value(engine) else {
                    continue;
                };
                let (slot, colour, height) = (slot as f64, colour(slot), height_of(value));
                svg += &rectangle(x(slot), floor - height, bar_width - 1.0, height, colour);
                if engine == self.baseline.of {
                    let style = format!(
                        "text-anchor='middle' font-size='11' font-weight='bold' fill='{colour}'"
                    );
                    label = text(
                        x(slot + 0.5),
                        floor - height - 4.0,
                        &style,
                        &format!("{value:.2}"),
                    );
                }
            }
            svg += &label;
        }
        svg
    }

    /// The title and the legend.
    fn heading(&self) -> String {
        let subject = self.title.split(" (").next().unwrap_or_default();
        let faster = if self.baseline.to.len() > 1 {
            "the faster of "
        } else {
            ""
        };
        let title = format!(
            "{subject}: speed relative to {faster}{}",
            self.baseline.to.join(" and ")
        );
        let mut svg = text(LEFT, 26.0, "font-size='15' font-weight='bold'", &title);
        for (slot, engine) in self.engines.iter().enumerate() {
            let x = LEFT + 105.0 * slot as f64;
            svg += &rectangle(x, 37.0, 11.0, 11.0, colour(slot));
            svg += &text(x + 16.0, 47.0, "", engine);
        }
        svg
    }
}

fn colour(slot: usize) -> &'static str {
    COLOURS[slot % COLOURS.len()]
}

/// A round step that reaches `tallest` in at most six.
fn grid_step(tallest: f64) -> f64 {
    let mut steps = (0..9).flat_map(|power| [0.5, 1.0, 2.0].map(|step| step * 10_f64.powi(power)));
    steps.find(|step| step * 6.0 >= tallest).unwrap_or(tallest)
}

fn rectangle(x: f64, y: f64, width: f64, height: f64, fill: &str) -> String {
    format!("<rect x='{x:.1}' y='{y:.1}' width='{width:.1}' height='{height:.1}' fill='{fill}'/>\n")
}

fn text(x: f64, y: f64, style: &str, content: &str) -> String {
    let content = content
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    format!("<text x='{x:.1}' y='{y:.1}' {style}>{content}</text>\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(unit: Unit) -> Report {
        let mut table = Table::new("Race", unit, vec![Ratio::new("", "us", &["them"])]);
        table.rows.push(Row::new(
            "a<b",
            vec![("us".into(), 250.0), ("them".into(), 100.0)],
        ));
        Report {
            machine: String::new(),
            tables: vec![table],
        }
    }

    #[test]
    fn labels_our_bar_with_its_ratio_and_keeps_text_as_text() {
        let svg = svg(&report(Unit::Speed)).unwrap();
        assert!(svg.contains(">2.50</text>") && svg.contains(">a&lt;b</text>"));
    }

    #[test]
    fn refuses_results_without_speeds() {
        assert!(svg(&report(Unit::Time)).is_err());
    }
}
