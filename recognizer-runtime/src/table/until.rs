//! Finds the end of a token with `until`. It runs on through its *closer*, a text that may repeat
//! groups of the opener, as the last line of a heredoc repeats its name.

use core::panic::RefUnwindSafe;

use super::lookahead::{Ahead, Lookaheads};
use super::two_way::TwoWay;
use super::{Automaton, Delimiters, FailuresMut, Input, NeedMore, Outcome, Wide};
use crate::Span;
use crate::encoding::CLOSER_GROUPS;
use crate::fast::{Needle, close, group};

/// The start and the end of each group that a closer repeats.
pub type CloserMarks = [usize; 2 * CLOSER_GROUPS];

type FindMarks = fn(&Automaton, &[u8], Span) -> CloserMarks;
type DynamicFindMarks = dyn Fn(&Automaton, &[u8], Span) -> CloserMarks + Sync + RefUnwindSafe;

/// One rule's `until`.
pub struct Closer {
    pub pieces: &'static [Piece],
    /// Finds the groups of the opener at a span. Present if any piece is a group.
    pub marks: Option<FindMarks>,
    pub ignores_case: bool,
    /// The rule's lookaheads, which come after the closer.
    pub followed_by: Option<usize>,
    pub not_followed_by: Option<usize>,
}

/// A part of a closer's text, or the entry of a condition on the text beside it.
pub enum Piece {
    Text(&'static [u8]),
    /// The text of the opener's group with this number.
    Group(usize),
    /// The entry of a lookbehind that must not match before the closer.
    NotPrecededBy(usize),
    FollowedBy(usize),
    NotFollowedBy(usize),
    /// A closure in place of [`Closer::marks`], for tables that are built at run time. It must be
    /// the last piece.
    Finder(&'static DynamicFindMarks),
}

/// How far past a closer the generated scanner reads. A condition that needs more is left to the
/// table interpreter.
const SHORT_CONDITION: usize = 32;

/// A closer with the text of its groups filled in, as a needle to search for.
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
            _ => &[],
        })
    }

    #[inline(always)]
    fn ignores_case(&self) -> bool {
        self.closer.ignores_case
    }
}

/// The progress of a search for a closer, which can go on when more input comes.
pub(super) struct Closing {
    marks: CloserMarks,
    search: TwoWay,
    conditions: Lookaheads,
}

impl Closing {
    pub fn new(automaton: &Automaton, closer: &Closer, bytes: &[u8], opener: Span) -> Self {
        let marks = match (closer.marks, closer.pieces.last()) {
            (Some(find), _) => find(automaton, bytes, opener.clone()),
            (_, Some(Piece::Finder(find))) => find(automaton, bytes, opener.clone()),
            _ => CloserMarks::default(),
        };
        let search = TwoWay::new(&closer.spelled(&marks, bytes), opener.end);
        Self {
            marks,
            search,
            conditions: Lookaheads::default(),
        }
    }

    /// Reads on to where the closer ends. `None` if the input ends first.
    pub fn read(&mut self, closer: &Closer, ahead: &mut Ahead) -> Result<Option<usize>, NeedMore> {
        let (automaton, input) = (ahead.automaton, ahead.input);
        let needle = closer.spelled(&self.marks, input.bytes);
        while let Some(end) = self.search.find(&needle, input.bytes) {
            // An empty closer is found at every byte, even inside a character.
            if automaton.symbol_boundary(input.bytes, end) == end
                && closes(
                    closer.pieces,
                    self.search.at..end,
                    &mut self.conditions,
                    ahead,
                )?
            {
                return Ok(Some(end));
            }
            self.search.pass_over();
        }
        input.complete.then_some(None).ok_or(NeedMore)
    }

    pub fn drop_front(&mut self, dropped: usize) {
        self.marks = self.marks.map(|mark| mark.wrapping_sub(dropped));
        self.search.at -= dropped;
        self.conditions.drop_front(dropped);
    }
}

impl Automaton {
    /// Like [`close`], for a closer with conditions. `bytes` may be the beginning of a longer
    /// input.
    #[inline(never)]
    pub fn close_if<const N: usize, const IGNORES_CASE: bool>(
        &self,
        bytes: &[u8],
        mut at: usize,
        parts: [&[u8]; N],
        conditions: &[Piece],
    ) -> Option<usize> {
        let length: usize = parts.iter().map(|part| part.len()).sum();
        loop {
            let end = close::<N, IGNORES_CASE>(bytes, at, parts)?;
            let horizon = self.symbol_boundary(bytes, bytes.len().min(end + SHORT_CONDITION));
            let input = Input {
                bytes: &bytes[..horizon],
                complete: false,
            };
            let ahead = &mut Ahead {
                automaton: self,
                input,
                token_start: at,
                memory: &mut FailuresMut::none(),
            };
            if closes(
                conditions,
                end - length..end,
                &mut Lookaheads::default(),
                ahead,
            )
            .ok()?
            {
                return Some(end);
            }
            at = end - length + 1;
        }
    }

    /// The first offset from `at` that is not inside a symbol.
    fn symbol_boundary(&self, bytes: &[u8], at: usize) -> usize {
        let is_inside =
            |&&byte: &&u8| byte & 0xC0 == 0x80 && !matches!(self.classes.wide, Wide::Bytes);
        at + bytes[at..].iter().take_while(is_inside).count()
    }

    /// The span of the opener of `token`, which is a match in `mode` of the rule with this
    /// `closer`.
    pub fn opener(&self, closer: usize, mode: usize, bytes: &[u8], token: Span) -> Span {
        let input = Input {
            bytes,
            complete: true,
        };
        let (mut state, mut at) = (self.start(mode, bytes, token.start), token.start);
        let ahead = &mut Ahead {
            automaton: self,
            input,
            token_start: at,
            memory: &mut FailuresMut::none(),
        };
        let mut end = at;
        while let (true, Ok(Some(step))) = (at < token.end, self.read(state, input, at)) {
            (state, at) = (step.target, at + step.width);
            let Outcome::Choice(candidates) = self.outcome(state) else {
                continue;
            };
            for candidate in candidates {
                if matches!(candidate.delimiters, Some(Delimiters::Until(own) | Delimiters::UntilOr(own, _)) if own == closer)
                    && matches!(Lookaheads::default().hold(candidate, at, ahead), Ok(true))
                {
                    end = at;
                }
            }
        }
        token.start..end
    }
}

/// Whether the occurrence of a closer at `span` meets the conditions among `pieces`.
fn closes(
    pieces: &[Piece],
    span: Span,
    lookaheads: &mut Lookaheads,
    ahead: &mut Ahead,
) -> Result<bool, NeedMore> {
    for piece in pieces {
        let holds = match *piece {
            Piece::Text(_) | Piece::Group(_) | Piece::Finder(_) => continue,
            // A lookbehind reads nothing ahead. It gets its own state, so that it does not displace
            // a lookahead that waits for input.
            Piece::NotPrecededBy(entry) => {
                Lookaheads::default().one_holds(entry, false, span.start, ahead)
            }
            Piece::FollowedBy(entry) => lookaheads.one_holds(entry, true, span.end, ahead),
            Piece::NotFollowedBy(entry) => lookaheads.one_holds(entry, false, span.end, ahead),
        };
        if !holds? {
            return Ok(false);
        }
    }
    Ok(true)
}
