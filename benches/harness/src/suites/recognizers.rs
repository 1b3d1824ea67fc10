//! The speed of asking whether a whole text matches.

use crate::OURS;
use crate::cli::Options;
use crate::inputs::candidates;
use crate::race::{self, Entrant};
use crate::report::{Ratio, Report, Row, Table, Unit};
use anyhow::{Result, ensure};
use bench_contract::{Engine, Recognizer};
use std::hint::black_box;

pub fn run(options: &Options, engines: &[Engine], report: &mut Report) -> Result<()> {
    let rounds = options.race_rounds();
    let ratios = vec![
        Ratio::new("× faster", OURS, &["regex", "dense-dfa"]),
        Ratio::new("× regex", OURS, &["regex"]),
        Ratio::new("× dense-dfa", OURS, &["dense-dfa"]),
    ];
    let title = format!("Recognizers (MB/s, median of {rounds})");
    let mut table = Table::new(title, Unit::Speed, ratios);
    for pattern in candidates::names().filter(|name| options.wants_workload(name)) {
        let (origin, texts) = candidates::load(pattern)?;
        let recognizers: Vec<_> = (engines.iter())
            .filter(|engine| options.wants_engine(engine.name))
            .filter_map(|engine| Some((engine.name, find(engine, pattern)?)))
            .collect();
        let matches = check(&recognizers, &texts)?;
        let entrants: Vec<_> = (recognizers.iter())
            .map(|&(name, recognizer)| entrant(name, recognizer, &texts))
            .collect();
        let bytes = texts.iter().map(String::len).sum();
        let count = texts.len();
        table.rows.push(Row {
            label: pattern.into(),
            values: race::speeds(&entrants, bytes, rounds)?,
            note: format!(
                "{count} {origin}, mean {} bytes, {}% match",
                bytes / count,
                100 * matches / count
            ),
        });
    }
    report.add(table);
    Ok(())
}

pub fn find(engine: &Engine, pattern: &str) -> Option<&'static Recognizer> {
    (engine.recognizers.iter()).find(|recognizer| recognizer.pattern == pattern)
}

pub fn entrant<'a>(
    name: &'static str,
    recognizer: &Recognizer,
    texts: &'a [String],
) -> Entrant<'a> {
    let count = recognizer.count;
    Entrant {
        name,
        run: Box::new(move || count(black_box(texts))),
    }
}

/// How many texts match, if the engines agree on each one.
fn check(recognizers: &[(&str, &Recognizer)], texts: &[String]) -> Result<usize> {
    let mut matches = 0;
    for text in texts.chunks(1) {
        let agreeing = recognizers
            .iter()
            .filter(|(_, recognizer)| (recognizer.count)(text) == 1);
        let names: Vec<_> = agreeing.map(|(name, _)| name).collect();
        ensure!(
            names.is_empty() || names.len() == recognizers.len(),
            "only {names:?} match {:?}",
            text[0]
        );
        matches += usize::from(!names.is_empty());
    }
    Ok(matches)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_check_compares_each_answer_and_not_the_totals() {
        let is_a = Recognizer {
            pattern: "",
            count: |texts| u64::from(texts[0] == "a"),
        };
        let is_b = Recognizer {
            pattern: "",
            count: |texts| u64::from(texts[0] == "b"),
        };
        let texts = ["a", "b"].map(String::from);
        assert_eq!(check(&[("x", &is_a), ("y", &is_a)], &texts).unwrap(), 1);
        assert!(check(&[("x", &is_a), ("y", &is_b)], &texts).is_err());
    }
}
