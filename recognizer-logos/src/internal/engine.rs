//! What generated code needs: the runtime's support, with this crate's lexer in place of its own.

use recognizer_runtime::__private::encoding::LOGOS_TRACKED_STATES;
pub use recognizer_runtime::__private::*;
use recognizer_runtime::Source;

use crate::{Lexer, Logos};

/// The names that logos lets a callback use without importing them.
pub mod for_callbacks {
    pub use crate::Logos;
    pub use crate::internal::LexerInternal;
}

/// It is the same for every grammar, as `Logos` has no item that could give a size.
pub type RewindWords = [usize; failure_words(LOGOS_TRACKED_STATES)];

/// What the derive adds to [`Logos`], which can also be implemented by hand.
pub trait Derived<'s>: Logos<'s, Source: Source> + Scanner<Words = RewindWords> {
    /// For each class of the automaton, a bit for each first byte of its non-ASCII characters.
    const LEAD_BYTES: &'static [u64];

    /// The token, if `action` just yields a variant without fields.
    fn __plain(action: u32) -> Option<Self>;

    /// Carries out the actions that `advance` finds until one yields an item, or one is `STOP`.
    fn __act(
        lexer: &mut Lexer<'s, Self>,
        advance: impl FnMut(&mut Lexer<'s, Self>) -> u32,
    ) -> Option<Result<Self, Self::Error>>;
}

impl<'s, T: Derived<'s>> Face<'s> for Lexer<'s, T> {
    type Token = T;
    type Source = T::Source;
    type Error = T::Error;

    #[inline(always)]
    fn cursor(&mut self) -> &mut Cursor<'s, T::Source, RewindWords> {
        &mut self.cursor
    }
}

/// A derived [`Logos::lex`].
#[inline(always)]
pub fn lex<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
    let start = lexer.span().start;
    lexer.cursor.set_span(start..start);
    match one_byte(lexer, T::__plain) {
        Some(token) => Some(Ok(token)),
        None => T::__act(lexer, advance()),
    }
}

/// logos reads bytes, so its error takes in a character that it got stuck inside.
#[inline(always)]
pub fn widen_error<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) {
    if !T::LEAD_BYTES.is_empty() {
        let (bytes, error) = (lexer.source().as_ref(), lexer.span());
        let end = T::AUTOMATON.end_by_bytes(bytes, error.clone(), T::LEAD_BYTES);
        lexer.cursor.set_span(error.start..end);
    }
}

/// Calls a closure, and so tells the compiler its parameter's type.
#[inline(always)]
pub fn call<'l, 's, T: Logos<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}
