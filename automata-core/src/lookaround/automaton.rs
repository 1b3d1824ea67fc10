//! The DFA that decides the conditions still open at the end of a match, from the text after it.

use super::{Conditions, Formula, Past};
use crate::dfa::NO_STATE;
use crate::interner::Interner;
use crate::look::Neighbor;
use crate::{Dfa, Limit, Limits, StateId};

/// A minimal DFA with a start state for each given condition. Equivalent conditions share a start.
pub struct Decider {
    /// A state's label is 1 if the condition holds when the text ends there, and otherwise 0. A
    /// state where the condition holds whatever follows loops on every class.
    pub dfa: Dfa<u32>,
}

impl Decider {
    /// Builds the decider whose starts are the conditions `roots`, in order.
    ///
    /// # Errors
    /// The limit that was exceeded.
    pub fn new(
        conditions: &mut Conditions,
        roots: &[(Formula, Past)],
        limits: &Limits,
    ) -> Result<Self, Limit> {
        let dfa = conditions.unfold(roots, limits, &mut |conditions, formula, past| {
            conditions.after(formula, past, None).0
        })?;
        let dfa = dfa.minimize();
        Ok(Self { dfa })
    }

    /// Whether the condition holds in `state`, or `None` if that still depends on what follows.
    pub fn verdict(&self, state: StateId) -> Option<bool> {
        let holds = self.dfa.labels[state.index()] == 1;
        let expected = if holds { state.0 } else { NO_STATE };
        let is_settled = self.dfa.row(state).iter().all(|&cell| cell == expected);
        is_settled.then_some(holds)
    }
}

impl Conditions<'_> {
    /// Builds the DFA whose states are the formulas that reading text can turn `roots` into. A
    /// transition to the false formula is left out.
    ///
    /// # Errors
    /// The limit that was exceeded.
    pub fn unfold(
        &mut self,
        roots: &[(Formula, Past)],
        limits: &Limits,
        label: &mut dyn FnMut(&mut Self, Formula, Past) -> u32,
    ) -> Result<Dfa<u32>, Limit> {
        let mut states = Interner::new();
        let state = |states: &mut Interner, formula: Formula, past: Past| {
            let past = match formula.is_constant() {
                true => Past::of(Neighbor::Other),
                false => past,
            };
            states.intern(&[formula.0, past.0]) as u32
        };
        let mut dfa = Dfa::blank(self.nfa.alphabet.clone());
        for &(formula, past) in roots {
            dfa.starts.push(StateId(state(&mut states, formula, past)));
        }
        while dfa.labels.len() < states.len() {
            let key = states.get(dfa.labels.len());
            let (formula, past) = (Formula(key[0]), Past(key[1]));
            let pasts = self.pasts.row(past).to_vec();
            for (&next, &past) in self.row(formula, past).iter().zip(&pasts) {
                dfa.table.push(match next {
                    Formula::FALSE => NO_STATE,
                    _ => state(&mut states, next, past),
                });
            }
            dfa.labels.push(label(self, formula, past));
            self.formulas.steps += 4 * pasts.len();
            limits.check_dfa(states.len(), self.formulas.steps)?;
        }
        Ok(dfa)
    }
}
