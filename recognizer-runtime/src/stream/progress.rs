//! Where a stream's lexer stands, kept apart from the buffer that its tokens borrow.

mod pending;

use core::fmt;
use core::mem::replace;

use super::{Lexeme, StreamError, StreamErrorKind, Streamable};
use crate::cursor::{Cursor, truncated};
use crate::encoding::{NO_MATCH, STOP, UNSURE};
use crate::fast::{Answers, Found};
use crate::lexer::lines::Lines;
use crate::lexer::modes::{ModeChange, Modes};
use crate::table::{Failures, Words};
use crate::{LexErrorKind, Lexer, Recognizer, Span};
use pending::Pending;

/// 8 MiB, or less on a 16-bit target.
const DEFAULT_TOKEN_LIMIT: usize = 1
    << if usize::BITS > 23 {
        23
    } else {
        usize::BITS - 2
    };

/// What follows the buffered text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rest {
    /// More input may come.
    Unknown,
    /// The input has ended.
    Nothing,
    /// The input has ended, and the `#[eof]` token has been yielded.
    Reported,
    InvalidUtf8,
}

/// The state of a stream's lexer. Its offsets are in the buffer, not in the whole stream.
pub(super) struct Progress<T: Streamable> {
    /// The start of the last token given, to which `truncate` can go back.
    pub last_start: usize,
    /// Where the next token starts.
    pub at: usize,
    pub rest: Rest,
    pub token_limit: usize,
    pub shared: Shared<T>,
    failures: Failures<T::Words>,
    scratch: [T::Words; 2],
    /// The search for the next token, if it waits for input.
    pending: Option<Pending<T::Words>>,
    /// The length of the buffered text when the pending search last ran out of input.
    waits_at: Option<usize>,
}

/// The state that is lent to callbacks, inside a `Lexer`.
pub(super) struct Shared<T: Streamable> {
    /// The offset of the buffer in the stream.
    pub base: usize,
    pub modes: T::Modes,
    /// `None` while a callback has the extras, and after a callback has panicked.
    extras: Option<T::Extras>,
    lines: Lines,
    /// Whether a rule's `when` callback has run since the user last borrowed the extras.
    has_asked: bool,
}

const EXTRAS_LOST: &str = "a callback panicked earlier and took the extras with it";

impl<T: Streamable> Progress<T> {
    pub fn new(extras: T::Extras) -> Self {
        Self {
            last_start: 0,
            at: 0,
            rest: Rest::Unknown,
            token_limit: DEFAULT_TOKEN_LIMIT,
            shared: Shared {
                base: 0,
                modes: T::Modes::INITIAL,
                extras: Some(extras),
                lines: Lines::new(),
                has_asked: false,
            },
            failures: Failures::NONE,
            scratch: [T::Words::ZERO; 2],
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
            let (mode, shared) = (self.shared.modes.current(), &mut self.shared);
            let host = &mut Answers {
                is_partial: true,
                failures_end: self.failures.end(),
                allows: |guard, span| shared.allows(buffered, guard, span),
            };
            let mut found = match self.pending {
                None => Found::by::<T>(bytes, self.at, mode, host),
                Some(_) => Found::unsure(self.at),
            };
            if found.action == UNSURE || found.end - found.start > self.token_limit {
                crate::hint::cold_path();
                (self.last_start, self.at) = (found.start, found.start);
                let Some(certain) = self.scan_by_table(buffered)? else {
                    return Ok(None);
                };
                found = certain;
            }
            if found.action == NO_MATCH && T::AUTOMATON.searches(mode) {
                let Some(merged) = self.merge(buffered, found)? else {
                    return Ok(None);
                };
                found = merged;
            }
            let span = found.start..found.end;
            if let Some(token) = T::Borrowed::__plain(found.action) {
                return Ok(Some(self.lexeme(Ok(token), buffered, span)));
            }
            (self.last_start, self.at) = (found.start, found.end);
            let mut action = found.action;
            // The callback may truncate its token.
            let (item, end) = self.shared.lend(buffered, span, |lexer| {
                let item = T::Borrowed::__act(lexer, |_| replace(&mut action, STOP));
                (item, lexer.cursor.end)
            });
            if let Some(item) = item {
                return Ok(Some(self.lexeme(item, buffered, found.start..end)));
            }
            self.at = end;
        }
    }

    /// Moves past the token at `in_buffer`, and returns its lexeme.
    #[inline(always)]
    fn lexeme<'b>(
        &'b mut self,
        token: Item<'b, T::Borrowed<'b>>,
        buffered: &'b T::Source,
        in_buffer: Span,
    ) -> Lexeme<'b, T::Borrowed<'b>> {
        (self.last_start, self.at) = (in_buffer.start, in_buffer.end);
        Lexeme {
            token,
            buffered,
            in_buffer,
            base: self.shared.base,
            lines: &self.shared.lines,
        }
    }

    /// Shortens the last token given to `length` bytes.
    #[track_caller]
    pub fn truncate(&mut self, buffered: &T::Source, length: usize) {
        let end = truncated(buffered, &(self.last_start..self.at), length);
        if end < self.at {
            (self.at, self.pending, self.waits_at) = (end, None, None);
        }
    }

    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), LexErrorKind> {
        let mode = self.shared.modes.current();
        self.shared.modes.change(change)?;
        if self.shared.modes.current() != mode {
            (self.pending, self.waits_at) = (None, None);
        }
        Ok(())
    }

    /// Lends the extras to the user. A change to them could change what a `when` has said of the
    /// next token, so a pending search that has asked one starts again.
    pub fn extras(&mut self) -> &mut T::Extras {
        if replace(&mut self.shared.has_asked, false) {
            (self.pending, self.waits_at) = (None, None);
        }
        self.shared.extras.as_mut().expect(EXTRAS_LOST)
    }

    /// Adjusts every offset before the buffer drops the first `dropped` of `bytes`, which lie
    /// before the last token.
    pub fn drop_front(&mut self, bytes: &[u8], dropped: usize) {
        self.shared.lines.drop_front(bytes, dropped);
        let mut failures = self.failures.with(&mut self.scratch);
        failures.drop_front(T::AUTOMATON, bytes, self.last_start, dropped);
        if let Some(pending) = &mut self.pending {
            pending.drop_front(dropped);
        }
        self.last_start -= dropped;
        self.at -= dropped;
        self.waits_at = self.waits_at.map(|seen| seen - dropped);
        self.shared.base = self.shared.base.wrapping_add(dropped);
    }

    /// How many bytes have been lexed.
    pub fn offset(&self) -> usize {
        self.shared.base.wrapping_add(self.at)
    }

    /// Whether the next token has been looked for and depends on what follows `bytes`.
    pub fn is_waiting(&self, bytes: &[u8]) -> bool {
        let is_used_up = self.at == bytes.len() || self.waits_at == Some(bytes.len());
        self.rest == Rest::Unknown && is_used_up
    }

    /// Writes the `Debug` output of the feed or the stream `name`, which leaves the buffer out.
    pub fn debug_as(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result
    where
        T::Extras: fmt::Debug,
    {
        let mut fields = f.debug_struct(name);
        fields.field("offset", &self.offset());
        if let Some(extras) = &self.shared.extras {
            fields.field("extras", extras);
        }
        fields.finish_non_exhaustive()
    }

    pub fn too_long(&self, limit: usize) -> StreamError {
        self.error(StreamErrorKind::TokenTooLong { limit })
    }

    fn error(&self, kind: StreamErrorKind) -> StreamError {
        StreamError {
            offset: self.offset(),
            kind,
        }
    }
}

impl<T: Streamable> Shared<T> {
    /// Runs `work` on a lexer over the buffer, which is what callbacks expect.
    #[inline(always)]
    fn lend<'b, R>(
        &mut self,
        buffered: &'b T::Source,
        token: Span,
        work: impl FnOnce(&mut Lexer<'b, T::Borrowed<'b>>) -> R,
    ) -> R {
        let mut cursor = Cursor::in_stream(buffered);
        cursor.set_span(token);
        let extras = self.extras.take().expect(EXTRAS_LOST);
        let mut lexer = Lexer::over(cursor, extras);
        // The lines are copied, so that a panic does not take them.
        (lexer.base, lexer.modes, lexer.lines) = (self.base, self.modes, self.lines.clone());
        let result = work(&mut lexer);
        (self.modes, self.lines, self.extras) = (lexer.modes, lexer.lines, Some(lexer.extras));
        result
    }

    #[inline(always)]
    fn allows(&mut self, buffered: &T::Source, guard: u32, candidate: Span) -> bool {
        self.has_asked = true;
        self.lend(buffered, candidate, |lexer| {
            T::Borrowed::__allows(lexer, guard)
        })
    }
}

type Item<'b, T> = Result<T, <T as Recognizer<'b>>::Error>;
