//! Lexing speed on text of one rule at a time.

use super::tokenizers;
use crate::OURS;
use crate::cli::{Caller, Options};
use crate::inputs::samples::Patterns;
use crate::inputs::workloads::{self, REFERENCE};
use crate::report::Report;
use crate::rule_race::{self, SAMPLE_BYTES};
use anyhow::{Context, Result};
use bench_contract::{Document, Engine};
use bench_grammars::{Text, languages};

pub fn run(options: &Options, engines: &[Engine], report: &mut Report) -> Result<()> {
    for grammar in languages::all() {
        let mut patterns = Patterns::default();
        for rule in &grammar.rules {
            match &rule.text {
                Text::Literal(text) | Text::Caseless(text) => patterns.literals.push(text.clone()),
                Text::Regex(regex) => patterns.regexes.push(regex.to_string()),
            }
        }
        let mut table = rule_race::rule_table(grammar.name);
        for sample in patterns.samples(SAMPLE_BYTES)? {
            let documents = [Document::new(&sample.text.replace('\0', " ")).context("too long")?];
            let mut entrants = Vec::new();
            for engine in [OURS, REFERENCE] {
                let tokenizer = workloads::tokenizer(engines, engine, grammar.name)?;
                entrants.push(tokenizers::entrant(
                    engine,
                    tokenizer,
                    Caller::Sum,
                    &documents,
                ));
            }
            table.rows.push(rule_race::rule_row(
                &sample,
                &entrants,
                options.race_rounds(),
            )?);
        }
        report.add(table);
    }
    Ok(())
}
