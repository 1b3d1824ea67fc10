//! The command line.

use std::ffi::OsString;

use automata_core::{Limit, Limits, Unit};
use clap::{Parser, Subcommand, ValueEnum};

const AFTER_HELP: &str = "\
An operand is a pattern in the syntax of Rust's regex crate, which must match a whole text,
or @FILE for a transition table (@- reads standard input):

        0   1
  ->A   A   B
   *B   A   {A,B}

Exit status: 0 for yes, 1 for no, 2 for an error.";

/// Compare, minimise, explain and draw regexes and finite automata.
#[derive(Parser)]
#[command(name = "automata", version, after_help = AFTER_HELP)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// Do A and B accept the same texts?
    Equiv(Two),
    /// Does B accept every text that A does?
    Subset(Two),
    /// Is there no text that both A and B accept?
    Disjoint(Two),
    /// Does A accept the whole of TEXT?
    Match {
        #[command(flatten)]
        run: Run,
        /// Show the states after each symbol
        #[arg(long)]
        trace: bool,
    },
    /// Describe the language and its minimal DFA
    Info(Info),
    /// Print a pattern for the language
    Regex(One),
    /// List the accepted texts, shortest first
    Words {
        #[command(flatten)]
        operand: One,
        /// How many to list
        #[arg(short = 'n', long, value_name = "N", default_value_t = 20)]
        count: usize,
        /// Print them without quotes or escapes
        #[arg(long)]
        raw: bool,
    },
    /// Split an accepted text around a part that can be repeated
    Pump(Run),
    /// Print the minimal DFA as a table
    #[command(alias = "minimise")]
    Minimize {
        #[command(flatten)]
        operand: One,
        /// Show the rounds of refinement and the table of pairs first
        #[arg(long)]
        explain: bool,
    },
    /// Draw the NFA, the DFA or the minimal DFA
    Draw {
        #[command(flatten)]
        operand: One,
        /// Which automaton to draw
        #[arg(short, long, value_enum, default_value_t = Stage::Minimal)]
        stage: Stage,
        /// How to draw it
        #[arg(short, long, value_enum, default_value_t = Format::Dot)]
        format: Format,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub struct One {
    /// A pattern, or @FILE for a table
    #[arg(allow_hyphen_values = true)]
    pub a: String,
}

#[derive(clap::Args)]
pub struct Two {
    #[command(flatten)]
    pub first: One,
    /// Another pattern or @FILE
    #[arg(allow_hyphen_values = true)]
    pub b: String,
}

#[derive(clap::Args)]
pub struct Run {
    #[command(flatten)]
    pub operand: One,
    /// The text to read
    #[arg(allow_hyphen_values = true)]
    pub text: OsString,
}

#[derive(clap::Args)]
pub struct Info {
    #[command(flatten)]
    pub operand: One,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Add a shortest member of each Myhill-Nerode class
    #[arg(long)]
    pub classes: bool,
    /// Add the size of the syntactic monoid
    #[arg(long)]
    pub monoid: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    /// Thompson's NFA, or the table as it was typed
    Nfa,
    /// The result of the subset construction
    Dfa,
    /// The minimal DFA
    Minimal,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// Graphviz's language
    Dot,
    /// A Mermaid flowchart
    Mermaid,
    /// A transition table that @FILE reads back
    Table,
    /// A picture; needs Graphviz's `dot` on the PATH
    Svg,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Alphabet")]
pub struct Options {
    /// The only symbols there are, listed (01) or as a class ([a-z]) [default: all of Unicode]
    #[arg(
        short,
        long,
        global = true,
        value_name = "SYMBOLS",
        allow_hyphen_values = true
    )]
    pub alphabet: Option<String>,
    /// Read bytes in place of characters
    #[arg(long, global = true)]
    bytes: bool,
    #[command(flatten)]
    pub max: Maxima,
}

fn default(limit: Limit) -> usize {
    Limits::default().get(limit)
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct Maxima {
    /// Levels of nesting in a pattern
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::Nesting))]
    max_nesting: usize,
    /// States of an NFA
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::NfaStates))]
    max_nfa_states: usize,
    /// States of a DFA before it is minimised
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::DfaStates))]
    max_dfa_states: usize,
    /// Steps to build a DFA
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::DfaSteps))]
    max_dfa_steps: usize,
    /// Steps of one analysis
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::AnalysisSteps))]
    max_analysis_steps: usize,
    /// Elements of a monoid
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::MonoidElements))]
    max_monoid_elements: usize,
    /// Parts of a pattern that `regex` writes
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::PatternSize))]
    max_pattern_size: usize,
    /// States in an explanation, a list of classes or an SVG
    #[arg(long, global = true, value_name = "N", default_value_t = 200)]
    pub max_shown_states: usize,
    /// Bytes of a table file
    #[arg(long, global = true, value_name = "N", default_value_t = 16 << 20)]
    pub max_file_bytes: u64,
}

impl Options {
    pub fn unit(&self) -> Unit {
        if self.bytes { Unit::Byte } else { Unit::Char }
    }

    pub fn limits(&self) -> Limits {
        Limits::default()
            .with(Limit::Nesting, self.max.max_nesting)
            .with(Limit::NfaStates, self.max.max_nfa_states)
            .with(Limit::DfaStates, self.max.max_dfa_states)
            .with(Limit::DfaSteps, self.max.max_dfa_steps)
            .with(Limit::AnalysisSteps, self.max.max_analysis_steps)
            .with(Limit::MonoidElements, self.max.max_monoid_elements)
            .with(Limit::PatternSize, self.max.max_pattern_size)
    }
}
