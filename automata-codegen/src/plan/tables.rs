//! Lays a DFA out as the tables that the runtime's `Automaton` reads.

mod char_map;
mod classes;
mod far_lookaheads;
mod numbers;

use std::collections::HashMap;

use automata_core::lexing::Neighbor;
use automata_core::{Alphabet, Dfa, StateId};

use recognizer_runtime::__private::encoding::{LOGOS_TRACKED_STATES, OutcomeCode, lead_bit};

use super::rewind::{self, Accepts};
use super::{Closer, byte_set};
use crate::grammar::{Face, Grammar, Kind};
use crate::graph;
use crate::machine::{ActionId, Candidate, Delimited, EntryId, Filter, Machine, Outcome};
pub use char_map::CharMap;
pub use classes::{WideClasses, narrow_classes, wide_classes};
use far_lookaheads::FarLookaheads;
pub use numbers::Table;

/// A DFA as tables. It becomes the runtime's `Automaton`, which documents most of the fields.
pub struct Tables {
    pub narrow_classes: Table,
    pub wide_classes: WideClasses,
    pub class_count: usize,
    pub next: Table,
    pub outcomes: Table,
    pub choices: Vec<Vec<Candidate>>,
    /// For the entry of each nested token's delimiters, the bytes that a delimiter can start with,
    /// if they are few enough to search for.
    pub first_bytes: HashMap<EntryId, [u8; 4]>,
    pub closers: Vec<Closer>,
    pub filters: Vec<Filter>,
    pub starts: Table,
    pub has_assertions: bool,
    pub word_characters: Option<CharMap>,
    pub lookbehind: Option<Lookbehind>,
    pub tracked_states: usize,
    pub far_lookaheads: FarLookaheads,
    pub blank_states: Vec<usize>,
    pub searching_modes: Vec<usize>,
    /// For each class, the first bytes of its non-ASCII characters. Only a lexer for logos has
    /// these, to find where its errors end. They are not part of the `Automaton`.
    pub lead_bytes: Vec<u64>,
}

/// Tables that give the kind of the character before a token. They become the runtime's
/// `Lookbehind`.
pub struct Lookbehind {
    pub narrow_classes: Table,
    pub wide_classes: WideClasses,
    pub kinds: Table,
    pub kind_count: usize,
}

impl Tables {
    pub fn of_machine(grammar: &Grammar, machine: &Machine) -> Self {
        let tracked = match grammar.kind == Kind::Enum || grammar.settings.find {
            true => tracked_states(grammar, machine),
            false => vec![false; machine.dfa.state_count()],
        };
        let (far_entries, far_states) = far_lookaheads::find(machine);
        let delimiters =
            machine
                .choices
                .iter()
                .flatten()
                .filter_map(|candidate| match candidate.delimiters? {
                    Delimited::Nested(entry) => Some(entry),
                    Delimited::Until(_) => None,
                });
        let word_characters = machine.has_unicode_word_assertions.then(|| {
            let words = Neighbor::UnicodeWord.characters();
            let ranges = words
                .ranges()
                .iter()
                .map(|&(first, last)| (first as usize, last as usize, 1));
            CharMap::new(&ranges.collect::<Vec<_>>())
        });
        let mut tables = Self {
            choices: machine.choices.clone(),
            closers: (machine.closers.iter())
                .map(|it| Closer::new(it, machine))
                .collect(),
            filters: machine.filters.clone(),
            searching_modes: machine.searching.iter().map(|mode| mode.0).collect(),
            first_bytes: delimiters
                .filter_map(|entry| Some((entry, first_bytes(machine, entry)?)))
                .collect(),
            has_assertions: machine.befores.kinds.len() > 1,
            lookbehind: (machine.befores.map.as_ref()).map(|(alphabet, kinds)| Lookbehind {
                narrow_classes: narrow_classes(alphabet),
                wide_classes: wide_classes(alphabet),
                kinds: Table::new(kinds),
                kind_count: machine.befores.kinds.len(),
            }),
            word_characters,
            ..Self::new(
                &machine.dfa,
                |&outcome| outcome,
                &tracked,
                &far_states,
                &blank_states(grammar, machine),
            )
        };
        tables.far_lookaheads.entries = far_entries;
        if grammar.face == Face::Logos {
            tables.tracked_states = tables.tracked_states.min(LOGOS_TRACKED_STATES);
            if matches!(tables.wide_classes, WideClasses::Mapped(_)) {
                tables.lead_bytes = lead_bytes(machine.dfa.alphabet());
            }
        }
        tables
    }

    pub fn of_language(dfa: &Dfa) -> Self {
        let outcome = |&accepts: &bool| {
            if accepts {
                Outcome::Action(ActionId(0))
            } else {
                Outcome::Reject
            }
        };
        let none = vec![false; dfa.state_count()];
        Self::new(dfa, outcome, &none, &none, &[])
    }

    fn new<L>(
        dfa: &Dfa<L>,
        outcome: impl Fn(&L) -> Outcome,
        tracked: &[bool],
        far: &[bool],
        blanks: &[StateId],
    ) -> Self {
        // Number the states. State 0 is dead, and the tracked states come next. The states of far
        // lookaheads must be consecutive too, so the states in both groups go between the two.
        let mut order: Vec<StateId> = dfa.states().collect();
        order.sort_by_key(|state| match (tracked[state.index()], far[state.index()]) {
            (true, false) => 0,
            (true, true) => 1,
            (false, true) => 2,
            (false, false) => 3,
        });
        let first_far = order
            .iter()
            .position(|state| far[state.index()])
            .map_or(0, |at| at + 1);
        let mut number = vec![0; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(at, state)| number[state.index()] = at + 1);

        let (alphabet, class_count) = (dfa.alphabet(), dfa.alphabet().class_count());
        let (mut next, mut outcomes) = (vec![0; (order.len() + 1) * class_count], vec![0]);
        for (row, &state) in next.chunks_mut(class_count).skip(1).zip(&order) {
            for (class, target) in dfa.transitions(state) {
                row[class.index()] = number[target.index()];
            }
            let code = match outcome(dfa.label(state)) {
                Outcome::Reject => OutcomeCode::Reject,
                Outcome::Action(action) => OutcomeCode::Action(action.0),
                Outcome::Choice(choice) => OutcomeCode::Choice(choice.0),
            };
            outcomes.push(code.encode());
        }
        Self {
            narrow_classes: narrow_classes(alphabet),
            wide_classes: wide_classes(alphabet),
            class_count,
            next: Table::new(&next),
            outcomes: Table::new(&outcomes),
            choices: Vec::new(),
            closers: Vec::new(),
            filters: Vec::new(),
            searching_modes: Vec::new(),
            first_bytes: HashMap::new(),
            starts: Table::new(
                &dfa.starts()
                    .iter()
                    .map(|start| number[start.index()])
                    .collect::<Vec<_>>(),
            ),
            has_assertions: false,
            word_characters: None,
            lookbehind: None,
            tracked_states: graph::members(tracked).count(),
            far_lookaheads: FarLookaheads {
                entries: Vec::new(),
                states: first_far..first_far + graph::members(far).count(),
            },
            lead_bytes: Vec::new(),
            blank_states: blanks.iter().map(|state| number[state.index()]).collect(),
        }
    }
}

/// For each class, the first bytes of its non-ASCII characters.
fn lead_bytes(alphabet: &Alphabet) -> Vec<u64> {
    let lead = |symbol: u32| match symbol {
        ..0x800 => 0xC0 | (symbol >> 6) as u8,
        0x800..0x10000 => 0xE0 | (symbol >> 12) as u8,
        _ => 0xF0 | (symbol >> 18) as u8,
    };
    let mut sets = vec![0; alphabet.class_count()];
    for &(first, last, class) in alphabet.ranges().iter().filter(|range| range.0 >= 0x80) {
        for byte in lead(first)..=lead(last) {
            sets[class.index()] |= lead_bit(byte);
        }
    }
    sets
}

/// The bytes that start a match of `entry`, repeated to fill the array. `None` if there are more
/// than four, or a match can start with a character of several bytes.
fn first_bytes(machine: &Machine, entry: EntryId) -> Option<[u8; 4]> {
    let (class_bytes, mut bytes) = (byte_set::of_classes(machine.dfa.alphabet()), Vec::new());
    for (class, _) in machine.dfa.transitions(machine.starts(entry)[0]) {
        class_bytes[class.index()].first()?;
        bytes.extend(class_bytes[class.index()].iter());
    }
    (1..=4)
        .contains(&bytes.len())
        .then(|| std::array::from_fn(|index| bytes[index % bytes.len()]))
}

/// The states, one symbol from a mode's start, in which the text is skipped however it goes on.
fn blank_states(grammar: &Grammar, machine: &Machine) -> Vec<StateId> {
    let (dfa, skip) = (&machine.dfa, Outcome::Action(machine.actions.skip()));
    let starts = grammar
        .modes()
        .flat_map(|mode| machine.starts(EntryId(mode.0.into())));
    let mut blanks: Vec<StateId> = Vec::new();
    for (_, state) in starts.flat_map(|&start| dfa.transitions(start)) {
        if *dfa.label(state) == skip && !blanks.contains(&state) {
            blanks.push(state);
        }
    }
    let edges = graph::of_dfa(dfa);
    blanks.retain(|state| {
        graph::members(&graph::reachable(&edges, [state.index()], |_| true))
            .all(|later| [skip, Outcome::Reject].contains(dfa.label(StateId::new(later))))
    });
    blanks
}

/// For each state, whether it can lead into a long rewind. The table interpreter remembers where
/// scans have failed in those states.
fn tracked_states(grammar: &Grammar, machine: &Machine) -> Vec<bool> {
    let accepts = |state| match *machine.dfa.label(state) {
        Outcome::Reject => Accepts::Never,
        Outcome::Choice(choice)
            if !machine.choices[choice.0]
                .iter()
                .any(Candidate::always_holds) =>
        {
            Accepts::Maybe
        }
        _ => Accepts::Surely,
    };
    let mut accepts: Vec<_> = machine.dfa.states().map(accepts).collect();
    for &mode in &machine.searching {
        rewind::return_to(machine.starts(mode), &mut accepts);
    }
    let edges = graph::of_dfa(&machine.dfa);
    let starts = grammar
        .modes()
        .flat_map(|mode| machine.starts(EntryId(mode.0.into())));
    let risky = rewind::risky_states(&edges, starts.map(|start| start.index()), &accepts);
    rewind::leading_to(&risky, &edges, &accepts)
}
