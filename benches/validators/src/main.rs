//! Races `is_match` with lookaround against fancy-regex, and `find_iter` against regex.

mod lookaround;
mod search;
mod unsieved;

use anyhow::{Result, ensure};
use bench_harness::report::Report;

const ROUNDS: usize = 21;

type Race = fn(&mut Report) -> Result<()>;

const RACES: [(&str, Race); 4] = [
    ("lookaround", lookaround::run),
    ("search", search::on_real_text),
    ("lines", search::on_lines),
    ("hostile", search::on_hostile_text),
];

fn main() -> Result<()> {
    ensure!(
        !cfg!(debug_assertions),
        "a debug build measures nothing useful: pass --release to cargo"
    );
    let mut report = Report::begin();
    let named: Vec<String> = std::env::args().skip(1).collect();
    for name in &named {
        let is_known = RACES.iter().any(|race| race.0 == name);
        ensure!(
            is_known,
            "no race is called `{name}`: choose from {:?}",
            RACES.map(|it| it.0)
        );
    }
    for (name, run) in RACES {
        if named.is_empty() || named.iter().any(|it| it == name) {
            run(&mut report)?;
        }
    }
    Ok(())
}
