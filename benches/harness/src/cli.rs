//! The command line.

use crate::OURS;
use crate::inputs::{candidates, records, workloads};
use anyhow::{Result, ensure};
use bench_contract::Engine;
use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// Races recognizer against its peers. With no command, runs `tokenizers` and `recognizers`.
#[derive(Parser)]
#[command(name = "race")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// Lexing speed, against logos, lexgen and re2c
    Tokenizers,
    /// Lexing speed on each rule's tokens and near misses, against logos
    Rules,
    /// Whole-input matching speed, against regex and a dense DFA
    Recognizers,
    /// Speed of parsing named groups into fields, against regex
    Captures,
    /// Rebuild times, code size and a cold build, against logos (slow)
    Builds,
    /// Ten times the keywords, and ten times the input
    Scaling,
    /// Runs one engine on one workload, for a profiler
    Repeat(Job),
    /// Draws the saved results
    Chart {
        /// The file to write
        svg: PathBuf,
    },
}

#[derive(Args)]
pub struct Job {
    pub engine: String,
    #[arg(value_parser = workload_names())]
    pub name: String,
    #[arg(default_value = "1")]
    pub times: NonZeroUsize,
}

#[derive(Args)]
pub struct Options {
    /// A folder with twitter.json, citm_catalog.json and canada.json
    #[arg(long, global = true, value_name = "DIR")]
    pub corpus: Option<PathBuf>,
    /// Only these workloads
    #[arg(long, short, global = true, value_delimiter = ',', value_parser = workload_names())]
    pub workload: Vec<String>,
    /// Only these peers: logos, logos-sm, lexgen, re2c, floor, regex, regex-read, dense-dfa
    #[arg(long, short, global = true, value_delimiter = ',')]
    peer: Vec<String>,
    /// Only this caller
    #[arg(long, short, global = true)]
    pub caller: Option<Caller>,
    /// Runs to take the median of [default: 21, and 3 for builds]
    #[arg(long, short, global = true)]
    rounds: Option<NonZeroUsize>,
    /// Where a run saves its results and `chart` reads them [default: benches/target/results.json]
    #[arg(long, global = true, value_name = "FILE")]
    pub results: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Caller {
    /// Sums kinds and spans
    Sum,
    /// Recursive descent that calls `next` from many places
    Parser,
}

fn workload_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        workloads::names()
            .chain(candidates::names())
            .chain(records::names()),
    )
}

impl Options {
    pub fn check_peers(&self, engines: &[Engine]) -> Result<()> {
        let known: Vec<_> = engines.iter().map(|engine| engine.name).collect();
        for peer in &self.peer {
            let is_known = known.contains(&peer.as_str());
            ensure!(
                is_known,
                "no engine `{peer}`: there are {}",
                known.join(", ")
            );
        }
        Ok(())
    }

    pub fn wants_engine(&self, name: &str) -> bool {
        name == OURS || allows(&self.peer, name)
    }

    pub fn wants_workload(&self, name: &str) -> bool {
        allows(&self.workload, name)
    }

    pub fn race_rounds(&self) -> usize {
        self.rounds.map_or(21, NonZeroUsize::get)
    }

    pub fn build_rounds(&self) -> usize {
        self.rounds.map_or(3, NonZeroUsize::get)
    }
}

fn allows(filter: &[String], name: &str) -> bool {
    filter.is_empty() || filter.iter().any(|allowed| allowed == name)
}
