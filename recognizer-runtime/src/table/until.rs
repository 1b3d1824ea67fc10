//! Finds the end of a token that runs on through a text, which may repeat parts of its opener.

use super::two_way::{Needle, TwoWay};
use super::{Automaton, Delimiters, Input, NeedMore, Outcome};
use crate::Span;
use crate::encoding::CLOSER_GROUPS;
use crate::fast::{Block, Stops, run_to_pair};

/// A closer up to this long is compared wherever its first bytes are found.
const SHORT_CLOSER: usize = 32;

/// The start and the end of each group that a closer repeats.
pub type CloserMarks = [usize; 2 * CLOSER_GROUPS];

/// One rule's `until`.
pub struct Closer {
    pub pieces: &'static [Piece],
    /// Finds the groups of the opener at a span, if any piece is one.
    pub marks: Option<fn(&Automaton, &[u8], Span) -> CloserMarks>,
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
    #[inline(always)]
    fn marks_of(&self, automaton: &Automaton, bytes: &[u8], opener: Span) -> CloserMarks {
        match self.marks {
            Some(find) => find(automaton, bytes, opener),
            None => [0; 2 * CLOSER_GROUPS],
        }
    }

    #[inline(always)]
    fn spelled<'a>(&'a self, marks: &'a CloserMarks, bytes: &'a [u8]) -> Spelled<'a> {
        Spelled {
            closer: self,
            marks,
            bytes,
        }
    }
}

impl Spelled<'_> {
    #[inline(always)]
    fn text(&self, piece: &Piece) -> &[u8] {
        match *piece {
            Piece::Text(text) => text,
            // A group that took no part has marks beyond the input.
            Piece::Group(group) => (self.bytes)
                .get(self.marks[2 * group]..self.marks[2 * group + 1])
                .unwrap_or_default(),
        }
    }

    /// Steps from `at` towards the first place with its first two bytes.
    #[inline(always)]
    fn next_pair(&self, bytes: &[u8], at: usize) -> usize {
        let (first, second) = (self.byte(0), self.byte(1));
        let like = |block: Block, byte: u8| match self.closer.ignores_case {
            true => block.lowercased().is(byte | 0x20),
            false => block.is(byte),
        };
        run_to_pair(bytes, at, |firsts, seconds| {
            Stops::at(like(firsts, first).and(like(seconds, second)))
        })
    }
}

impl Needle for Spelled<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        let mut length = 0;
        for piece in self.closer.pieces {
            length += self.text(piece).len();
        }
        length
    }

    #[inline(always)]
    fn byte(&self, mut index: usize) -> u8 {
        for piece in self.closer.pieces {
            let text = self.text(piece);
            if index < text.len() {
                return text[index];
            }
            index -= text.len();
        }
        0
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
        let marks = closer.marks_of(automaton, bytes, opener.clone());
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
    /// Where the token with this `opener` ends, unless its closer is missing, empty or long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&self, closer: usize, bytes: &[u8], opener: Span) -> Option<usize> {
        let (closer, mut at) = (&self.closers[closer], opener.end);
        let marks = closer.marks_of(self, bytes, opener);
        let needle = closer.spelled(&marks, bytes);
        let length = Some(needle.len()).filter(|length| (1..=SHORT_CLOSER).contains(length))?;
        loop {
            at = match length {
                1 => needle.next_like(0, bytes, at),
                _ => needle.next_pair(bytes, at),
            };
            let window = bytes.get(at..at + length)?;
            if (0..length).all(|index| needle.has_at(index, window[index])) {
                return Some(at + length);
            }
            at += 1;
        }
    }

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
                if matches!(candidate.delimiters, Some(Delimiters::Until(own)) if own == closer)
                    && matches!(self.holds(candidate, input, at), Ok(true))
                {
                    end = at;
                }
            }
        }
        token.start..end
    }
}
