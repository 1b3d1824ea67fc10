//! Tells flags from operands, which may start with a hyphen too.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue};
use clap::{Arg, Command, FromArgMatches};

use super::{Args, help};
use crate::failure::note;

/// How alike, from 0 to 1, a word and a flag must be for a note to name the flag. It is clap's.
const LEAST_LIKENESS: f64 = 0.7;

/// Reads the command line, or prints why not and exits.
pub fn parse() -> Args {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    let mut root = help::command();
    root.build();
    let command = words
        .iter()
        .find_map(|word| root.find_subcommand(word))
        .unwrap_or(&root);
    let unknown = unknown_words(command, &words);

    // `-n5` is a valid pattern, so it is a flag only where there are operands enough without it.
    let mut parsed = try_parse(&words);
    let mut operands = Vec::new();
    for (at, word) in unknown {
        match with_attached_value(command, &word) {
            Some((flag, value)) if parsed.is_err() => {
                words[at] = format!("--{flag}={value}").into();
                parsed = try_parse(&words);
            }
            _ => operands.push(word),
        }
    }
    let blamed = parsed
        .as_ref()
        .err()
        .and_then(|error| error.get(ContextKind::InvalidArg));
    for word in operands {
        let name = word.split('=').next().unwrap_or_default();
        if blamed != Some(&ContextValue::String(name.into())) {
            check_is_no_flag(command, &word, name);
        }
    }
    parsed.unwrap_or_else(|error| error.exit())
}

fn try_parse(words: &[OsString]) -> Result<Args, clap::Error> {
    Args::from_arg_matches(&help::command().try_get_matches_from(words)?)
}

/// The words before any `--` that start with a hyphen, and are neither a flag nor its value.
fn unknown_words(command: &Command, words: &[OsString]) -> Vec<(usize, String)> {
    let (mut unknown, mut is_value) = (Vec::new(), false);
    for (at, word) in words
        .iter()
        .enumerate()
        .take_while(|(_, word)| *word != "--")
    {
        let word = word.to_string_lossy();
        if std::mem::take(&mut is_value) || !word.starts_with('-') || word == "--version" {
            continue;
        }
        let name = word.split('=').next().filter(|name| name.starts_with("--"));
        let is_named = |flag: &&Arg| match name {
            Some(name) => flag.get_long() == Some(&name[2..]),
            None => flag
                .get_short()
                .is_some_and(|short| word == format!("-{short}")),
        };
        match command.get_arguments().find(is_named) {
            Some(flag) => is_value = flag.get_action().takes_values() && !word.contains('='),
            None => unknown.push((at, word.into_owned())),
        }
    }
    unknown
}

/// The long name and the value of a flag written as `-n5` or `-n=5`.
fn with_attached_value<'a>(command: &'a Command, word: &'a str) -> Option<(&'a str, &'a str)> {
    command.get_opts().find_map(|flag| {
        let value = word[1..].strip_prefix(flag.get_short()?)?;
        Some((flag.get_long()?, value.strip_prefix('=').unwrap_or(value)))
    })
}

fn check_is_no_flag(command: &Command, word: &str, name: &str) {
    let bare = name.trim_start_matches('-');
    if !bare.starts_with(char::is_alphabetic)
        || !bare
            .chars()
            .all(|c| c.is_alphanumeric() || "-_".contains(c))
    {
        return;
    }
    let flags = command.get_arguments().filter_map(Arg::get_long);
    let nearest = flags
        .map(|flag| (strsim::jaro(bare, flag), flag))
        .max_by(|a, b| a.0.total_cmp(&b.0));
    // Many a pattern starts with one hyphen, so then only a flag's whole name is a sign.
    let is_long = name.starts_with("--");
    let advice = match nearest {
        Some((likeness, flag)) if flag == bare || (is_long && likeness > LEAST_LIKENESS) => {
            format!("did you mean --{flag}?")
        }
        _ if is_long => "--help lists the flags".into(),
        _ => return,
    };
    note(format_args!(
        "{word} is no flag of this command, so it is read as an operand; {advice}"
    ));
}
