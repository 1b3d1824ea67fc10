//! A choice by the next byte.

use automata_core::ClassId;

use super::jump::Jump;
#[cfg(feature = "generate")]
use crate::machine::ActionId;
use crate::plan::{ByteSet, Table};

/// Dispatch on the next byte, by each field in turn. The arms' sets are disjoint. Plain code has
/// only `tests`, with any arm for non-ASCII characters last.
#[derive(Default)]
pub struct Branch {
    /// An arm so wide that it goes before all else.
    pub first: Option<Arm>,
    /// One-byte tokens, read from a table.
    pub singles: Option<SingleTables>,
    /// One test each.
    pub tests: Vec<Arm>,
    /// One jump through a table.
    pub switch: Vec<Arm>,
    /// For each byte, the index of its arm in `switch`, or their count.
    pub switch_table: Option<Table>,
}

/// A branch's one-byte tokens, by byte.
pub struct SingleTables {
    /// What `actions` holds, for a generated file's comment.
    #[cfg(feature = "generate")]
    pub listed: Vec<ActionId>,
    pub actions: Table,
    /// Stands in `actions` for a byte that is no token, and is above every action there.
    pub none: usize,
    /// Present if some are tokens only before certain bytes.
    pub prefixes: Option<PrefixTables>,
}

/// A byte is a token if its bits in `own` miss those of the next byte in `extending`. Bit 0 is set
/// in all of `extending`, and in `own` for bytes that are never a token.
pub struct PrefixTables {
    pub own: Table,
    pub extending: Table,
}

#[derive(Clone)]
pub struct Arm {
    pub bytes: ByteSet,
    pub advance: Advance,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Advance {
    /// The target reads the byte again.
    Stay(Jump),
    Byte(Jump),
    /// A whole non-ASCII character, whichever it is.
    Char(Jump),
    /// A non-ASCII character, by its class. One with no arm takes the node's `otherwise`.
    Classify(Vec<WideArm>),
}

#[derive(Clone, PartialEq, Eq)]
pub struct WideArm {
    pub classes: Vec<ClassId>,
    /// The classes on which the target loops, to step over before jumping.
    pub run: Vec<ClassId>,
    pub jump: Jump,
}
