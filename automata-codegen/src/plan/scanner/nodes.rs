//! Turns a draft into *plain* nodes, with no shortcut: a node for each state, which branches on the
//! next byte.

mod back;
mod builder;
mod ending;
mod lookaheads;
mod subject;

use automata_core::{ClassId, StateId};

use super::code::*;
use super::draft::Draft;
use super::openers;
use super::returns::Returns;
use crate::plan::ByteSet;
use builder::Builder;
pub use lookaheads::Lookaheads;
use subject::{Finish, Subject};

/// Makes the nodes of `draft`. `lookaheads` may be `None` only if no state of it has a choice.
pub fn plain(draft: &Draft, returns: &Returns, lookaheads: Option<&mut Lookaheads>) -> Code {
    let mut builder = Builder::new(draft, returns, lookaheads);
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

    fn finishing_step(&mut self, finish: Finish) -> Step {
        match finish {
            Finish::Candidate {
                choice,
                index,
                names,
                failure,
            } => {
                let candidate = &self.candidates(choice)[index];
                Step::Conditions {
                    conditions: self.lookaheads().conditions(candidate),
                    then: self.accept(candidate.action, names),
                    otherwise: self.candidate(choice, index + 1, names, failure),
                }
            }
            Finish::Keywords(names, otherwise) => {
                let (names, starts) = (&self.draft.names[names], self.draft.dfa.starts());
                Step::Keywords {
                    table: names.table.clone(),
                    resumes: names
                        .resumes
                        .iter()
                        .map(|&it| self.enter(starts[it]))
                        .collect(),
                    otherwise,
                }
            }
            Finish::Opener(choice) => {
                let candidate = &self.candidates(choice)[0];
                let delimiters = openers::delimiters(self.lookaheads().machine, candidate);
                Step::Delimited {
                    delimiters: delimiters.expect("an opener has them"),
                    then: self.accept(candidate.action, None),
                }
            }
            Finish::Walk => Step::Walk,
        }
    }

    /// The step that picks a start state by the kind of character before the token.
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

    /// The node for the start `state` when nothing has been read yet.
    fn start(&mut self, state: StateId) -> Node {
        let failure = match self.draft.goal {
            Goal::Token => Target::Stray,
            _ => Target::NoMatch,
        };
        let otherwise = self.finish(self.draft.ending(state), failure.into());
        self.branch(state, otherwise)
    }

    /// The node that follows the transitions of `state`, and takes `otherwise` if none applies.
    fn branch(&mut self, state: StateId, otherwise: Jump) -> Node {
        // For each target state, the one-byte symbols and the non-ASCII classes that lead there.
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

    /// The jump for a transition into `state`. A state with no way on needs no node of its own.
    fn enter(&mut self, state: StateId) -> Jump {
        match self.edges[state.index()].is_empty() {
            true => self.stuck_in(state),
            false => self.jump_to(Subject::State(state)),
        }
    }
}
