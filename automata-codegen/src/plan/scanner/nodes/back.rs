//! The marks and jumps by which a stuck scan goes back to its last match.

use automata_core::StateId;

use super::builder::Builder;
use super::subject::Subject;
use crate::graph;
use crate::numbering::index_of;
use crate::plan::scanner::code::{Back, Jump, Mark, Marked, Step, Target};
use crate::plan::scanner::draft::Ending;
use crate::plan::scanner::returns::Earlier;

impl Builder<'_, '_> {
    /// The jump for when `state` has no transition on what comes next.
    pub(super) fn stuck_in(&mut self, state: StateId) -> Jump {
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

    /// Whether a scan stuck in `state` may need an earlier match, and can still find it.
    ///
    /// It cannot if the state has set a mark of its own, over the earlier one. A name that has
    /// keywords and conditions does that before its conditions are tested.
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
                // States that return to the same matches in the same way share one node.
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

    /// The jump that steps `back`, and then finishes the earlier match `ending`.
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

    /// The step that asks which match was marked, when a scan is stuck in `state`.
    pub(super) fn recall(&mut self, state: StateId) -> Step {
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
            _ => Marked::Unfinished(index_of(&mut self.unfinished, ending)),
        }
    }

    pub(super) fn mark(&mut self, state: StateId) -> Option<Mark> {
        match self.draft.ending(state) {
            Ending::Choice(choice, _) if self.returns.asks[state.index()] => {
                Some(self.last_allowed(choice))
            }
            _ => self.marks[state.index()].clone(),
        }
    }

    /// Returns the mark that each state must set. A state needs one only if a stuck scan can return
    /// to its match, and cannot tell by its own state how far back that is.
    pub(super) fn marks(&mut self) -> Vec<Option<Mark>> {
        let (sources, returns) = (graph::reversed(&self.edges), self.returns);
        // Finds the states from which a scan can get stuck in a state whose earlier match satisfies
        // `needs`, without passing another match on the way.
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
        (0..sources.len()).map(mark).collect()
    }
}
