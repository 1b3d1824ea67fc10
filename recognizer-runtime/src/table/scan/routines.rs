//! The parts of the interpreter that only some automata need.

use core::ops::Range;

use super::{Guards, Scan};
use crate::table::lookahead::{Ahead, FarLookaheads};
use crate::table::{Automaton, Candidate, NeedMore};

type Choose = fn(&mut Scan, &'static [Candidate], &mut Ahead, &mut Guards) -> Result<(), NeedMore>;
type Close = fn(&mut Scan, &mut Ahead, &mut Guards) -> Result<bool, NeedMore>;

/// Each is reached from here alone, so a program links only those that its automata name.
pub struct Routines {
    pub(super) choose: Choose,
    pub(super) close: Close,
    pub(in crate::table) start: fn(&Automaton, usize, &[u8], usize) -> usize,
    pub(in crate::table) far_lookaheads: Option<FarLookaheads>,
}

impl Routines {
    pub const NONE: Self = Self {
        choose: |_, _, _, _| Ok(()),
        close: |_, _, _| Ok(false),
        start: |automaton, entry, _, _| automaton.starts.get(entry),
        far_lookaheads: None,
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

    /// For one with lookaheads that can read any distance: their entries, and the states from which
    /// they still can.
    pub const fn with_far_lookaheads(
        mut self,
        entries: &'static [usize],
        states: Range<usize>,
    ) -> Self {
        self.far_lookaheads = Some(FarLookaheads::new(entries, states));
        self
    }

    /// For one whose starts depend on the preceding character.
    pub const fn with_neighbors(mut self) -> Self {
        self.start = Automaton::start;
        self
    }
}
