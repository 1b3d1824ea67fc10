//! The shortcuts of a search for the next match.

mod frequency;
mod landmark;
mod paths;
mod sieve;
mod words;

use automata_core::{ClassId, StateId};

pub use landmark::Landmark;
pub use sieve::Place;

use super::{ByteSet, Run, byte_set};
use crate::machine::{EntryId, Machine};

/// For one mode that searches.
pub struct Search {
    pub mode: usize,
    /// The bytes with which no match starts.
    pub idle: Option<Run>,
    pub futile: Option<Futile>,
    pub landmark: Option<Landmark>,
}

/// Symbols that lead to one state and keep a scan there. If a scan fails from the first of a run of
/// them, it does from the others too.
pub struct Futile {
    pub run: Run,
    /// The classes of the non-ASCII characters among them.
    pub wide: Vec<ClassId>,
}

impl Search {
    pub fn new(machine: &Machine, entry: EntryId) -> Self {
        let (dfa, starts) = (&machine.dfa, machine.starts(entry));
        let class_bytes = byte_set::of_classes(dfa.alphabet());
        let mut first_bytes = ByteSet::EMPTY;
        for (class, _) in starts.iter().flat_map(|&start| dfa.transitions(start)) {
            first_bytes = first_bytes | class_bytes[class.index()].or_non_ascii();
        }
        Self {
            mode: entry.0,
            idle: Run::of(!first_bytes),
            futile: Futile::new(machine, starts, &class_bytes),
            landmark: Landmark::new(dfa, starts, first_bytes),
        }
    }
}

impl Futile {
    fn new(machine: &Machine, starts: &[StateId], class_bytes: &[ByteSet]) -> Option<Self> {
        // A `when` or a closer can depend on where the token starts.
        let mut candidates = machine.choices.iter().flatten();
        if !machine.closers.is_empty() || candidates.any(|it| it.guard.is_some()) {
            return None;
        }
        let dfa = &machine.dfa;
        let mut loops: Vec<(StateId, ByteSet, Vec<ClassId>)> = Vec::new();
        for class in dfa.alphabet().classes() {
            let mut targets = starts.iter().filter_map(|&start| dfa.next(start, class));
            let Some(state) = targets.next() else {
                continue;
            };
            if dfa.next(state, class) != Some(state) || targets.any(|other| other != state) {
                continue;
            }
            let index = loops
                .iter()
                .position(|it| it.0 == state)
                .unwrap_or_else(|| {
                    loops.push((state, ByteSet::EMPTY, Vec::new()));
                    loops.len() - 1
                });
            match class_bytes[class.index()] {
                ByteSet::EMPTY => loops[index].2.push(class),
                bytes => loops[index].1 = loops[index].1 | bytes,
            }
        }
        let (_, bytes, wide) = loops.into_iter().max_by_key(|it| it.1.len())?;
        Run::of(bytes).map(|run| Self { run, wide })
    }
}
