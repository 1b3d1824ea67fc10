//! Says why an item came out as it did, by running each rule alone where the item starts.

use automata_core::{SymbolSet, Unit};
use recognizer_runtime::__private::NO_MATCH;
use recognizer_runtime::LexErrorKind;

use super::fate::Fate;
use super::items::Item;
use super::tables::{Loaded, start_kind};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, ModeId};
use crate::machine::{Actions, EntryId, Machine, Outcome};
use crate::patterns::ParsedRule;

/// How each rule fared at the offset where an item starts.
pub struct Why {
    /// The winner's finding, and then the others, the longest first.
    pub findings: Vec<Finding>,
    /// If no rule matched, the symbols with which a match in this mode can start.
    pub starts: Option<SymbolSet>,
}

/// How one rule fared at that offset.
pub struct Finding {
    /// The rule's index in [`Lexer::rules`](super::Lexer::rules).
    pub rule: usize,
    /// How many bytes the rule matched, would have matched, or read before it got stuck.
    pub length: usize,
    /// Whether the rule won, lost or got stuck.
    pub verdict: Verdict,
}

/// The outcome for one rule.
pub enum Verdict {
    /// The rule made the item, for this reason.
    Won(String),
    /// The rule matched, or would have but for a condition or the mode, and lost for this reason.
    Lost(String),
    /// The rule got stuck, no earlier than any other that did, and needed one of these symbols
    /// next.
    Stuck(Wanted),
}

/// The symbols that a rule could read where it got stuck.
#[derive(Clone)]
pub struct Wanted {
    /// The symbols that would complete a match.
    pub ending: SymbolSet,
    /// The symbols after which the rule would need more text.
    pub others: SymbolSet,
}

impl Wanted {
    fn all(&self) -> SymbolSet {
        union([&self.ending, &self.others].into_iter())
    }
}

/// The result of running one rule alone.
struct Attempt {
    /// The length of the rule's token, if it makes one.
    length: Option<usize>,
    /// Whether that token is unclosed or unfinished.
    is_open: bool,
    /// How many bytes the rule reads before it is stuck, and what it could read there.
    stuck: (usize, Wanted),
    /// The symbols with which the rule can start.
    first: SymbolSet,
}

/// The place in a text, and the mode, at which the rules are tried.
struct Inquiry<'a> {
    grammar: &'a Grammar,
    text: &'a [u8],
    start: usize,
    mode: ModeId,
}

impl Why {
    pub(super) fn new(grammar: &Grammar, rules: &[ParsedRule], text: &[u8], item: &Item) -> Self {
        let inquiry = Inquiry {
            grammar,
            text,
            start: item.span.start,
            mode: ModeId(item.mode),
        };
        let (mut findings, mut rivals) = (Vec::new(), Vec::new());
        for rule in rules.iter().filter(|_| !item.span.is_empty()) {
            let Some(attempt) = inquiry.attempt(rule) else {
                continue;
            };
            if grammar.has_rule(inquiry.mode, rule.rule) {
                findings.extend(inquiry.held_back(rule, attempt.matched()));
                rivals.push((rule, attempt));
            } else if let Some(length) = attempt.matched() {
                let reason = format!("the mode: it is not{}", grammar.in_mode(inquiry.mode));
                findings.push(Finding::lost(rule, length, reason));
            }
        }
        findings.extend(inquiry.contest(&rivals, item));
        let is_unmatched = rivals.iter().all(|(_, it)| it.length.is_none());
        if is_unmatched
            || item.fate == Fate::Error(LexErrorKind::Unclosed)
            || item.rule >= Some(rules.len())
        {
            findings.extend(furthest(&rivals));
        }
        findings.sort_by_key(|it| {
            let has_won = matches!(it.verdict, Verdict::Won(_));
            (!has_won, usize::MAX - it.length, it.rule)
        });
        let starts = is_unmatched && !item.span.is_empty();
        let starts = starts.then(|| union(rivals.iter().map(|(_, it)| &it.first)));
        Self { findings, starts }
    }
}

impl Finding {
    fn lost(rule: &ParsedRule, length: usize, reason: String) -> Self {
        Self {
            rule: rule.index,
            length,
            verdict: Verdict::Lost(reason),
        }
    }
}

impl Attempt {
    fn matched(&self) -> Option<usize> {
        self.length.filter(|_| !self.is_open)
    }
}

/// A rule of the item's mode, with its result when run alone.
type Rival<'a> = (&'a ParsedRule<'a>, Attempt);

/// The findings for the rules that read the farthest and then got stuck short of a match.
fn furthest(rivals: &[Rival]) -> Vec<Finding> {
    let is_cut_short = |(rule, it): &&Rival| {
        let is_opened = it.length.is_some() && rule.rule.closer().is_some();
        it.stuck.0 > it.matched().unwrap_or(0)
            && !it.stuck.1.all().ranges().is_empty()
            && !is_opened
    };
    let cut_short = Vec::from_iter(rivals.iter().filter(is_cut_short));
    let most = cut_short.iter().map(|(_, it)| it.stuck.0).max();
    let finding = |(rule, attempt): &Rival| Finding {
        rule: rule.index,
        length: attempt.stuck.0,
        verdict: Verdict::Stuck(attempt.stuck.1.clone()),
    };
    let furthest = cut_short
        .into_iter()
        .filter(|it| Some(it.1.stuck.0) == most);
    furthest.map(finding).collect()
}

impl Inquiry<'_> {
    /// Runs `rule` alone: in the item's mode if that mode has the rule, and else in the first that
    /// does.
    fn attempt(&self, rule: &ParsedRule) -> Option<Attempt> {
        let (grammar, text, start) = (self.grammar, self.text, self.start);
        let mut modes = [self.mode].into_iter().chain(grammar.modes());
        let mode = modes.find(|&mode| grammar.has_rule(mode, rule.rule))?;
        let (actions, alone) = (
            Actions::one_for_each_rule(grammar),
            std::slice::from_ref(rule),
        );
        let machine = Machine::with_actions(grammar, alone, actions, &mut Diagnostics::default())?;
        let loaded = Loaded::new(grammar, &machine);
        let found = loaded.token(mode, text, start, &mut loaded.memory());

        let (dfa, starts) = (&machine.dfa, machine.starts(EntryId(mode.0.into())));
        let first = starts[start_kind(&loaded.automaton, starts.len(), text, start)];
        let action = machine.actions.of_rule(rule.index);
        let is_match = |state| match *dfa.label(state) {
            Outcome::Reject => false,
            Outcome::Action(own) => own == action,
            Outcome::Choice(choice) => machine.choices[choice.0]
                .iter()
                .any(|it| it.action == action),
        };
        let wanted = |state| {
            let symbols = |ends: bool| {
                let moves = dfa.transitions(state).filter(|it| is_match(it.1) == ends);
                union(moves.map(|it| dfa.alphabet().symbols(it.0)))
            };
            let (ending, others) = (symbols(true), symbols(false));
            Wanted { ending, others }
        };
        let (mut state, mut read) = (first, 0);
        for (symbol, width) in symbols(&text[start..], grammar.settings.unit) {
            let Some(next) = dfa.walk(state, [symbol]) else {
                break;
            };
            (state, read) = (next, read + width);
        }
        let is_token = found.action != NO_MATCH && found.end > start;
        Some(Attempt {
            length: is_token.then_some(found.end - start),
            is_open: found.action != action.0,
            stuck: (read, wanted(state)),
            first: wanted(first).all(),
        })
    }

    /// Finds the `and`, `except`, lookaround or assertion that keeps `rule` from matching more than
    /// the `matched` length, by running the rule again without it.
    fn held_back(&self, rule: &ParsedRule, matched: Option<usize>) -> Option<Finding> {
        let longer = |relaxed: &ParsedRule| {
            self.attempt(relaxed)?
                .matched()
                .filter(|&it| Some(it) > matched)
        };
        let mut relaxed = rule.clone();
        if !(rule.and.is_empty() && rule.except.is_empty()) {
            (relaxed.and, relaxed.except) = (Vec::new(), Vec::new());
            if let Some(length) = longer(&relaxed) {
                let option = match (rule.and.is_empty(), rule.except.is_empty()) {
                    (true, _) => "`except`",
                    (_, true) => "`and`",
                    _ => "`and` or `except`",
                };
                let reason = format!("its {option}, which refuses this text");
                return Some(Finding::lost(rule, length, reason));
            }
        }
        let mut conditions = rule.main.conditions();
        if !rule.lookaheads().is_empty() && !conditions.contains(&"a lookahead") {
            conditions.insert(0, "a lookahead");
        }
        conditions.first()?;
        (relaxed.followed_by, relaxed.not_followed_by) = (None, None);
        relaxed.main = (rule.main.without_conditions(&self.grammar.settings.limits)).ok()?;
        let reason = format!("{}, which fails here", conditions.join(" or "));
        Some(Finding::lost(rule, longer(&relaxed)?, reason))
    }

    /// A finding for each of the mode's rules that makes a token.
    fn contest(&self, rivals: &[Rival], item: &Item) -> Vec<Finding> {
        let entrants = Vec::from_iter(rivals.iter().filter(|(_, it)| it.length.is_some()));
        let length = item.span.len();
        // An unclosed or unfinished item does not record its rule, so credit the rule of highest
        // priority that gives such a token of this length.
        let open = entrants
            .iter()
            .filter(|(_, it)| it.is_open && it.length == Some(length));
        let winner = entrants.iter().find(|it| Some(it.0.index) == item.rule);
        let Some(&winner) = winner.or(open.max_by_key(|it| it.0.priority)) else {
            return Vec::new();
        };
        let (mut findings, mut closest) = (Vec::new(), None);
        for &loser in entrants.iter().filter(|it| it.0.index != winner.0.index) {
            let (ground, details) = self.ground(winner, loser);
            closest = closest.max(Some(ground));
            let reason = format!("{}: {details}", ground.name());
            findings.push(Finding::lost(loser.0, loser.1.length.unwrap_or(0), reason));
        }
        let mut reason = closest.map_or("as the only rule that matches".into(), |it| {
            format!("on {}", it.name())
        });
        if winner.1.is_open {
            reason = match winner.0.rule.closer() {
                Some(closer) => {
                    let closer = String::from_utf8_lossy(&closer.bytes);
                    format!("though it is left open: it wants the closer {closer:?}")
                }
                None => "by `unfinished`, as the text only starts a match".into(),
            };
        }
        findings.push(Finding {
            rule: winner.0.index,
            length,
            verdict: Verdict::Won(reason),
        });
        findings
    }

    /// Why the winner beats the loser: the first test of `docs/matching.md` that tells them apart,
    /// and a phrase that gives the details.
    fn ground(&self, (winner, won): &Rival, (loser, lost): &Rival) -> (Ground, String) {
        let name = self.grammar.rule_name(winner.rule);
        let generation = |it: &ParsedRule| self.grammar.generation(it.rule, self.mode);
        let closer = |it: &ParsedRule| it.rule.closer().map(|text| text.bytes.clone());
        if lost.length != won.length {
            (Ground::Length, format!("it is shorter than {name}"))
        } else if lost.is_open && closer(loser).is_none() {
            (
                Ground::Unfinished,
                "text that only starts a match loses every tie".into(),
            )
        } else if loser.priority != winner.priority {
            let (own, other) = (loser.priority, winner.priority);
            (
                Ground::Priority,
                format!("it has {own}, and {name} has {other}"),
            )
        } else if closer(winner) != closer(loser) {
            let details = match closer(loser) {
                None => format!("{name} has one, which wins a tie"),
                Some(_) => format!("{name} has a shorter opener, or a longer closer"),
            };
            (Ground::Closer, details)
        } else if generation(winner) != generation(loser) {
            (
                Ground::Mode,
                format!("it is inherited from further up than {name}"),
            )
        } else {
            (
                Ground::Narrowness,
                format!("{name} is narrower, at the same priority"),
            )
        }
    }
}

/// The tests that decide between two matches, in the order in which they apply.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ground {
    Length,
    Unfinished,
    Priority,
    Closer,
    Mode,
    Narrowness,
}

impl Ground {
    fn name(self) -> &'static str {
        match self {
            Self::Length => "length",
            Self::Unfinished => "a whole match",
            Self::Priority => "priority",
            Self::Closer => "the closer",
            Self::Mode => "the mode",
            Self::Narrowness => "narrowness",
        }
    }
}

/// Each symbol of `text`, with its length in bytes.
fn symbols(text: &[u8], unit: Unit) -> impl Iterator<Item = (u32, usize)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let width = match (unit, *rest.first()?) {
            (Unit::Byte, _) | (_, ..0x80) => 1,
            (_, lead) => lead.leading_ones() as usize,
        };
        let (symbol, later) = rest.split_at_checked(width)?;
        rest = later;
        Some(match symbol {
            &[byte] => (byte.into(), 1),
            _ => (
                std::str::from_utf8(symbol).ok()?.chars().next()?.into(),
                width,
            ),
        })
    })
}

fn union<'a>(sets: impl Iterator<Item = &'a SymbolSet>) -> SymbolSet {
    SymbolSet::from_ranges(sets.flat_map(|set| set.ranges().iter().copied()))
}
