//! What generated code needs: the runtime's support, adapted to this crate's [`Lexer`].

use recognizer_runtime::__private::encoding::LOGOS_TRACKED_STATES;
pub use recognizer_runtime::__private::*;
use recognizer_runtime::Source;

use crate::{Lexer, Logos};

/// The names that logos lets a callback use without importing them.
pub mod for_callbacks {
    pub use crate::Logos;
    pub use crate::internal::LexerInternal;
}

/// The bits in which a lexer remembers failed scans, to keep lexing linear. Their number is the
/// same for every grammar, because `Logos` has no associated item that could give a size.
pub type RewindWords = [usize; failure_words(LOGOS_TRACKED_STATES)];

/// The items that the derive implements beside [`Logos`]. They are a separate trait so that users
/// can still implement `Logos` by hand.
pub trait Derived<'s>: Logos<'s, Source: Source> + Scanner<Words = RewindWords> {
    /// For each character class of the automaton, a bit set of the bytes with which the class's
    /// non-ASCII characters start. [`widen_error`] reads it.
    const LEAD_BYTES: &'static [u64];

    /// Returns the token for `action`, if that action only yields a variant without fields.
    fn __plain(action: u32) -> Option<Self>;

    /// Calls `advance` for the next match and carries out its action, until an action yields an
    /// item. Returns `None` when `advance` returns `STOP`.
    fn __act(
        lexer: &mut Lexer<'s, Self>,
        advance: impl FnMut(&mut Lexer<'s, Self>) -> u32,
    ) -> Option<Result<Self, Self::Error>>;
}

#[doc(hidden)]
impl<'s, T: Derived<'s>> Face<'s> for Lexer<'s, T> {
    type Token = T;
    type Source = T::Source;
    type Error = T::Error;

    #[inline(always)]
    fn cursor(&mut self) -> &mut Cursor<'s, T::Source, RewindWords> {
        &mut self.cursor
    }
}

/// The body of every derived [`Logos::lex`].
#[inline(always)]
pub fn lex<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
    let start = lexer.span().start;
    lexer.cursor.set_span(start..start);
    match one_byte(lexer, T::__plain) {
        Some(token) => Some(Ok(token)),
        None => T::__act(lexer, advance()),
    }
}

/// Extends an error's span to where logos would end it. logos reads bytes, so its error includes a
/// character whose first bytes fitted a rule: with the token `aé`, the error on `aè` covers both
/// characters.
#[inline(always)]
pub fn widen_error<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) {
    if !T::LEAD_BYTES.is_empty() {
        let (bytes, error) = (lexer.source().as_ref(), lexer.span());
        let end = T::AUTOMATON.end_by_bytes(bytes, error.clone(), T::LEAD_BYTES);
        lexer.cursor.set_span(error.start..end);
    }
}

/// Calls a user's closure. The bound gives the closure's parameter its type, so that `|lex| ..`
/// needs no annotation.
#[inline(always)]
pub fn call<'l, 's, T: Logos<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}
