//! Where a token with `until` ends.

use fastrand::Rng;

use super::alphabet::{Alphabet, Text};
use crate::grammar::Until;

pub struct Closer {
    pub until: Until,
    pub ignores_case: bool,
}

impl Closer {
    fn after(&self, opener: &[u8]) -> Vec<u8> {
        let (before, after) = self.until.margins;
        let pieces: Vec<_> = self.until.text.split("{g}").map(str::as_bytes).collect();
        pieces.join(&opener[before..opener.len() - after])
    }

    /// The end of the first closer after the opener `from..opened`. All places count symbols.
    pub fn find(&self, text: &Text, from: usize, opened: usize) -> Option<usize> {
        let between =
            |start: usize, end: usize| &text.bytes[text.offsets[start]..text.offsets[end]];
        let closer = self.after(between(from, opened));
        (opened..=text.classes.len()).find(|&end| {
            let body = between(opened, end);
            let tail = &body[body.len().saturating_sub(closer.len())..];
            tail == closer || (self.ignores_case && tail.eq_ignore_ascii_case(&closer))
        })
    }

    /// The classes of some near misses, then of the closer.
    pub fn sample(&self, opener: &[usize], alphabet: &Alphabet, rng: &mut Rng) -> Vec<usize> {
        let opener = alphabet.spell(opener, rng);
        if opener.len() < self.until.margins.0 + self.until.margins.1 {
            return Vec::new();
        }
        let (closer, mut classes) = (alphabet.read(&self.after(&opener)).classes, Vec::new());
        for _ in 0..rng.usize(..4) {
            classes.extend(&closer[..rng.usize(..closer.len().max(1))]);
            classes.extend(vec![alphabet.any_class(rng); [0, 0, 1, 20][rng.usize(..4)]]);
        }
        [classes, closer].concat()
    }
}
