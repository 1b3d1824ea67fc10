//! Lays keywords out in a hash table.

use std::collections::HashMap;

use recognizer_runtime::__private::encoding::keyword::CASE_BITS;

use super::placement::Placement;
use crate::plan::scanner::code::{KeywordTable, Meaning, Spelling};

/// The most keys that [`spelt_out`] may make. This many keys of sixteen bytes fill 8 KB of slots.
const MOST_EXACT_KEYS: usize = 450;

/// What a slot holds.
#[derive(Clone, Copy)]
struct Entry {
    key: u128,
    ignored: u128,
    code: usize,
}

/// How the first bytes of a text become a key.
struct Keying {
    /// The length of a key in bytes. A shorter text is filled up with `padding`, which sets it
    /// apart from the longer names that start with it.
    width: usize,
    padding: u8,
    /// The bits that the hash ignores.
    folded: u128,
}

impl KeywordTable {
    /// Builds the table of `keywords`. `padding` must be a byte that no name holds. `None` if no
    /// perfect hash is found, or a code would not fit 16 bits.
    pub fn new(
        keywords: &[(Spelling, Meaning)],
        padding: u8,
        action_count: usize,
        resume_count: usize,
    ) -> Option<Self> {
        let exact = spelt_out(keywords);
        let keywords = exact.as_deref().unwrap_or(keywords);
        let keying = Keying::new(keywords, padding)?;
        let (first_list, mut lists) = (action_count + resume_count, Vec::new());
        let (hashed, groups) = keying.group(keywords, action_count);
        let entry = |(group, &hashed): (Vec<(Spelling, usize)>, &u128)| match &group[..] {
            [(text, code)] if text.len() < keying.width => keying.entry(text, *code),
            _ => {
                lists.push(group);
                Entry {
                    key: hashed,
                    ignored: keying.folded,
                    code: first_list + lists.len() - 1,
                }
            }
        };
        let entries: Vec<_> = groups.into_iter().zip(&hashed).map(entry).collect();
        u16::try_from(first_list + lists.len()).ok()?;

        let placement = Placement::search(&hashed)?;
        // No name is empty, so none matches a free slot.
        let mut slots = vec![keying.entry(&Spelling::default(), 0); 1 << placement.slot_bits];
        for (&slot, entry) in placement.slots.iter().zip(entries) {
            slots[slot] = entry;
        }
        let codes = slots.iter().map(|entry| entry.code as u16);
        Some(Self {
            keys: keying.keys(&slots),
            codes: codes.flat_map(u16::to_le_bytes).collect(),
            displacements: placement
                .displacements
                .into_iter()
                .flat_map(u16::to_le_bytes)
                .collect(),
            words: keying.width / 8,
            multipliers: placement.multipliers,
            bucket_bits: placement.bucket_bits,
            slot_bits: placement.slot_bits,
            folds_case: keying.folded != 0,
            padding,
            first_resume: action_count,
            first_list,
            lists,
            needs_ascii_next: false,
            selects: true,
        })
    }
}

/// Writes out every case of `keywords`, so that the hash need not ignore case.
///
/// That pays if such a hash would confuse two keywords, like `true` and `True`, since telling them
/// apart afterwards takes a branch. `None` if no two would be confused, or the texts are too many.
fn spelt_out(keywords: &[(Spelling, Meaning)]) -> Option<Vec<(Spelling, Meaning)>> {
    let mut exact = Vec::new();
    for (text, meaning) in keywords {
        let texts = text.exact_texts(MOST_EXACT_KEYS.checked_sub(exact.len())?)?;
        exact.extend(texts.iter().map(|text| (Spelling::exact(text), *meaning)));
    }
    let mut folded: Vec<_> = keywords
        .iter()
        .map(|(text, _)| text.bytes.to_ascii_lowercase())
        .collect();
    folded.sort_unstable();
    folded
        .windows(2)
        .any(|pair| pair[0] == pair[1])
        .then_some(exact)
}

impl Keying {
    fn new(keywords: &[(Spelling, Meaning)], padding: u8) -> Option<Self> {
        let longest = keywords.iter().map(|(text, _)| text.len()).max()?;
        let width = if longest < 8 { 8 } else { 16 };
        let case_bits = (u128::from(CASE_BITS) << 64 | u128::from(CASE_BITS)) >> (128 - 8 * width);
        let folds_case = keywords.iter().any(|(text, _)| text.ignores_case());
        let folded = if folds_case { case_bits } else { 0 };
        Some(Self {
            width,
            padding,
            folded,
        })
    }

    fn entry(&self, text: &Spelling, code: usize) -> Entry {
        let number = |bytes: &[u8], padding: u8| {
            let byte = |place| u128::from(*bytes.get(place).unwrap_or(&padding)) << (8 * place);
            (0..self.width).map(byte).sum()
        };
        Entry {
            key: number(&text.bytes, self.padding),
            ignored: number(&text.ignored, 0),
            code,
        }
    }

    /// Groups `keywords` by the key that the hash sees. Returns the distinct keys, and for each the
    /// keywords that have it, with their codes.
    fn group(
        &self,
        keywords: &[(Spelling, Meaning)],
        first_resume: usize,
    ) -> (Vec<u128>, Vec<Vec<(Spelling, usize)>>) {
        let (mut hashed, mut groups, mut places) = (Vec::new(), Vec::new(), HashMap::new());
        for (text, meaning) in keywords {
            let code = match *meaning {
                Meaning::Action(action) => action.0 as usize,
                Meaning::Resume(index) => first_resume + index,
            };
            let key = self.entry(text, code).key | self.folded;
            let place = *places.entry(key).or_insert(hashed.len());
            if place == hashed.len() {
                hashed.push(key);
                groups.push(Vec::new());
            }
            groups[place].push((text.clone(), code));
        }
        (hashed, groups)
    }

    /// The bytes of `KeywordTable::keys`: each slot's key, followed by the bits that it ignores if
    /// the table ignores case.
    fn keys(&self, slots: &[Entry]) -> Vec<u8> {
        let mut keys = Vec::new();
        for entry in slots {
            keys.extend(&entry.key.to_le_bytes()[..self.width]);
            if self.folded != 0 {
                keys.extend(&entry.ignored.to_le_bytes()[..self.width]);
            }
        }
        keys
    }
}
