//! The perfect hash table that the runtime's `Keywords` reads.

use crate::machine::ActionId;

/// A text whose ASCII letters may each stand for both cases.
#[derive(Clone, Default, PartialEq)]
pub struct Spelling {
    pub bytes: Vec<u8>,
    /// For each byte, the bits that a comparison ignores: the case bit, or none. An ignored bit is
    /// always set in `bytes`, so such letters are in lower case there.
    pub ignored: Vec<u8>,
}

/// What the scanner does when it finds a keyword in the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// Accepts the keyword with this action.
    Action(ActionId),
    /// Goes on scanning, by the jump with this index in the node's `resumes`. The keyword may start
    /// a longer token, as `L` starts `L"text"`, or have conditions to test.
    Resume(usize),
}

/// A perfect hash table from a name's first bytes, its *key*, to a *code*.
///
/// A code below `first_resume` is an action. From there up to `first_list` it is a
/// [`Meaning::Resume`], and from `first_list` on it picks one of `lists`.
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
    /// For each slot whose key does not settle the keyword, the keywords to compare in full and
    /// their codes. Such keywords fill a whole key or more, or differ only in case.
    pub lists: Vec<Vec<(Spelling, usize)>>,
    /// Whether a keyword must go to the table interpreter if a non-ASCII byte follows it. After
    /// `if\b`, say, only the whole character tells whether the `\b` holds.
    pub needs_ascii_next: bool,
    /// Whether to choose between keyword and name without a branch. A name that has work to do,
    /// such as a callback, takes a branch anyway, and a branch made here leads straight to that
    /// work.
    pub selects: bool,
}
