//! Results: printed as Markdown when they come, and saved as JSON for the chart.

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use std::path::Path;
use std::process::Command;
use std::{fmt, fs};

#[derive(Serialize, Deserialize)]
pub struct Report {
    pub machine: String,
    pub tables: Vec<Table>,
}

#[derive(Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub unit: Unit,
    pub rows: Vec<Row>,
    pub ratios: Vec<Ratio>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unit {
    /// MB/s. These tables get geometric means, and a place in the chart.
    Speed,
    Time,
    Count,
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub label: String,
    /// The name of each column, and its value.
    pub values: Vec<(String, f64)>,
    pub note: String,
}

/// A column that divides one value by the greatest of some others.
#[derive(Serialize, Deserialize)]
pub struct Ratio {
    pub label: String,
    pub of: String,
    pub to: Vec<String>,
}

impl Report {
    pub fn begin() -> Self {
        let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model =
            (cpuinfo.lines()).find_map(|line| line.strip_prefix("model name")?.split_once(": "));
        let cpu = model.map_or(std::env::consts::ARCH, |(_, name)| name);
        let rustc = crate::output_of(Command::new("rustc").arg("--version")).unwrap_or_default();
        let machine = format!("{cpu}, {}", rustc.trim());
        println!("{machine}\n");
        Self {
            machine,
            tables: Vec::new(),
        }
    }

    /// Prints and keeps the table, unless the filters left it empty.
    pub fn add(&mut self, table: Table) {
        if !table.rows.is_empty() {
            println!("{table}");
            self.tables.push(table);
        }
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        ensure!(
            !self.tables.is_empty(),
            "the filters leave nothing to measure"
        );
        write_file(path, &serde_json::to_string_pretty(self)?)
    }

    pub fn load(path: &Path) -> Result<Self> {
        let load = || anyhow::Ok(serde_json::from_str(&fs::read_to_string(path)?)?);
        load().with_context(|| format!("cannot read a run's results from {}", path.display()))
    }
}

/// Writes a file, making its folder if need be.
pub fn write_file(path: &Path, text: &str) -> Result<()> {
    let write = || {
        path.parent().map(fs::create_dir_all).transpose()?;
        fs::write(path, text)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

impl Row {
    pub fn new(label: impl Into<String>, values: Vec<(String, f64)>) -> Self {
        Self {
            label: label.into(),
            values,
            note: String::new(),
        }
    }

    pub fn value(&self, column: &str) -> Option<f64> {
        let found = self.values.iter().find(|(name, _)| name == column);
        found.map(|&(_, value)| value)
    }
}

impl Ratio {
    pub fn new(label: &str, of: &str, to: &[&str]) -> Self {
        Self {
            label: label.into(),
            of: of.into(),
            to: to.iter().map(|&name| name.into()).collect(),
        }
    }

    /// What the row's value is divided by, among the peers that ran it.
    pub fn divisor(&self, row: &Row) -> Option<f64> {
        let values = self.to.iter().filter_map(|name| row.value(name));
        values.reduce(f64::max)
    }

    /// Whether every peer that it names is in the table, so that the label is true.
    pub fn applies_to(&self, table: &Table) -> bool {
        let columns = table.columns();
        self.to.iter().all(|name| columns.contains(&name.as_str()))
    }

    fn value(&self, row: &Row) -> Option<f64> {
        Some(row.value(&self.of)? / self.divisor(row)?)
    }
}

impl Table {
    pub fn new(title: impl Into<String>, unit: Unit, ratios: Vec<Ratio>) -> Self {
        Self {
            title: title.into(),
            unit,
            rows: Vec::new(),
            ratios,
        }
    }

    /// The names of the values, in order of first appearance.
    pub fn columns(&self) -> Vec<&str> {
        let mut columns = Vec::new();
        for (name, _) in self.rows.iter().flat_map(|row| &row.values) {
            if !columns.contains(&name.as_str()) {
                columns.push(name.as_str());
            }
        }
        columns
    }

    /// The Markdown cells of each column, from its heading down.
    fn cells(&self) -> Vec<Vec<String>> {
        let summed_up = self.unit == Unit::Speed && self.rows.len() > 1;
        let column = |heading: &str, mut cells: Vec<String>, summary: [String; 2]| {
            cells.insert(0, heading.into());
            cells.extend(summary.into_iter().filter(|_| summed_up));
            cells
        };
        let texts = |text: fn(&Row) -> &String| self.rows.iter().map(text).cloned().collect();
        let summary_labels = ["geometric mean".into(), "worst".into()];
        let mut columns = vec![column("", texts(|row| &row.label), summary_labels)];
        let decimals = if self.unit == Unit::Time { 2 } else { 0 };
        let show = |value: Option<f64>, decimals| {
            value.map_or(String::new(), |value| format!("{value:.decimals$}"))
        };
        for name in self.columns() {
            let values = self.rows.iter().map(|row| row.value(name));
            let summary = [
                show(geometric_mean(values.clone()), decimals),
                String::new(),
            ];
            columns.push(column(
                name,
                values.map(|value| show(value, decimals)).collect(),
                summary,
            ));
        }
        for ratio in self.ratios.iter().filter(|ratio| ratio.applies_to(self)) {
            let values = self.rows.iter().map(|row| ratio.value(row));
            if let Some(worst) = values.clone().flatten().reduce(f64::min) {
                let summary = [
                    show(geometric_mean(values.clone()), 2),
                    show(Some(worst), 2),
                ];
                columns.push(column(
                    &ratio.label,
                    values.map(|value| show(value, 2)).collect(),
                    summary,
                ));
            }
        }
        if self.rows.iter().any(|row| !row.note.is_empty()) {
            columns.push(column("note", texts(|row| &row.note), Default::default()));
        }
        columns
    }
}

/// `None` if a value is missing, since means over different rows would not compare.
pub fn geometric_mean(values: impl Iterator<Item = Option<f64>>) -> Option<f64> {
    let logs: Vec<f64> = values
        .map(|value| value.map(f64::ln))
        .collect::<Option<_>>()?;
    Some((logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "### {}\n", self.title)?;
        let mut lines = Vec::new();
        for mut cells in self.cells() {
            let width = cells
                .iter()
                .map(|cell| cell.chars().count())
                .fold(3, usize::max);
            let is_text = ["", "note"].contains(&cells[0].as_str());
            cells.insert(1, "-".repeat(width - 1) + if is_text { "-" } else { ":" });
            lines.resize(cells.len(), String::from("|"));
            for (line, cell) in lines.iter_mut().zip(cells) {
                *line += &if is_text {
                    format!(" {cell:<width$} |")
                } else {
                    format!(" {cell:>width$} |")
                };
            }
        }
        writeln!(out, "{}", lines.join("\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_is_to_the_faster_peer_and_needs_all_that_it_names() {
        let ratios = vec![
            Ratio::new("vs best", "us", &["a", "b"]),
            Ratio::new("vs c", "us", &["a", "c"]),
        ];
        let mut table = Table::new("Speeds", Unit::Speed, ratios);
        for (label, speeds) in [("x", [800.0, 100.0, 50.0]), ("y", [200.0, 25.0, 100.0])] {
            let names = ["us", "a", "b"].map(String::from);
            table
                .rows
                .push(Row::new(label, names.into_iter().zip(speeds).collect()));
        }
        let expected = "### Speeds

|                |  us |   a |   b | vs best |
| -------------- | --: | --: | --: | ------: |
| x              | 800 | 100 |  50 |    8.00 |
| y              | 200 |  25 | 100 |    2.00 |
| geometric mean | 400 |  50 |  71 |    4.00 |
| worst          |     |     |     |    2.00 |
";
        assert_eq!(table.to_string(), expected);
    }
}
