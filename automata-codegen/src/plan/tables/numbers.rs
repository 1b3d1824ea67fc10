//! The tables of numbers that the runtime reads.

use crate::plan::ByteSet;

/// Little-endian numbers, each as wide as the largest needs.
pub struct Table {
    pub bytes: Vec<u8>,
    pub width: u8,
}

impl Table {
    pub fn new(values: &[usize]) -> Self {
        let width = match values.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        };
        let mut bytes = Vec::with_capacity(values.len() * width);
        for &value in values {
            let mut byte = 0;
            while byte < width {
                bytes.push((value >> (8 * byte)) as u8);
                byte += 1;
            }
        }
        Self {
            bytes,
            width: width as u8,
        }
    }

    /// For each byte, the value of the set that holds it, or else `default`.
    pub fn by_byte(values: &[(ByteSet, usize)], default: usize) -> Self {
        let mut by_byte = [default; 256];
        for &(bytes, value) in values {
            for byte in bytes.iter() {
                by_byte[usize::from(byte)] = value;
            }
        }
        Self::new(&by_byte)
    }

    /// For each byte, a bit for each of up to eight sets that holds it.
    pub fn of_sets(sets: &[ByteSet]) -> Self {
        let mut bits = [0; 256];
        for (bit, set) in sets.iter().enumerate() {
            for byte in set.iter() {
                bits[usize::from(byte)] |= 1 << bit;
            }
        }
        Self::new(&bits)
    }
}
