//! Searches for a perfect hash: one that gives each keyword's key a slot of its own.

use std::collections::HashSet;

use recognizer_runtime::__private::encoding::keyword::hash;

/// The most slot bits for a table with no buckets. Every name reads a random slot, so a table
/// should fit the processor's first cache. A larger set of keys is split into buckets, each with a
/// displacement, which keeps the table dense.
const MOST_DIRECT_BITS: u32 = 8;
const ATTEMPTS: usize = 600;

/// A hash that gives each key its own slot.
pub struct Placement {
    pub multipliers: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub displacements: Vec<u16>,
    /// The slot of each key, in the order of the keys.
    pub slots: Vec<usize>,
}

impl Placement {
    /// Tries random multipliers on ever larger tables. `None` if none of them works.
    pub fn search(keys: &[u128]) -> Option<Self> {
        // The first word alone is quicker to hash, and usually tells the keys apart.
        let first_words: HashSet<_> = keys.iter().map(|&key| key as u64).collect();
        let needs_second_word = first_words.len() < keys.len();
        let least_bits = (keys.len() + keys.len() / 8)
            .next_power_of_two()
            .ilog2()
            .max(2);
        // By the birthday bound, fewer slots than this would take too many attempts.
        let is_likely = |&bits: &u32| keys.len() * keys.len() <= 12 << bits;
        let direct = (least_bits..=MOST_DIRECT_BITS)
            .filter(is_likely)
            .map(|bits| (0, bits));
        let displaced = (least_bits..=16).take(2).map(|bits| (bits - 1, bits));

        // SplitMix64, so that the same grammar always gives the same table.
        let mut seed = 0u64;
        let mut random = move || {
            seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
            let mixed = (seed ^ seed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
            (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB) | 1
        };
        direct
            .chain(displaced)
            .find_map(|(bucket_bits, slot_bits)| {
                let attempts = if bucket_bits == 0 {
                    ATTEMPTS
                } else {
                    ATTEMPTS / 10
                };
                (0..attempts).find_map(|_| {
                    Self::attempt(
                        keys,
                        [random(), if needs_second_word { random() } else { 0 }],
                        bucket_bits,
                        slot_bits,
                    )
                })
            })
    }

    /// Places `keys` with one choice of multipliers. `None` if two of them must share a slot.
    fn attempt(
        keys: &[u128],
        multipliers: [u64; 2],
        bucket_bits: u32,
        slot_bits: u32,
    ) -> Option<Self> {
        let mut buckets = vec![Vec::<(usize, usize)>::new(); 1 << bucket_bits];
        for (index, &key) in keys.iter().enumerate() {
            let top = hash(
                [key as u64, (key >> 64) as u64],
                multipliers,
                bucket_bits + slot_bits,
            );
            let (bucket, slot) = (&mut buckets[top >> slot_bits], top & ((1 << slot_bits) - 1));
            if bucket.iter().any(|&(_, taken)| taken == slot) {
                return None;
            }
            bucket.push((index, slot));
        }

        // The fullest buckets move first, while there is most room.
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
        let (mut is_taken, mut slots) = (vec![false; 1 << slot_bits], vec![0; keys.len()]);
        let mut displacements = vec![0; buckets.len()];
        for bucket in order {
            let fits = |&shift: &usize| {
                buckets[bucket]
                    .iter()
                    .all(|&(_, slot)| !is_taken[slot ^ shift])
            };
            let shift = (0..1 << slot_bits).find(fits)?;
            displacements[bucket] = shift as u16;
            for &(index, slot) in &buckets[bucket] {
                (is_taken[slot ^ shift], slots[index]) = (true, slot ^ shift);
            }
        }
        Some(Self {
            multipliers,
            bucket_bits,
            slot_bits,
            displacements,
            slots,
        })
    }
}
