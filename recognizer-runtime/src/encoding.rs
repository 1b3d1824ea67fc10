//! The encodings that the generator writes and the runtime reads. Both crates use these
//! definitions.
//!
//! An *action* is the number of what a lexer does with a match. The largest numbers are reserved
//! for results that are not matches.
//!
//! Users store generated files. So any change here, or to the shape of what generated code names,
//! that would let such a file compile and lex wrongly must raise [`VERSION`].

macro_rules! version {
    ($version:tt) => {
        /// The version of these encodings, which generated files carry.
        pub const VERSION: u32 = $version;

        /// Refuses a file that was generated for another version. It is a macro so that its error
        /// comes before any about missing names.
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __generated_for {
            ($version) => {};
            ($other:tt) => {
                ::core::compile_error! {
                    "this file was generated for another version of recognizer-runtime; generate it again with `automata generate`"
                }
            };
        }
        pub use __generated_for as generated_for;
    };
}

version!(1);

/// In place of an action: the generated scanner leaves this token to the table interpreter.
pub const UNSURE: u32 = u32::MAX;
/// In place of an action: no rule matches.
pub const NO_MATCH: u32 = u32::MAX - 1;
/// In place of an action: a token that needs a closer is open at the end of the input.
pub const UNCLOSED: u32 = u32::MAX - 2;
/// In place of an action: the input has ended, and a variant has `#[eof]`.
pub const END: u32 = u32::MAX - 3;
/// In place of an action: there is no token to give.
pub const STOP: u32 = u32::MAX - 4;

/// How many states a lexer for logos has room to track through rewinds.
pub const LOGOS_TRACKED_STATES: usize = 127;

/// The bit that stands for the first byte of a non-ASCII character, in a set of such bytes.
pub const fn lead_bit(lead: u8) -> u64 {
    1 << (lead % 64)
}

/// The most bytes that a generated scanner may freely rewind over, or read in a lookahead, in an
/// optimised build.
pub const LONGEST_REWIND_IN_CODE: usize = 96;

/// The most bytes that a scanner compares at once.
pub const LONGEST_LITERAL: usize = 16;

/// The most bytes that a sieve reads from the position that it tests.
pub const LONGEST_SIEVE: usize = 16;

/// A sieve for several words sorts them into eight buckets. These two tables serve one position in
/// those words. They map a byte's low four bits, and its high four, to a bit for each bucket that
/// allows them there.
pub type BucketTables = [[u8; 16]; 2];

/// How many filters an automaton can have, as each takes a bit of one byte. A filter is the
/// automaton of an `and` or `except`, run beside its rule.
pub const MOST_FILTERS: usize = 8;

/// The state with no way out.
pub const DEAD: usize = 0;

/// The action of the opener, in the automaton that reads the delimiters of a `#[nested]` token.
pub const OPENS: u32 = 0;
/// The action of the closer in that automaton.
pub const CLOSES: u32 = 1;

/// The most groups that one `until` can name.
pub const CLOSER_GROUPS: usize = 8;

/// What a state says about the text that led to it.
#[derive(Clone, Copy)]
pub enum OutcomeCode {
    Reject,
    Action(u32),
    /// The match depends on conditions. This is the index of its list of candidates in the
    /// automaton's `choices`.
    Choice(usize),
}

impl OutcomeCode {
    pub const fn encode(self) -> usize {
        match self {
            Self::Reject => 0,
            Self::Action(action) => 2 * action as usize + 1,
            Self::Choice(choice) => 2 * choice + 2,
        }
    }

    #[inline(always)]
    pub const fn decode(code: usize) -> Self {
        match code {
            0 => Self::Reject,
            odd if odd % 2 == 1 => Self::Action((odd / 2) as u32),
            even => Self::Choice(even / 2 - 1),
        }
    }
}

/// The kinds of *neighbour*: what an assertion such as `\b` or `$` needs to know of the character
/// beside a position. A set of neighbours has a bit for each kind.
pub mod neighbor {
    pub const EDGE: usize = 0;
    pub const LINE_FEED: usize = 1;
    pub const CARRIAGE_RETURN: usize = 2;
    pub const ASCII_WORD: usize = 3;
    pub const UNICODE_WORD: usize = 4;
    pub const OTHER: usize = 5;
    pub const COUNT: usize = 6;

    /// The set of all neighbours. A stream need not wait for the next character.
    pub const ANY: u8 = (1 << COUNT) - 1;
    /// The set of all neighbours, but a stream must wait for the next character, as the match's
    /// groups can depend on it.
    pub const ANY_ONCE_SEEN: u8 = u8::MAX;

    #[inline]
    pub const fn of_ascii(byte: u8) -> usize {
        match byte {
            b'\n' => LINE_FEED,
            b'\r' => CARRIAGE_RETURN,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => ASCII_WORD,
            _ => OTHER,
        }
    }
}

/// The layout of a character map's index.
pub mod char_map {
    /// The number of characters in a leaf, and of leaves in a row: the 64 values of one UTF-8
    /// continuation byte.
    pub const LEAF: usize = 64;
    /// The index starts with this many entries, which name the leaves of the Basic Multilingual
    /// Plane. Then comes one entry for each `LEAF` × `LEAF` higher characters, which names a row of
    /// entries later in the index.
    pub const BASIC_LEAVES: usize = 1024;
}

/// The perfect hash of keywords: multiply-shift, with displacement as in Belazzougui, Botelho and
/// Dietzfelbinger's "Hash, displace, and compress".
pub mod keyword {
    /// The bit that tells the cases of an ASCII letter apart, in each byte of a word.
    pub const CASE_BITS: u64 = u64::from_ne_bytes([0x20; 8]);

    /// The top `bits` bits of a key's hash: its bucket, then its slot before displacement.
    #[inline(always)]
    pub const fn hash(key: [u64; 2], multipliers: [u64; 2], bits: u32) -> usize {
        let low = key[0].wrapping_mul(multipliers[0]);
        (low.wrapping_add(key[1].wrapping_mul(multipliers[1])) >> (64 - bits)) as usize
    }
}
