//! Rabin and Scott's subset construction as textbooks show it.

use std::collections::HashMap;

use super::epsilon::Closures;
use crate::determinize::{Entry, Powerset};
use crate::lookaround::Formula;
use crate::{Dfa, Error, Limits, Nfa, StateId};

impl Nfa {
    /// The DFA of the reachable ε-closed subsets, and the subset for each of its states. The empty
    /// subset is left out.
    ///
    /// With assertions, one subset may become several states. They differ in the symbol just read,
    /// or in what lookaheads still demand of the rest of the text.
    ///
    /// ```
    /// use automata_core::{Limits, Nfa, Pattern};
    ///
    /// let limits = Limits::default();
    /// let nfa = Nfa::from_pattern(&Pattern::new("a*b")?, &limits)?;
    /// let (dfa, subsets) = nfa.subset_construction(&limits)?;
    /// assert_eq!(subsets[dfa.start().index()], nfa.epsilon_closure(nfa.starts()));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Dfa::from_nfa`].
    pub fn subset_construction(&self, limits: &Limits) -> Result<(Dfa, Vec<Vec<StateId>>), Error> {
        let entries = [Entry::whole_text(self)];
        let mut powerset = Powerset::new(self, &entries, limits);
        let by_kernel = powerset.textbook()?;
        let by_kernel = powerset.at_end_of_text(&by_kernel)?;

        // States are keyed by kernels, and different kernels can have one closure.
        let (mut closures, mut subsets) = (Closures::new(self), Vec::new());
        let (mut numbers, mut block_of) = (HashMap::new(), Vec::new());
        for state in by_kernel.states() {
            let (threads, past) = powerset.kernel(state.index());
            let closure = closures.of(threads.iter().map(|thread| thread.state));
            let is_free = threads.iter().all(|it| it.condition == Formula::TRUE);
            let key = (closure, past.0, (!is_free).then_some(state));
            let number = numbers.entry(key).or_insert_with_key(|key| {
                subsets.push(key.0.clone());
                subsets.len() as u32 - 1
            });
            block_of.push(*number);
        }
        // Both searches are breadth first, so `collapse` keeps the order of the blocks.
        Ok((by_kernel.collapse(&block_of), subsets))
    }
}
