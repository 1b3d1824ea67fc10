//! Races the `python` example against Ruff's hand-written lexer. The README says who does what.

mod engines;
#[path = "../../../examples/python/layout.rs"]
#[expect(dead_code, reason = "the race reports no errors")]
mod layout;
#[path = "../../harness/src/race.rs"]
#[expect(dead_code, reason = "the race uses a part")]
mod race;
#[path = "../../../examples/python/token.rs"]
mod token;

use anyhow::{Context, Result, ensure};
use race::Entrant;
use std::hint::black_box;
use std::path::{Path, PathBuf};

const ROUNDS: usize = 21;

fn main() -> Result<()> {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    ensure!(!paths.is_empty(), "usage: race-python FOLDER_OR_FILE...");
    println!("MB/s, median of {ROUNDS}\n");
    println!("| Input | Files | MB | Ruff | recognizer | × Ruff |");
    println!("|---|--:|--:|--:|--:|--:|");
    for path in paths {
        row(&path).with_context(|| format!("in {}", path.display()))?;
    }
    Ok(())
}

fn row(path: &Path) -> Result<()> {
    let mut texts = Vec::new();
    for file in python_files(path)? {
        // A standard library's tests have files that are not UTF-8, or not Python.
        match String::from_utf8(std::fs::read(&file)?) {
            Ok(text) if engines::is_valid(&text) => {
                let text = text.trim_start_matches('\u{feff}').to_owned();
                engines::check_agreement(&text)
                    .with_context(|| format!("in {}", file.display()))?;
                texts.push(text);
            }
            _ => eprintln!("left out {}", file.display()),
        }
    }
    ensure!(!texts.is_empty(), "there is no Python file");

    let texts = &texts;
    let entrant = |name, digest: fn(&str) -> u64| Entrant {
        name,
        run: Box::new(move || texts.iter().map(|text| digest(black_box(text))).sum()),
    };
    let entrants = [
        entrant("Ruff", engines::digest_ruff),
        entrant("recognizer", engines::digest_recognizer),
    ];
    let bytes = texts.iter().map(String::len).sum();
    let speeds = race::time(&entrants, bytes, ROUNDS)?;
    let [ruff, ours] = [0, 1].map(|index| speeds[index].1);
    println!(
        "| {} | {} | {:.1} | {ruff:.0} | {ours:.0} | {:.2} |",
        path.file_name().unwrap_or_default().display(),
        texts.len(),
        bytes as f64 / 1e6,
        ours / ruff,
    );
    Ok(())
}

/// `root` if it is a file, or else the `.py` files under it, apart from installed packages.
fn python_files(root: &Path) -> Result<Vec<PathBuf>> {
    let (mut files, mut pending) = (Vec::new(), vec![root.to_owned()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() && (path == root || !path.ends_with("site-packages")) {
            for entry in path.read_dir()? {
                pending.push(entry?.path());
            }
        } else if path.extension().is_some_and(|it| it == "py") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
