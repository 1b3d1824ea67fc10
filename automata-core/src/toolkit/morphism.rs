//! Compares the shapes of DFAs.

use std::collections::HashMap;

use super::shared_alphabet::SharedAlphabet;
use crate::{Dfa, StateId};

impl Dfa {
    /// Its reachable states numbered breadth first, in the order of the symbols, over the fewest
    /// classes. Isomorphic automata become equal.
    #[must_use]
    pub fn canonical(&self) -> Self {
        let own_blocks: Vec<_> = self.states().map(|state| state.0).collect();
        let mut dfa = self.collapse(&own_blocks);
        dfa.merge_classes(|_| 0);
        dfa
    }

    /// Whether the two read the same symbols, and their reachable states differ only in their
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

    /// The map from its states to `other`'s that keeps the start, the transitions and finality,
    /// if there is one. Missing transitions count as leading to one more state, a dead one. A
    /// state has no image if it is unreachable or maps to that state.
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
