//! The command line.

mod help;
mod hyphens;
mod options;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};

pub use self::hyphens::parse;
pub use self::options::{Notation, Options};

const AFTER_HELP: &str = "\
An operand is a pattern in the syntax of Rust's regex crate, which must match a whole text
(--syntax textbook reads (0+1)*1 and the like), or @FILE.rs:NAME for a struct, a variant or a
subpattern, or @FILE for a JFLAP file or a transition table, in Markdown, LaTeX or plain text
(@- reads standard input):

        0   1
  ->A   A   B
   *B   A   {A,B}

`automata help COMMAND` lists a command's options and limits.
Exit status: 0 for yes, 1 for no or for a text with errors, 2 for any other fault.";

/// Try, explain and generate lexers; compare, minimise and draw regexes and finite automata.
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
    /// Lex a text by the rules in a Rust file, without compiling it
    Lex(Lex),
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
        /// How to print it
        #[arg(short, long, value_enum, default_value_t = Format::Table)]
        format: Format,
    },
    /// Draw the NFA, the DFA or the minimal DFA, or a whole lexer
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
    /// Write out the derives of a Rust file, so that it needs only recognizer-runtime
    Generate(Generate),
    /// Say how large each lexer in a Rust file is, and which rules leave the fast path
    Explain {
        /// A file with #[derive(Recognizer)], or - for standard input
        file: String,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub struct One {
    /// A pattern, @FILE for a table, or @FILE.rs:NAME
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

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("report").args(["json", "why", "coverage", "html"]))]
pub struct Lex {
    /// A file with #[derive(Recognizer)] or #[derive(Logos)]
    #[arg(value_name = "FILE.rs")]
    pub file: String,
    /// The file to lex [default: standard input]
    pub input: Option<String>,
    /// Lex this in place of a file
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    pub text: Option<OsString>,
    /// The enum to use, if the file has several
    #[arg(long, value_name = "NAME")]
    pub lexer: Option<String>,
    /// Print a JSON object for each item
    #[arg(long)]
    pub json: bool,
    /// Say why each rule won or lost at the item there
    #[arg(long, value_name = "LINE:COLUMN", value_parser = position)]
    pub why: Option<(usize, usize)>,
    /// Count the items and bytes of each rule
    #[arg(long)]
    pub coverage: bool,
    /// Print a page with the text coloured by token
    #[arg(long)]
    pub html: bool,
    /// Bytes of the text
    #[arg(long, value_name = "N", default_value_t = 1 << 30, help_heading = "Limits", hide_short_help = true)]
    pub max_input_bytes: u64,
    /// Bytes of the text in a page
    #[arg(long, value_name = "N", default_value_t = 1 << 20, help_heading = "Limits", hide_short_help = true)]
    pub max_page_bytes: usize,
}

fn position(text: &str) -> Result<(usize, usize), &'static str> {
    let number = |digits: &str| digits.parse().ok().filter(|&it| it > 0);
    let pair = text.split_once(':');
    (pair.and_then(|(line, column)| number(line).zip(number(column))))
        .ok_or("expected a line and a column, counted from 1, as in 3:14")
}

#[derive(clap::Args)]
pub struct Generate {
    /// A file with #[derive(Recognizer)], or - for standard input
    pub file: String,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if OUT is stale
    #[arg(long, requires = "output")]
    pub check: bool,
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
    /// The table in Markdown
    Markdown,
    /// The table as a LaTeX tabular
    Latex,
    /// A .jff file for JFLAP
    Jflap,
}
