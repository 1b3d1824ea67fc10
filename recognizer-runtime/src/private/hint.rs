//! Settles what type inference leaves open in a callback's result.

use core::marker::PhantomData;
use core::ops::Deref;

/// For a variant without fields, a callback's `None` or `Err(e)` could wrap either `()` or the
/// token. Calling `prefer_unit` on a hint of the result settles that: method lookup tries each
/// shape in turn through `Deref`, and so infers `()` for a type that is still unknown.
pub struct Hint<R, const SHAPE: u8>(PhantomData<R>);

#[inline(always)]
pub fn hint<R>(_: &R) -> Hint<R, 0> {
    Hint(PhantomData)
}

macro_rules! shapes {
    ($($shape:literal => $next:literal: [$($error:ident)?] $result:ty,)*) => {$(
        impl<$($error)?> Hint<$result, $shape> {
            #[inline(always)]
            pub fn prefer_unit(&self) {}
        }

        impl<R> Deref for Hint<R, $shape> {
            type Target = Hint<R, $next>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                const { &Hint(PhantomData) }
            }
        }
    )*};
}

shapes! {
    0 => 1: [] (),
    1 => 2: [] Option<()>,
    2 => 3: [E] Result<(), E>,
}

impl<R> Hint<R, 3> {
    #[inline(always)]
    pub fn prefer_unit(&self) {}
}
