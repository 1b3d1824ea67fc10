//! The parts of the interpreter that only some automata need.

use super::{Guards, Scan};
use crate::table::{Automaton, Candidate, Input, NeedMore};

type Choose =
    fn(&mut Scan, &'static [Candidate], &Automaton, Input, &mut Guards) -> Result<(), NeedMore>;
type Close = fn(&mut Scan, &Automaton, Input, &mut Guards) -> Result<Option<usize>, NeedMore>;

/// Each is reached from here alone, so a program links only those that its automata name.
pub struct Routines {
    pub(super) choose: Choose,
    pub(super) close: Close,
    pub(in crate::table) start: fn(&Automaton, usize, &[u8], usize) -> usize,
}

impl Routines {
    pub const NONE: Self = Self {
        choose: |_, _, _, _, _| Ok(()),
        close: |_, _, _, _| Ok(None),
        start: |automaton, entry, _, _| automaton.starts.get(entry),
    };

    /// For an automaton with choices.
    pub const fn with_choices(mut self) -> Self {
        self.choose = Scan::choose;
        self
    }

    /// For one with closers.
    pub const fn with_closers(mut self) -> Self {
        self.close = Scan::close;
        self
    }

    /// For one whose starts depend on the preceding character.
    pub const fn with_neighbors(mut self) -> Self {
        self.start = Automaton::start;
        self
    }
}
