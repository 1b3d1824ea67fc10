//! Writes a draft out as plain code: a node for each state, which branches on the next byte.

mod back;
mod ending;

use std::collections::HashMap;

use automata_core::{ClassId, StateId};

use super::code::*;
use super::draft::{Draft, Ending};
use super::returns::Returns;
use crate::graph;
use crate::plan::ByteSet;
use crate::plan::rewind::Risks;
use ending::Finish;
pub use ending::Lookaheads;

/// Without `lookaheads`, the draft may have no choices.
pub fn plain(draft: &Draft, returns: &Returns, lookaheads: Option<&mut Lookaheads>) -> Code {
    let edges = graph::of_dfa(&draft.dfa);
    let mut builder = Builder {
        draft,
        returns,
        lookaheads,
        risks: draft.risks(&edges),
        marks: Vec::new(),
        unfinished: Vec::new(),
        edges,
        subjects: vec![Subject::Root],
        ids: HashMap::new(),
    };
    builder.marks = builder.marks();
    let mut nodes = Vec::new();
    while let Some(&subject) = builder.subjects.get(nodes.len()) {
        nodes.push(builder.node(subject));
    }
    Code {
        goal: draft.goal,
        unit: draft.dfa.alphabet().unit(),
        blanks: Vec::new(),
        nodes,
        layout: Layout::default(),
        remarks: Vec::new(),
    }
}

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    /// The only start, or else the choice among them.
    Root,
    /// A start, with nothing read. It may lie on a cycle too, and then has a second node.
    Start(StateId),
    State(StateId),
    /// The choice among the matches that a scan stuck in this state may have marked.
    Recall(StateId),
    Finish(Finish),
}

struct Builder<'a, 'm> {
    draft: &'a Draft,
    returns: &'a Returns,
    lookaheads: Option<&'a mut Lookaheads<'m>>,
    edges: Vec<Vec<usize>>,
    risks: Risks,
    /// For each state.
    marks: Vec<Option<Mark>>,
    /// By the number in [`Marked::Unfinished`].
    unfinished: Vec<Ending>,
    /// By node.
    subjects: Vec<Subject>,
    ids: HashMap<Subject, NodeId>,
}

impl Builder<'_, '_> {
    fn node(&mut self, subject: Subject) -> Node {
        let (starts, usual) = (self.draft.entrances(), self.draft.usual_start());
        match subject {
            Subject::Root if starts.iter().all(|&start| start == usual) => self.start(usual),
            Subject::Root => Node::new(self.behind()),
            Subject::Start(state) => self.start(state),
            Subject::State(state) => {
                let otherwise = self.stuck_in(state);
                Node {
                    avoids_failures: self.risks.begins[state.index()],
                    ..self.branch(state, otherwise)
                }
            }
            Subject::Recall(state) => Node::new(self.recall(state)),
            Subject::Finish(finish) => Node::new(self.finishing_step(finish)),
        }
    }

    fn behind(&mut self) -> Step {
        let mut arms: Vec<(Vec<usize>, Jump)> = Vec::new();
        // Backwards, so that the usual start comes last.
        for (kind, &start) in self.draft.entrances().iter().enumerate().rev() {
            let jump = self.jump_to(Subject::Start(start));
            match arms.iter_mut().find(|(_, known)| *known == jump) {
                Some((kinds, _)) => kinds.insert(0, kind),
                None => arms.insert(0, (vec![kind], jump)),
            }
        }
        Step::Behind(arms)
    }

    fn start(&mut self, state: StateId) -> Node {
        let failure = match self.draft.goal {
            Goal::Token => Target::Stray,
            _ => Target::NoMatch,
        };
        let otherwise = self.finish(self.draft.ending(state), failure.into());
        self.branch(state, otherwise)
    }

    fn branch(&mut self, state: StateId, otherwise: Jump) -> Node {
        // For each target, the symbols of one byte and the classes of longer ones that lead there.
        let mut ways: Vec<(StateId, ByteSet, Vec<ClassId>)> = Vec::new();
        for (class, target) in self.draft.dfa.transitions(state) {
            let index = ways
                .iter()
                .position(|way| way.0 == target)
                .unwrap_or_else(|| {
                    ways.push((target, ByteSet::EMPTY, Vec::new()));
                    ways.len() - 1
                });
            match self.draft.class_bytes[class.index()] {
                ByteSet::EMPTY => ways[index].2.push(class),
                bytes => ways[index].1 = ways[index].1 | bytes,
            }
        }
        let (mut branch, mut wide) = (Branch::default(), Vec::new());
        for (target, bytes, classes) in ways {
            let jump = self.enter(target);
            if bytes != ByteSet::EMPTY {
                let advance = Advance::Byte(jump);
                branch.tests.push(Arm { bytes, advance });
            }
            if !classes.is_empty() {
                let run = Vec::new();
                wide.push(WideArm { classes, run, jump });
            }
        }
        branch.tests.extend(self.non_ascii_arm(wide));
        Node {
            mark: self.mark(state),
            ..Node::new(Step::Branch { branch, otherwise })
        }
    }

    fn non_ascii_arm(&self, wide: Vec<WideArm>) -> Option<Arm> {
        let all = self
            .draft
            .class_bytes
            .iter()
            .filter(|&&bytes| bytes == ByteSet::EMPTY);
        let advance = match &wide[..] {
            [] => return None,
            [only] if only.classes.len() == all.count() => Advance::Char(only.jump),
            _ => Advance::Classify(wide),
        };
        let bytes = ByteSet::NON_ASCII;
        Some(Arm { bytes, advance })
    }

    /// The jump that follows a transition into `state`.
    fn enter(&mut self, state: StateId) -> Jump {
        match self.edges[state.index()].is_empty() {
            true => self.stuck_in(state),
            false => self.jump_to(Subject::State(state)),
        }
    }

    fn jump_to(&mut self, subject: Subject) -> Jump {
        let id = self.ids.entry(subject).or_insert_with(|| {
            self.subjects.push(subject);
            NodeId(self.subjects.len() - 1)
        });
        Jump::from(*id)
    }
}
