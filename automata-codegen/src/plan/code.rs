//! A scanner as a graph of small steps, ready to be written as nested blocks and loops.
//!
//! It handles the usual cases alone. Whenever it is unsure, the tables redo the token.

use automata_core::{ClassId, Unit};

use super::{Blanks, ByteSet, KeywordTable, Layout, QuickChoice, Run};
use crate::machine::{ActionId, ChoiceId};

pub struct Code {
    /// Skipped text to step over before the token starts.
    pub blanks: Option<Blanks>,
    /// The first is the root, which nothing jumps to.
    pub nodes: Vec<Node>,
    pub layout: Layout,
    /// By [`ChoiceId`].
    pub choices: Vec<QuickChoice>,
    /// How far past a token's end it may look before it settles on that token.
    pub reach: usize,
}

/// What a scanner is asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The longest match. Runs of the `blank` action may be stepped over first.
    Token { blank: Option<ActionId> },
    /// The longest match, if there is one.
    Prefix,
    /// Whether the state where it gets stuck accepts.
    Whole,
}

/// What a state of a scanner's DFA says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Verdict {
    #[default]
    Reject,
    Action(ActionId),
    Choice(ChoiceId),
    /// The tables decide. Such a state has no transitions.
    Unsure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub usize);

pub struct Node {
    /// Whether it begins a scan that may be rewound far, and so must not repeat a failed one.
    pub is_guarded: bool,
    /// The bytes on which the state loops.
    pub run: Option<Run>,
    pub step: Step,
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
    /// Ends a name, which may be a keyword.
    Keywords {
        table: KeywordTable,
        name: ActionId,
    },
}

/// Dispatch on the next byte, by each field in turn. The arms' sets are disjoint.
#[derive(Default)]
pub struct Branch {
    /// An arm so wide that it goes before all else.
    pub first: Option<Arm>,
    /// One-byte tokens, read from a table.
    pub singles: Vec<Single>,
    /// One test each.
    pub tests: Vec<Arm>,
    /// One jump through a table.
    pub switch: Vec<Arm>,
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
    /// Bytes to give back first.
    pub back: usize,
    /// For a [`Step::Resume`] target, which way it goes on.
    pub resume: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Node(NodeId),
    Accept(ActionId),
    Choose(ChoiceId),
    NoMatch,
    /// No token starts with the next symbol, so it is an error by itself.
    Stray(Unit),
    Unsure,
}

impl From<Target> for Jump {
    fn from(target: Target) -> Self {
        Self {
            target,
            back: 0,
            resume: None,
        }
    }
}

impl Node {
    pub fn new(step: Step) -> Self {
        Self {
            is_guarded: false,
            run: None,
            step,
        }
    }

    pub fn jumps(&mut self) -> Vec<&mut Jump> {
        match &mut self.step {
            Step::Literal {
                then, otherwise, ..
            } => vec![then, otherwise],
            Step::Resume(jumps) => jumps.iter_mut().collect(),
            Step::Keywords { .. } => Vec::new(),
            Step::Branch { branch, otherwise } => {
                let mut jumps = vec![otherwise];
                for arm in branch
                    .first
                    .iter_mut()
                    .chain(&mut branch.tests)
                    .chain(&mut branch.switch)
                {
                    match &mut arm.advance {
                        Advance::Byte(jump) | Advance::Char(jump) => jumps.push(jump),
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
