//! The report of `automata explain`: how large each lexer is, and which rules its generated scanner
//! leaves to the slower table interpreter.

mod cause;
mod lookaheads;
mod symbols;
mod walk;

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::path::Path;

use automata_core::Unit;

use self::cause::Cause;
use self::symbols::Symbols;
use self::walk::{Blame, Exit, Place, SlowLookahead};
use super::rules::Matches;
use super::source::{Built, Source};
use super::{Error, Message};
use crate::grammar::{Grammar, Kind, ModeId};
use crate::plan::{Draft, FillMethod, Gap, Meaning, ModeScanner, Plan, WholeMethod};

/// How many rules with one cause get an example text. The rest are only named.
const MOST_EXAMPLES: usize = 8;
const NAMES_PER_LINE: usize = 8;

const IN_ANY_LEXER: &str = "\
In any lexer, the tables may also read a scan that goes far back, and the last token of
a stream's buffer.
";

/// Returns a report on the lexers in `source`, and the warnings. The report is empty if the file
/// has no lexer.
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
                let matches = Matches::of(grammar, &machine);
                Planned {
                    lookaheads: lookaheads::slow(&machine, &matches, grammar.settings.passes),
                    plan: Plan::new(grammar, rules, machine),
                    matches,
                }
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

struct Planned {
    matches: Matches,
    lookaheads: Vec<Vec<SlowLookahead>>,
    plan: Plan,
}

fn of_lexer(built: &Built<Planned>) -> String {
    let (grammar, Planned { matches, plan, .. }) = (built.grammar, &built.planned);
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
    // Modes that share rules have findings in common.
    let mut findings: Vec<(Finding, Vec<ModeId>)> = Vec::new();
    for scanner in &plan.scanners {
        for finding in of_scanner(grammar, &built.planned, scanner) {
            match findings.iter_mut().find(|(known, _)| *known == finding) {
                Some((_, modes)) => modes.extend(&scanner.modes),
                None => findings.push((finding, scanner.modes.clone())),
            }
        }
    }
    let (mut usual, mut rare) = (String::new(), String::new());
    for (finding, modes) in findings {
        let modes = String::from_iter(modes.iter().map(|&mode| grammar.in_mode(mode)));
        let modes = match modes.trim_start() {
            "" => String::new(),
            modes => format!(" ({})", modes.replace("` in mode ", "` and ")),
        };
        let section = if finding.is_rare {
            &mut rare
        } else {
            &mut usual
        };
        *section += &format!("    {}{modes}:{}", finding.heading, finding.details);
    }
    if matches!(&plan.whole, Some(whole) if matches!(whole.method, WholeMethod::Tables)) {
        usual += &format!(
            "    `is_match` of `{}`: {}.\n",
            grammar.name,
            why_no_code(plan)
        );
    }
    for field_plan in plan
        .field_plans
        .iter()
        .filter(|f| matches!(f.method, FillMethod::Tagged(_)))
    {
        let name = grammar.rule_name(&grammar.rules[field_plan.rule]);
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

/// A paragraph of the report.
#[derive(PartialEq)]
struct Finding {
    heading: String,
    details: String,
    is_rare: bool,
}

fn why_no_code(plan: &Plan) -> &'static str {
    match plan.tables.filters.is_empty() {
        true => "the automaton is too large to write out as code",
        false => "an `and` or `except` is too large to join to its rule, and runs beside it",
    }
}

fn of_scanner(grammar: &Grammar, planned: &Planned, scanner: &ModeScanner) -> Vec<Finding> {
    let (
        Planned {
            matches,
            lookaheads,
            plan,
        },
        draft,
    ) = (planned, &scanner.draft);
    // A struct's `is_match` has code of its own, so the findings concern only its other methods.
    let methods = match grammar.kind {
        Kind::Enum => None,
        Kind::Struct if plan.searches.is_empty() => Some("`longest_prefix`"),
        Kind::Struct => Some("`longest_prefix` and `find`"),
    };
    let starts = matches.starts(scanner.modes[0]);
    let symbols = Symbols::of(matches);
    let mut by_cause = BTreeMap::<_, Vec<_>>::new();
    for exit in walk::exits(draft, matches, lookaheads, &symbols, starts) {
        by_cause.entry(exit.cause).or_default().push(exit);
    }
    let finding = |(cause, exits): (Cause, _)| {
        let examples = examples(exits, draft, matches, &symbols);
        let (shown, others) = examples.split_at(examples.len().min(MOST_EXAMPLES));
        let mut details = String::from("\n");
        for (name, example) in shown {
            let literal = |text| literal(text, grammar.settings.unit);
            let after = match symbols.befores[example.before].as_deref() {
                None | Some([]) => String::new(),
                Some(before) => format!(" after {}", literal(before)),
            };
            details += &format!("      {name}, as in {}{after}\n", literal(&example.text));
        }
        for line in others.chunks(NAMES_PER_LINE) {
            let names = Vec::from_iter(line.iter().map(|&(name, _)| name));
            details += &format!("      {}\n", names.join(", "));
        }
        Finding {
            // `is_match` leaves non-ASCII characters to the interpreter too, so that heading names
            // no methods.
            heading: match methods.filter(|_| cause != Cause::Gap(Gap::NonAscii)) {
                Some(methods) => format!("{} (in {methods})", cause.description()),
                None => cause.description().into(),
            },
            details,
            is_rare: cause.is_rare(),
        }
    };
    by_cause.into_iter().map(finding).collect()
}

fn literal(text: &[u8], unit: Unit) -> String {
    match unit {
        // The Kelvin sign ignores case as `k` does, and looks like `K`.
        Unit::Char => {
            format!("{:?}", String::from_utf8_lossy(text)).replace('\u{212A}', r"\u{212a}")
        }
        Unit::Byte => format!("b\"{}\"", text.escape_ascii()),
    }
}

/// The name of each rule to blame for `exits`, with a short text on which the scanner gives up.
fn examples<'a>(
    exits: Vec<Exit>,
    draft: &Draft,
    matches: &'a Matches,
    symbols: &Symbols,
) -> Vec<(&'a str, Place)> {
    let is_name = |action| {
        let mut keywords = draft.names.iter().flat_map(|names| &names.words);
        keywords.all(|(_, meaning)| *meaning != Meaning::Action(action))
    };
    let mut pending = VecDeque::from(exits);
    let (mut seen, mut examples) = (HashSet::new(), Vec::<(&str, Place)>::new());
    while let Some(exit) = pending.pop_front() {
        let (place, winners) = (&exit.place, matches.dfa.label(exit.place.state));
        let blamed = winners.iter().filter(|&&action| match exit.blame {
            Blame::All => true,
            Blame::Only(only) => action == only,
            Blame::Keywords => !is_name(action),
        });
        for name in blamed.map(|action| &*matches.names[action.0 as usize]) {
            if examples.iter().all(|(known, _)| *known != name) {
                examples.push((name, place.clone()));
            }
        }
        let goes_on = exit.cause.bears_on_longer_matches() || winners.is_empty();
        if goes_on && seen.insert(place.state) {
            for (class, state) in matches.dfa.transitions(place.state) {
                let mut text = place.text.clone();
                if !exit.cause.needs_exact_text() {
                    text.extend(symbols.example(class));
                }
                let place = Place {
                    state,
                    text,
                    ..*place
                };
                pending.push_back(Exit { place, ..exit });
            }
        }
    }
    examples
}
