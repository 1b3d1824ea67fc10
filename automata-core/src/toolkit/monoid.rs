//! The transition monoid, which for a minimal DFA is Myhill's syntactic monoid.

use std::fmt;

use super::budget::Budget;
use super::text::Trail;
use crate::dfa::NO_STATE;
use crate::interner::Interner;
use crate::{Dfa, Error, Limit, Limits, StateId, Word};

/// A DFA's transition monoid. Each text maps every state to a state, and the elements are the
/// distinct maps. For a minimal DFA this is the language's syntactic monoid.
///
/// Elements are numbered in the order of their shortest texts, so 0 is the identity. A method
/// panics if it is given a number past the last element.
///
/// ```
/// use automata_core::{Dfa, Limits};
///
/// let monoid = Dfa::parse_over("(aaa)*", "a")?.transition_monoid(&Limits::default())?;
/// assert_eq!((monoid.element_count(), monoid.product(1, 2)), (3, 0));
/// assert_eq!(monoid.word(2).as_str(), Some("aa"));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Monoid {
    /// For each element, where it sends each state.
    maps: Interner,
    trail: Trail,
}

impl Dfa {
    /// Computes the DFA's transition monoid.
    ///
    /// # Errors
    /// If the work exceeds [`Limit::MonoidElements`] or [`Limit::AnalysisSteps`]. A DFA with `n`
    /// states can have `nⁿ` elements.
    pub fn transition_monoid(&self, limits: &Limits) -> Result<Monoid, Error> {
        let (mut maps, mut trail) = (Interner::new(), Trail::new(self.alphabet.unit()));
        let mut map: Vec<_> = self.states().map(|state| state.0).collect();
        maps.intern(&map);
        let (examples, mut budget) = (self.alphabet.examples(), Budget::new(limits));
        let mut element = 0;
        while element < maps.len() {
            for &(class, symbol) in &examples {
                budget.spend(self.state_count())?;
                for (image, &before) in map.iter_mut().zip(maps.get(element)) {
                    *image = self
                        .step(present(before), Some(class))
                        .map_or(NO_STATE, |s| s.0);
                }
                let fresh = maps.len();
                if maps.intern(&map) == fresh {
                    trail.push(element, symbol);
                }
            }
            limits.check(Limit::MonoidElements, maps.len())?;
            element += 1;
        }
        Ok(Monoid { maps, trail })
    }
}

impl Monoid {
    /// The number of elements.
    pub fn element_count(&self) -> usize {
        self.maps.len()
    }

    /// A shortest text that acts as `element`.
    pub fn word(&self, element: usize) -> Word {
        self.trail.word_to(element)
    }

    /// Where `element` sends `state`, unless a transition on the way is missing.
    pub fn image(&self, element: usize, state: StateId) -> Option<StateId> {
        present(self.maps.get(element)[state.index()])
    }

    /// The element that acts as `first` and then `second`.
    pub fn product(&self, first: usize, second: usize) -> usize {
        let then = self.maps.get(second);
        let onward = |&state: &u32| present(state).map_or(NO_STATE, |state| then[state.index()]);
        let map: Vec<_> = self.maps.get(first).iter().map(onward).collect();
        let found = self.maps.find(&map, crate::interner::hash(&map));
        found.expect("a monoid holds its products")
    }
}

impl fmt::Debug for Monoid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = (0..self.element_count()).map(|element| self.word(element).to_string());
        f.debug_list().entries(words).finish()
    }
}

fn present(cell: u32) -> Option<StateId> {
    (cell != NO_STATE).then_some(StateId(cell))
}
