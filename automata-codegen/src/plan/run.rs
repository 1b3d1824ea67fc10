//! Chooses how to step over a *run*: a stretch of input whose bytes all belong to one set.

use super::ByteSet;

/// Above this [`cost`], testing a block is slower than testing the bytes of a usual run one by one.
const MOST_COST: usize = 16;

/// A set of up to this many bytes, like the hexadecimal digits, mostly reads numbers, and most
/// numbers are short.
const DIGIT_SET: usize = 23;
/// The `lead` for such a set. On a file of coordinates, two bytes were 1.4 times as fast as one,
/// and no slower than three.
const DIGIT_LEAD: usize = 2;

/// A way to find the end of a run.
#[derive(Clone, PartialEq, Eq)]
pub enum Run {
    /// The set holds every byte, so the run goes to the end of the input.
    Everything,
    /// Tests one byte at a time.
    Scalar(ByteSet),
    /// Searches for the first byte followed by the second, as in the `*/` of a block comment. Near
    /// the end of the input it may stop at the first byte alone.
    UntilPair(u8, u8),
    /// Tests a block of bytes at a time. `terms` describe the bytes of `set`; or, if `stops` is
    /// true, the bytes that end the run.
    Vector {
        set: ByteSet,
        terms: Vec<Term>,
        stops: bool,
        /// How many bytes to test one by one before the first block.
        lead: usize,
        /// Whether the run likely ends in its first block, as a name or a number does and a string
        /// or a comment does not.
        is_short: bool,
    },
}

/// A test of whether a byte lies in `first..=last`, made on all bytes of a block at once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Term {
    pub first: u8,
    pub last: u8,
    /// Whether the byte is compared with its case bit set, which tests two ranges at once.
    pub lowercased: bool,
}

impl Run {
    /// Chooses how to step over the bytes of `set`. `None` if it is empty.
    pub fn of(set: ByteSet) -> Option<Self> {
        if set == ByteSet::EMPTY {
            return None;
        }
        if !set == ByteSet::EMPTY {
            return Some(Self::Everything);
        }
        let (members, stops) = (terms(set), terms(!set));
        let is_inverted = cost(&stops) <= cost(&members);
        let terms = if is_inverted { stops } else { members };
        // Blanks repeat, to indent. Other tiny sets, like the stars that end a comment, seldom do.
        let is_rare = set.len() <= 2 && !set.contains(b' ');
        Some(match is_rare || cost(&terms) > MOST_COST {
            true => Self::Scalar(set),
            false => Self::Vector {
                is_short: set.len() < 128,
                set,
                lead: if set.len() <= DIGIT_SET {
                    DIGIT_LEAD
                } else {
                    0
                },
                terms,
                stops: is_inverted,
            },
        })
    }
}

/// The cheapest comparisons that together pass exactly the bytes of `set`.
pub fn terms(set: ByteSet) -> Vec<Term> {
    let plain = |set: ByteSet| {
        set.ranges().into_iter().map(|(first, last)| Term {
            first,
            last,
            lowercased: false,
        })
    };
    let (mut folded, mut rest) = (Vec::new(), set);
    for (first, last) in (set & ByteSet::range(0x60, 0x7F)).ranges() {
        let upper = ByteSet::range(first - 0x20, last - 0x20);
        if set.covers(upper) {
            folded.push(Term {
                first,
                last,
                lowercased: true,
            });
            rest = rest & !upper & !ByteSet::range(first, last);
        }
    }
    folded.extend(plain(rest));
    std::cmp::min_by_key(plain(set).collect(), folded, |terms| cost(terms))
}

/// The number of vector instructions that `terms` take, counting one to join each to the rest.
pub fn cost(terms: &[Term]) -> usize {
    terms
        .iter()
        .map(|term| 2 + usize::from(term.first != term.last) + usize::from(term.lowercased))
        .sum()
}
