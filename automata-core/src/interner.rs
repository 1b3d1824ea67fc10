//! Numbers distinct lists of integers.
//!
//! Macros run unoptimised, where the standard hash map is several times slower than plain loops.

/// Distinct lists, numbered from 0 in the order they were first seen.
pub(crate) struct Interner {
    items: Vec<u32>,
    /// List `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// An open-addressed table of hashes and list numbers, at most half full.
    slots: Vec<(u32, u32)>,
}

const VACANT: u32 = u32::MAX;

impl Interner {
    pub fn new() -> Self {
        Self {
            items: Vec::new(),
            bounds: vec![0],
            slots: vec![(0, VACANT); 64],
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.items[self.bounds[number]..self.bounds[number + 1]]
    }

    /// The number of `list`, whose [`hash`] is given. If the list is new, the error is its vacant
    /// slot.
    #[inline(always)]
    pub fn find(&self, list: &[u32], hash: u32) -> Result<usize, usize> {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            let (held_hash, number) = self.slots[slot];
            if number == VACANT {
                return Err(slot);
            }
            if held_hash == hash && self.get(number as usize) == list {
                return Ok(number as usize);
            }
            slot = (slot + 1) & mask;
        }
    }

    /// The number of `list`, which is added if it is new.
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let hash = hash(list);
        let slot = match self.find(list, hash) {
            Ok(number) => return number,
            Err(slot) => slot,
        };
        let number = self.len();
        self.slots[slot] = (hash, number as u32);
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        if 2 * number >= self.slots.len() {
            self.grow();
        }
        number
    }

    fn grow(&mut self) {
        let mut slots = vec![(0, VACANT); 4 * self.slots.len()];
        let mask = slots.len() - 1;
        for &(hash, number) in &self.slots {
            if number != VACANT {
                let mut slot = hash as usize & mask;
                while slots[slot].1 != VACANT {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = (hash, number);
            }
        }
        self.slots = slots;
    }
}

pub(crate) fn hash(mut list: &[u32]) -> u32 {
    let mut hash = 1u64;
    while let [first, rest @ ..] = list {
        hash = (hash ^ (hash >> 32) ^ *first as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        list = rest;
    }
    (hash >> 32) as u32
}
