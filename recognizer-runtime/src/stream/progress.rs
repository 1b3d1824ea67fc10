//! Where a stream's lexer stands, kept apart from the buffer that its tokens borrow.

use core::mem::swap;

use super::{Lexeme, StreamError, StreamErrorKind, Streamable};
use crate::fast::{END, Found, UNSURE};
use crate::lexer::lines::Lines;
use crate::lexer::modes::Modes;
use crate::table::{Failures, Input, NeedMore, Scan};
use crate::{Lexer, Recognizer, Span};

const DEFAULT_TOKEN_LIMIT: usize = 8 << 20;

/// What follows the buffered text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rest {
    Unknown,
    Nothing,
    /// Nothing, and any `#[eof]` token has been yielded.
    Reported,
    InvalidUtf8,
}

pub(super) struct Progress<T: Streamable> {
    /// The offset of the buffer in the stream. The other offsets are in the buffer.
    pub base: usize,
    /// Where the next token starts.
    pub at: usize,
    pub rest: Rest,
    pub token_limit: usize,
    pub modes: T::Modes,
    /// `None` only while a callback has them.
    pub extras: Option<T::Extras>,
    lines: Lines,
    failures: Failures<T::Words>,
    /// The search for the next token, if it waits for input.
    pending: Option<Scan>,
    /// How much text that search has seen.
    waits_at: Option<usize>,
}

pub(super) const EXTRAS_LOST: &str = "a callback panicked earlier and took the extras with it";

impl<T: Streamable> Progress<T> {
    pub fn new(extras: T::Extras) -> Self {
        Self {
            base: 0,
            at: 0,
            rest: Rest::Unknown,
            token_limit: DEFAULT_TOKEN_LIMIT,
            modes: T::Modes::INITIAL,
            extras: Some(extras),
            lines: Lines::new(),
            failures: Failures::NONE,
            pending: None,
            waits_at: None,
        }
    }

    /// The next token of `buffered` that no further input can change.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'b>(
        &'b mut self,
        buffered: &'b T::Source,
    ) -> Result<Option<Lexeme<'b, T::Borrowed<'b>>>, StreamError> {
        let bytes = buffered.as_ref();
        if let Some(token) = T::one_byte(bytes, self.at).and_then(T::Borrowed::__plain) {
            return Ok(Some(self.lexeme(Ok(token), buffered, self.at..self.at + 1)));
        }
        loop {
            let mut found = match self.pending {
                None => Found::by::<T>(bytes, self.at, self.modes.current(), self.failures.end()),
                Some(_) => Found::unsure(self.at),
            };
            if found.action == UNSURE
                || found.end + T::REACH >= bytes.len()
                || found.end - found.start > self.token_limit
            {
                crate::hint::cold_path();
                self.at = found.start;
                let Some(certain) = self.scan_by_table(bytes)? else {
                    return Ok(None);
                };
                found = certain;
            }
            let span = found.start..found.end;
            if let Some(token) = T::Borrowed::__plain(found.action) {
                return Ok(Some(self.lexeme(Ok(token), buffered, span)));
            }
            self.at = found.end;
            if let Some(item) = self.act(buffered, found) {
                return Ok(Some(self.lexeme(item, buffered, span)));
            }
        }
    }

    /// Moves past the token.
    #[inline(always)]
    fn lexeme<'b>(
        &'b mut self,
        token: Item<'b, T::Borrowed<'b>>,
        buffered: &'b T::Source,
        in_buffer: Span,
    ) -> Lexeme<'b, T::Borrowed<'b>> {
        self.at = in_buffer.end;
        Lexeme {
            token,
            buffered,
            in_buffer,
            base: self.base,
            lines: &self.lines,
        }
    }

    #[cold]
    #[inline(never)]
    fn scan_by_table(&mut self, bytes: &[u8]) -> Result<Option<Found>, StreamError> {
        if self.at == bytes.len() {
            return match self.rest {
                Rest::InvalidUtf8 => Err(self.error(StreamErrorKind::InvalidUtf8)),
                Rest::Nothing if T::HAS_EOF => {
                    self.rest = Rest::Reported;
                    Ok(Some(Found::new(END, self.at, self.at)))
                }
                _ => Ok(None),
            };
        }
        let input = Input {
            bytes,
            complete: self.rest != Rest::Unknown,
        };
        let failures = &mut self.failures.as_mut();
        let begin = || Scan::new(T::AUTOMATON, input, self.at, self.modes.current(), failures);
        let scan = self.pending.get_or_insert_with(begin);
        match scan.run(T::AUTOMATON, input, failures) {
            Ok(found) => {
                (self.pending, self.waits_at) = (None, None);
                if found.end - found.start > self.token_limit {
                    return Err(self.too_long(self.token_limit));
                }
                Ok(Some(found))
            }
            Err(NeedMore) if bytes.len() - self.at > self.token_limit => {
                Err(self.too_long(self.token_limit))
            }
            Err(NeedMore) => {
                self.waits_at = Some(bytes.len());
                Ok(None)
            }
        }
    }

    /// Runs an action on a lexer over the buffer, which is what callbacks expect.
    #[inline(always)]
    fn act<'b>(
        &mut self,
        buffered: &'b T::Source,
        found: Found,
    ) -> Option<Item<'b, T::Borrowed<'b>>> {
        let extras = self.extras.take().expect(EXTRAS_LOST);
        let mut lexer = Lexer::over(buffered, false, extras);
        lexer.in_stream = true;
        (lexer.token, lexer.base) = (found.start..found.end, self.base);
        lexer.modes = self.modes;
        swap(&mut lexer.lines, &mut self.lines);
        let item = T::Borrowed::__act(&mut lexer, found.action);
        swap(&mut lexer.lines, &mut self.lines);
        (self.modes, self.extras) = (lexer.modes, Some(lexer.extras));
        item
    }

    /// Lets go of the first `dropped` of `bytes`, which lie before the next token.
    pub fn drop_front(&mut self, bytes: &[u8], dropped: usize) {
        self.lines.drop_front(bytes, self.at, dropped);
        self.failures
            .as_mut()
            .drop_front(T::AUTOMATON, bytes, self.at, dropped);
        if let Some(scan) = &mut self.pending {
            scan.drop_front(dropped);
        }
        self.at -= dropped;
        self.waits_at = self.waits_at.map(|seen| seen - dropped);
        self.base = self.base.wrapping_add(dropped);
    }

    /// Whether the next token has been looked for and depends on what follows `bytes`.
    pub fn is_waiting(&self, bytes: &[u8]) -> bool {
        let is_used_up = self.at == bytes.len() || self.waits_at == Some(bytes.len());
        self.rest == Rest::Unknown && is_used_up
    }

    pub fn too_long(&self, limit: usize) -> StreamError {
        self.error(StreamErrorKind::TokenTooLong { limit })
    }

    fn error(&self, kind: StreamErrorKind) -> StreamError {
        StreamError {
            offset: self.base.wrapping_add(self.at),
            kind,
        }
    }
}

type Item<'b, T> = Result<T, <T as Recognizer<'b>>::Error>;
