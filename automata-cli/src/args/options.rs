//! The options that every command takes.

use automata_core::{Limit, Limits, Unit};
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Notation {
    /// That of Rust's regex crate
    Regex,
    /// That of lecture notes: + or ∪ for union, ε, ∅, Σ, * and ·
    Textbook,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Notation")]
pub struct Options {
    /// How patterns are read and printed
    #[arg(long, global = true, value_enum, default_value_t = Notation::Regex)]
    pub syntax: Notation,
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
    pub bytes: bool,
    /// Set an option for the #[cfg] attributes of a Rust file, as in feature=extra
    #[arg(long, global = true, value_name = "OPTION")]
    pub cfg: Vec<String>,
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
    /// Seconds for Graphviz to lay out an SVG
    #[arg(long, global = true, value_name = "N", default_value_t = 15)]
    pub max_layout_seconds: u64,
    /// Bytes of a file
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
