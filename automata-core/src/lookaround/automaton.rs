//! The DFA that decides the conditions still open at the end of a match, from the text after it.

use super::{Conditions, Formula, Past};
use crate::dfa::NO_STATE;
use crate::interner::Interner;
use crate::look::Neighbor;
use crate::{Dfa, Limit, Limits, StateId};

/// A minimal DFA with a start for each of some conditions, so equivalent ones have the same.
pub struct Decider {
    /// A label is 1 where the condition holds if the text ends. A state in which it holds whatever
    /// follows loops on every class.
    pub dfa: Dfa<u32>,
}

impl Decider {
    /// # Errors
    /// The limit that it passes.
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

    /// What the condition of `state` comes to, if that is the same whatever follows.
    pub fn verdict(&self, state: StateId) -> Option<bool> {
        let holds = self.dfa.labels[state.index()] == 1;
        let expected = if holds { state.0 } else { NO_STATE };
        let is_settled = self.dfa.row(state).iter().all(|&cell| cell == expected);
        is_settled.then_some(holds)
    }
}

impl Conditions<'_> {
    /// The DFA whose states are all that the text can make of `roots`, apart from false.
    ///
    /// # Errors
    /// The limit that it passes.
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
