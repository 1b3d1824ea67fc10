//! Builds the runtime's `Automaton` in memory, with the same contents as the constant that
//! `emit/tables.rs` writes.

use recognizer_runtime::__private as runtime;
use recognizer_runtime::__private::{Automaton, Brackets, Delimiters, Found, Routines};

use super::groups::Groups;
use super::leaked::{char_map, classes, leak, table};
use crate::grammar::{Condition, Grammar, ModeId, Piece};
use crate::machine::{Candidate, CloserId, Delimited, EntryId, Machine};
use crate::plan::{Closer, Tables};

/// An automaton, with the other data that the table interpreter needs to run it.
pub struct Loaded {
    pub automaton: Automaton,
    memory_words: usize,
    lead_bytes: Vec<u64>,
}

impl Loaded {
    pub fn new(grammar: &Grammar, machine: &Machine) -> Self {
        let tables = Tables::of_machine(grammar, machine);
        let far_states = tables.far_lookaheads.states.len();
        Self {
            automaton: automaton(&tables, machine),
            memory_words: runtime::memory_words(tables.tracked_states, far_states),
            lead_bytes: tables.lead_bytes,
        }
    }

    /// Fresh working memory for [`token`](Self::token). Each text needs its own.
    pub fn memory(&self) -> Vec<usize> {
        vec![0; Automaton::MEMORY_COPIES * self.memory_words]
    }

    /// The token or the error at `at`, which is before the end of `text`.
    pub fn token(&self, mode: ModeId, text: &[u8], at: usize, memory: &mut [usize]) -> Found {
        let mut found = self.automaton.interpret(mode.0.into(), text, at, memory);
        if found.action == runtime::NO_MATCH && !self.lead_bytes.is_empty() {
            found.end = (self.automaton).end_by_bytes(text, at..found.end, &self.lead_bytes);
        }
        found
    }
}

/// The index, among an entry's `count` start states, of the one for a token at `at`. It depends on
/// the character before the token.
pub fn start_kind(automaton: &Automaton, count: usize, text: &[u8], at: usize) -> usize {
    match count {
        1 => 0,
        _ => automaton.neighbor_before(text, at),
    }
}

fn automaton(tables: &Tables, machine: &Machine) -> Automaton {
    let choice = |all: &Vec<Candidate>| leak(all.iter().map(|it| candidate(it, tables)));
    let closers = tables.closers.iter().zip(&machine.closers);
    let mut routines = Routines::NONE.with_choices().with_closers();
    if tables.has_assertions || tables.lookbehind.is_some() {
        routines = routines.with_neighbors();
    }
    let far = &tables.far_lookaheads;
    if !far.entries.is_empty() {
        routines = routines.with_far_lookaheads(leak(far.entries.clone()), far.states.clone());
    }
    Automaton {
        classes: classes(&tables.narrow_classes, &tables.wide_classes),
        class_count: tables.class_count,
        next: table(&tables.next),
        outcomes: table(&tables.outcomes),
        choices: leak(tables.choices.iter().map(choice)),
        closers: leak(closers.map(|(planned, it)| {
            let finder = machine.group_finders[it.rule].as_ref();
            closer(
                planned,
                finder.map(|finder| Groups::new(finder, it.mark_count)),
            )
        })),
        filters: leak(tables.filters.iter().map(|it| (it.entry.0, it.wanted))),
        starts: table(&tables.starts),
        has_assertions: tables.has_assertions,
        word_characters: tables.word_characters.as_ref().map(char_map),
        lookbehind: tables.lookbehind.as_ref().map(|it| runtime::Lookbehind {
            classes: classes(&it.narrow_classes, &it.wide_classes),
            kinds: table(&it.kinds),
            kind_count: it.kind_count,
        }),
        tracked_states: tables.tracked_states,
        blank_states: leak(tables.blank_states.clone()),
        searching_modes: leak(tables.searching_modes.clone()),
        routines,
    }
}

fn candidate(candidate: &Candidate, tables: &Tables) -> runtime::Candidate {
    let brackets = |entry: EntryId| Brackets {
        entry: entry.0,
        first_bytes: tables.first_bytes.get(&entry).copied(),
    };
    let delimiters = |delimited| match (delimited, candidate.left_open) {
        (Delimited::Nested(entry), None) => Delimiters::Nested(brackets(entry)),
        (Delimited::Nested(entry), Some(open)) => Delimiters::NestedOr(brackets(entry), open.0),
        (Delimited::Until(CloserId(closer)), None) => Delimiters::Until(closer),
        (Delimited::Until(CloserId(closer)), Some(open)) => Delimiters::UntilOr(closer, open.0),
    };
    runtime::Candidate {
        action: candidate.action.0,
        priority: candidate.priority,
        after: candidate.after.0,
        followed_by: candidate.followed_by.map(|it| it.0),
        not_followed_by: candidate.not_followed_by.map(|it| it.0),
        guard: candidate.guard.map(|it| it.0),
        filters: candidate.filters,
        delimiters: candidate.delimiters.map(delimiters),
    }
}

fn closer(closer: &Closer, groups: Option<Groups>) -> runtime::Closer {
    let text = closer.pieces.iter().map(|piece| match piece {
        Piece::Text(text) => runtime::Piece::Text(leak(text.clone())),
        Piece::Group(group) => runtime::Piece::Group(*group),
    });
    let conditions = closer.conditions.iter().map(|&(kind, entry)| match kind {
        Condition::NotPrecededBy => runtime::Piece::NotPrecededBy(entry.0),
        Condition::FollowedBy => runtime::Piece::FollowedBy(entry.0),
        Condition::NotFollowedBy => runtime::Piece::NotFollowedBy(entry.0),
    });
    let wanted = closer.groups.clone();
    let finder = groups.filter(|_| !wanted.is_empty()).map(|groups| {
        let find = move |automaton: &Automaton, text: &[u8], opener| {
            let (all, mut marks) = (
                groups.marks(automaton, text, opener),
                runtime::CloserMarks::default(),
            );
            for (pair, group) in marks.chunks_mut(2).zip(&wanted) {
                pair.copy_from_slice(&all[2 * group..][..2]);
            }
            marks
        };
        runtime::Piece::Finder(Box::leak(Box::new(find)))
    });
    runtime::Closer {
        pieces: leak(text.chain(conditions).chain(finder)),
        marks: None,
        ignores_case: closer.ignores_case,
        followed_by: closer.followed_by.map(|it| it.0),
        not_followed_by: closer.not_followed_by.map(|it| it.0),
    }
}
