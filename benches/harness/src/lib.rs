//! Loads inputs, checks that the engines agree, times them, and reports.
//! It depends on no engine, so that changing one does not rebuild it.

mod allocations;
mod chart;
mod cli;
pub mod inputs;
pub mod race;
pub mod report;
pub mod rule_race;
mod scratch;
mod suites;

pub use allocations::Counting;
use anyhow::Result;
use bench_contract::Engine;
use clap::Parser;
use cli::{Cli, Command};
use report::Report;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use suites::{Suite, builds, captures, recognizers, repeat, rules, scaling, tokenizers};

/// The engine that the ratios are about.
const OURS: &str = "recognizer";

/// Runs the command line with these engines.
pub fn main(engines: &[Engine]) -> ExitCode {
    match run(&Cli::parse(), engines) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(cli: &Cli, engines: &[Engine]) -> Result<()> {
    let options = &cli.options;
    options.check_peers(engines)?;
    let results = (options.results.clone()).unwrap_or_else(|| target_dir().join("results.json"));
    let suites: &[Suite] = match &cli.command {
        None => &[tokenizers::run, recognizers::run],
        Some(Command::Tokenizers) => &[tokenizers::run],
        Some(Command::Rules) => &[rules::run],
        Some(Command::Recognizers) => &[recognizers::run],
        Some(Command::Captures) => &[captures::run],
        Some(Command::Builds) => &[builds::run],
        Some(Command::Scaling) => &[scaling::keywords, scaling::input],
        Some(Command::Repeat(job)) => return repeat::run(job, options, engines),
        Some(Command::Chart { svg }) => return chart::write(&Report::load(&results)?, svg),
    };
    anyhow::ensure!(
        !cfg!(debug_assertions),
        "a debug build measures nothing useful: pass --release to cargo"
    );
    let mut report = Report::begin();
    for suite in suites {
        suite(options, engines, &mut report)?;
    }
    report.save(&results)
}

/// The benchmark's workspace.
fn workspace_dir() -> &'static Path {
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    harness.parent().expect("the harness is in the workspace")
}

/// Where cargo builds that workspace.
pub fn target_dir() -> PathBuf {
    workspace_dir().join("target")
}

/// The cargo that started this program, or else the one on the path.
pub fn cargo() -> std::process::Command {
    std::process::Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// Runs a command and gives what it printed, or an error with its complaints.
pub fn output_of(command: &mut std::process::Command) -> Result<String> {
    use anyhow::Context;
    let output = (command.output()).with_context(|| format!("cannot run {command:?}"))?;
    let complaints = String::from_utf8_lossy(&output.stderr);
    anyhow::ensure!(output.status.success(), "{command:?} failed:\n{complaints}");
    Ok(String::from_utf8(output.stdout)?)
}
