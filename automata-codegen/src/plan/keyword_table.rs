//! Builds the perfect hash table that the runtime's `Keywords` reads.

use std::collections::HashMap;

use automata_core::lexing::sort_by_key;

use crate::machine::ActionId;

/// A text whose ASCII letters may each stand for both cases.
#[derive(Clone, Default)]
pub struct Spelling {
    bytes: Vec<u8>,
    /// For each byte, the bits that do not count: [`CASE_BIT`] or none. They are set in `bytes`.
    ignored: Vec<u8>,
}

const CASE_BIT: u8 = 0x20;
const CASE_BITS: u128 = u128::from_ne_bytes([CASE_BIT; 16]);

impl Spelling {
    pub fn exact(bytes: &[u8]) -> Self {
        Self {
            bytes: bytes.to_vec(),
            ignored: vec![0; bytes.len()],
        }
    }

    pub fn either_case(lowercase: u8) -> Self {
        Self {
            bytes: vec![lowercase],
            ignored: vec![CASE_BIT],
        }
    }

    pub fn followed_by(&self, ending: &Self) -> Self {
        let join = |head: &[u8], tail: &[u8]| [head, tail].concat();
        Self {
            bytes: join(&self.bytes, &ending.bytes),
            ignored: join(&self.ignored, &ending.ignored),
        }
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    pub fn ignores_case(&self) -> bool {
        self.ignored.contains(&CASE_BIT)
    }
}

/// The fields are those of the runtime's `Keywords`.
#[derive(Clone)]
pub struct KeywordTable {
    pub keys: Vec<u8>,
    pub actions: Vec<u8>,
    pub displacements: Vec<u8>,
    /// One for each word of a key.
    pub multipliers: Vec<u64>,
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub folds_case: bool,
    /// Whether any action is [`Self::ASK_TABLES`].
    pub is_partial: bool,
}

#[derive(Clone, Copy)]
struct Entry {
    key: u128,
    ignored: u128,
    action: u16,
}

/// Every name reads a random slot, so a table should stay small enough for the first cache. Past
/// this size a second level keeps it dense.
const MOST_DIRECT_BITS: u32 = 8;
const ATTEMPTS: usize = 600;

impl KeywordTable {
    /// In place of an action: the key is too short to tell, so the automaton's tables decide.
    pub const ASK_TABLES: u16 = u16::MAX;

    pub fn new<'a>(
        keywords: impl Iterator<Item = (&'a Spelling, ActionId)>,
        name: ActionId,
    ) -> Option<Self> {
        let small = |action: ActionId| {
            u16::try_from(action.0)
                .ok()
                .filter(|&id| id != Self::ASK_TABLES)
        };
        let keywords: Vec<_> = keywords
            .map(|(text, action)| Some((text, small(action)?)))
            .collect::<Option<_>>()?;
        let folds_case = keywords.iter().any(|(text, _)| text.ignores_case());
        // A key ends with a NUL, which sets it apart from longer names.
        let width = if keywords.iter().map(|(text, _)| text.len()).max()? < 8 {
            8
        } else {
            16
        };
        let folded = if folds_case {
            CASE_BITS >> (128 - 8 * width)
        } else {
            0
        };

        let (mut hashed, mut entries, mut places) = (Vec::new(), Vec::new(), HashMap::new());
        for (text, action) in keywords {
            let number = |bytes: &[u8]| {
                bytes
                    .iter()
                    .take(width)
                    .rev()
                    .fold(0, |n, &byte| n << 8 | u128::from(byte))
            };
            let exact = Entry {
                key: number(&text.bytes),
                ignored: number(&text.ignored),
                action,
            };
            let vague = Entry {
                key: exact.key | folded,
                ignored: folded,
                action: Self::ASK_TABLES,
            };
            if let Some(&place) = places.get(&vague.key) {
                entries[place] = vague;
                continue;
            }
            places.insert(vague.key, entries.len());
            hashed.push(vague.key);
            entries.push(if text.len() >= width { vague } else { exact });
        }

        let placement = Placement::search(&hashed, width / 8)?;
        let mut slots = vec![
            Entry {
                key: 0,
                ignored: 0,
                action: small(name)?
            };
            1 << placement.slot_bits
        ];
        placement
            .slots
            .iter()
            .zip(&entries)
            .for_each(|(&slot, &entry)| slots[slot] = entry);
        let mut keys = Vec::new();
        for entry in &slots {
            keys.extend(&entry.key.to_le_bytes()[..width]);
            keys.extend(&entry.ignored.to_le_bytes()[..if folds_case { width } else { 0 }]);
        }
        Some(Self {
            keys,
            actions: slots
                .iter()
                .flat_map(|entry| entry.action.to_le_bytes())
                .collect(),
            displacements: placement
                .displacements
                .iter()
                .flat_map(|d| d.to_le_bytes())
                .collect(),
            multipliers: placement.multipliers,
            bucket_bits: placement.bucket_bits,
            slot_bits: placement.slot_bits,
            folds_case,
            is_partial: slots.iter().any(|entry| entry.action == Self::ASK_TABLES),
        })
    }
}

/// A hash that gives each key its own slot.
struct Placement {
    multipliers: Vec<u64>,
    bucket_bits: u32,
    slot_bits: u32,
    displacements: Vec<u16>,
    slots: Vec<usize>,
}

impl Placement {
    fn search(keys: &[u128], words: usize) -> Option<Self> {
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
                        (0..words).map(|_| random()).collect(),
                        bucket_bits,
                        slot_bits,
                    )
                })
            })
    }

    fn attempt(
        keys: &[u128],
        multipliers: Vec<u64>,
        bucket_bits: u32,
        slot_bits: u32,
    ) -> Option<Self> {
        let (low, high) = (multipliers[0], multipliers.get(1).copied().unwrap_or(0));
        let mut buckets = vec![Vec::<(usize, usize)>::new(); 1 << bucket_bits];
        for (index, &key) in keys.iter().enumerate() {
            let hash = (key as u64)
                .wrapping_mul(low)
                .wrapping_add(((key >> 64) as u64).wrapping_mul(high));
            let top = (hash >> (64 - bucket_bits - slot_bits)) as usize;
            let (bucket, slot) = (&mut buckets[top >> slot_bits], top & ((1 << slot_bits) - 1));
            if bucket.iter().any(|&(_, taken)| taken == slot) {
                return None;
            }
            bucket.push((index, slot));
        }

        // The fullest buckets move first, while there is most room.
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        sort_by_key(&mut order, |&bucket| {
            std::cmp::Reverse(buckets[bucket].len())
        });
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
