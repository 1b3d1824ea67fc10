//! Races the `javascript` example against oxc's hand-written lexer. The README says who does what.

#[path = "../../../examples/javascript/context.rs"]
#[expect(dead_code, reason = "the race reports no errors")]
mod context;
mod engines;
#[path = "../../harness/src/race.rs"]
#[expect(dead_code, reason = "the race uses a part")]
mod race;
#[path = "../../../examples/javascript/token.rs"]
mod token;
#[path = "../../../examples/javascript/tokens.rs"]
mod tokens;
mod work;

use anyhow::{Context, Result, ensure};
use engines::Lexeme;
use race::Entrant;
use std::hint::black_box;
use std::path::{Path, PathBuf};

const ROUNDS: usize = 21;

fn main() -> Result<()> {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    ensure!(
        !paths.is_empty(),
        "usage: race-javascript FILE.js...\nexamples/javascript/compare leaves four in target/javascript/inputs"
    );
    println!("MB/s, median of {ROUNDS}\n");
    println!("| Input | oxc | recognizer | × oxc | whole example | × oxc |");
    println!("|---|--:|--:|--:|--:|--:|");
    for path in paths {
        row(&path).with_context(|| format!("in {}", path.display()))?;
    }
    Ok(())
}

fn row(path: &Path) -> Result<()> {
    let original = std::fs::read_to_string(path)?;
    let text = work::simplified(&original);
    work::check_agreement(&text)?;

    let entrant = |name, digest: fn(&str) -> u64, text| Entrant {
        name,
        run: Box::new(move || digest(black_box(text))),
    };
    let entrants = [
        entrant("oxc", digest_oxc, &*text),
        entrant("recognizer", digest_recognizer, &text),
        entrant("whole example", digest_example, &original),
    ];
    let speeds = race::time(&entrants, text.len(), ROUNDS)?;
    let [oxc, ours, whole] = [0, 1, 2].map(|index| speeds[index].1);
    println!(
        "| {} | {oxc:.0} | {ours:.0} | {:.2} | {whole:.0} | {:.2} |",
        path.file_name().unwrap_or_default().display(),
        ours / oxc,
        whole / oxc
    );
    Ok(())
}

/// Uses all that is known of a token, so that none of it can be optimised away.
#[inline(always)]
fn add<K>(sum: &mut u64, lexeme: Lexeme<K>, number: fn(K) -> u8) {
    let Lexeme {
        kind,
        span,
        on_new_line,
    } = lexeme;
    *sum += u64::from(number(kind)) + (span.start + span.end) as u64 + u64::from(on_new_line);
}

// These are out of line, so that a profiler tells them apart.

#[inline(never)]
fn digest_oxc(text: &str) -> u64 {
    let mut sum = 0;
    engines::oxc(text, |lexeme| add(&mut sum, lexeme, |kind| kind as u8));
    sum
}

#[inline(never)]
fn digest_recognizer(text: &str) -> u64 {
    let mut sum = 0;
    engines::recognizer(text, |lexeme| add(&mut sum, lexeme, |kind| kind as u8));
    sum
}

#[inline(never)]
fn digest_example(text: &str) -> u64 {
    let mut sum = 0;
    engines::example(text, |lexeme| add(&mut sum, lexeme, |kind| kind as u8));
    sum
}
