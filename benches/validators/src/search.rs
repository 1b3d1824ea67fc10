//! Every match in real text, and in text that is made to defeat the sieve.

use std::ops::Range;

use anyhow::Result;
use bench_harness::inputs::packages;
use bench_harness::race::{self, Entrant};
use bench_harness::report::{Ratio, Report, Row, Table, Unit};

use crate::ROUNDS;

const HEADERS: &str = "/usr/include/linux";

struct Search {
    pattern: &'static str,
    digest: fn(&str) -> u64,
    /// The same search with no sieve: it only runs to each byte that can start a match.
    unsieved: fn(&str) -> u64,
}

macro_rules! search {
    ($pattern:literal) => {{
        #[derive(recognizer::Recognizer)]
        #[recognizer(find)]
        #[regex($pattern)]
        struct Pattern;
        Search {
            pattern: $pattern,
            digest: |text| digest(Pattern::find_iter(text)),
            unsieved: |text| digest(crate::unsieved::find_iter::<Pattern>(text)),
        }
    }};
}

macro_rules! searches {
    ($($pattern:literal,)*) => {[$(search!($pattern)),*]};
}

const WITH_WORDS: &[Search] = &searches![
    "[a-z]+_lock",
    "TODO|FIXME|deprecated",
    "(?i)copyright",
    "interrupt",
    "struct",
    "Sherlock Holmes",
    "(?i)assertion",
    "(?i)warning|error|fatal",
    r"\bunsigned\b",
    "sqlite3_[a-z_]+",
    "[a-z]+Cursor",
    "[a-z]+ing",
    r"\w+_t\b",
    r"#include\s*<[^>\n]+>",
    r"https?://[^\s>)]+",
    "0x[0-9a-fA-F]+",
    "[A-Z_]+_MAX_[A-Z_]+",
    ".*timeout.*",
    ".{0,20}overflow.{0,20}",
    "(?:get|set)_[a-z]+",
    "Größe|größer",
    "(?i)привет",
    "break|case|continue|default|else|goto|return|sizeof|switch|typedef|union|while",
    "January|February|March|April|June|July|August|September|October|November|December|Monday|\
     Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday|spring|summer|autumn|winter|morning|evening",
];

const WITHOUT_WORDS: &[Search] = &searches![
    "[0-9]{4}-[0-9]{2}-[0-9]{2}",
    r"\d{2}:\d{2}",
    r"[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}",
    r"[0-9]{1,3}(?:\.[0-9]{1,3}){3}",
    r"-?[0-9]+(?:\.[0-9]+)?",
    r#""(?:[^"\\\n]|\\.)*""#,
    "[A-Z][a-z]+ [A-Z][a-z]+",
    "[a-z]{12,}",
];

/// Patterns, each with texts that are repeated to make its sieve fire in vain or needlessly.
const HOSTILE: [(Search, &[&str]); 5] = [
    (
        search!("[a-z]+_lock"),
        &["_lock", "a_lock ", "12345678901 a_lock"],
    ),
    (
        search!("TODO|FIXME|deprecated"),
        &[
            "deprecate ",
            "TODO",
            "TODO..........",
            "TODO....................................",
        ],
    ),
    (search!("(?i)copyright"), &["opyright"]),
    (
        search!(r#""[^"]*password"#),
        &["a text with no quotes, and then a password "],
    ),
    (
        search!("GATTACAGATTACA"),
        &["GATTACAGCATTAGACATTTACAGGATACA"],
    ),
];

fn digest(spans: impl Iterator<Item = Range<usize>>) -> u64 {
    spans.fold(0, |digest: u64, span| {
        digest.rotate_left(5) ^ (span.start + 3 * span.end) as u64
    })
}

pub fn on_real_text(report: &mut Report) -> Result<()> {
    let files = [packages::sqlite()?, packages::sql()?, packages::rust()?].concat();
    let sources = files.concat() + packages::metadata()?;
    all_patterns(report, "C, SQL, Rust and JSON", &[&sources])?;
    match packages::files_under(HEADERS.as_ref(), "h") {
        Ok(headers) => all_patterns(report, "the Linux headers", &[&headers.concat()])?,
        Err(error) => println!("Skipping {HEADERS}: {error}\n"),
    }
    Ok(())
}

/// Shows what it costs to start a search.
pub fn on_lines(report: &mut Report) -> Result<()> {
    let source = packages::sqlite()?.concat();
    let lines: Vec<_> = source.lines().take(40_000).collect();
    all_patterns(report, "each line of C", &lines)
}

fn all_patterns(report: &mut Report, name: &str, texts: &[&str]) -> Result<()> {
    for (kind, searches) in [("a word", WITH_WORDS), ("no word", WITHOUT_WORDS)] {
        let mut table = table(&format!("with {kind}, on {name}"));
        for search in searches {
            table.rows.push(row(search, "", texts, false)?);
        }
        report.add(table);
    }
    Ok(())
}

pub fn on_hostile_text(report: &mut Report) -> Result<()> {
    let mut table = table("where the sieve keeps firing");
    (table.ratios).push(Ratio::new("× no sieve", "recognizer", &["no sieve"]));
    for (search, units) in &HOSTILE {
        for unit in *units {
            let (text, label) = (unit.repeat(500_000 / unit.len()), format!(" on `{unit}`"));
            table.rows.push(row(search, &label, &[&text], true)?);
        }
    }
    report.add(table);
    Ok(())
}

fn table(title: &str) -> Table {
    let title = format!("`find_iter` {title} (MB/s, median of {ROUNDS})");
    let ratio = Ratio::new("× regex", "recognizer", &["regex"]);
    Table::new(title, Unit::Speed, vec![ratio])
}

fn row(search: &Search, label: &str, texts: &[&str], with_unsieved: bool) -> Result<Row> {
    fn entrant<'a>(
        name: &'static str,
        texts: &'a [&str],
        digest: impl Fn(&str) -> u64 + 'a,
    ) -> Entrant<'a> {
        let add = move |sum: u64, text: &&str| sum.wrapping_add(digest(text));
        let run = Box::new(move || texts.iter().fold(0, &add));
        Entrant { name, run }
    }
    let peer = regex::Regex::new(search.pattern)?;
    let by_peer = |text: &str| digest(peer.find_iter(text).map(|found| found.range()));
    let mut entrants = vec![
        entrant("recognizer", texts, search.digest),
        entrant("regex", texts, by_peer),
    ];
    entrants.extend(with_unsieved.then(|| entrant("no sieve", texts, search.unsieved)));
    let bytes = texts.iter().map(|text| text.len()).sum();
    let pattern: String = search.pattern.chars().take(50).collect();
    Ok(Row::new(
        format!("`{}`{label}", pattern.replace('|', r"\|")),
        race::speeds(&entrants, bytes, ROUNDS)?,
    ))
}
