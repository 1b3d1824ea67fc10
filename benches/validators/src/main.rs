//! Races `is_match` with lookaround against fancy-regex, and `find_iter` against regex.

mod lookaround;
mod search;
mod unsieved;

use anyhow::{Result, bail, ensure};
use bench_harness::report::Report;

const ROUNDS: usize = 21;

fn main() -> Result<()> {
    ensure!(
        !cfg!(debug_assertions),
        "a debug build measures nothing useful: pass --release to cargo"
    );
    let mut report = Report::begin();
    match std::env::args().nth(1).as_deref() {
        None => lookaround::run(&mut report).and_then(|()| search::run(&mut report)),
        Some("lookaround") => lookaround::run(&mut report),
        Some("search") => search::run(&mut report),
        Some(other) => bail!("no race is called `{other}`: choose `lookaround` or `search`"),
    }
}
