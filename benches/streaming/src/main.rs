//! Races `Stream` against `Lexer` on JSON, with the grammar of the `json` example.

mod ways;

use anyhow::{Context, Result, ensure};
use bench_harness::race::{self, Entrant};
use bench_harness::report::{Ratio, Report, Row, Table, Unit};
use clap::Parser;
use std::cell::RefCell;
use std::fs;
use std::hint::black_box;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

/// Each file is repeated to this size, so that starting a thread or a stream counts for nothing.
const BYTES: usize = 16_000_000;

const LEGEND: &str = "\
lexer: `Lexer` on a `&str`, with no reading and no UTF-8 validation
checked: `str::from_utf8`, then `Lexer`
stream: `Stream` on a `&[u8]`, which copies, validates and counts lines
pipe: `Stream` on a pipe that another thread fills
read-all: `read_to_string` from that pipe into a reused buffer, then `Lexer`
";

/// Races a stream against lexing from memory.
#[derive(Parser)]
struct Cli {
    /// JSON files
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Runs to take the median of
    #[arg(long, short, default_value = "21")]
    rounds: NonZeroUsize,
    /// First pipe this much of the first file, and report the peak memory (on Linux)
    #[arg(long, short)]
    gigabytes: Option<u16>,
}

fn main() -> Result<()> {
    let cli = Cli::parse();
    ensure!(
        !cfg!(debug_assertions),
        "a debug build measures nothing useful: pass --release to cargo"
    );
    let mut report = Report::begin();
    if let Some(gigabytes) = cli.gigabytes {
        long_pipe(&load(&cli.files[0])?, f64::from(gigabytes) * 1e9)?;
    }
    let ratios = vec![
        Ratio::new("stream/lexer", "stream", &["lexer"]),
        Ratio::new("stream/checked", "stream", &["checked"]),
        Ratio::new("pipe/lexer", "pipe", &["lexer"]),
        Ratio::new("pipe/checked", "pipe", &["checked"]),
        Ratio::new("pipe/read-all", "pipe", &["read-all"]),
    ];
    let title = format!("Streaming (MB/s, median of {})", cli.rounds);
    let mut table = Table::new(title, Unit::Speed, ratios);
    for file in &cli.files {
        let text = load(file)?;
        let speeds = speeds(&text.repeat(BYTES.div_ceil(text.len())), cli.rounds.get())?;
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        table.rows.push(Row::new(name, speeds));
    }
    report.add(table);
    print!("{LEGEND}");
    Ok(())
}

/// The file's text, ended so that no token spans two copies.
fn load(file: &Path) -> Result<String> {
    let text = fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()));
    Ok(text? + "\n")
}

fn speeds(text: &str, rounds: usize) -> Result<Vec<(String, f64)>> {
    let bytes = || black_box(text.as_bytes());
    let buffer = RefCell::new(String::with_capacity(text.len()));
    let read_all =
        |pipe: &mut std::io::PipeReader| ways::read_then_lex(pipe, &mut buffer.borrow_mut());
    let ways: [(_, &dyn Fn() -> u64); 5] = [
        ("lexer", &|| ways::lexer(black_box(text))),
        ("checked", &|| {
            ways::lexer(str::from_utf8(bytes()).expect("it is a `str`"))
        }),
        ("stream", &|| ways::stream(&mut bytes())),
        ("pipe", &|| {
            ways::through_pipe(text, 1, |pipe| ways::stream(pipe))
        }),
        ("read-all", &|| ways::through_pipe(text, 1, read_all)),
    ];
    let entrants = ways.map(|(name, run)| Entrant {
        name,
        run: Box::new(run),
    });
    race::speeds(&entrants, text.len(), rounds)
}

/// Runs before anything large is loaded, as the peak is the whole process's.
fn long_pipe(text: &str, bytes: f64) -> Result<()> {
    let copies = (bytes / text.len() as f64).ceil() as usize;
    let start = Instant::now();
    let total = ways::through_pipe(text, copies, |pipe| ways::stream(pipe));
    let (seconds, megabytes) = (
        start.elapsed().as_secs_f64(),
        (copies * text.len()) as f64 / 1e6,
    );
    ensure!(
        total == total_of(text, copies),
        "the stream's tokens differ from the lexer's"
    );
    let status = fs::read_to_string("/proc/self/status").context("cannot read the peak memory")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    println!(
        "{megabytes:.0} MB through a pipe: {:.0} MB/s, peak resident memory {} with the writer's text\n",
        megabytes / seconds,
        peak.context("the system gives no peak memory")?.trim()
    );
    Ok(())
}

/// What `ways::lexer` would give for the copies. Each one's offsets exceed the last's by the same amount.
fn total_of(text: &str, copies: usize) -> u64 {
    let first = ways::lexer(text);
    let step = ways::lexer(&text.repeat(2)).wrapping_sub(first.wrapping_mul(2));
    let totals = (0..copies as u64).map(|copy| first.wrapping_add(step.wrapping_mul(copy)));
    totals.fold(0, u64::wrapping_add)
}
