//! Sieves for the text that ends a token, which may be known only at run time.

use super::{Sieve, Vector, Window};

/// A sieve that tests two bytes of a word, the second `distance` bytes after the first.
#[derive(Clone, Copy)]
pub(crate) struct Pair<const IGNORES_CASE: bool> {
    first: u8,
    second: u8,
    distance: usize,
}

impl<const IGNORES_CASE: bool> Pair<IGNORES_CASE> {
    #[inline(always)]
    pub fn new(first: u8, second: u8, distance: usize) -> Self {
        Self {
            first,
            second,
            distance,
        }
    }
}

impl Pair<false> {
    /// The sieve for the first two bytes of `word`, or for its only byte.
    #[inline(always)]
    pub fn starting(word: &[u8]) -> Self {
        let distance = usize::from(word.len() > 1);
        Self::new(word[0], word[distance], distance)
    }
}

impl<const IGNORES_CASE: bool> Sieve for Pair<IGNORES_CASE> {
    #[inline(always)]
    fn reach(self) -> usize {
        self.distance + 1
    }

    #[inline(always)]
    fn coarse<V: Vector>(self, window: Window<V>) -> V::Lanes {
        let (firsts, seconds) = (window.at(0), window.at(self.distance));
        match IGNORES_CASE {
            true => {
                firsts.lowercased().is(self.first | 0x20)
                    & seconds.lowercased().is(self.second | 0x20)
            }
            false => firsts.is(self.first) & seconds.is(self.second),
        }
    }
}

/// A sieve that passes a position if either pair does.
#[derive(Clone, Copy)]
pub(crate) struct Either(pub Pair<false>, pub Pair<false>);

impl Sieve for Either {
    #[inline(always)]
    fn reach(self) -> usize {
        self.0.reach().max(self.1.reach())
    }

    #[inline(always)]
    fn coarse<V: Vector>(self, window: Window<V>) -> V::Lanes {
        self.0.coarse(window) | self.1.coarse(window)
    }
}
