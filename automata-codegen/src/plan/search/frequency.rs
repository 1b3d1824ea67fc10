//! A guess at how often prose and code hold each byte. A wrong guess only costs time.

use crate::plan::ByteSet;

/// Groups of ASCII bytes, with how often each byte of the group occurs in 10,000 bytes of text. A
/// capital counts as a fifth as common as its small letter.
const ASCII: [(u16, &[u8]); 10] = [
    (1500, b" "),
    (600, b"et"),
    (400, b"ainosr"),
    (250, b"cdl\n"),
    (150, b"fhmpu_\t"),
    (100, b"bg,.0"),
    (60, b"vwy()*-/\"1"),
    (35, b"kx2:;="),
    (20, b"3456789'#<>{}\r"),
    (10, b"jqz[]&"),
];
const OTHER_ASCII: u16 = 4;

/// The chance of meeting any of a set's UTF-8 lead bytes. A search for a word in another script is
/// likely run on text in that script. There a few lead bytes are everywhere, and the continuation
/// bytes tell the letters apart.
const ANY_LEAD: f32 = 0.05;
const ONE_CONTINUATION: f32 = 0.01;

pub struct Frequencies([u16; 128]);

impl Frequencies {
    pub fn new() -> Self {
        let mut counts = [OTHER_ASCII; 128];
        for (count, bytes) in ASCII {
            for &byte in bytes {
                counts[usize::from(byte.to_ascii_uppercase())] = count / 5;
                counts[usize::from(byte)] = count;
            }
        }
        Self(counts)
    }

    /// The chance that a byte of text is in `set`.
    pub fn of(&self, set: ByteSet) -> f32 {
        let [mut ascii, others] = set.halves();
        let mut count = 0;
        while ascii != 0 {
            count += self.0[ascii.trailing_zeros() as usize];
            ascii &= ascii - 1;
        }
        let continuations = (others as u64).count_ones() as f32 * ONE_CONTINUATION;
        let leads = if others >> 64 == 0 { 0.0 } else { ANY_LEAD };
        (f32::from(count) / 10_000.0 + continuations.min(ANY_LEAD) + leads).min(1.0)
    }
}
