//! The nodes and jumps for a scan that can read no further.

use std::rc::Rc;

use automata_core::lexing::Neighbors;
use automata_core::{Dfa, StateId};

use super::{Builder, Subject};
use crate::gather::Gather;
use crate::graph;
use crate::machine::{ActionId, Candidate, ChoiceId, EntryId, Machine};
use crate::plan::scanner::endings::Certainty;
use crate::plan::scanner::fallback::Fallback;
use crate::plan::scanner::{
    self, Back, Code, Condition, Delimiters, Ending, Goal, Jump, Mark, Node, Step, Target, openers,
};

/// Each takes a pass over the whole automaton to plan. Further ones are left to the tables.
const MOST_LOOKAHEADS: usize = 32;
/// The length of the longest character, which an assertion reads whole.
const CHARACTER: usize = 4;

/// For each state, whether a scan can read on from it and then be refused by a `when`. That is no
/// rare event, so it must know where to go back to.
pub fn asking_states(dfa: &Dfa<Ending>, machine: Option<&Machine>) -> Vec<bool> {
    let asks = |state| match (*dfa.label(state), machine) {
        (Ending::Choice(choice, Certainty::Maybe), Some(machine)) => {
            let mut candidates = machine.choices[choice.0].iter();
            (candidates.clone()).all(|it| it.followed_by.or(it.not_followed_by).is_none())
                && candidates.any(|it| it.guard.is_some())
                && dfa.transitions(state).next().is_some()
        }
        _ => false,
    };
    dfa.states().map(asks).gather()
}

impl<'a> Builder<'a> {
    fn machine(&self) -> &'a Machine {
        self.machine.expect("only a machine's draft has choices")
    }

    /// The jump for when `state` has no transition on what comes next.
    pub(super) fn stuck_in(&mut self, state: StateId) -> Jump {
        let ending = *self.dfa.label(state);
        let failure = match ending.certainty() {
            Some(Certainty::Sure) => Target::Unsure.into(),
            _ => self.fall_back(state),
        };
        if !matches!(ending, Ending::Reject | Ending::Action(_)) {
            self.reach = self.reach.max(self.distance_back(state) + CHARACTER);
        }
        match self.asks[state.index()] {
            true => failure,
            false => self.finish(ending, failure),
        }
    }

    /// How many bytes a scan stuck in `state` may give back without a mark.
    pub(super) fn distance_back(&self, state: StateId) -> usize {
        match (
            self.dfa.label(state).certainty(),
            self.fallbacks[state.index()],
        ) {
            (None | Some(Certainty::Maybe), Fallback::Back(_, distance)) => distance,
            _ => 0,
        }
    }

    /// The jump to the last match before `state`.
    fn fall_back(&mut self, state: StateId) -> Jump {
        let unsure = Target::Unsure.into();
        let to_mark = if self.goal == Goal::Token || self.draft.searches {
            Back::ToNearMark
        } else {
            Back::ToMark
        };
        // Only the end of the input stops such a state, which is too rare to pay for a mark.
        let is_total = *self.dfa.label(state) == Ending::Reject
            && self.dfa.transitions(state).count() == self.dfa.alphabet().class_count();
        let (back, jump) = match self.fallbacks[state.index()] {
            _ if self.goal == Goal::Whole => return Target::NoMatch.into(),
            Fallback::Nothing => return Target::NoMatch.into(),
            Fallback::Back(ending, distance) => {
                (Back::Bytes(distance), self.finish(ending, unsure))
            }
            Fallback::Marked(ending) if !is_total => (to_mark, self.finish(ending, unsure)),
            Fallback::MarkedAction if !is_total => (to_mark, Target::AcceptMarked.into()),
            _ => return unsure,
        };
        if back == to_mark {
            self.marks_needed.push(state);
        }
        Jump { back, ..jump }
    }

    /// Has each match mark itself, if a scan can return to it.
    pub(super) fn place_marks(&self, nodes: &mut [Node]) {
        let ending = |state: usize| *self.dfa.label(StateId::new(state));
        // The matches from which a scan comes to such a state with no other match on the way.
        let last_before = |wanted: &dyn Fn(Fallback) -> bool| {
            let needy = self.marks_needed.iter().map(|state| state.index());
            let needy = needy.filter(|&state| wanted(self.fallbacks[state]));
            graph::reachable(&self.sources, needy, |state| {
                ending(state) == Ending::Reject
            })
        };
        let for_place = last_before(&|_| true);
        let for_action = last_before(&|fallback| fallback == Fallback::MarkedAction);
        for (node, &subject) in nodes.iter_mut().zip(&self.subjects) {
            let state = match subject {
                Subject::State(state) | Subject::Start(state, _) => state.index(),
                Subject::Root(_) if !matches!(node.step, Step::Behind(_)) => {
                    self.draft.usual_start().index()
                }
                _ => continue,
            };
            let leads = |flags: &[bool]| self.edges[state].iter().any(|&target| flags[target]);
            node.mark = match ending(state) {
                Ending::Action(action) if leads(&for_action) => Some(Mark::PlaceAndAction(action)),
                ending if ending.certainty() == Some(Certainty::Sure) && leads(&for_place) => {
                    Some(Mark::Place)
                }
                Ending::Choice(choice, _) if self.asks[state] => Some(self.last_allowed(choice)),
                _ => None,
            };
        }
    }

    fn last_allowed(&self, choice: ChoiceId) -> Mark {
        let asked = |candidate: &Candidate| {
            let when = candidate.guard.map(Condition::When);
            (
                next_is(candidate).into_iter().chain(when).gather(),
                candidate.action,
            )
        };
        let candidates = self.machine().choices[choice.0].iter().map(asked);
        Mark::LastAllowed(candidates.gather(), self.dfa.alphabet().unit())
    }

    /// The jump that yields what `ending` matches, or else takes `failure`.
    pub(super) fn finish(&mut self, ending: Ending, failure: Jump) -> Jump {
        match ending {
            Ending::Reject => failure,
            Ending::Action(action) => Target::Accept(action).into(),
            Ending::Choice(choice, _) => self.candidate(choice, 0, None, failure),
            Ending::Opener(choice) => self.jump_to(Subject::Opener(choice)),
            // The name's conditions come first, so that telling keywords apart needs no branch.
            Ending::Name(index, _) => match self.draft.names[index].ending {
                Ending::Action(action) => self.accept(action, Some(index)),
                Ending::Choice(choice, _) => {
                    self.candidate(choice, 0, Some(index), Target::Unsure.into())
                }
                _ => Target::Unsure.into(),
            },
            Ending::Unsure => Target::Unsure.into(),
        }
    }

    fn accept(&mut self, action: ActionId, name: Option<usize>) -> Jump {
        match name {
            Some(index) => self.jump_to(Subject::Name(index, action)),
            None => Target::Accept(action).into(),
        }
    }

    fn candidate(
        &mut self,
        choice: ChoiceId,
        index: usize,
        name: Option<usize>,
        failure: Jump,
    ) -> Jump {
        match self.machine().choices[choice.0].get(index) {
            None => failure,
            Some(candidate) if candidate.always_holds() => self.accept(candidate.action, name),
            Some(_) => self.jump_to(Subject::Candidate {
                choice,
                index,
                name,
                failure,
            }),
        }
    }

    pub(super) fn conditions(
        &mut self,
        choice: ChoiceId,
        index: usize,
        name: Option<usize>,
        failure: Jump,
    ) -> Step {
        let candidate = &self.machine().choices[choice.0][index];
        let Some(conditions) = self.conditions_of(candidate) else {
            return Step::Resume(vec![Target::Unsure.into()]);
        };
        self.reach = self.reach.max(CHARACTER);
        Step::Conditions {
            conditions,
            then: self.accept(candidate.action, name),
            otherwise: self.candidate(choice, index + 1, name, failure),
        }
    }

    fn conditions_of(&mut self, candidate: &Candidate) -> Option<Vec<Condition>> {
        let mut conditions = Vec::from_iter(next_is(candidate));
        for (entry, must_match) in [
            (candidate.followed_by, true),
            (candidate.not_followed_by, false),
        ] {
            if let Some(entry) = entry {
                let code = self.lookahead(entry)?;
                self.nodes_ahead += code.nodes.len();
                conditions.push(Condition::Ahead { code, must_match });
            }
        }
        conditions.extend(candidate.guard.map(Condition::When));
        Some(conditions)
    }

    fn lookahead(&mut self, entry: EntryId) -> Option<Rc<Code>> {
        let machine = self.machine();
        let is_same = |(known, _): &&(EntryId, _)| machine.starts(*known) == machine.starts(entry);
        if let Some((_, code)) = self.lookaheads.iter().find(is_same) {
            return code.clone();
        }
        if self.goal == Goal::Lookahead || self.lookaheads.len() == MOST_LOOKAHEADS {
            return None;
        }
        let code = scanner::of_entry(machine, entry, Goal::Lookahead).map(Rc::new);
        self.lookaheads.push((entry, code.clone()));
        code
    }

    pub(super) fn keywords(&mut self, index: usize, name: ActionId) -> Step {
        let names = &self.draft.names[index];
        let resume = |&start: &usize| self.enter(self.dfa.starts()[start]);
        Step::Keywords {
            table: names.table.clone(),
            name,
            resumes: names.resumes.iter().map(resume).gather(),
        }
    }

    pub(super) fn delimited(&mut self, choice: ChoiceId) -> Step {
        let candidate = &self.machine().choices[choice.0][0];
        let delimiters = openers::delimiters(self.machine(), candidate).expect("it is an opener");
        if let Delimiters::Nested { open, .. } = &delimiters {
            self.reach = self.reach.max(open.len());
        }
        Step::Delimited {
            delimiters,
            then: Target::Accept(candidate.action).into(),
        }
    }
}

fn next_is(candidate: &Candidate) -> Option<Condition> {
    (candidate.after != Neighbors::ALL).then_some(Condition::NextIs(candidate.after))
}
