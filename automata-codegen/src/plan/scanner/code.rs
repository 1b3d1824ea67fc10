//! A scanner as a graph of small steps, ready to be written as nested blocks and loops.
//!
//! It handles the usual cases alone. Whenever it is unsure, the tables redo the token.

use std::rc::Rc;

use automata_core::lexing::Neighbors;
use automata_core::{ClassId, Unit};

use super::{Blanks, KeywordTable, Layout};
use crate::gather::Gather;
use crate::machine::{ActionId, GuardId};
use crate::plan::{ByteSet, Closer, Run, Table};

pub struct Code {
    /// Skipped text to step over before the token starts.
    pub blanks: Vec<Blanks>,
    /// The first is the root, which nothing jumps to.
    pub nodes: Vec<Node>,
    pub layout: Layout,
    /// How far past a token's end it may look before it settles on that token.
    pub reach: usize,
    /// Comments, which only a generated file has.
    pub remarks: Vec<(Topic, String)>,
}

/// The part of a scanner that a comment is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Scanner,
    /// The root's one-byte tokens.
    Singles,
    /// The root's arm for these bytes.
    Arm(ByteSet),
}

/// What a scanner is asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The longest match, after any blanks; or else the error.
    Token,
    /// The longest match, if there is one.
    Prefix,
    /// Whether there is a match of any length.
    Lookahead,
    /// Whether the state where it gets stuck accepts.
    Whole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub usize);

pub struct Node {
    /// Whether it begins a scan that may be rewound far, and so must not repeat a failed one.
    pub is_guarded: bool,
    /// The bytes on which the state loops.
    pub run: Option<Run>,
    /// What to remember after the run, for a later node to return to.
    pub mark: Option<Mark>,
    pub step: Step,
}

pub enum Mark {
    Place,
    PlaceAndAction(ActionId),
    /// The last place in the run where one of these candidates holds, if any, and its action.
    LastAllowed(Vec<(Vec<Condition>, ActionId)>, Unit),
}

pub enum Step {
    /// Several bytes that must all come next.
    Literal {
        bytes: Vec<u8>,
        then: Jump,
        otherwise: Jump,
    },
    Branch {
        branch: Branch,
        otherwise: Jump,
    },
    /// Enters a loop that has several entries, at the one that the jump here chose.
    Resume(Vec<Jump>),
    /// Chooses by the kind of character before the token. The last arm takes the other kinds too.
    Behind(Vec<(Vec<usize>, Jump)>),
    /// Ends a name, which may be a keyword.
    Keywords {
        table: Rc<KeywordTable>,
        name: ActionId,
        /// Where each keyword that is not settled yet goes on.
        resumes: Vec<Jump>,
    },
    /// Tests what a match asks of the text after it, and of the user.
    Conditions {
        conditions: Vec<Condition>,
        then: Jump,
        otherwise: Jump,
    },
    /// Reads on from an opener through its closer.
    Delimited {
        delimiters: Delimiters,
        then: Jump,
    },
}

pub enum Condition {
    NextIs(Neighbors),
    Ahead { code: Rc<Code>, must_match: bool },
    When(GuardId),
}

pub enum Delimiters {
    Nested { open: Vec<u8>, close: Vec<u8> },
    Until(Closer),
}

/// Dispatch on the next byte, by each field in turn. The arms' sets are disjoint.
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

/// Bytes that are whole tokens unless one of some others comes next, for which they have an arm too.
#[derive(Clone, Copy)]
pub struct Single {
    pub bytes: ByteSet,
    pub action: ActionId,
    pub unless: ByteSet,
}

pub struct Arm {
    pub bytes: ByteSet,
    pub advance: Advance,
}

pub enum Advance {
    /// The target reads the byte again.
    Stay(Jump),
    Byte(Jump),
    /// A whole non-ASCII character, whichever it is.
    Char(Jump),
    /// A non-ASCII character, by its class. One with no arm takes the node's `otherwise`.
    Classify(Vec<WideArm>),
}

pub struct WideArm {
    pub classes: Vec<ClassId>,
    /// The classes on which the target loops, to step over before jumping.
    pub run: Vec<ClassId>,
    pub jump: Jump,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Jump {
    pub target: Target,
    /// What to give back first.
    pub back: Back,
    /// For a [`Step::Resume`] target, which way it goes on.
    pub resume: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Back {
    Bytes(usize),
    /// All since the mark.
    ToMark,
    /// The same, unless that is so far that the tables should remember it, or a stream could go on.
    ToNearMark,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Node(NodeId),
    Accept(ActionId),
    /// Accepts the action that was marked, or is unsure if none was.
    AcceptMarked,
    NoMatch,
    /// No token starts with the next symbol, so it is an error by itself.
    Stray(Unit),
    Unsure,
}

impl From<Target> for Jump {
    fn from(target: Target) -> Self {
        Self {
            target,
            back: Back::Bytes(0),
            resume: None,
        }
    }
}

impl Node {
    pub fn new(step: Step) -> Self {
        Self {
            is_guarded: false,
            run: None,
            mark: None,
            step,
        }
    }

    pub fn jumps(&mut self) -> Vec<&mut Jump> {
        match &mut self.step {
            Step::Literal {
                then, otherwise, ..
            }
            | Step::Conditions {
                then, otherwise, ..
            } => vec![then, otherwise],
            Step::Delimited { then, .. } => vec![then],
            Step::Resume(jumps) | Step::Keywords { resumes: jumps, .. } => {
                jumps.iter_mut().gather()
            }
            Step::Behind(arms) => arms.iter_mut().map(|(_, jump)| jump).gather(),
            Step::Branch { branch, otherwise } => {
                let mut jumps = vec![otherwise];
                for arm in branch
                    .first
                    .iter_mut()
                    .chain(&mut branch.tests)
                    .chain(&mut branch.switch)
                {
                    match &mut arm.advance {
                        Advance::Stay(jump) | Advance::Byte(jump) | Advance::Char(jump) => {
                            jumps.push(jump)
                        }
                        Advance::Classify(arms) => {
                            jumps.extend(arms.iter_mut().map(|arm| &mut arm.jump))
                        }
                    }
                }
                jumps
            }
        }
    }
}
