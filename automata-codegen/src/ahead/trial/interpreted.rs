//! Which items of a text an optimised build would leave to the interpreter.
//!
//! `explain` follows a scanner's [`Draft`] on every text at once. This follows it on one, and
//! gives up where the code does.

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

/// Follows the items of one text, in order.
pub struct FastPath {
    loaded: Loaded,
    /// By mode.
    scanners: Vec<Scanner>,
    /// For each choice, the entries of its candidates' lookaheads.
    choices: Vec<Vec<EntryId>>,
    lookaheads: HashMap<EntryId, Scanner>,
    rule_count: usize,
    /// Keeps the count of long rewinds.
    memory: Vec<usize>,
    /// Where the farthest scan stopped that the interpreter would remember as failed.
    failures_end: usize,
}

/// What is needed of a [`Draft`].
struct Scanner {
    dfa: Dfa<Ending>,
    entrances: usize,
    /// For each state, whether the code gives up on entering it: always, and among failures.
    exits: [Vec<bool>; 2],
    /// For each kind of name, the keywords after which the scan goes on or looks at what is next.
    keywords: Vec<Vec<(Spelling, Option<StateId>)>>,
    /// For each first byte, whether the code reads every token of ASCII, before more ASCII, that has
    /// no condition, closer or long rewind.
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

    /// Whether generated code would read `item`, which is the next of `text`, by itself.
    #[inline(always)]
    pub fn reads(&mut self, text: &[u8], item: &Item) -> bool {
        let is_sure = || {
            self.scanners[usize::from(item.mode)].reads_plain[usize::from(text[item.span.start])]
        };
        (item.is_plain && is_sure()) || self.follows(text, item)
    }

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
            // A token that is left open is no rule's own.
            Ending::Opener(_) => item.rule.is_some_and(|rule| rule < self.rule_count),
            Ending::Choice(choice, _) => (self.choices[choice.0].iter())
                .all(|it| self.looks_ahead(&self.lookaheads[it], text, at)),
            _ => true,
        }
    }

    /// Whether the code of a lookahead decides it within the text that it may read.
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

    /// The state and the offset where a scan gets stuck, unless it enters one of `exits` first.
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
        let is_gap = |state: StateId| matches!(draft.ending(state), Ending::Tables(_));
        let is_shunned = |state: StateId| is_gap(state) || risks.begins[state.index()];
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
            exits: [
                draft.dfa.states().map(is_gap).collect(),
                draft.dfa.states().map(is_shunned).collect(),
            ],
            keywords: keywords.collect(),
            reads_plain: reads_plain(&draft),
            dfa: draft.dfa,
        }
    }
}

/// For each byte, whether no ASCII text that starts with it leads into a part that is left out.
fn reads_plain(draft: &Draft) -> [bool; 256] {
    let dfa = &draft.dfa;
    let is_gap = |&state: &usize| matches!(draft.ending(StateId::new(state)), Ending::Tables(_));
    let by_ascii = |state| {
        let moves = dfa
            .transitions(state)
            .filter(|it| dfa.alphabet().first_symbol(it.0) < 0x80);
        Vec::from_iter(moves.map(|it| it.1.index()))
    };
    let sources = graph::reversed(&Vec::from_iter(dfa.states().map(by_ascii)));
    let leads_to_gap = graph::reachable(&sources, (0..sources.len()).filter(is_gap), |_| true);
    let mut reads = std::array::from_fn(|byte| {
        let is_safe = |&start: &StateId| {
            let next = dfa.walk(start, [byte as u32]);
            !is_gap(&start.index()) && next.is_none_or(|next| !leads_to_gap[next.index()])
        };
        draft.entrances().iter().all(is_safe)
    });
    // A scan can also come to such a part by going on after a keyword.
    let words = draft.names.iter().flat_map(|names| &names.words);
    for (spelling, _) in
        words.filter(|it| matches!(it.1, Meaning::Resume(_)) && leads_to_gap.contains(&true))
    {
        let (first, ignored) = (spelling.bytes[0], spelling.ignored[0]);
        for byte in [first, first & !ignored] {
            reads[usize::from(byte)] = false;
        }
    }
    reads
}

fn spells(spelling: &Spelling, name: &[u8]) -> bool {
    let folded = name
        .iter()
        .zip(&spelling.ignored)
        .map(|(byte, ignored)| byte | ignored);
    name.len() == spelling.bytes.len() && folded.eq(spelling.bytes.iter().copied())
}
