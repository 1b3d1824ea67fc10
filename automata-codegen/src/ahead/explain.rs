//! Says how large each lexer is, and which rules its code leaves to the slower tables.

mod cause;
mod symbols;
mod walk;

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::path::Path;

use automata_core::Unit;

use self::cause::Cause;
use self::symbols::Symbols;
use self::walk::Exit;
use super::rules::Matches;
use super::source::{Built, Source};
use super::{Error, Message};
use crate::grammar::{Grammar, Kind};
use crate::graph;
use crate::plan::{FillMethod, ModeScanner, Plan, WholeMethod};

/// Further rules with the same cause are only named.
const MOST_EXAMPLES: usize = 8;
const NAMES_PER_LINE: usize = 8;

const IN_ANY_LEXER: &str = "\
In any lexer, the tables may also read text that matches no rule, a scan that goes far back, and
the last few bytes of the input or of a stream's buffer.
";

/// A report on each lexer in `source`, which is empty if there is none, and the warnings.
///
/// # Errors
/// As [`generate`](super::generate).
#[doc(hidden)]
pub fn explain(source: &str, root: &Path) -> Result<(String, Vec<Message>), Error> {
    Source::read(source, |source| {
        let mut report = String::new();
        let warnings = source.build(
            root,
            |grammar, rules, machine| {
                (
                    Matches::of(grammar, &machine),
                    Plan::new(grammar, rules, machine),
                )
            },
            |built| {
                report += &of_lexer(&built);
                Ok(())
            },
        )?;
        if !report.is_empty() {
            report += IN_ANY_LEXER;
        }
        Ok((report, warnings))
    })
}

fn of_lexer(built: &Built<(Matches, Plan)>) -> String {
    let (grammar, (matches, plan)) = (built.grammar, &built.planned);
    let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let configuration = built.configuration.to_string();
    let with = if configuration.is_empty() {
        ""
    } else {
        " with "
    };
    let mut report = format!(
        "{}{with}{configuration}: {}, {}\n",
        grammar.name,
        counted(matches.dfa.state_count(), "state"),
        counted(grammar.rules.len(), "rule"),
    );
    let (mut usual, mut rare) = (String::new(), String::new());
    for scanner in &plan.scanners {
        of_scanner(grammar, matches, scanner, &mut usual, &mut rare);
    }
    if matches!(&plan.whole, Some(whole) if matches!(whole.method, WholeMethod::Tables)) {
        usual += &format!("    `is_match` of `{}`: {TOO_LARGE}.\n", grammar.name);
    }
    for filler in plan
        .fillers
        .iter()
        .filter(|f| matches!(f.method, FillMethod::Tagged(_)))
    {
        let name = grammar.rule_name(&grammar.rules[filler.rule]);
        usual += &format!("    The fields of {name}: where a group ends depends on later text.\n");
    }
    report += match usual.is_empty() {
        true => "  Every rule stays on the fast path.\n",
        false => "  These leave the fast path for the tables:\n",
    };
    report += &usual;
    if !rare.is_empty() {
        report += &format!("  On unusual input, the tables read these:\n{rare}");
    }
    report + "\n"
}

const TOO_LARGE: &str = "the automaton is too large to write out as code";

fn of_scanner(
    grammar: &Grammar,
    matches: &Matches,
    scanner: &ModeScanner,
    usual: &mut String,
    rare: &mut String,
) {
    let modes = String::from_iter(scanner.modes.iter().map(|&mode| grammar.in_mode(mode)));
    let modes = if modes.is_empty() {
        modes
    } else {
        format!(" ({})", modes.trim_start().replace("` in mode ", "` and "))
    };
    let starts = matches.starts(scanner.modes[0]);
    let Some(code) = &scanner.code else {
        let names = matches.names_from(&graph::of_dfa(&matches.dfa), starts.iter().copied());
        let whole = match grammar.kind {
            Kind::Enum => "Every rule",
            Kind::Struct => "`longest_prefix`",
        };
        *usual += &format!(
            "    {whole}{modes}: {TOO_LARGE}.\n      {}\n",
            names.join(", ")
        );
        return;
    };
    let symbols = Symbols::of(matches);
    let mut by_cause = BTreeMap::<_, Vec<_>>::new();
    for exit in walk::exits(code, matches, &symbols, starts) {
        by_cause.entry(exit.cause).or_default().push(exit);
    }
    for (cause, exits) in by_cause {
        let section = if cause.is_rare() {
            &mut *rare
        } else {
            &mut *usual
        };
        *section += &format!("    {}{modes}:\n", cause.description());
        let examples = examples(cause, exits, matches, &symbols);
        let (shown, others) = examples.split_at(examples.len().min(MOST_EXAMPLES));
        for (name, text) in shown {
            let example = match grammar.settings.unit {
                // The Kelvin sign ignores case as `k` does, and looks like `K`.
                Unit::Char => {
                    format!("{:?}", String::from_utf8_lossy(text)).replace('\u{212A}', r"\u{212a}")
                }
                Unit::Byte => format!("b\"{}\"", text.escape_ascii()),
            };
            *section += &format!("      {name}, as in {example}\n");
        }
        for line in others.chunks(NAMES_PER_LINE) {
            let names = Vec::from_iter(line.iter().map(|&(name, _)| name));
            *section += &format!("      {}\n", names.join(", "));
        }
    }
}

/// Each rule that the exits bear on, with a short text that takes one.
fn examples<'a>(
    cause: Cause,
    exits: Vec<Exit>,
    matches: &'a Matches,
    symbols: &Symbols,
) -> Vec<(&'a str, Vec<u8>)> {
    let mut pending = VecDeque::from_iter(exits.into_iter().map(|exit| (exit.state, exit.text)));
    let (mut seen, mut examples) = (HashSet::new(), Vec::<(&str, _)>::new());
    while let Some((state, text)) = pending.pop_front() {
        if !seen.insert(state) {
            continue;
        }
        let winners = matches.dfa.label(state);
        for action in &winners.actions {
            let name = &*matches.names[action.0 as usize];
            if examples.iter().all(|(known, _)| *known != name) {
                examples.push((name, text.clone()));
            }
        }
        if cause.bears_on_longer_matches() || winners.actions.is_empty() {
            for (class, target) in matches
                .dfa
                .transitions(state)
                .filter(|(_, to)| !seen.contains(to))
            {
                let more = if cause.needs_exact_text() {
                    &[]
                } else {
                    symbols.example(class)
                };
                pending.push_back((target, [&text, more].concat()));
            }
        }
    }
    examples
}
