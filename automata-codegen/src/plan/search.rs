//! Plans the shortcuts by which a search, as for `find` or `#[fallback(merge)]`, avoids trying the
//! scanner at every offset.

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

/// The shortcuts of one mode that searches.
pub struct Search {
    pub mode: usize,
    /// Steps over the bytes with which no match starts.
    pub idle: Option<Run>,
    pub futile: Option<Futile>,
    pub landmark: Option<Landmark>,
}

/// Symbols that a search can step over after a failed scan. They all lead from the start to one
/// state, which loops on them. If `[a-z]+:` fails at the `a` of `abc;`, it fails at `b` and `c`
/// too.
pub struct Futile {
    /// Steps over those of the symbols that are one byte long.
    pub run: Run,
    /// The classes of the non-ASCII characters among the symbols.
    pub wide: Vec<ClassId>,
}

impl Search {
    pub fn new(machine: &Machine, entry: EntryId) -> Self {
        let (dfa, starts) = (&machine.dfa, machine.starts(entry));
        let class_bytes = byte_set::of_classes(dfa.alphabet());
        let first_moves = starts.iter().flat_map(|&start| dfa.transitions(start));
        let first_bytes: ByteSet = first_moves
            .map(|(class, _)| class_bytes[class.index()].or_non_ascii())
            .collect();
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
