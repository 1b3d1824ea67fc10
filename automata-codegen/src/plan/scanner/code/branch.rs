//! The step of a node that chooses by the next byte.

use automata_core::ClassId;

use super::jump::Jump;
#[cfg(feature = "generate")]
use crate::machine::ActionId;
use crate::plan::{ByteSet, Table};

/// The arms that the next byte chooses among. The fields are tried in order, and no two arms share
/// a byte. Before the passes only `tests` is filled, with any arm for non-ASCII characters last.
#[derive(Default)]
pub struct Branch {
    /// An arm with so many bytes, such as the letters, that it is tested before all else.
    pub first: Option<Arm>,
    /// One-byte tokens, read from a table.
    pub singles: Option<SingleTables>,
    /// Arms that each get an `if` of their own.
    pub tests: Vec<Arm>,
    /// Arms that share one `match`, on the number that `switch_table` gives the byte.
    pub switch: Vec<Arm>,
    /// For each byte, the index of its arm in `switch`, or `switch.len()` if it has none.
    pub switch_table: Option<Table>,
}

/// The tables that give a branch's one-byte tokens, indexed by the byte.
pub struct SingleTables {
    /// The actions that occur in `actions`, to be named in a comment of a generated file.
    #[cfg(feature = "generate")]
    pub listed: Vec<ActionId>,
    pub actions: Table,
    /// The value in `actions` for a byte that is no token. It is greater than every action there.
    pub none: usize,
    /// Present if some of the bytes also start longer tokens, as `<` starts `<=`.
    pub prefixes: Option<PrefixTables>,
}

/// Tells whether a byte is a whole token, given the byte after it: it is if
/// `own[byte] & extending[next] == 0`.
///
/// A byte such as `<` has a bit to itself in `own`, which is set in `extending` for each byte that
/// continues it, such as `=`. Bit 0 is set in all of `extending`, and in `own` for the bytes that
/// are never a token.
pub struct PrefixTables {
    pub own: Table,
    pub extending: Table,
}

#[derive(Clone)]
pub struct Arm {
    pub bytes: ByteSet,
    pub advance: Advance,
}

/// How much input an arm consumes, and where it goes then.
#[derive(Clone, PartialEq, Eq)]
pub enum Advance {
    /// Consumes nothing, so the target reads the byte again.
    Stay(Jump),
    Byte(Jump),
    /// Consumes a whole non-ASCII character, whichever it is.
    Char(Jump),
    /// Consumes a non-ASCII character, and chooses by its class. If no arm has that class, nothing
    /// is consumed and the node takes its `otherwise`.
    Classify(Vec<WideArm>),
}

/// The arm for some classes of non-ASCII ("wide") characters.
#[derive(Clone, PartialEq, Eq)]
pub struct WideArm {
    pub classes: Vec<ClassId>,
    /// The non-ASCII classes on which the target loops. A run of them is stepped over before the
    /// jump.
    pub run: Vec<ClassId>,
    pub jump: Jump,
}
