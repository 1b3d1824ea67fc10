//! Finds the end of a token that runs on through a text, which may repeat parts of its opener.

use super::two_way::TwoWay;
use super::{Automaton, Delimiters, Input, NeedMore, Outcome};
use crate::Span;
use crate::encoding::CLOSER_GROUPS;
use crate::fast::{Needle, group};

/// The start and the end of each group that a closer repeats.
pub type CloserMarks = [usize; 2 * CLOSER_GROUPS];

type FindMarks = fn(&Automaton, &[u8], Span) -> CloserMarks;

/// One rule's `until`.
pub struct Closer {
    pub pieces: &'static [Piece],
    /// Finds the groups of the opener at a span, if any piece is one.
    pub marks: Option<FindMarks>,
    pub ignores_case: bool,
    /// The rule's lookaheads, which come after the closer.
    pub followed_by: Option<usize>,
    pub not_followed_by: Option<usize>,
}

pub enum Piece {
    Text(&'static [u8]),
    Group(usize),
}

/// A closer, with what its groups stand for.
struct Spelled<'a> {
    closer: &'a Closer,
    marks: &'a CloserMarks,
    bytes: &'a [u8],
}

impl Closer {
    fn spelled<'a>(&'a self, marks: &'a CloserMarks, bytes: &'a [u8]) -> Spelled<'a> {
        Spelled {
            closer: self,
            marks,
            bytes,
        }
    }
}

impl Needle for Spelled<'_> {
    #[inline(always)]
    fn parts(&self) -> impl Iterator<Item = &[u8]> {
        self.closer.pieces.iter().map(|piece| match *piece {
            Piece::Text(text) => text,
            Piece::Group(id) => group(self.bytes, self.marks[2 * id], self.marks[2 * id + 1]),
        })
    }

    #[inline(always)]
    fn ignores_case(&self) -> bool {
        self.closer.ignores_case
    }
}

/// How far a closer has been looked for. It can go on when more input comes.
pub(super) struct Closing {
    marks: CloserMarks,
    search: TwoWay,
}

impl Closing {
    pub fn new(automaton: &Automaton, closer: &Closer, bytes: &[u8], opener: Span) -> Self {
        let find = closer.marks.unwrap_or(|_, _, _| CloserMarks::default());
        let marks = find(automaton, bytes, opener.clone());
        let search = TwoWay::new(&closer.spelled(&marks, bytes), opener.end);
        Self { marks, search }
    }

    /// Reads on to where the closer ends. `None` if the input ends first.
    pub fn read(&mut self, closer: &Closer, input: Input) -> Result<Option<usize>, NeedMore> {
        let needle = closer.spelled(&self.marks, input.bytes);
        match self.search.find(&needle, input.bytes) {
            None if !input.complete => Err(NeedMore),
            end => Ok(end),
        }
    }

    pub fn drop_front(&mut self, dropped: usize) {
        self.marks = self.marks.map(|mark| mark.wrapping_sub(dropped));
        self.search.at -= dropped;
    }
}

impl Automaton {
    /// The opener of `token`, which has this closer and is a match in `mode`.
    pub fn opener(&self, closer: usize, mode: usize, bytes: &[u8], token: Span) -> Span {
        let input = Input {
            bytes,
            complete: true,
        };
        let (mut state, mut at) = (self.start(mode, bytes, token.start), token.start);
        let mut end = at;
        while let (true, Ok(Some(step))) = (at < token.end, self.read(state, input, at)) {
            (state, at) = (step.target, at + step.width);
            let Outcome::Choice(candidates) = self.outcome(state) else {
                continue;
            };
            for candidate in candidates {
                if matches!(candidate.delimiters, Some(Delimiters::Until(own) | Delimiters::UntilOr(own, _)) if own == closer)
                    && matches!(self.holds(candidate, input, at), Ok(true))
                {
                    end = at;
                }
            }
        }
        token.start..end
    }
}
