//! Chooses how to step over a run of bytes from one set.

use super::ByteSet;

/// With more comparisons than this, a block costs more than the bytes of a usual run do one by one.
const MOST_COST: usize = 16;

/// Runs from a set as small as the hexadecimal digits are mostly numbers, and most of those are short.
const DIGIT_SET: usize = 23;
/// On a file of coordinates, a lead of two bytes was 1.4 times as fast as one, and no slower than three.
const DIGIT_LEAD: usize = 2;

#[derive(Clone, PartialEq, Eq)]
pub enum Run {
    /// To the end of the input.
    Everything,
    Scalar(ByteSet),
    /// On every byte but the first, and on that too unless the second follows it, as in a block comment.
    UntilPair(u8, u8),
    /// A block at a time. The terms describe the set or, if they are `stops`, the other bytes.
    Vector {
        set: ByteSet,
        terms: Vec<Term>,
        stops: bool,
        /// Bytes to take one by one first.
        lead: usize,
        /// Whether it likely ends in its first block: a name or a number, not a string or a comment.
        is_short: bool,
    },
}

/// One comparison of every byte in a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Term {
    pub first: u8,
    pub last: u8,
    /// Whether the byte is compared with its case bit set, which tests two ranges at once.
    pub lowercased: bool,
}

impl Run {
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

/// Vector instructions, with the one that joins each term to the rest.
pub fn cost(terms: &[Term]) -> usize {
    terms
        .iter()
        .map(|term| 2 + usize::from(term.first != term.last) + usize::from(term.lowercased))
        .sum()
}
