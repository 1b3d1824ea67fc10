//! A *filter* is the automaton of an `and` or `except` that runs beside its rule's automaton,
//! because the product of the two would be too large.

use super::{Automaton, Candidate, Outcome};
use crate::encoding::{MOST_FILTERS, neighbor};

/// The state of each of an automaton's filters, after the same text as a scan has read.
#[derive(Clone, Copy)]
pub(super) struct Filters([u32; MOST_FILTERS]);

impl Filters {
    pub fn new(automaton: &Automaton, bytes: &[u8], at: usize) -> Self {
        let mut states = [0; MOST_FILTERS];
        for (state, &(entry, _)) in states.iter_mut().zip(automaton.filters) {
            *state = automaton.any_start(entry, bytes, at) as u32;
        }
        Self(states)
    }

    #[inline(never)]
    pub fn step(&mut self, automaton: &Automaton, class: usize) {
        for state in &mut self.0[..automaton.filters.len()] {
            *state = automaton.step(*state as usize, class) as u32;
        }
    }

    /// Whether the text read so far passes every filter of `candidate`, given that the neighbour
    /// `next` follows it.
    pub const fn allow(&self, automaton: &Automaton, candidate: &Candidate, next: usize) -> bool {
        let mut index = 0;
        while index < automaton.filters.len() {
            let (_, wanted) = automaton.filters[index];
            if candidate.filters >> index & 1 == 1
                && self.any_holds(automaton, self.0[index] as usize, next) != wanted
            {
                return false;
            }
            index += 1;
        }
        true
    }

    /// Whether `state` matches before the neighbour `next`. The state's candidates must have no
    /// lookaheads.
    const fn any_holds(&self, automaton: &Automaton, state: usize, next: usize) -> bool {
        let mut candidates = match automaton.outcome(state) {
            Outcome::Reject => return false,
            Outcome::Action(_) => return true,
            Outcome::Choice(candidates) => candidates,
        };
        while let [candidate, rest @ ..] = candidates {
            // A filter's own candidates have no filters, so this goes one level deep.
            if candidate.after >> next & 1 == 1 && self.allow(automaton, candidate, next) {
                return true;
            }
            candidates = rest;
        }
        false
    }
}

impl Automaton {
    /// Whether a candidate holds in `state`, to which the whole of `bytes` leads.
    pub(super) const fn accepts_filtered(&self, state: usize, bytes: &[u8]) -> bool {
        let kinds = self.start_count();
        let (mut filters, mut index) = (Filters([0; MOST_FILTERS]), 0);
        while index < self.filters.len() {
            let start = self
                .starts
                .get(self.filters[index].0 * kinds + neighbor::EDGE);
            filters.0[index] = self.follow(start, bytes).0 as u32;
            index += 1;
        }
        filters.any_holds(self, state, neighbor::EDGE)
    }
}
