//! How generated code makes an error of any type.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{LexError, LexErrorKind, Lexer, Recognizer, Span};

/// Makes errors of type `E`. Method lookup finds the methods for [`LexError`] first, under any
/// name or alias, and falls through `Deref` for every other type.
pub struct ErrorMaker<E>(DefaultMaker<E>);

/// Makes errors of any type but [`LexError`], from their `Default`.
pub struct DefaultMaker<E>(PhantomData<E>);

impl<E> ErrorMaker<E> {
    pub const NEW: Self = Self(DefaultMaker(PhantomData));
}

impl ErrorMaker<LexError> {
    #[inline]
    pub fn make<'s, T: Recognizer<'s>>(
        &self,
        kind: LexErrorKind,
        lexer: &Lexer<'s, T>,
    ) -> LexError {
        LexError::new(kind, lexer.span())
    }

    /// Gives `span` to a callback's error that has none of its own.
    #[inline]
    pub fn locate(&self, error: LexError, span: Span) -> LexError {
        if error.span == (0..0) {
            LexError::new(error.kind, span)
        } else {
            error
        }
    }
}

impl<E> Deref for ErrorMaker<E> {
    type Target = DefaultMaker<E>;

    fn deref(&self) -> &DefaultMaker<E> {
        &self.0
    }
}

/// `E` has no bound here, so a type without `Default` is reported once, where it is named.
impl<E> DefaultMaker<E> {
    #[inline]
    pub fn make<'s, T: Recognizer<'s>>(&self, _: LexErrorKind, _: &Lexer<'s, T>) -> T::Error {
        T::Error::default()
    }

    #[inline]
    pub fn locate(&self, error: E, _: Span) -> E {
        error
    }
}
