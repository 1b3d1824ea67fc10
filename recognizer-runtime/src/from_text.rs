//! Fills a field from a token's text.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

/// A type that a token's text converts to, so that a field of this type needs no callback. `S` is
/// the input: `str` or `[u8]`.
///
/// ```
/// use recognizer::{FromText, Recognizer};
///
/// #[derive(Debug, PartialEq)]
/// struct Hex(u32);
///
/// impl FromText<'_> for Hex {
///     fn from_text(text: &str) -> Option<Self> {
///         u32::from_str_radix(&text[2..], 16).ok().map(Hex)
///     }
/// }
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// enum Token {
///     #[regex("0x[0-9a-f]+")]
///     Number(Hex),
/// }
///
/// assert_eq!(Token::recognize("0xff"), Some(Token::Number(Hex(255))));
/// ```
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the token's text",
    label = "this field needs a callback or a conversion",
    note = "give the rule a callback that returns `{Self}`, or implement `recognizer::FromText` for it"
)]
pub trait FromText<'s, S: ?Sized = str>: Sized {
    /// Converts the text of a token or of a named group. `None` makes the token an error.
    fn from_text(text: &'s S) -> Option<Self>;
}

/// Implements the conversion from `str`, and from bytes that are valid UTF-8.
macro_rules! from_str {
    ($convert:expr => $($target:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s: 'a, 'a> FromText<'s> for $target {
            #[inline]
            fn from_text(text: &'s str) -> Option<Self> {
                $convert(text)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'s: 'a, 'a> FromText<'s, [u8]> for $target {
            #[inline]
            fn from_text(text: &'s [u8]) -> Option<Self> {
                $convert(core::str::from_utf8(text).ok()?)
            }
        }
    )*};
}

fn parsed<T: core::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok()
}

fn copied<'s, S: ?Sized, T: From<&'s S>>(text: &'s S) -> Option<T> {
    Some(text.into())
}

from_str!(parsed => u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
from_str!(parsed => f32, f64, bool, char);
from_str!(copied => &'a str);
#[cfg(feature = "alloc")]
from_str!(copied => String, Box<str>, Cow<'a, str>);

macro_rules! from_bytes {
    ($($target:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s: 'a, 'a, S: crate::Source + ?Sized> FromText<'s, S> for $target {
            #[inline]
            fn from_text(text: &'s S) -> Option<Self> {
                copied::<[u8], _>(text.as_ref())
            }
        }
    )*};
}

from_bytes!(&'a [u8]);
#[cfg(feature = "alloc")]
from_bytes!(Vec<u8>, Box<[u8]>, Cow<'a, [u8]>);
