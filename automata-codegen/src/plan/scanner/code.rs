//! A scanner as a graph of small steps, ready to be written as nested blocks and loops.
//!
//! Whenever it is unsure of a token, the runtime's interpreter reads that token again.

mod keyword_table;

use std::rc::Rc;

use automata_core::lexing::Neighbors;
use automata_core::{ClassId, Unit};

use crate::gather::Gather;
use crate::machine::{ActionId, GuardId};
use crate::plan::{ByteSet, Closer, Run, Table};
pub use keyword_table::{KeywordTable, Meaning, Spelling};

pub struct Code {
    pub goal: Goal,
    pub unit: Unit,
    /// Skipped text to step over before the token starts.
    pub blanks: Vec<Blanks>,
    /// The first is the root, which nothing jumps to.
    pub nodes: Vec<Node>,
    pub layout: Layout,
    /// Comments, which only a generated file has.
    pub remarks: Vec<(Topic, String)>,
}

/// Where each node is written.
#[derive(Default)]
pub struct Layout {
    /// For each node, its place in reverse postorder. A jump to an earlier place, or the same one,
    /// continues a loop.
    pub place: Vec<usize>,
    pub heads_loop: Vec<bool>,
    /// Whether it follows a labelled block, which the jumps to it leave. Any other is written where
    /// it is reached.
    pub is_join: Vec<bool>,
    /// For each node, the joins that it immediately dominates, in order.
    pub joins: Vec<Vec<NodeId>>,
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

/// A run of skipped bytes.
pub struct Blanks {
    /// A set that holds them, and is cheap to test.
    pub hint: ByteSet,
    pub has_space: bool,
    pub run: Run,
    /// `None` if they are skipped wherever they stand.
    pub exceptions: Option<Exceptions>,
}

/// Beside these bytes, and at either end of the input, a run of blanks is left to the nodes.
pub struct Exceptions {
    pub before_it: ByteSet,
    pub after_it: ByteSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub usize);

pub struct Node {
    /// Whether it begins a scan that may be rewound far, and so must not repeat a failed one.
    pub avoids_failures: bool,
    /// The bytes on which the state loops.
    pub run: Option<Run>,
    /// Whether to pass the run over where a non-ASCII byte comes first, as it often will.
    pub run_is_ascii: bool,
    /// What to remember after the run, for a later node to return to.
    pub mark: Option<Mark>,
    pub step: Step,
}

#[derive(Clone)]
pub enum Mark {
    Place,
    PlaceAnd(Marked),
    /// The last place in the run where one of these candidates holds, if any, and its action.
    LastAllowed(Vec<(Vec<Condition>, ActionId)>),
}

/// What a scan remembers of its last match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marked {
    Nothing,
    Action(ActionId),
    /// A match that takes more nodes to finish, by a number of its own.
    Unfinished(usize),
}

pub enum Step {
    Branch {
        branch: Branch,
        otherwise: Jump,
    },
    /// Several bytes that must all come next.
    Literal {
        bytes: Vec<u8>,
        then: Jump,
        /// Whether to step over those that do come, before `otherwise`. An error covers them.
        takes_prefix: bool,
        otherwise: Jump,
    },
    /// Enters a loop that has several entries, at the one that the jump here chose.
    Resume(Vec<Jump>),
    /// Chooses by the kind of character before the token. The last arm takes the other kinds too.
    Behind(Vec<(Vec<usize>, Jump)>),
    /// Chooses by what was marked. `otherwise` is for any action.
    Recall {
        arms: Vec<(Marked, Jump)>,
        otherwise: Jump,
    },
    /// Looks the token's text up among keywords.
    Keywords {
        table: Rc<KeywordTable>,
        /// Where each keyword that is not settled yet goes on.
        resumes: Vec<Jump>,
        otherwise: Jump,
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
    /// Reads the token from its start in a loop over the tables.
    Walk,
}

#[derive(Clone)]
pub enum Condition {
    NextIs(Neighbors),
    Ahead { code: Rc<Code>, must_match: bool },
    When(GuardId),
}

pub enum Delimiters {
    Nested { open: Vec<u8>, close: Vec<u8> },
    Until(Closer),
}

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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Jump {
    pub target: Target,
    /// What to give back first.
    pub back: Back,
    /// For a [`Step::Resume`] target, which way it goes on.
    pub resume: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Back {
    Bytes(usize),
    /// All since the mark.
    ToMark,
    /// The same, unless that is so far that the interpreter should remember the failure.
    ToNearMark,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Node(NodeId),
    Accept(ActionId),
    /// Accepts the action that was marked.
    AcceptMarked,
    NoMatch,
    /// No token starts with the next symbol, so it is an error by itself.
    Stray,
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

impl From<NodeId> for Jump {
    fn from(node: NodeId) -> Self {
        Target::Node(node).into()
    }
}

impl Jump {
    pub fn node(self) -> Option<NodeId> {
        match self.target {
            Target::Node(node) => Some(node),
            _ => None,
        }
    }

    /// The action that it accepts, if it gives nothing back.
    pub fn accepted(self) -> Option<ActionId> {
        match (self.target, self.back) {
            (Target::Accept(action), Back::Bytes(0)) => Some(action),
            _ => None,
        }
    }
}

impl Code {
    /// Whether it can read any distance.
    pub fn loops(&self) -> bool {
        self.layout.heads_loop.contains(&true) || self.nodes.iter().any(|node| node.run.is_some())
    }

    /// For each node, the target of each of its jumps to a node.
    pub fn edges(&mut self) -> Vec<Vec<usize>> {
        let targets = |node: &mut Node| {
            let nodes = node.jumps().into_iter().filter_map(|jump| jump.node());
            nodes.map(|node| node.0).gather()
        };
        self.nodes.iter_mut().map(targets).gather()
    }
}

impl Node {
    pub fn new(step: Step) -> Self {
        Self {
            avoids_failures: false,
            run: None,
            run_is_ascii: false,
            mark: None,
            step,
        }
    }

    /// The arms that it tests one by one. Any step but a branch has none.
    pub fn tests(&self) -> &[Arm] {
        match &self.step {
            Step::Branch { branch, .. } => &branch.tests,
            _ => &[],
        }
    }

    pub fn branch(&mut self) -> Option<&mut Branch> {
        match &mut self.step {
            Step::Branch { branch, .. } => Some(branch),
            _ => None,
        }
    }

    /// For a branch, where it goes if no arm takes the next byte.
    pub fn stuck(&self) -> Option<Jump> {
        match self.step {
            Step::Branch { otherwise, .. } => Some(otherwise),
            _ => None,
        }
    }

    pub fn conditions(&self) -> Vec<&Condition> {
        match (&self.mark, &self.step) {
            (Some(Mark::LastAllowed(all)), _) => all.iter().flat_map(|(own, _)| own).gather(),
            (_, Step::Conditions { conditions, .. }) => conditions.iter().gather(),
            _ => Vec::new(),
        }
    }

    /// Takes `bytes` out of its tests.
    pub fn drop_bytes(&mut self, bytes: ByteSet) {
        if let Some(branch) = self.branch() {
            branch.tests.retain_mut(|arm| {
                arm.bytes = arm.bytes & !bytes;
                arm.bytes != ByteSet::EMPTY
            });
        }
    }

    pub fn jumps(&mut self) -> Vec<&mut Jump> {
        let mut jumps = Vec::new();
        match &mut self.step {
            Step::Literal {
                then, otherwise, ..
            }
            | Step::Conditions {
                then, otherwise, ..
            } => {
                jumps.extend([then, otherwise]);
            }
            Step::Delimited { then, .. } => jumps.push(then),
            Step::Resume(ways) => jumps.extend(ways),
            Step::Keywords {
                resumes, otherwise, ..
            } => {
                jumps.push(otherwise);
                jumps.extend(resumes);
            }
            Step::Behind(arms) => jumps.extend(arms.iter_mut().map(|(_, jump)| jump)),
            Step::Recall { arms, otherwise } => {
                jumps.push(otherwise);
                jumps.extend(arms.iter_mut().map(|(_, jump)| jump));
            }
            Step::Branch { branch, otherwise } => {
                jumps.push(otherwise);
                let arms = branch.first.iter_mut().chain(&mut branch.tests);
                for arm in arms.chain(&mut branch.switch) {
                    match &mut arm.advance {
                        Advance::Stay(jump) | Advance::Byte(jump) | Advance::Char(jump) => {
                            jumps.push(jump)
                        }
                        Advance::Classify(arms) => {
                            jumps.extend(arms.iter_mut().map(|arm| &mut arm.jump))
                        }
                    }
                }
            }
            Step::Walk => {}
        }
        jumps
    }
}
