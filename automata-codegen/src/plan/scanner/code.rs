//! A planned scanner: a graph of small steps, ready to be written as nested blocks and loops.
//!
//! The scanner need not decide every token. Where it answers "unsure", the runtime's table
//! interpreter reads that token again from its start.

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

/// The plan of one scanner.
pub struct Code {
    pub goal: Goal,
    pub unit: Unit,
    /// Skipped text to step over before the token starts.
    pub blanks: Vec<Blanks>,
    /// Node 0 is the root, where a scan begins. Nothing jumps to it.
    pub nodes: Vec<Node>,
    pub layout: Layout,
    /// Comments to write into the scanner. Only `automata generate` adds any.
    pub remarks: Vec<(Topic, String)>,
}

/// Where each node is written among the nested blocks and loops. Each list is indexed by node.
#[derive(Default)]
pub struct Layout {
    /// The node's position in reverse postorder. A jump to an earlier or equal position is a
    /// `continue`.
    pub place: Vec<usize>,
    /// Whether the node is the head of a labelled loop.
    pub heads_loop: Vec<bool>,
    /// Whether the node is a *join*: it is written after a labelled block, and a jump to it is a
    /// `break` from that block. Any other node is written in place of the one jump that reaches it.
    pub is_join: Vec<bool>,
    /// The joins that the node immediately dominates, in the order in which they are written.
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

/// The question that a scanner answers about the text at its position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// A lexer's next token: the longest match after any skipped text, or else an error.
    Token,
    /// A struct's `longest_prefix`: the longest match, if there is one.
    Prefix,
    /// Whether there is a match of any length.
    Lookahead,
    /// A struct's `is_match`: whether the state in which the scan stops accepts. The caller checks
    /// that it stopped at the end of the text.
    Whole,
}

/// A run of skipped bytes, such as spaces, that the scanner steps over before its root node.
pub struct Blanks {
    /// A superset of the skipped bytes that is cheap to test, and decides whether to start the run.
    pub hint: ByteSet,
    pub has_space: bool,
    pub run: Run,
    /// `None` if the bytes are skipped wherever they stand.
    pub exceptions: Option<Exceptions>,
}

/// Where a run of blanks is left to the nodes, because another rule may match it: after a byte of
/// `before_it`, before a byte of `after_it`, and at either end of the input.
pub struct Exceptions {
    pub before_it: ByteSet,
    pub after_it: ByteSet,
}

/// One piece of the scanner. It steps over its run, sets its mark, and then takes its step.
pub struct Node {
    /// Whether a scan from this node can read any distance and then be rewound. To keep lexing
    /// linear, the node gives up on a token that starts in text where such a scan has already
    /// failed.
    pub avoids_failures: bool,
    /// How to step over the bytes on which the state loops.
    pub run: Option<Run>,
    /// The match to remember after the run, in case the scan gets stuck later and must return to
    /// it.
    pub mark: Option<Mark>,
    pub step: Step,
}

/// What a node records about its match, in the scanner's variables `mark` and `marked`.
#[derive(Clone)]
pub enum Mark {
    /// Only the offset. The node that returns to it knows what matched there.
    Place,
    /// The offset, and what matched there.
    PlaceAnd(Marked),
    /// The last offset in the node's run at which the conditions of one of these candidates hold,
    /// with that candidate's action. If there is no such offset, the earlier mark stays.
    LastAllowed(Vec<(Vec<Condition>, ActionId)>),
}

/// What matched at the marked offset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marked {
    Nothing,
    Action(ActionId),
    /// A match that needs more nodes before it is a token, such as a name that may be a keyword.
    /// The number only tells such matches apart. It has nothing to do with the option `unfinished`.
    Unfinished(usize),
}

/// How a node chooses where to go next.
pub enum Step {
    /// Chooses by the next byte. `otherwise` is taken if no arm has it, or at the end of the input.
    Branch { branch: Branch, otherwise: Jump },
    /// Several bytes that must all come next.
    Literal {
        bytes: Vec<u8>,
        then: Jump,
        /// Whether, on a mismatch, to step over the bytes that did match before taking `otherwise`.
        /// For `true` on the text `trap`, the error then covers `tr`.
        takes_prefix: bool,
        otherwise: Jump,
    },
    /// The single head that `layout` gives a loop with several entries. It takes the jump whose
    /// index is in the [`Jump::resume`] that led here.
    Resume(Vec<Jump>),
    /// Chooses by the kind of character before the token. The last arm also takes unlisted kinds.
    Behind(Vec<(Vec<usize>, Jump)>),
    /// Chooses by what the last mark recorded. `otherwise` is taken for every plain action.
    Recall {
        arms: Vec<(Marked, Jump)>,
        otherwise: Jump,
    },
    /// Looks the token's text up in a table of keywords, and takes `otherwise` if it is not there.
    Keywords {
        table: Rc<KeywordTable>,
        /// Where the scan goes on for each [`Meaning::Resume`] in the table.
        resumes: Vec<Jump>,
        otherwise: Jump,
    },
    /// Takes `then` if all the conditions of a candidate hold.
    Conditions {
        conditions: Vec<Condition>,
        then: Jump,
        otherwise: Jump,
    },
    /// Reads on from the opener of a `#[nested]` or `until` token, to the end of its closer.
    Delimited { delimiters: Delimiters, then: Jump },
    /// Reads the token again from its start, in the runtime's plain loop over the DFA's tables.
    Walk,
}

/// A test that a match must pass to become a token.
#[derive(Clone)]
pub enum Condition {
    /// The next character is of one of these kinds, as `\b` or `$` asks.
    NextIs(Neighbors),
    /// The scanner of a lookahead finds a match here, or finds none if `must_match` is false.
    Ahead { code: Rc<Code>, must_match: bool },
    /// The rule's `when` callback returns true.
    When(GuardId),
}

/// How the scanner finds the end of a token once it has read the opener.
pub enum Delimiters {
    Nested { open: Vec<u8>, close: Vec<u8> },
    Until(Closer),
}

impl Code {
    /// Whether the scanner has a loop, and so can read any distance.
    pub fn loops(&self) -> bool {
        self.layout.heads_loop.contains(&true) || self.nodes.iter().any(|node| node.run.is_some())
    }

    /// Returns the graph of the nodes: for each node, the nodes that it jumps to, once for each
    /// jump.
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
            mark: None,
            step,
        }
    }

    /// The arms that this node's branch tests one by one. Empty if its step is not a branch.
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

    /// The jump that this node's branch takes if no arm has the next byte. `None` for other steps.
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

    /// Removes `bytes` from the arms in [`Self::tests`], and drops the arms that become empty.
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
