//! Runs two DFAs side by side, in Rabin and Scott's product: union, intersection and difference.

use std::collections::HashMap;

use super::shared_alphabet::SharedAlphabet;
use crate::{Dfa, Error, Limit, Limits, StateId};

/// A state of each automaton; `None` is the dead state behind missing transitions.
pub(super) type Pair = [Option<StateId>; 2];

/// How much of a product to build.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    Whole,
    /// Enough to hold a shortest accepted text.
    ToFirstAccept,
}

/// The results of these operations read the symbols of both alphabets, and are not minimised.
///
/// # Errors
/// If one automaton reads characters and the other bytes, or the product exceeds
/// [`Limit::DfaStates`] or [`Limit::DfaSteps`].
impl Dfa {
    /// The DFA for the texts that either automaton accepts.
    pub fn union(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        self.product(other, |a, b| a || b, Extent::Whole, limits)
    }

    /// The DFA for the texts that both automata accept.
    pub fn intersection(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        self.product(other, |a, b| a && b, Extent::Whole, limits)
    }

    /// The DFA for the texts that this automaton accepts and `other` does not.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits};
    ///
    /// let name = Dfa::parse("[a-z]+")?.difference(&Dfa::parse("if|else")?, &Limits::default())?;
    /// assert!(name.accepts("iffy") && !name.accepts("if"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        self.product(other, |a, b| a && !b, Extent::Whole, limits)
    }

    /// Builds the product. `accepts` says whether a pair is final, given whether each of its states
    /// is. It must return false if neither is.
    pub(super) fn product(
        &self,
        other: &Self,
        accepts: fn(bool, bool) -> bool,
        extent: Extent,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let SharedAlphabet { alphabet, origins } =
            SharedAlphabet::new(&self.alphabet, &other.alphabet)?;
        let label = |[p, q]: Pair| accepts(self.is_final(p), other.is_final(q));
        let is_dead = |pair: Pair| match pair {
            [None, None] => true,
            [None, _] => !accepts(false, true),
            [_, None] => !accepts(true, false),
            _ => false,
        };
        let mut dfa = Self {
            alphabet,
            table: Vec::new(),
            labels: Vec::new(),
            starts: vec![StateId(0)],
        };
        let mut pairs = vec![[Some(self.start()), Some(other.start())]];
        let mut ids = HashMap::from([(pairs[0], dfa.add_state(label(pairs[0])))]);
        let mut state = StateId(0);
        while let Some(&[p, q]) = pairs.get(state.index()) {
            if extent == Extent::ToFirstAccept && *dfa.label(state) {
                break;
            }
            for (class, &[left, right]) in dfa.alphabet.classes().zip(&origins) {
                let pair = [self.step(p, left), other.step(q, right)];
                if !is_dead(pair) {
                    let target = *ids.entry(pair).or_insert_with(|| {
                        pairs.push(pair);
                        dfa.add_state(label(pair))
                    });
                    dfa.set_next(state, class, Some(target));
                    limits.check(Limit::DfaSteps, dfa.table.len())?;
                }
            }
            limits.check(Limit::DfaStates, pairs.len())?;
            state.0 += 1;
        }
        Ok(dfa)
    }
}
