//! Validators as people write them for PCRE or JavaScript, on generated texts.

use anyhow::{Result, ensure};
use bench_harness::race::{self, Entrant};
use bench_harness::report::{Ratio, Report, Row, Table, Unit};
use fastrand::Rng;

use crate::ROUNDS;

const TEXTS: usize = 10_000;

struct Validator {
    name: &'static str,
    pattern: &'static str,
    count: fn(&[String]) -> u64,
    text: fn(&mut Rng) -> String,
}

macro_rules! validator {
    ($name:literal, $pattern:literal, $text:expr) => {{
        #[derive(recognizer::Recognizer)]
        #[regex($pattern)]
        struct Pattern;
        Validator {
            name: $name,
            pattern: $pattern,
            count: |texts| texts.iter().filter(|text| Pattern::is_match(text)).count() as u64,
            text: $text,
        }
    }};
}

fn drawn(random: &mut Rng, symbols: &str, lengths: std::ops::Range<usize>) -> String {
    let symbols = symbols.as_bytes();
    (0..random.usize(lengths))
        .map(|_| char::from(symbols[random.usize(..symbols.len())]))
        .collect()
}

pub fn run(report: &mut Report) -> Result<()> {
    let validators = [
        validator!(
            "password",
            r"^(?=.*\d)(?=.*[a-z])(?=.*[A-Z])(?!.*\s).{8,64}$",
            |random| { drawn(random, "abcdefghijklmnopqrstuvwxyzABCDEF012345!_ ", 6..24) }
        ),
        validator!(
            "social security number",
            r"^(?!000|666)\d{3}-(?!00)\d{2}-(?!0000)\d{4}$",
            |random| {
                [3, 2, 4]
                    .map(|length| drawn(random, "00012345666789", length..length + 1))
                    .join("-")
            }
        ),
        validator!("text without `{{`", r"^((?!\{\{)(?s:.))+$", |random| {
            drawn(random, "abcdefghijklmno    {}", 20..200)
        }),
        validator!(
            "host name",
            r"^(?=.{1,63}$)(?!-)[a-z0-9-]+(?<!-)(\.(?!-)[a-z0-9-]+(?<!-))*$",
            |random| { drawn(random, "abcdefghijklmnopqrstuvwxyz019-..", 5..40) }
        ),
    ];
    let title = format!("`is_match` with lookaround (MB/s, median of {ROUNDS})");
    let ratio = Ratio::new("× fancy-regex", "recognizer", &["fancy-regex"]);
    let mut table = Table::new(title, Unit::Speed, vec![ratio]);
    for Validator {
        name,
        pattern,
        count,
        text,
    } in validators
    {
        let mut random = Rng::with_seed(1);
        let texts: Vec<_> = (0..TEXTS).map(|_| text(&mut random)).collect();
        let matching = count(&texts) as usize;
        ensure!(
            (TEXTS / 10..TEXTS * 19 / 20).contains(&matching),
            "{matching} texts match {name}"
        );
        let peer = fancy_regex::Regex::new(pattern)?;
        let is_match = |text: &&String| peer.is_match(text.as_str()).expect("it does not give up");
        let entrants = [
            Entrant {
                name: "recognizer",
                run: Box::new(|| count(&texts)),
            },
            Entrant {
                name: "fancy-regex",
                run: Box::new(|| texts.iter().filter(is_match).count() as u64),
            },
        ];
        let bytes = texts.iter().map(String::len).sum();
        table
            .rows
            .push(Row::new(name, race::speeds(&entrants, bytes, ROUNDS)?));
    }
    report.add(table);
    Ok(())
}
