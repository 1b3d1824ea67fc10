//! Tells which items of a text an optimised build would leave to the table interpreter, for
//! `automata lex --coverage`.
//!
//! `explain` searches a scanner's DFA, its [`Draft`], for every text on which the generated scanner
//! gives up. This module runs the draft on one text, and gives up at the same places.

use std::collections::HashMap;

use automata_core::{ClassId, Dfa, StateId};
use recognizer_runtime::__private::Automaton;
use recognizer_runtime::__private::encoding::LONGEST_REWIND_IN_CODE;

use super::items::Item;
use super::tables::{Loaded, start_kind};
use crate::grammar::Grammar;
use crate::graph;
use crate::machine::{EntryId, Machine};
use crate::plan::{self, Certainty, Draft, Ending, Goal, Meaning, Spelling};

/// Simulates the generated scanner on the items of one text, which must be given in order.
pub struct FastPath {
    loaded: Loaded,
    /// The scanner of each mode.
    scanners: Vec<Scanner>,
    /// For each choice, the entries of its candidates' lookaheads.
    choices: Vec<Vec<EntryId>>,
    lookaheads: HashMap<EntryId, Scanner>,
    rule_count: usize,
    /// The runtime's record of long rewinds, which decides when the scanner may make no more.
    memory: Vec<usize>,
    /// The end of the farthest scan that the interpreter would remember as failed. Before this
    /// offset, the scanner starts no scan that might rewind far.
    failures_end: usize,
}

/// The parts of a [`Draft`] that the simulation needs.
struct Scanner {
    dfa: Dfa<Ending>,
    entrances: usize,
    /// For each state, whether the scanner gives up on entering it. The first list applies
    /// normally, and the second to a token that starts before [`FastPath::failures_end`].
    exits: [Vec<bool>; 2],
    /// For each of [`Draft::names`], the keywords that need more than a look-up: each with the
    /// state in which the scan resumes, or with `None` if the next byte must be ASCII.
    keywords: Vec<Vec<(Spelling, Option<StateId>)>>,
    /// For each first byte, whether the scanner surely reads every [plain](Item::is_plain) item
    /// that starts with it. Such an item needs no simulation.
    reads_plain: [bool; 256],
}

impl FastPath {
    pub(super) fn new(grammar: &Grammar, machine: &Machine) -> Self {
        let scanner = |entry, goal| {
            Scanner::new(plan::of_entry(machine, entry, goal, grammar.settings.passes).1)
        };
        let (mut choices, mut lookaheads) = (Vec::new(), HashMap::new());
        for candidates in &machine.choices {
            let entries = candidates
                .iter()
                .flat_map(|it| [it.followed_by, it.not_followed_by]);
            let entries = Vec::from_iter(entries.flatten());
            for &entry in &entries {
                lookaheads
                    .entry(entry)
                    .or_insert_with(|| scanner(entry, Goal::Lookahead));
            }
            choices.push(entries);
        }
        let loaded = Loaded::new(grammar, machine);
        Self {
            memory: loaded.memory(),
            loaded,
            scanners: (grammar
                .modes()
                .map(|mode| scanner(EntryId(mode.0.into()), Goal::Token)))
            .collect(),
            choices,
            lookaheads,
            rule_count: grammar.rules.len(),
            failures_end: 0,
        }
    }

    /// Whether the generated scanner would read `item`, the next item of `text`, without the
    /// interpreter.
    #[inline(always)]
    pub fn reads(&mut self, text: &[u8], item: &Item) -> bool {
        let is_sure = || {
            self.scanners[usize::from(item.mode)].reads_plain[usize::from(text[item.span.start])]
        };
        (item.is_plain && is_sure()) || self.follows(text, item)
    }

    /// Does the work of [`reads`](Self::reads) by running the scanner's DFA over `item`.
    fn follows(&mut self, text: &[u8], item: &Item) -> bool {
        let (scanner, start) = (&self.scanners[usize::from(item.mode)], item.span.start);
        let exits = &scanner.exits[usize::from(start < self.failures_end)];
        let (mut state, mut at) = (self.entrance(scanner, text, start), start);
        loop {
            let Some(stuck) = self.follow(scanner, exits, (state, at), text) else {
                return false;
            };
            (state, at) = stuck;
            let Ending::Name(names, _) = *scanner.dfa.label(state) else {
                break;
            };
            let mut keywords = scanner.keywords[names].iter();
            match keywords.find(|it| spells(&it.0, &text[start..at])) {
                Some(&(_, Some(resumed))) => state = resumed,
                Some(_) if text.get(at).is_some_and(|next| !next.is_ascii()) => return false,
                _ => break,
            }
        }
        if at > item.span.end + LONGEST_REWIND_IN_CODE
            && !Automaton::allows_long_rewind(&mut self.memory, item.span.end..at)
        {
            self.failures_end = self.failures_end.max(at);
            return false;
        }
        match *scanner.dfa.label(state) {
            Ending::Name(_, Certainty::Maybe) => at == item.span.end,
            // The scanner gives up on an unclosed token, whose item belongs to none of the
            // grammar's rules.
            Ending::Opener(_) => item.rule.is_some_and(|rule| rule < self.rule_count),
            Ending::Choice(choice, _) => (self.choices[choice.0].iter())
                .all(|it| self.looks_ahead(&self.lookaheads[it], text, at)),
            _ => true,
        }
    }

    /// Whether the generated code of `lookahead`, run from `at`, reaches its answer within the
    /// [`LONGEST_REWIND_IN_CODE`] bytes that it may read.
    fn looks_ahead(&self, lookahead: &Scanner, text: &[u8], at: usize) -> bool {
        let horizon = at + LONGEST_REWIND_IN_CODE;
        let inside = text
            .iter()
            .skip(horizon)
            .take(3)
            .take_while(|&&byte| byte & 0xC0 == 0x80);
        let near = &text[..text.len().min(horizon + inside.count())];
        let from = (self.entrance(lookahead, text, at), at);
        let stuck = self.follow(lookahead, &lookahead.exits[0], from, near);
        stuck.is_some_and(|(_, end)| end < near.len() || near.len() == text.len())
    }

    #[inline]
    fn entrance(&self, scanner: &Scanner, text: &[u8], at: usize) -> StateId {
        scanner.dfa.starts()[start_kind(&self.loaded.automaton, scanner.entrances, text, at)]
    }

    /// Runs `scanner` from a state and an offset, and returns the state and the offset at which it
    /// gets stuck. Returns `None` if it enters one of `exits` first.
    #[inline]
    fn follow(
        &self,
        scanner: &Scanner,
        exits: &[bool],
        (mut state, mut at): (StateId, usize),
        text: &[u8],
    ) -> Option<(StateId, usize)> {
        while !exits[state.index()] {
            let symbol = (at < text.len()).then(|| self.loaded.automaton.classes.at(text, at));
            let step =
                |(class, width)| Some((scanner.dfa.next(state, ClassId::new(class))?, at + width));
            match symbol.and_then(step) {
                Some(next) => (state, at) = next,
                None => return Some((state, at)),
            }
        }
        None
    }
}

impl Scanner {
    fn new(draft: Draft) -> Self {
        let risks = draft.risks(&graph::of_dfa(&draft.dfa));
        let is_gap = |state| matches!(draft.ending(state), Ending::Tables(_));
        let gaps = Vec::from_iter(draft.dfa.states().map(is_gap));
        let gaps_and_risks = (gaps.iter().zip(&risks.begins)).map(|(gap, risk)| gap | risk);
        let gaps_and_risks = gaps_and_risks.collect();
        let keywords = draft.names.iter().map(|names| {
            let keyword = |(spelling, meaning): &(Spelling, Meaning)| match *meaning {
                Meaning::Resume(way) => Some((
                    spelling.clone(),
                    Some(draft.dfa.starts()[names.resumes[way]]),
                )),
                Meaning::Action(_) => names
                    .table
                    .needs_ascii_next
                    .then(|| (spelling.clone(), None)),
            };
            names.words.iter().filter_map(keyword).collect()
        });
        Self {
            entrances: draft.entrances().len(),
            keywords: keywords.collect(),
            reads_plain: reads_plain(&draft, &gaps),
            exits: [gaps, gaps_and_risks],
            dfa: draft.dfa,
        }
    }
}

/// For each byte, whether no ASCII text that starts with it reaches one of the `gaps`, the states
/// that are left to the interpreter.
fn reads_plain(draft: &Draft, gaps: &[bool]) -> [bool; 256] {
    if !gaps.contains(&true) {
        return [true; 256];
    }
    let dfa = &draft.dfa;
    let by_ascii = |state| {
        let moves = dfa
            .transitions(state)
            .filter(|it| dfa.alphabet().first_symbol(it.0) < 0x80);
        Vec::from_iter(moves.map(|it| it.1.index()))
    };
    let sources = graph::reversed(&Vec::from_iter(dfa.states().map(by_ascii)));
    let leads_to_gap = graph::reachable(&sources, graph::members(gaps), |_| true);
    let mut reads = std::array::from_fn(|byte| {
        let is_safe = |&start: &StateId| {
            let next = dfa.walk(start, [byte as u32]);
            !gaps[start.index()] && next.is_none_or(|next| !leads_to_gap[next.index()])
        };
        draft.entrances().iter().all(is_safe)
    });
    // A scan can also reach a gap by resuming after a keyword.
    let words = draft.names.iter().flat_map(|names| &names.words);
    for (spelling, _) in words.filter(|it| matches!(it.1, Meaning::Resume(_))) {
        let (first, ignored) = (spelling.bytes[0], spelling.ignored[0]);
        for byte in [first, first & !ignored] {
            reads[usize::from(byte)] = false;
        }
    }
    reads
}

/// Whether `name` is the keyword `spelling`, in any case that it allows.
fn spells(spelling: &Spelling, name: &[u8]) -> bool {
    let folded = name
        .iter()
        .zip(&spelling.ignored)
        .map(|(byte, ignored)| byte | ignored);
    name.len() == spelling.bytes.len() && folded.eq(spelling.bytes.iter().copied())
}
