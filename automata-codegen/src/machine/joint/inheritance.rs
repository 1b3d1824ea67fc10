//! Keeps apart the states in which a mode ranks its own rules over inherited ones.

use automata_core::StateId;

use super::Joint;
use crate::grammar::{Grammar, ModeId};
use crate::graph::{self, members};
use crate::machine::EntryId;

impl Joint<'_> {
    /// Gives each mode that has a parent its own copy of the states where its rules meet inherited
    /// ones, and of the states on the way there.
    ///
    /// Another mode may reach such a state too, and rank the same rules in another order.
    /// Minimising later merges the copies that come out alike.
    pub(super) fn separate_heirs(&mut self, grammar: &Grammar) {
        for mode in grammar.modes() {
            if grammar.parent(mode).is_some() {
                self.separate(grammar, mode);
            }
        }
    }

    fn separate(&mut self, grammar: &Grammar, mode: ModeId) {
        let (edges, entry) = (graph::of_dfa(&self.dfa), usize::from(mode.0));
        let starts = self.starts(EntryId(entry)).iter();
        let reached = graph::reachable(&edges, starts.map(|start| start.index()), |_| true);
        let is_mixed = |&state: &usize| {
            let accepts = self.accepts(StateId::new(state));
            let generation =
                |at: usize| grammar.generation(self.rules[accepts[at].rule].rule, mode);
            (1..accepts.len()).any(|at| generation(at) != generation(0))
        };
        let mixed = members(&reached).filter(is_mixed);
        let leads = graph::reachable(&graph::reversed(&edges), mixed, |state| reached[state]);

        let mut own: Vec<StateId> = self.dfa.states().collect();
        for state in members(&leads) {
            own[state] = self.dfa.add_state(self.dfa.label(own[state]).clone());
        }
        for state in members(&leads) {
            let transitions: Vec<_> = self.dfa.transitions(StateId::new(state)).collect();
            for (class, target) in transitions {
                (self.dfa).set_next(own[state], class, Some(own[target.index()]));
            }
        }
        let (mut starts, each) = (self.dfa.starts().to_vec(), self.befores.kinds.len());
        for start in &mut starts[entry * each..][..each] {
            *start = own[start.index()];
        }
        self.dfa.set_starts(starts);
    }
}
