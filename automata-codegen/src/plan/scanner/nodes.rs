//! Writes a draft out as plain code: a node for each state, which branches on the next byte.

mod ending;

use std::collections::HashMap;

use automata_core::{ClassId, StateId};

use super::code::*;
use super::draft::{Draft, Ending};
use super::returns::{Earlier, Returns};
use crate::gather::Gather;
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

    /// The jump for when `state` has no transition on what comes next.
    fn stuck_in(&mut self, state: StateId) -> Jump {
        let ending = self.draft.ending(state);
        match self.returns_from(state) {
            true if self.returns.asks[state.index()] => self.go_back(state),
            true => {
                let failure = self.go_back(state);
                self.finish(ending, failure)
            }
            false => self.finish(ending, Target::Unsure.into()),
        }
    }

    /// Whether a scan stuck in `state` may need an earlier match, and still knows it. A name with
    /// conditions marks itself before they are tested, and so writes over the mark before.
    fn returns_from(&self, state: StateId) -> bool {
        !self.draft.ending(state).is_sure()
            && match self.returns.earlier[state.index()] {
                Earlier::Nothing | Earlier::Back(..) => true,
                Earlier::Marked(_) | Earlier::Recalled(_) => {
                    self.returns.left[state.index()] == Ending::Reject
                        || self.edges[state.index()].is_empty()
                }
                Earlier::Unknown => false,
            }
    }

    /// The jump to the last match before `state`.
    fn go_back(&mut self, state: StateId) -> Jump {
        match self.returns.earlier[state.index()] {
            Earlier::Back(ending, distance) => self.return_to(ending, Back::Bytes(distance)),
            Earlier::Marked(ending) => self.return_to(ending, self.to_mark(state)),
            Earlier::Recalled(ref endings) if endings.is_empty() => self.accept_marked(state),
            Earlier::Recalled(_) => {
                // States that return alike share a node.
                let is_alike = |other: &StateId| {
                    self.returns.earlier[other.index()] == self.returns.earlier[state.index()]
                        && self.to_mark(*other) == self.to_mark(state)
                };
                let first = self.draft.dfa.states().find(is_alike).unwrap_or(state);
                self.jump_to(Subject::Recall(first))
            }
            Earlier::Nothing | Earlier::Unknown => Target::NoMatch.into(),
        }
    }

    fn return_to(&mut self, ending: Ending, back: Back) -> Jump {
        match ending {
            Ending::Reject => Target::NoMatch.into(),
            _ => Jump {
                back,
                ..self.finish(ending, Target::Unsure.into())
            },
        }
    }

    fn to_mark(&self, state: StateId) -> Back {
        match self.risks.is_far[state.index()] {
            true => Back::ToNearMark,
            false => Back::ToMark,
        }
    }

    fn accept_marked(&self, state: StateId) -> Jump {
        Jump {
            back: self.to_mark(state),
            ..Target::AcceptMarked.into()
        }
    }

    fn recall(&mut self, state: StateId) -> Step {
        let mut arms = Vec::new();
        if let Earlier::Recalled(endings) = &self.returns.earlier[state.index()] {
            for &ending in endings {
                arms.push((
                    self.marked(ending),
                    self.return_to(ending, self.to_mark(state)),
                ));
            }
        }
        let otherwise = self.accept_marked(state);
        Step::Recall { arms, otherwise }
    }

    fn marked(&mut self, ending: Ending) -> Marked {
        match ending {
            Ending::Reject => Marked::Nothing,
            Ending::Action(action) => Marked::Action(action),
            _ => {
                if !self.unfinished.contains(&ending) {
                    self.unfinished.push(ending);
                }
                Marked::Unfinished(
                    self.unfinished
                        .iter()
                        .take_while(|&&it| it != ending)
                        .count(),
                )
            }
        }
    }

    fn mark(&mut self, state: StateId) -> Option<Mark> {
        match self.draft.ending(state) {
            Ending::Choice(choice, _) if self.returns.asks[state.index()] => {
                Some(self.last_allowed(choice))
            }
            _ => self.marks[state.index()].clone(),
        }
    }

    /// Has each match mark itself, if a scan can return to it.
    fn marks(&mut self) -> Vec<Option<Mark>> {
        let (sources, returns) = (graph::reversed(&self.edges), self.returns);
        // The states from which a scan comes to one with such a need, with no match on the way.
        let leading_to = |needs: &dyn Fn(&Earlier) -> bool| {
            let is_needy = |state: &StateId| {
                needs(&returns.earlier[state.index()]) && self.returns_from(*state)
            };
            let needy = self.draft.dfa.states().filter(is_needy).map(StateId::index);
            graph::reachable(&sources, needy, |state| {
                returns.left[state] == Ending::Reject
                    && !self.draft.ending(StateId::new(state)).is_sure()
            })
        };
        let for_place = leading_to(&|earlier| matches!(earlier, Earlier::Marked(_)));
        let for_ending = leading_to(&|earlier| matches!(earlier, Earlier::Recalled(_)));
        let mark = |state: usize| {
            let leads = |flags: &[bool]| self.edges[state].iter().any(|&target| flags[target]);
            match returns.left[state] {
                Ending::Reject => None,
                ending if leads(&for_ending) => Some(Mark::PlaceAnd(self.marked(ending))),
                _ => leads(&for_place).then_some(Mark::Place),
            }
        };
        (0..sources.len()).map(mark).gather()
    }
}
