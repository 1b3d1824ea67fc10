//! A scanner as a graph of small steps, ready to be written as nested blocks and loops.
//!
//! Whenever it is unsure of a token, the runtime's interpreter reads that token again.

mod branch;
mod jump;
mod keyword_table;

use std::rc::Rc;

use automata_core::Unit;
use automata_core::lexing::Neighbors;

use crate::machine::{ActionId, GuardId};
use crate::plan::{ByteSet, Closer, Run};
pub use branch::*;
pub use jump::*;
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

impl Code {
    /// Whether it can read any distance.
    pub fn loops(&self) -> bool {
        self.layout.heads_loop.contains(&true) || self.nodes.iter().any(|node| node.run.is_some())
    }

    /// For each node, the target of each of its jumps to a node.
    pub fn edges(&mut self) -> Vec<Vec<usize>> {
        let targets = |node: &mut Node| {
            let nodes = node.jumps().into_iter().filter_map(|jump| jump.node());
            nodes.map(|node| node.0).collect()
        };
        self.nodes.iter_mut().map(targets).collect()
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
            (Some(Mark::LastAllowed(all)), _) => all.iter().flat_map(|(own, _)| own).collect(),
            (_, Step::Conditions { conditions, .. }) => conditions.iter().collect(),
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
