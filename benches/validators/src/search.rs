//! Every match in real text: C, SQL, Rust and JSON, end to end.

use std::ops::Range;

use anyhow::Result;
use bench_harness::inputs::packages;
use bench_harness::race::{self, Entrant};
use bench_harness::report::{Ratio, Report, Row, Table, Unit};

use crate::ROUNDS;

struct Search {
    name: &'static str,
    pattern: &'static str,
    digest: fn(&str) -> u64,
}

macro_rules! search {
    ($name:literal, $pattern:literal) => {{
        #[derive(recognizer::Recognizer)]
        #[recognizer(find)]
        #[regex($pattern)]
        struct Pattern;
        Search {
            name: $name,
            pattern: $pattern,
            digest: |text| digest(Pattern::find_iter(text)),
        }
    }};
}

fn digest(spans: impl Iterator<Item = Range<usize>>) -> u64 {
    spans.fold(0, |digest: u64, span| {
        digest.rotate_left(5) ^ (span.start + 3 * span.end) as u64
    })
}

pub fn run(report: &mut Report) -> Result<()> {
    let files = [packages::sqlite()?, packages::sql()?, packages::rust()?].concat();
    let text = files.concat() + packages::metadata()?;
    let of_classes = [
        search!("dates", "[0-9]{4}-[0-9]{2}-[0-9]{2}"),
        search!(
            "email addresses",
            r"[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}"
        ),
        search!("IP addresses", r"[0-9]{1,3}(?:\.[0-9]{1,3}){3}"),
        search!("numbers", r"-?[0-9]+(?:\.[0-9]+)?"),
        search!("quoted strings", r#""(?:[^"\\\n]|\\.)*""#),
    ];
    let with_words = [
        search!("a word first", "sqlite3_[a-z_]+"),
        search!("a word last", "[a-z]+Cursor"),
        search!("one of three words", "TODO|FIXME|deprecated"),
    ];
    for (title, searches) in [
        ("`find_iter`", &of_classes[..]),
        ("`find_iter` with a literal word", &with_words),
    ] {
        let ratio = Ratio::new("× regex", "recognizer", &["regex"]);
        let mut table = Table::new(
            format!("{title} (MB/s, median of {ROUNDS})"),
            Unit::Speed,
            vec![ratio],
        );
        for search in searches {
            let peer = regex::Regex::new(search.pattern)?;
            let entrants = [
                Entrant {
                    name: "recognizer",
                    run: Box::new(|| (search.digest)(&text)),
                },
                Entrant {
                    name: "regex",
                    run: Box::new(|| digest(peer.find_iter(&text).map(|found| found.range()))),
                },
            ];
            table.rows.push(Row::new(
                search.name,
                race::speeds(&entrants, text.len(), ROUNDS)?,
            ));
        }
        report.add(table);
    }
    Ok(())
}
