//! Races `is_match` with lookaround against fancy-regex, and `find_iter` against regex.

mod lookaround;
mod search;

use anyhow::{Result, ensure};
use bench_harness::report::Report;

const ROUNDS: usize = 21;

fn main() -> Result<()> {
    ensure!(
        !cfg!(debug_assertions),
        "a debug build measures nothing useful: pass --release to cargo"
    );
    let mut report = Report::begin();
    lookaround::run(&mut report)?;
    search::run(&mut report)
}
