//! What generated code needs. Not a stable API: the macro crate is pinned to this exact version.

mod error_maker;
mod hint;
mod verdict;

pub use crate::__callback as callback;
pub use crate::lexer::modes::{ModeStack, Modes, NoModes};
pub use crate::traits::Scanner;
pub use core::convert::identity;
pub use error_maker::ErrorMaker;
pub use hint::hint;
pub use verdict::{ErrorResult, FieldResult, SkipResult, UnitResult, Verdict, call, fill};

/// The names that a generated scanner uses. Importing them all shadows any of the user's.
pub mod prelude {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::captures::*;
    pub use crate::fast::*;
    pub use crate::table::*;
}

pub use prelude::*;

pub use crate::Span;

use crate::{Lexer, Recognizer};

/// The lexer's stack of modes.
pub fn modes<'a, 's, T: Recognizer<'s>>(lexer: &'a mut Lexer<'s, T>) -> &'a mut T::Modes {
    &mut lexer.modes
}
