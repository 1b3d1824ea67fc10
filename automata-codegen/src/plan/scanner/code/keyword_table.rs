//! The perfect hash table that the runtime's `Keywords` reads.

use crate::machine::ActionId;

/// A text whose ASCII letters may each stand for both cases.
#[derive(Clone, Default, PartialEq)]
pub struct Spelling {
    pub bytes: Vec<u8>,
    /// For each byte, the bits that do not count: the case bit or none. They are set in `bytes`.
    pub ignored: Vec<u8>,
}

/// What a keyword is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Action(ActionId),
    /// The scan goes on, by the jump with this index.
    Resume(usize),
}

/// A slot holds a code. The lowest are the actions; then come the resumes, and then the lists.
pub struct KeywordTable {
    pub keys: Vec<u8>,
    pub codes: Vec<u8>,
    pub displacements: Vec<u8>,
    /// How many words of eight bytes a key has.
    pub words: usize,
    pub multipliers: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub folds_case: bool,
    pub padding: u8,
    pub first_resume: usize,
    pub first_list: usize,
    /// For each slot whose key cannot tell, the keywords to compare in full and their codes. Such
    /// keywords are longer than a key, or differ only in case.
    pub lists: Vec<Vec<(Spelling, usize)>>,
    /// Whether a keyword's action holds only if no non-ASCII byte follows it.
    pub needs_ascii_next: bool,
    /// Whether to choose between keyword and name without a branch. A name that has work to do, such
    /// as a callback, takes a branch anyway, and one made here leads straight to that work.
    pub selects: bool,
}
