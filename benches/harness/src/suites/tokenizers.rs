//! Lexing speed under each caller.

use crate::OURS;
use crate::cli::{Caller, Options};
use crate::inputs::workloads::{self, REFERENCE, Workload};
use crate::race::{self, Entrant};
use crate::report::{Ratio, Report, Row, Table, Unit};
use anyhow::{Context, Result, bail};
use bench_contract::{Document, Engine, Lexeme, Tokenizer};
use std::hint::black_box;

/// Rounds for finding an engine's best flags. They are apart from the race, so luck here is not kept.
const TRIAL_ROUNDS: usize = 5;

pub fn run(options: &Options, engines: &[Engine], report: &mut Report) -> Result<()> {
    let workloads = workloads::load(&options.workload, options.corpus.as_deref(), engines)?;
    let engines: Vec<_> = (engines.iter())
        .filter(|engine| options.wants_engine(engine.name))
        .collect();
    if (engines.iter()).any(|engine| engine.name == "re2c" && engine.tokenizers.is_empty()) {
        eprintln!("re2c is skipped: re2c or gcc was missing when this program was built\n");
    }
    for workload in &workloads {
        for engine in &engines {
            for tokenizer in variants(engine, workload) {
                check(tokenizer, &workload.documents).with_context(|| {
                    format!(
                        "{} differs from {REFERENCE} on {}",
                        engine.name, workload.name
                    )
                })?;
            }
        }
    }
    report.add(describe(&workloads));
    for (caller, title) in [
        (Caller::Sum, "summing caller"),
        (Caller::Parser, "parsing caller"),
    ] {
        if options.caller.is_some_and(|only| only != caller) {
            continue;
        }
        let rounds = options.race_rounds();
        let title = format!("Tokenizers, {title} (MB/s, median of {rounds})");
        let mut table = Table::new(title, Unit::Speed, ratios());
        for workload in &workloads {
            let row = race_row(&engines, workload, caller, rounds);
            table
                .rows
                .push(row.with_context(|| format!("on {}", workload.name))?);
        }
        report.add(table);
    }
    Ok(())
}

fn ratios() -> Vec<Ratio> {
    vec![
        Ratio::new("× logos", OURS, &["logos"]),
        Ratio::new("× faster logos", OURS, &["logos", "logos-sm"]),
        Ratio::new("× lexgen", OURS, &["lexgen"]),
        Ratio::new("× re2c", OURS, &["re2c"]),
    ]
}

fn describe(workloads: &[Workload]) -> Table {
    let mut table = Table::new("Tokenizer inputs", Unit::Count, Vec::new());
    for workload in workloads {
        let tokens = workload
            .documents
            .iter()
            .map(|document| document.lexemes.len());
        let counts = [
            ("KB", workload.bytes() / 1000),
            ("tokens", tokens.sum()),
            ("texts", workload.documents.len()),
            ("left out", workload.left_out),
        ];
        table.rows.push(Row {
            label: workload.name.into(),
            values: counts
                .map(|(name, count)| (name.into(), count as f64))
                .into(),
            note: workload.origin.into(),
        });
    }
    table
}

fn race_row(
    engines: &[&Engine],
    workload: &Workload,
    caller: Caller,
    rounds: usize,
) -> Result<Row> {
    let mut entrants = Vec::new();
    let mut note = String::new();
    for engine in engines {
        if let Some(tokenizer) = fastest_variant(engine, workload, caller)? {
            entrants.push(entrant(engine.name, tokenizer, caller, &workload.documents));
            if !tokenizer.flags.is_empty() {
                note += &format!("{} {}", engine.name, tokenizer.flags);
            }
        }
    }
    let values = race::speeds(&entrants, workload.bytes(), rounds)?;
    Ok(Row {
        label: workload.name.into(),
        values,
        note,
    })
}

fn variants(engine: &Engine, workload: &Workload) -> Vec<&'static Tokenizer> {
    let all = engine.tokenizers.iter();
    all.filter(|tokenizer| tokenizer.grammar == workload.grammar)
        .collect()
}

/// The engine's tokenizer for this workload, under its best flags if it has a choice.
pub fn fastest_variant(
    engine: &Engine,
    workload: &Workload,
    caller: Caller,
) -> Result<Option<&'static Tokenizer>> {
    let variants = variants(engine, workload);
    if variants.len() < 2 {
        return Ok(variants.first().copied());
    }
    let seconds = race::medians(variants.len(), TRIAL_ROUNDS, |index| {
        Ok(entrant(engine.name, variants[index], caller, &workload.documents).seconds())
    })?;
    let fastest = variants
        .into_iter()
        .zip(seconds)
        .min_by(|a, b| a.1.total_cmp(&b.1));
    Ok(fastest.map(|(tokenizer, _)| tokenizer))
}

pub fn entrant<'a>(
    name: &'static str,
    tokenizer: &Tokenizer,
    caller: Caller,
    documents: &'a [Document],
) -> Entrant<'a> {
    let call = match caller {
        Caller::Sum => tokenizer.sum,
        Caller::Parser => tokenizer.parse,
    };
    let run = move || {
        black_box(documents)
            .iter()
            .map(call)
            .fold(0, u64::wrapping_add)
    };
    Entrant {
        name,
        run: Box::new(run),
    }
}

/// Fails at the first token that is not the reference's.
fn check(tokenizer: &Tokenizer, documents: &[Document]) -> Result<()> {
    for document in documents {
        let (found, expected) = ((tokenizer.list)(document), &document.lexemes);
        if found != *expected {
            let index = found
                .iter()
                .zip(expected)
                .take_while(|(a, b)| a == b)
                .count();
            let show = |lexeme: Option<&Lexeme>| match lexeme {
                Some(lexeme) => {
                    let text = document
                        .text()
                        .get(lexeme.start as usize..lexeme.end as usize);
                    format!("{lexeme:?} {:?}", text.unwrap_or("(no such text)"))
                }
                None => "the end".into(),
            };
            bail!(
                "token {index} is {}, not {}",
                show(found.get(index)),
                show(expected.get(index))
            );
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const A: Lexeme = Lexeme {
        kind: 0,
        start: 0,
        end: 1,
    };

    fn checked(list: fn(&Document) -> Vec<Lexeme>) -> Result<()> {
        let mut document = Document::new("ab").unwrap();
        document.lexemes = vec![A];
        let tokenizer = Tokenizer {
            grammar: "",
            flags: "",
            sum: |_| 0,
            parse: |_| 0,
            list,
        };
        check(&tokenizer, &[document])
    }

    #[test]
    fn the_check_catches_a_wrong_kind_span_or_count() {
        assert!(checked(|_| vec![A]).is_ok());
        assert!(checked(|_| vec![Lexeme { kind: 1, ..A }]).is_err());
        assert!(checked(|_| vec![Lexeme { end: 9, ..A }]).is_err());
        assert!(checked(|_| vec![A, A]).is_err());
        assert!(checked(|_| vec![]).is_err());
    }
}
