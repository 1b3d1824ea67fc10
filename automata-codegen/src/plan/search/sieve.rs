//! Plans a *sieve*: a test of a few bytes of some words, made at many positions of the text at
//! once. It passes every position where one of the words starts, and few others.
//!
//! A *place* is an offset in the words. Where the words differ at a place, they are sorted into
//! eight buckets that lookup tables keep apart, as in Hyperscan's Teddy. Costs are in vector
//! instructions for 32 bytes of text.

use recognizer_runtime::__private::encoding::BucketTables;

use super::frequency::Frequencies;
use super::words::Word;
use crate::plan::{ByteSet, Term, run};

/// The buckets in a group: one for each bit of a byte. Each further group takes tables of its own.
const GROUP_BUCKETS: usize = 8;
/// With more words than this in a group, most letters would pass at each place.
const GROUP_WORDS: usize = 48;
const MOST_PLACES: usize = 8;
const MOST_COARSE_PLACES: usize = 4;
/// The most comparisons at one place. A set that needs more is widened until it does not.
const MOST_TERMS: usize = 4;

const LOOK_UP_COST: f32 = 6.0;
/// The cost if every position passed the coarse tests: 32 mispredicted branches, and eight times
/// that because the bytes of a word come together more often than chance would have it.
const FINE_COST: f32 = 32.0 * 80.0 * 8.0;
/// The cost if every position passed all tests, and the scanner were tried there.
const TRY_COST: f32 = 32.0 * 200.0;

pub struct Sieve {
    /// A position passes if it passes all the tests of any group. Groups test the same offsets.
    pub groups: Vec<Vec<Place>>,
    /// How many of a group's tests are *coarse*, and made at every position. The rest are made only
    /// where those pass.
    pub coarse_count: usize,
    /// The expected cost of searching 32 bytes of text, with the tries of the scanner.
    pub cost: f32,
    /// The chance that a position passes.
    pub chance: f32,
}

/// A test of the byte at `offset` from a position.
pub struct Place {
    pub offset: usize,
    /// Comparisons, at least one of which passes each byte that a word allows here.
    pub terms: Vec<Term>,
    /// A stricter test, for processors with a vector table lookup. `None` if all buckets allow the
    /// same bytes here.
    pub buckets: Option<BucketTables>,
}

impl Sieve {
    pub fn new(words: &[Word], frequencies: &Frequencies) -> Self {
        let offsets = rarest_offsets(words);
        let in_groups = |count| Self::in_groups(count, words, &offsets, frequencies);
        // Many words may still fit one group, if they differ little.
        let (one, count) = (in_groups(1), words.len().div_ceil(GROUP_WORDS));
        let several = (count > 1).then(|| in_groups(count));
        several.filter(|it| it.cost < one.cost).unwrap_or(one)
    }

    /// Plans a sieve that tests `offsets`, with `words` sorted into at most `count` groups.
    fn in_groups(
        count: usize,
        words: &[Word],
        offsets: &[usize],
        frequencies: &Frequencies,
    ) -> Self {
        let buckets = buckets(words, count * GROUP_BUCKETS, offsets, frequencies);
        let mut chances = vec![1.0; buckets.len()];
        let mut groups: Vec<_> = buckets.chunks(GROUP_BUCKETS).map(|_| Vec::new()).collect();
        let (mut instructions, mut coarse_count, mut cost) = (0.0, 0, f32::INFINITY);
        for (index, &offset) in offsets.iter().enumerate() {
            let sets: Vec<_> = buckets.iter().map(|bucket| bucket[index]).collect();
            for (group, sets) in groups.iter_mut().zip(sets.chunks(GROUP_BUCKETS)) {
                let place = Place::new(offset, sets);
                instructions += match place.buckets {
                    Some(_) => LOOK_UP_COST,
                    None => run::cost(&place.terms) as f32,
                };
                group.push(place);
            }
            for (chance, &set) in chances.iter_mut().zip(&sets) {
                *chance *= frequencies.of(set);
            }
            let with_place = instructions + FINE_COST * chances.iter().sum::<f32>();
            if index < MOST_COARSE_PLACES && with_place < cost {
                (coarse_count, cost) = (index + 1, with_place);
            }
        }
        let chance = chances.iter().sum();
        Self {
            groups,
            coarse_count,
            cost: cost + chance * TRY_COST,
            chance,
        }
    }

    /// One more than the greatest offset.
    pub fn reach(&self) -> usize {
        let places = self.groups[0].iter();
        places.fold(0, |reach, place| reach.max(place.offset + 1))
    }
}

impl Place {
    /// Plans the test at `offset`. `sets` holds the bytes that each bucket allows there.
    fn new(offset: usize, sets: &[ByteSet]) -> Self {
        let mut tables = BucketTables::default();
        let all: ByteSet = sets.iter().copied().collect();
        for (bucket, &set) in sets.iter().enumerate() {
            for byte in set.iter() {
                tables[0][usize::from(byte & 0x0F)] |= 1 << bucket;
                tables[1][usize::from(byte >> 4)] |= 1 << bucket;
            }
        }
        Self {
            offset,
            terms: covering_terms(all),
            buckets: sets.iter().any(|&set| set != all).then_some(tables),
        }
    }
}

/// Chooses the offsets to test, greedily: each rules out the most of what the earlier ones let
/// pass.
fn rarest_offsets(words: &[Word]) -> Vec<usize> {
    let longest = words.iter().fold(0, |most, it| most.max(it.chances.len()));
    let (mut unused, mut offsets) = ((0..longest).collect::<Vec<_>>(), Vec::new());
    let mut passing = vec![1.0; words.len()];
    while !unused.is_empty() && offsets.len() < MOST_PLACES {
        let mut best = (0, Vec::new(), f32::INFINITY);
        for (index, &offset) in unused.iter().enumerate() {
            let mut after = passing.clone();
            for (chance, word) in after.iter_mut().zip(words) {
                *chance *= word.chances.get(offset).unwrap_or(&1.0);
            }
            let sum: f32 = after.iter().sum();
            if sum < best.2 {
                best = (index, after, sum);
            }
        }
        offsets.push(unused.remove(best.0));
        passing = best.1;
    }
    offsets
}

/// Sorts `words` into at most `most` buckets, and returns the bytes that each bucket allows at each
/// of `offsets`. A word joins the bucket whose chance of passing it raises the least.
fn buckets(
    words: &[Word],
    most: usize,
    offsets: &[usize],
    frequencies: &Frequencies,
) -> Vec<Vec<ByteSet>> {
    let badness = |sets: &[ByteSet]| {
        let (mut chance, mut coarse_chance) = (1.0, 1.0);
        for (index, &set) in sets.iter().enumerate() {
            chance *= frequencies.of(set);
            if index < MOST_COARSE_PLACES {
                coarse_chance = chance;
            }
        }
        coarse_chance + 4.0 * chance
    };
    let mut buckets: Vec<(Vec<ByteSet>, f32)> = Vec::new();
    for word in words {
        let set_at = |&offset: &usize| *word.spelling.get(offset).unwrap_or(&!ByteSet::EMPTY);
        let own: Vec<_> = offsets.iter().map(set_at).collect();
        let mut best = (buckets.len(), own.clone(), badness(&own));
        let mut least_rise = match buckets.len() < most {
            true => best.2,
            false => f32::INFINITY,
        };
        for (index, (sets, before)) in buckets.iter().enumerate() {
            let joined: Vec<_> = (0..own.len()).map(|at| sets[at] | own[at]).collect();
            let after = badness(&joined);
            if after - before <= least_rise {
                (least_rise, best) = (after - before, (index, joined, after));
            }
        }
        match buckets.get_mut(best.0) {
            Some(bucket) => *bucket = (best.1, best.2),
            None => buckets.push((best.1, best.2)),
        }
    }
    buckets.into_iter().map(|(sets, _)| sets).collect()
}

/// A few comparisons that pass all of `set`, and other bytes only if that would take too many.
fn covering_terms(mut set: ByteSet) -> Vec<Term> {
    loop {
        let (terms, ranges) = (run::terms(set), set.ranges());
        if !set == ByteSet::EMPTY {
            // No one comparison passes every byte.
            let halves = [ByteSet::range(0, 0x7F), ByteSet::NON_ASCII];
            return halves.into_iter().flat_map(run::terms).collect();
        }
        let gaps = ranges.windows(2).map(|pair| (pair[0].1, pair[1].0));
        match gaps.min_by_key(|(first, last)| last - first) {
            Some((first, last)) if terms.len() > MOST_TERMS => {
                set = set | ByteSet::range(first, last);
            }
            _ => return terms,
        }
    }
}
