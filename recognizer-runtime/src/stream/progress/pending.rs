//! The searches for a token that may have to wait for more input.

use super::{Progress, Rest};
use crate::encoding::{END, NO_MATCH};
use crate::fast::Found;
use crate::lexer::modes::Modes;
use crate::search::Search;
use crate::stream::{StreamError, StreamErrorKind, Streamable};
use crate::table::{Input, NeedMore, Scan, Words};

/// A search that has met the end of the buffer, and goes on when more input comes.
pub(super) enum Pending<W> {
    /// The table interpreter is in the middle of a token.
    Token(Scan),
    /// With `#[fallback(merge)]`: no rule matches at the token's start, and this search looks for
    /// the next place where one does.
    Unmatched(Search<W>),
}

impl<W: Words> Pending<W> {
    pub fn drop_front(&mut self, dropped: usize) {
        match self {
            Self::Token(scan) => scan.drop_front(dropped),
            Self::Unmatched(search) => search.drop_front(dropped),
        }
    }
}

impl<T: Streamable> Progress<T> {
    /// Reads the next token with the table interpreter, going on with any pending scan. `None` if
    /// more input is needed, or the input has ended.
    #[cold]
    #[inline(never)]
    pub(super) fn scan_by_table(
        &mut self,
        buffered: &T::Source,
    ) -> Result<Option<Found>, StreamError> {
        let input = self.input(buffered);
        if self.at == input.bytes.len() {
            return match self.rest {
                Rest::InvalidUtf8 => Err(self.error(StreamErrorKind::InvalidUtf8)),
                Rest::Nothing if T::HAS_EOF => {
                    self.rest = Rest::Reported;
                    Ok(Some(Found::new(END, self.at, self.at)))
                }
                _ => Ok(None),
            };
        }
        let (failures, shared) = (&mut self.failures.with(&mut self.scratch), &mut self.shared);
        let mode = shared.modes.current();
        let begin = || Pending::Token(Scan::new(T::AUTOMATON, input, self.at, mode, failures));
        let Pending::Token(scan) = self.pending.get_or_insert_with(begin) else {
            return Ok(Some(Found::new(NO_MATCH, self.at, self.at)));
        };
        scan.cuts_blanks = true;
        let allows = &mut |guard, span| shared.allows(buffered, guard, span);
        let result = scan.run(T::AUTOMATON, input, failures, Some(allows));
        (self.last_start, self.at) = (scan.start, scan.start);
        self.settle(result, input)
    }

    /// Extends `error` over all the text where no rule matches. `None` if more input is needed.
    #[inline(never)]
    pub(super) fn merge(
        &mut self,
        buffered: &T::Source,
        error: Found,
    ) -> Result<Option<Found>, StreamError> {
        let (input, start) = (self.input(buffered), error.start);
        let (mode, shared) = (self.shared.modes.current(), &mut self.shared);
        let begin = || Pending::Unmatched(Search::after::<T>(error, input.bytes, mode));
        let Pending::Unmatched(search) = self.pending.get_or_insert_with(begin) else {
            unreachable!("a scan that has found an error is over")
        };
        let allows = |guard, span| shared.allows(buffered, guard, span);
        let end = search.unmatched_end::<T>(start, input, &mut self.failures, allows);
        (self.last_start, self.at) = (start, start);
        self.settle(end.map(|end| Found::new(NO_MATCH, start, end)), input)
    }

    fn input<'b>(&self, buffered: &'b T::Source) -> Input<'b> {
        Input {
            bytes: buffered.as_ref(),
            complete: self.rest != Rest::Unknown,
        }
    }

    /// Ends the pending search if `result` is a token, and otherwise leaves it waiting. Fails if
    /// the token, or the text read so far, passes the token limit.
    fn settle(
        &mut self,
        result: Result<Found, NeedMore>,
        input: Input,
    ) -> Result<Option<Found>, StreamError> {
        let (found, seen) = (result.ok(), input.bytes.len());
        if found.is_some() {
            (self.pending, self.waits_at) = (None, None);
        }
        if found.map_or(seen, |found| found.end) - self.at > self.token_limit {
            return Err(self.too_long(self.token_limit));
        }
        self.waits_at = found.is_none().then_some(seen);
        Ok(found)
    }
}
