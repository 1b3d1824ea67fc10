//! The subset construction as textbooks show it.

use std::collections::HashMap;

use super::epsilon::Closures;
use crate::determinize::{Determinizer, Entry};
use crate::{Dfa, Error, Limits, Nfa, StateId};

impl Nfa {
    /// The DFA of the reachable ε-closed subsets, and the subset of each of its states. The empty
    /// subset is left out. With assertions, one subset may be several states, which differ in
    /// the symbol just read.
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
        let mut determinizer = Determinizer::new(self, limits);
        let by_kernel = determinizer
            .run(&[Entry::whole_text(self)])?
            .at_end_of_text();

        // States are keyed by kernels, and different kernels can have one closure.
        let (mut closures, mut subsets) = (Closures::new(self), Vec::new());
        let (mut numbers, mut block_of) = (HashMap::new(), Vec::new());
        for state in by_kernel.states() {
            let kernel = determinizer.kernels.get(state.index());
            let (&before, members) = kernel.split_last().expect("it ends with a neighbour");
            let closure = closures.of(members.iter().map(|&member| StateId(member)), None);
            let number = numbers.entry((closure, before)).or_insert_with_key(|key| {
                subsets.push(key.0.clone());
                subsets.len() as u32 - 1
            });
            block_of.push(*number);
        }
        // Both searches are breadth first, so `collapse` keeps the order of the blocks.
        Ok((by_kernel.collapse(&block_of), subsets))
    }
}
