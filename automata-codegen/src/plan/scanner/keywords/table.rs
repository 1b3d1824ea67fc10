//! Builds the perfect hash table that the runtime's `Keywords` reads.

use std::collections::{HashMap, HashSet};

use automata_core::lexing::sort_by_key;

use recognizer_runtime::__private::encoding::keyword::{CASE_BITS, hash};

use super::spelling::Spelling;
use crate::gather::Gather;
use crate::machine::ActionId;

/// What a keyword is.
#[derive(Clone, Copy)]
pub enum Meaning {
    Action(ActionId),
    /// The scan goes on, by the jump with this index.
    Resume(usize),
}

/// The fields are those of the runtime's `Keywords`.
pub struct KeywordTable {
    pub keys: Vec<u8>,
    pub actions: Vec<u8>,
    pub displacements: Vec<u8>,
    /// How many words of eight bytes a key has.
    pub words: usize,
    pub multipliers: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub folds_case: bool,
    pub padding: u8,
    /// Whether any action is [`Self::ASK_TABLES`].
    pub is_partial: bool,
    /// Whether a keyword's action holds only if no non-ASCII byte follows it.
    pub needs_ascii_next: bool,
    /// Whether to choose between keyword and name without a branch. A name that has work to do, such
    /// as a callback, takes a branch anyway, and one made here leads straight to that work.
    pub selects: bool,
    /// Each keyword, with what the table has for it.
    #[cfg(feature = "generate")]
    pub entries: Vec<(Vec<u8>, u16)>,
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

    /// Codes from here up are no actions.
    const LEAST_SPECIAL: u16 = 0xFF00;
    pub const MOST_RESUMES: usize = 64;

    /// In place of an action: the scan goes on, by the jump with this index.
    pub fn resume_code(index: usize) -> u16 {
        Self::ASK_TABLES - 1 - index as u16
    }

    /// `padding` is a byte that no name holds.
    pub fn new(keywords: &[(&Spelling, Meaning)], padding: u8) -> Option<Self> {
        let code = |meaning| match meaning {
            Meaning::Action(action) => u16::try_from(action.0)
                .ok()
                .filter(|&id| id < Self::LEAST_SPECIAL),
            Meaning::Resume(index) => Some(Self::resume_code(index)),
        };
        let folds_case = keywords.iter().any(|(text, _)| text.ignores_case());
        // A key ends with padding, which sets it apart from longer names.
        let width = if keywords.iter().map(|(text, _)| text.len()).max()? < 8 {
            8
        } else {
            16
        };
        let folded = if folds_case {
            (u128::from(CASE_BITS) << 64 | u128::from(CASE_BITS)) >> (128 - 8 * width)
        } else {
            0
        };

        let (mut hashed, mut entries, mut places) = (Vec::new(), Vec::new(), HashMap::new());
        let number = |bytes: &[u8], padding: u8| {
            let byte = |place| u128::from(*bytes.get(place).unwrap_or(&padding)) << (8 * place);
            (0..width).map(byte).sum()
        };
        for &(text, meaning) in keywords {
            let exact = Entry {
                key: number(&text.bytes, padding),
                ignored: number(&text.ignored, 0),
                action: code(meaning)?,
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

        // The first word alone is quicker to hash, and usually tells the keys apart.
        let first_words: HashSet<_> = hashed.iter().map(|&key| key as u64).collect();
        let placement = Placement::search(
            &hashed,
            if first_words.len() == hashed.len() {
                1
            } else {
                2
            },
        )?;
        // No name is empty, so none matches a free slot.
        let free = Entry {
            key: number(&[], padding),
            ignored: 0,
            action: 0,
        };
        let mut slots = vec![free; 1 << placement.slot_bits];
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
                .gather(),
            displacements: placement
                .displacements
                .iter()
                .flat_map(|d| d.to_le_bytes())
                .gather(),
            words: width / 8,
            multipliers: placement.multipliers,
            bucket_bits: placement.bucket_bits,
            slot_bits: placement.slot_bits,
            folds_case,
            padding,
            needs_ascii_next: false,
            selects: true,
            #[cfg(feature = "generate")]
            entries: Vec::from_iter(keywords.iter().map(|(text, _)| {
                let place = places[&(number(&text.bytes, padding) | folded)];
                (text.bytes.to_vec(), entries[place].action)
            })),
            is_partial: slots.iter().any(|entry| entry.action == Self::ASK_TABLES),
        })
    }
}

/// A hash that gives each key its own slot.
struct Placement {
    multipliers: [u64; 2],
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
                        [random(), if words > 1 { random() } else { 0 }],
                        bucket_bits,
                        slot_bits,
                    )
                })
            })
    }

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
        let mut order: Vec<usize> = (0..buckets.len()).gather();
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
