//! Turns each type that a callback may return into a [`Fate`]: a token, a skip or an error.

use crate::{Filter, FilterResult, LexErrorKind, Lexer, Recognizer, Skip};

/// What becomes of a match.
pub enum Fate<T, E> {
    Emit(T),
    Skip,
    Error(E),
    /// An error with no value yet. The grammar's error callback or its error type's default
    /// supplies one.
    Fail(LexErrorKind),
}

/// The error type of a token, for both our derive and the one for logos.
pub trait Fallible<'s>: Sized {
    type Error;
}

impl<'s, T: Recognizer<'s>> Fallible<'s> for T {
    type Error = T::Error;
}

const REJECTED: LexErrorKind = LexErrorKind::Rejected;

/// Parses a callback by itself, so that a syntax error in it does not take the whole impl with it.
#[doc(hidden)]
#[macro_export]
macro_rules! __callback {
    ($callback:expr) => {
        $callback
    };
}

/// Calls a closure, and so tells the compiler its parameter's type.
#[inline(always)]
pub fn call<'l, 's, T: Recognizer<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Wraps `value` in `variant`, or fails if the text did not convert. `variant` is a function
/// pointer because that fixes `F` before `value` is checked, so that a type error blames `value`.
#[inline(always)]
pub fn fill<F, T, E>(variant: fn(F) -> T, value: Option<F>) -> Fate<T, E> {
    match value {
        Some(value) => Fate::Emit(variant(value)),
        None => Fate::Fail(LexErrorKind::InvalidValue),
    }
}

#[diagnostic::on_unimplemented(
    message = "a callback for a field of type `{F}` cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `{F}`, `Option<{F}>`, `Result<{F}, E>`, `Filter<{F}>` or `FilterResult<{F}, E>`",
    note = "`E` must convert into the lexer's error type, which `#[recognizer(error = ..)]` sets"
)]
pub trait FieldResult<'s, T: Fallible<'s>, F> {
    fn fate(variant: fn(F) -> T, result: Self) -> Fate<T, T::Error>;
}

#[diagnostic::on_unimplemented(
    message = "a callback for a variant without fields cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `bool`, `Skip`, `Result<Skip, E>`, or `()` or the token itself, alone or in `Option`, `Result`, `Filter` or `FilterResult`",
    note = "`E` must convert into the lexer's error type, which `#[recognizer(error = ..)]` sets",
    note = "to keep a value, give the variant a field"
)]
pub trait UnitResult<'s, T: Fallible<'s>> {
    fn fate(variant: T, result: Self) -> Fate<T, T::Error>;
}

#[diagnostic::on_unimplemented(
    message = "a callback for a `skip` rule cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`",
    note = "`E` must convert into the lexer's error type, which `#[recognizer(error = ..)]` sets"
)]
pub trait SkipResult<'s, T: Fallible<'s>> {
    fn fate(result: Self) -> Fate<T, T::Error>;
}

#[diagnostic::on_unimplemented(
    message = "an error callback cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `{E}`, or a type that converts into it"
)]
pub trait ErrorResult<E> {
    fn error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> ErrorResult<E> for R {
    #[inline]
    fn error(self) -> E {
        self.into()
    }
}

/// Implements a result trait for `$value`, alone and in each wrapper. `$token` makes the token.
macro_rules! wrappers {
    ([$($field:ident)?] $result:path, $value:ty, |$bound:pat_param, $variant:ident: $made_by:ty| $token:expr) => {
        wrappers!(@one [$($field)?] [] $result, $value, $variant: $made_by, {
            $bound => Fate::Emit($token),
        });
        wrappers!(@one [$($field)?] [] $result, Option<$value>, $variant: $made_by, {
            Some($bound) => Fate::Emit($token),
            None => Fate::Fail(REJECTED),
        });
        wrappers!(@one [$($field)?] [E] $result, Result<$value, E>, $variant: $made_by, {
            Ok($bound) => Fate::Emit($token),
            Err(error) => Fate::Error(error.into()),
        });
        wrappers!(@one [$($field)?] [] $result, Filter<$value>, $variant: $made_by, {
            Filter::Emit($bound) => Fate::Emit($token),
            Filter::Skip => Fate::Skip,
        });
        wrappers!(@one [$($field)?] [E] $result, FilterResult<$value, E>, $variant: $made_by, {
            FilterResult::Emit($bound) => Fate::Emit($token),
            FilterResult::Skip => Fate::Skip,
            FilterResult::Error(error) => Fate::Error(error.into()),
        });
    };
    (@one [$($field:ident)?] [$($error:ident)?] $result:path, $type:ty, $($variant:ident: $made_by:ty,)? {$($arms:tt)*}) => {
        #[diagnostic::do_not_recommend]
        impl<'s, T: Fallible<'s>, $($field,)? $($error: Into<T::Error>)?> $result for $type {
            #[inline]
            fn fate($($variant: $made_by,)? result: Self) -> Fate<T, T::Error> {
                match result { $($arms)* }
            }
        }
    };
}

wrappers!([F] FieldResult<'s, T, F>, F, |value, variant: fn(F) -> T| variant(value));
wrappers!([] UnitResult<'s, T>, (), |(), variant: T| variant);
wrappers!([] UnitResult<'s, T>, T, |token, _variant: T| token);

wrappers!(@one [] [] UnitResult<'s, T>, bool, variant: T, {
    true => Fate::Emit(variant),
    false => Fate::Fail(REJECTED),
});
wrappers!(@one [] [] UnitResult<'s, T>, Skip, _variant: T, { Skip => Fate::Skip });
wrappers!(@one [] [E] UnitResult<'s, T>, Result<Skip, E>, _variant: T, {
    Ok(Skip) => Fate::Skip,
    Err(error) => Fate::Error(error.into()),
});

wrappers!(@one [] [] SkipResult<'s, T>, (), { () => Fate::Skip });
wrappers!(@one [] [] SkipResult<'s, T>, Skip, { Skip => Fate::Skip });
wrappers!(@one [] [E] SkipResult<'s, T>, Result<(), E>, {
    Ok(()) => Fate::Skip,
    Err(error) => Fate::Error(error.into()),
});
wrappers!(@one [] [E] SkipResult<'s, T>, Result<Skip, E>, {
    Ok(Skip) => Fate::Skip,
    Err(error) => Fate::Error(error.into()),
});
