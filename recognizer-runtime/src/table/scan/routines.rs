//! The parts of the interpreter that only some automata need.

use core::ops::Range;

use super::{Guards, Scan};
use crate::table::lookahead::{Ahead, FarLookaheads};
use crate::table::{Automaton, Candidate, NeedMore};

type Choose = fn(&mut Scan, &'static [Candidate], &mut Ahead, &mut Guards) -> Result<(), NeedMore>;
type Close = fn(&mut Scan, &mut Ahead, &mut Guards) -> Result<bool, NeedMore>;

/// Pointers to the optional parts of the interpreter. Each part is reached only from here, so a
/// program links only the parts that its automata name.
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

    /// Adds the code for matches with conditions.
    pub const fn with_choices(mut self) -> Self {
        self.choose = Scan::choose;
        self
    }

    /// Adds the code for `until`.
    pub const fn with_closers(mut self) -> Self {
        self.close = Scan::close;
        self
    }

    /// Adds the code for lookaheads that can read any distance. `entries` are those lookaheads, and
    /// `states` the states from which they can still read that far.
    pub const fn with_far_lookaheads(
        mut self,
        entries: &'static [usize],
        states: Range<usize>,
    ) -> Self {
        self.far_lookaheads = Some(FarLookaheads::new(entries, states));
        self
    }

    /// Adds the code for start states that depend on the preceding character.
    pub const fn with_neighbors(mut self) -> Self {
        self.start = Automaton::start;
        self
    }
}
