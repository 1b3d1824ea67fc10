//! Compares the shapes of DFAs.

use std::collections::HashMap;

use super::shared_alphabet::SharedAlphabet;
use crate::{Dfa, StateId};

impl Dfa {
    /// The DFA in a canonical form, so that isomorphic automata become equal. It has the fewest
    /// classes, and only the reachable states, numbered breadth first in the order of the symbols.
    #[must_use]
    pub fn canonical(&self) -> Self {
        let own_blocks: Vec<_> = self.states().map(|state| state.0).collect();
        let mut dfa = self.collapse(&own_blocks);
        dfa.merge_classes(|_| 0);
        dfa
    }

    /// Whether the two DFAs read the same symbols, and their reachable states differ only in their
    /// numbers. [`morphism`](Self::morphism) then gives the renumbering.
    ///
    /// ```
    /// use automata_core::Dfa;
    ///
    /// assert!(Dfa::parse("[ab]+")?.is_isomorphic(&Dfa::parse("(a|b)(a*b*)*")?));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn is_isomorphic(&self, other: &Self) -> bool {
        self.canonical() == other.canonical()
    }

    /// The map from this DFA's states to `other`'s that preserves the start, the transitions and
    /// finality, if there is such a map. Missing transitions count as leading to an extra dead
    /// state. A state's image is `None` if the state is unreachable, or maps to that dead state.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits, Nfa, Pattern};
    ///
    /// let limits = Limits::default();
    /// let dfa = Dfa::from_nfa(&Nfa::from_pattern(&Pattern::new("ax|bx")?, &limits)?, &limits)?;
    /// let images = dfa.morphism(&dfa.minimize()).unwrap();
    /// assert!(images[1] == images[2] && dfa.minimize().morphism(&dfa).is_none());
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn morphism(&self, other: &Self) -> Option<Vec<Option<StateId>>> {
        let shared = SharedAlphabet::new(&self.alphabet, &other.alphabet).ok()?;
        let mut images = HashMap::new();
        let mut pending = vec![(Some(self.start()), Some(other.start()))];
        while let Some((state, image)) = pending.pop() {
            match images.insert(state, image) {
                Some(known) if known == image => {}
                None if self.is_final(state) == other.is_final(image) => {
                    let step = |&[a, b]: &[_; 2]| (self.step(state, a), other.step(image, b));
                    pending.extend(shared.origins.iter().map(step));
                }
                _ => return None,
            }
        }
        let image = |state| images.get(&Some(state)).copied().flatten();
        Some(self.states().map(image).collect())
    }
}
