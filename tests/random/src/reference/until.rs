//! Where a token with `until` ends.

use fastrand::Rng;

use super::alphabet::{Alphabet, Text};
use super::language::Language;
use crate::grammar::Until;

pub struct Closer {
    pub until: Until,
    pub ignores_case: bool,
    /// `not_preceded_by`, `followed_by` and `not_followed_by`.
    pub conditions: [Option<Language>; 3],
}

impl Closer {
    fn after(&self, opener: &[u8]) -> Vec<u8> {
        let (before, after) = self.until.margins;
        let pieces: Vec<_> = self.until.text.split("{g}").map(str::as_bytes).collect();
        pieces.join(&opener[before..opener.len() - after])
    }

    /// The end of the first closer after the opener `from..opened` that meets the conditions. All
    /// places count symbols.
    pub fn find(
        &self,
        text: &Text,
        from: usize,
        opened: usize,
        horizon: &mut usize,
    ) -> Option<usize> {
        let between =
            |start: usize, end: usize| &text.bytes[text.offsets[start]..text.offsets[end]];
        let closer = self.after(between(from, opened));
        (opened..=text.classes.len()).find(|&end| {
            let body = between(opened, end);
            let tail = &body[body.len().saturating_sub(closer.len())..];
            let start =
                || (text.offsets).partition_point(|&it| it < text.offsets[end] - closer.len());
            (tail == closer || (self.ignores_case && tail.eq_ignore_ascii_case(&closer)))
                && self.allows(text, start(), end, horizon)
        })
    }

    fn allows(&self, text: &Text, start: usize, end: usize, horizon: &mut usize) -> bool {
        let mut matches = |condition: usize, at: usize| {
            let reading = self.conditions[condition].as_ref()?.read(text, at, true);
            *horizon = reading.horizon.max(*horizon);
            Some(!reading.ends.is_empty())
        };
        matches(0, start - 1) != Some(true)
            && matches(1, end) != Some(false)
            && matches(2, end) != Some(true)
    }

    /// The classes of some near misses, then of the closer.
    pub fn sample(&self, opener: &[usize], alphabet: &Alphabet, rng: &mut Rng) -> Vec<usize> {
        let opener = alphabet.spell(opener, rng);
        if opener.len() < self.until.margins.0 + self.until.margins.1 {
            return Vec::new();
        }
        let (closer, mut classes) = (alphabet.read(&self.after(&opener)).classes, Vec::new());
        for _ in 0..rng.usize(..4) {
            // With conditions, a whole occurrence may be a miss too.
            let has_conditions = self.conditions.iter().any(Option::is_some);
            let lengths = (closer.len() + usize::from(has_conditions)).max(1);
            classes.extend(&closer[..rng.usize(..lengths)]);
            classes.extend(vec![alphabet.any_class(rng); [0, 0, 1, 20][rng.usize(..4)]]);
        }
        let followed_by = self.conditions[1].as_ref().map(|it| it.sample(1, rng));
        [classes, closer, followed_by.unwrap_or_default()].concat()
    }
}
