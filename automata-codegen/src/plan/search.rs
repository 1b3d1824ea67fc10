//! The shortcuts of a search for the next match.

mod frequency;
mod landmark;
mod paths;
mod sieve;
mod words;

use automata_core::StateId;

pub use landmark::Landmark;
pub use sieve::Place;

use super::{ByteSet, Run, byte_set};
use crate::machine::{EntryId, Machine};

/// For one mode that searches.
pub struct Search {
    pub mode: usize,
    /// The bytes with which no match starts.
    pub idle: Option<Run>,
    /// Bytes that lead to one state and keep a scan there. If a scan fails from the first of a
    /// run of them, it does from the others too.
    pub futile: Option<Run>,
    pub landmark: Option<Landmark>,
}

impl Search {
    pub fn new(machine: &Machine, entry: EntryId) -> Self {
        let (dfa, starts) = (&machine.dfa, machine.starts(entry));
        let class_bytes = byte_set::of_classes(dfa.alphabet());
        let mut first_bytes = ByteSet::EMPTY;
        let mut loops: Vec<(StateId, ByteSet)> = Vec::new();
        for (class, target) in starts.iter().flat_map(|&start| dfa.transitions(start)) {
            let bytes = class_bytes[class.index()];
            first_bytes = first_bytes | bytes.or_non_ascii();
            let agrees = |&from: &StateId| dfa.next(from, class).is_none_or(|to| to == target);
            if dfa.next(target, class) == Some(target) && starts.iter().all(agrees) {
                match loops.iter_mut().find(|(state, _)| *state == target) {
                    Some((_, known)) => *known = *known | bytes,
                    None => loops.push((target, bytes)),
                }
            }
        }
        // A `when` or a closer can depend on where the token starts.
        let mut candidates = machine.choices.iter().flatten();
        let sees_start = !machine.closers.is_empty() || candidates.any(|it| it.guard.is_some());
        let widest = loops.iter().map(|&(_, it)| it).max_by_key(|it| it.len());
        Self {
            mode: entry.0,
            idle: Run::of(!first_bytes),
            futile: widest.filter(|_| !sees_start).and_then(Run::of),
            landmark: Landmark::new(dfa, starts),
        }
    }
}
