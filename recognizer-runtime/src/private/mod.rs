//! What generated code needs. Not a stable API: the macro crate is pinned to this exact version.

mod error_maker;
mod fate;
mod hint;

pub use crate::__callback as callback;
pub use crate::cursor::Cursor;
pub use crate::driver::{Face, advance, one_byte};
pub use crate::encoding::generated_for;
pub use crate::hint::cold_path;
pub use crate::lexer::modes::{ModeChange, ModeStack, Modes, NoModes};
pub use crate::mismatch::{OwnedText, mismatch};
pub use crate::raw::take_one;
pub use crate::search::find_iter;
pub use crate::traits::Scanner;
pub use core::convert::identity;
pub use error_maker::ErrorMaker;
pub use fate::{ErrorResult, Fallible, Fate, FieldResult, SkipResult, UnitResult, call, fill};
pub use hint::hint;

/// The names that a generated scanner uses. Importing them all shadows any of the user's.
pub mod prelude {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::Span;
    pub use crate::captures::*;
    pub use crate::encoding::{END, NO_MATCH, STOP, UNCLOSED, UNSURE};
    pub use crate::fast::*;
    pub use crate::sieve::{Sieve, Vector, Window, landmark};
    pub use crate::table::*;
}

pub use prelude::*;

pub use crate::LexErrorKind;

/// What the generator and the runtime must agree on.
pub mod encoding {
    pub use crate::encoding::*;
}

use crate::{Lexer, Recognizer, Source};

/// The text of `span`, or an empty text if `span` does not lie between boundaries.
#[inline(always)]
pub fn part<S: Source + ?Sized>(source: &S, span: Span) -> &S {
    source.__part(span)
}

/// Calls a rule's `when`, and so tells the compiler a closure's types.
#[inline(always)]
pub fn ask<'l, L>(lexer: &'l L, when: impl FnOnce(&'l L) -> bool) -> bool {
    when(lexer)
}

/// Carries out a rule's `push`, `pop` or `switch`.
#[inline(always)]
pub fn change_mode<'s, T: Recognizer<'s>>(
    lexer: &mut Lexer<'s, T>,
    change: ModeChange,
) -> Result<(), LexErrorKind> {
    lexer.change_mode(change)
}

/// For benchmarks: lexes to the end, and returns the number of matches and how many of them the
/// table interpreter had to read.
pub fn count_interpreted<'s, T: Recognizer<'s>>(mut lexer: Lexer<'s, T>) -> (usize, usize) {
    let (mut matches, mut interpreted) = (0, 0);
    let mut advance = |lexer: &mut Lexer<'s, T>| {
        matches += 1;
        let found = crate::driver::scan::<_, crate::driver::Count>(lexer);
        interpreted += usize::from(found.action == UNSURE);
        crate::driver::settle(lexer, found)
    };
    while T::__act(&mut lexer, &mut advance).is_some() {}
    // The last call found the end of the input.
    (matches - 1, interpreted - 1)
}
