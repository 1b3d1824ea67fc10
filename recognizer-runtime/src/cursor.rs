//! Where a lexer stands in its input: the part that our `Lexer` and the one for logos share.

use crate::Span;
use crate::source::Source;
use crate::table::{Failures, Words};

/// The input, the current token, and what is known of the text after it.
// `start` and `end` are not adjacent. Side by side they would be copied by one wide load, which has
// to wait until the two stores that have just written them reach the cache.
#[repr(C)]
pub struct Cursor<'s, S: ?Sized, W> {
    pub(crate) start: usize,
    pub(crate) source: &'s S,
    pub(crate) end: usize,
    pub(crate) failures: Failures<W>,
    pub(crate) flags: Flags,
}

/// The cursor's small fields, kept together so that they share one word.
#[derive(Clone, Copy)]
pub(crate) struct Flags {
    /// [`IN_STREAM`] and [`PEEKED`]: the reasons for `next` not to run the generated scanner. They
    /// are bits of one byte, so that one test covers both.
    pub detours: u8,
    /// Whether more input may follow.
    pub is_partial: bool,
    /// Whether the `#[eof]` token has been yielded.
    pub yielded_eof: bool,
    /// What `yielded_eof` was before the peeked item.
    pub had_yielded_eof: bool,
    /// Whether `peek` is lexing its item.
    pub is_peeking: bool,
}

/// The input is a stream's buffer, lent to a callback.
pub(crate) const IN_STREAM: u8 = 1;
/// The next item has been lexed already.
pub(crate) const PEEKED: u8 = 2;

impl Flags {
    #[inline(always)]
    pub fn has(self, detour: u8) -> bool {
        self.detours & detour != 0
    }
}

impl<'s, S: ?Sized, W: Words> Cursor<'s, S, W> {
    /// A cursor at the start of a complete input.
    #[inline]
    pub fn new(source: &'s S) -> Self {
        Self {
            source,
            start: 0,
            end: 0,
            failures: Failures::NONE,
            flags: Flags {
                detours: 0,
                is_partial: false,
                yielded_eof: false,
                had_yielded_eof: false,
                is_peeking: false,
            },
        }
    }

    /// A cursor at the start of an input that may go on.
    #[inline]
    pub fn partial(source: &'s S) -> Self {
        let mut cursor = Self::new(source);
        cursor.flags.is_partial = true;
        cursor
    }

    /// A cursor over a stream's buffer, for a callback.
    #[inline]
    pub(crate) fn in_stream(buffered: &'s S) -> Self {
        let mut cursor = Self::partial(buffered);
        cursor.flags.detours = IN_STREAM;
        cursor
    }

    /// A cursor at the same place for another grammar, which cannot use this one's failures.
    #[inline]
    pub fn morph<V: Words>(self) -> Cursor<'s, S, V> {
        Cursor {
            source: self.source,
            start: self.start,
            end: self.end,
            failures: Failures::NONE,
            flags: self.flags,
        }
    }

    #[inline(always)]
    pub fn source(&self) -> &'s S {
        self.source
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// Makes `span` the current token. Both ends must be boundaries. If they are not, tokens are
    /// wrong but nothing is unsafe.
    #[inline(always)]
    pub fn set_span(&mut self, span: Span) {
        (self.start, self.end) = (span.start, span.end);
    }

    /// Whether more input may follow.
    #[inline]
    pub fn is_partial(&self) -> bool {
        self.flags.is_partial
    }
}

impl<'s, S: Source + ?Sized, W: Words> Cursor<'s, S, W> {
    #[inline(always)]
    pub fn slice(&self) -> &'s S {
        self.source.__part(self.span())
    }

    #[inline]
    pub fn remainder(&self) -> &'s S {
        self.source.__part(self.end..self.source.len())
    }

    /// Extends the token by `length` bytes, or panics and changes nothing.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let end = self.end.saturating_add(length);
        if !self.source.is_boundary(end) {
            bad_bump(length, self.source.len() - self.end);
        }
        self.end = end;
    }
}

impl<S: ?Sized, W: Copy> Clone for Cursor<'_, S, W> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

#[cold]
#[track_caller]
fn bad_bump(length: usize, left: usize) -> ! {
    assert!(
        length <= left,
        "cannot bump the lexer by {length} bytes: the input has {left} left"
    );
    panic!("cannot bump the lexer by {length} bytes: the token would end inside a character");
}

/// Where `token` ends if it is cut to `length` bytes. Panics if it is shorter, or would end inside
/// a character.
#[inline]
#[track_caller]
pub(crate) fn truncated<S: Source + ?Sized>(source: &S, token: &Span, length: usize) -> usize {
    let whole = token.end - token.start;
    if length > whole || !source.is_boundary(token.start + length) {
        bad_truncate(length, whole);
    }
    token.start + length
}

#[cold]
#[track_caller]
fn bad_truncate(length: usize, whole: usize) -> ! {
    assert!(
        length <= whole,
        "cannot truncate the token to {length} bytes: it has only {whole}"
    );
    panic!("cannot truncate the token to {length} bytes: it would end inside a character");
}

/// Panics unless a token may start at `offset`. `act` is the message's verb, such as "seek to".
#[inline]
#[track_caller]
pub(crate) fn check_offset<S: Source + ?Sized>(source: &S, offset: usize, act: &str) {
    if !source.is_boundary(offset) {
        bad_offset(offset, source.len(), act);
    }
}

#[cold]
#[track_caller]
fn bad_offset(offset: usize, length: usize, act: &str) -> ! {
    assert!(
        offset <= length,
        "cannot {act} offset {offset}: it is past the end of the input, which has {length} bytes"
    );
    panic!("cannot {act} offset {offset}: it is inside a character");
}

#[cold]
#[track_caller]
pub(crate) fn beyond_token(method: &str) -> ! {
    panic!(
        "a callback cannot use {method} in a stream, which holds only the current token; \
         match that text with a rule, or lex from memory"
    );
}
