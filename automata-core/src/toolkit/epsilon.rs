//! An NFA's edges, its ε-closures, and the removal of its ε-edges.

use super::budget::Budget;
use crate::nfa::Guard;
use crate::{ClassId, Error, Limits, Nfa, StateId};

impl Guard {
    /// Whether the edge neither reads a symbol nor tests a condition.
    pub(super) fn is_empty(self) -> bool {
        matches!(self, Self::Empty | Self::LeaveWord | Self::Mark(_))
    }
}

impl Nfa {
    /// The states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The start states.
    pub fn starts(&self) -> impl Iterator<Item = StateId> + '_ {
        self.patterns.iter().map(|fragment| fragment.start)
    }

    /// Whether `state` is final.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.states[state.index()].accepts
    }

    /// The transitions of `state` that read a symbol.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> + '_ {
        self.states[state.index()].edges.iter().flat_map(|edge| {
            let classes = match edge.guard {
                Guard::Read(set) => self.sets[set.index()].as_slice(),
                _ => &[],
            };
            classes.iter().map(|&class| (class, edge.target))
        })
    }

    /// Where the ε-edges of `state` lead. An assertion such as `\b` is not an ε-edge.
    pub fn epsilon_targets(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        let edges = self.states[state.index()].edges.iter();
        edges.filter_map(|edge| edge.guard.is_empty().then_some(edge.target))
    }

    /// The given states and every state that they reach by ε-edges, in order.
    pub fn epsilon_closure(&self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        Closures::new(self).of(states)
    }

    /// An NFA with the same language and states, but no ε-edges. An NFA with assertions becomes its
    /// minimal DFA instead.
    ///
    /// ```
    /// use automata_core::{Limits, Nfa, Pattern};
    ///
    /// let limits = Limits::default();
    /// let nfa = Nfa::from_pattern(&Pattern::new("a*b?")?, &limits)?.remove_epsilons(&limits)?;
    /// assert!(nfa.accepts("aa") && nfa.epsilon_closure(nfa.starts()).len() == 1);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is exceeded. The number of edges can grow with the square of the states.
    pub fn remove_epsilons(&self, limits: &Limits) -> Result<Self, Error> {
        let source = self.without_assertions(limits)?;
        let (mut closures, mut budget) = (Closures::new(&source), Budget::new(limits));
        let mut nfa = Self::blank(source.alphabet.clone(), source.sets.clone());
        nfa.set_starts(source.starts());
        for state in source.states() {
            let closure = closures.of([state]);
            nfa.add_state(closure.iter().any(|&member| source.is_accepting(member)));
            let mut reads = Vec::new();
            for member in closure {
                let edges = &source.states[member.index()].edges;
                budget.spend(edges.len())?;
                reads.extend(edges.iter().filter_map(|edge| match edge.guard {
                    Guard::Read(set) => Some((set, edge.target)),
                    _ => None,
                }));
            }
            for (set, target) in sorted(reads) {
                nfa.add_edge(state, Guard::Read(set), target);
            }
        }
        Ok(nfa)
    }
}

/// Computes many ε-closures of one NFA, each without a pass over all of the NFA's states.
pub(super) struct Closures<'a> {
    nfa: &'a Nfa,
    /// The states in the closure being computed. All false between calls.
    seen: Vec<bool>,
}

impl<'a> Closures<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let seen = vec![false; nfa.state_count()];
        Self { nfa, seen }
    }

    pub fn of(&mut self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        self.through(states, &mut Guard::is_empty)
    }

    /// The closure over the edges for which `is_open` holds.
    pub fn through(
        &mut self,
        states: impl IntoIterator<Item = StateId>,
        is_open: &mut dyn FnMut(Guard) -> bool,
    ) -> Vec<StateId> {
        let (mut pending, mut closure) = (Vec::from_iter(states), Vec::new());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut self.seen[state.index()], true) {
                closure.push(state);
                let edges = self.nfa.states[state.index()].edges.iter();
                let open = edges.filter(|edge| is_open(edge.guard));
                pending.extend(open.map(|edge| edge.target));
            }
        }
        for state in &closure {
            self.seen[state.index()] = false;
        }
        sorted(closure)
    }
}

/// The distinct items in order.
pub(super) fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}
