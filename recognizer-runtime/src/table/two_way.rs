//! Finds a text in linear time and constant space, by Crochemore and Perrin's "Two-way
//! string-matching". The search can stop at the end of a partial input and go on later.

use core::cmp::Ordering;

use crate::fast::Needle;

pub(super) struct TwoWay {
    /// No occurrence starts before this offset.
    pub at: usize,
    /// How many of the needle's first bytes are known to match there.
    known: usize,
    /// The critical position. The part after it is compared first.
    split: usize,
    /// How far to move when only the part before `split` differs, and the value of `known` after
    /// that move.
    shift: (usize, usize),
}

impl TwoWay {
    pub fn new(needle: &impl Needle, at: usize) -> Self {
        let (length, byte) = (needle.len(), |index| needle.byte(index));
        let (split, period) = greatest_suffix(length, byte, Ordering::Less).max(greatest_suffix(
            length,
            byte,
            Ordering::Greater,
        ));
        let is_periodic = (0..split).all(|index| byte(index) == byte(index + period));
        Self {
            at,
            known: 0,
            split,
            shift: match is_periodic {
                true => (period, length.saturating_sub(period)),
                false => (split.max(length - split) + 1, 0),
            },
        }
    }

    /// Moves past the occurrence that [`find`](Self::find) has given. The next may overlap it.
    pub fn pass_over(&mut self) {
        (self.at, self.known) = (self.at + self.shift.0, self.shift.1);
    }

    /// Where the first occurrence ends, if `bytes` hold one.
    pub fn find(&mut self, needle: &impl Needle, bytes: &[u8]) -> Option<usize> {
        let length = needle.len();
        loop {
            if self.known == 0 && length > 0 {
                self.at = needle.next_like(self.split, bytes, self.at + self.split) - self.split;
            }
            let window = bytes.get(self.at..self.at + length)?;
            let differs = |&index: &usize| !needle.has_at(index, window[index]);
            let (shift, known) = match (self.split.max(self.known)..length).find(differs) {
                Some(index) => (index - self.split + 1, 0),
                None if (self.known..self.split).any(|index| differs(&index)) => self.shift,
                None => {
                    // A stream asks again while it waits for the text after the occurrence.
                    self.known = length;
                    return Some(self.at + length);
                }
            };
            (self.at, self.known) = (self.at + shift, known);
        }
    }
}

/// The start and the period of the needle's greatest suffix. `lesser` picks the order of bytes:
/// `Less` for the usual one, `Greater` for its reverse.
fn greatest_suffix(length: usize, byte: impl Fn(usize) -> u8, lesser: Ordering) -> (usize, usize) {
    let (mut best, mut rival, mut common, mut period) = (0, 1, 0, 1);
    while rival + common < length {
        crate::work_counter::count();
        match byte(rival + common).cmp(&byte(best + common)) {
            Ordering::Equal if common + 1 < period => common += 1,
            Ordering::Equal => (rival, common) = (rival + period, 0),
            order if order == lesser => {
                (rival, common) = (rival + common + 1, 0);
                period = rival - best;
            }
            _ => (best, rival, common, period) = (rival, rival + 1, 0, 1),
        }
    }
    (best, period)
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::fast::Parts;

    fn texts(letters: u32, longest: u32) -> impl Iterator<Item = Vec<u8>> {
        let spell = move |length, number: u32| {
            let letter = |place| (number / letters.pow(place) % letters) as u8;
            (0..length).map(letter).collect()
        };
        (0..=longest)
            .flat_map(move |length| (0..letters.pow(length)).map(move |n| spell(length, n)))
    }

    #[test]
    fn passing_over_each_occurrence_finds_them_all() {
        for needle in texts(2, 5) {
            let parts = Parts::<1, false>([&needle]);
            for text in texts(2, 9) {
                let mut search = TwoWay::new(&parts, 0);
                let found = core::iter::from_fn(|| {
                    search.find(&parts, &text).inspect(|_| search.pass_over())
                });
                let all = (0..=text.len()).filter(|&end| text[..end].ends_with(&needle));
                assert!(found.eq(all), "{needle:?} {text:?}");
            }
        }
    }

    #[test]
    fn it_finds_the_first_occurrence_as_soon_as_that_has_come() {
        for (letters, longest_needle, longest_text) in [(2, 6, 9), (3, 4, 6)] {
            for needle in texts(letters, longest_needle) {
                let (head, tail) = needle.split_at(needle.len() / 2);
                let parts = Parts::<2, false>([head, tail]);
                for text in texts(letters, longest_text) {
                    let first = (0..=text.len()).find(|&end| text[..end].ends_with(&needle));
                    assert_eq!(TwoWay::new(&parts, 0).find(&parts, &text), first);
                    let mut search = TwoWay::new(&parts, 0);
                    let is_found = |&end: &usize| search.find(&parts, &text[..end]).is_some();
                    assert_eq!(
                        (0..=text.len()).find(is_found),
                        first,
                        "{needle:?} {text:?}"
                    );
                }
            }
        }
    }
}
