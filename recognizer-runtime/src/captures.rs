//! Finds the groups of a match, and fills fields from them.
//!
//! A group lies between two *marks*, which are offsets in the input.

use crate::__private::Fate;
use crate::{FromText, LexErrorKind, Lexer, Recognizer, Source, Span};

mod find;
mod tagged;

pub use find::{FindFields, find_fields};
pub use tagged::TaggedAutomaton;

/// The value of both marks of a group that took no part in the match.
pub const UNMARKED: usize = usize::MAX;

/// Makes a token with named fields of the lexer's current match. `fill` gets the input and the
/// match's span in it, and fails with the start of a group that does not convert.
#[inline(always)]
pub fn fill_fields<'s, T: Recognizer<'s>>(
    lexer: &Lexer<'s, T>,
    fill: impl FnOnce(&'s T::Source, Span) -> Result<T, usize>,
) -> Fate<T, T::Error> {
    match fill(lexer.cursor.source, lexer.cursor.span()) {
        Ok(token) => Fate::Emit(token),
        Err(_) => Fate::Fail(LexErrorKind::InvalidValue),
    }
}

/// [`FromText`], with advice that suits a named field, which cannot have a callback.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from a group's text",
    label = "this field needs a conversion",
    note = "implement `recognizer::FromText` for `{Self}`"
)]
pub trait FromGroup<'s, S: ?Sized>: Sized {
    fn from_group(text: &'s S) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, F: FromText<'s, S>> FromGroup<'s, S> for F {
    #[inline(always)]
    fn from_group(text: &'s S) -> Option<Self> {
        F::from_text(text)
    }
}

/// Converts the text of the group at `start..end`. `None` if it does not convert.
#[inline(always)]
pub fn field<'s, S: Source + ?Sized, F: FromGroup<'s, S>>(
    source: &'s S,
    start: usize,
    end: usize,
) -> Option<F> {
    F::from_group(source.__part(start..end))
}

/// Like [`field`], but gives `Some(None)` for a group that took no part in the match.
#[inline(always)]
pub fn optional_field<'s, S: Source + ?Sized, F: FromGroup<'s, S>>(
    source: &'s S,
    start: usize,
    end: usize,
) -> Option<Option<F>> {
    match start {
        UNMARKED => Some(None),
        _ => field(source, start, end).map(Some),
    }
}

#[inline(always)]
pub fn bytes_of<S: Source + ?Sized>(source: &S) -> &[u8] {
    source.as_ref()
}

#[inline(always)]
pub fn bytes_before<S: Source + ?Sized>(source: &S, end: usize) -> &[u8] {
    source.as_ref().get(..end).unwrap_or_default()
}
