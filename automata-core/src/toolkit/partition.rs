//! Partitions of a DFA's states, and the quotient of a DFA by a partition.

use std::collections::HashMap;
use std::hash::Hash;

use crate::dfa::NO_STATE;
use crate::trim::Incoming;
use crate::{Dfa, Error, StateId};

/// The states of an automaton, in blocks numbered in the order of their first states.
///
/// ```
/// use automata_core::{Partition, StateId};
///
/// let partition = Partition::by_key(["x", "y", "x"]);
/// assert_eq!(partition.blocks()[0], [StateId::new(0), StateId::new(2)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    block_of: Vec<u32>,
    block_count: usize,
}

impl Partition {
    /// Given a key for each state in order, joins the states whose keys are equal.
    pub fn by_key<K: Eq + Hash>(keys: impl IntoIterator<Item = K>) -> Self {
        let mut numbers = HashMap::new();
        let number = |key| {
            let fresh = numbers.len() as u32;
            *numbers.entry(key).or_insert(fresh)
        };
        Self {
            block_of: keys.into_iter().map(number).collect(),
            block_count: numbers.len(),
        }
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.block_count
    }

    /// The number of the block that holds `state`.
    pub fn block_of(&self, state: StateId) -> usize {
        self.block_of[state.index()] as usize
    }

    /// The states of each block.
    pub fn blocks(&self) -> Vec<Vec<StateId>> {
        let mut blocks = vec![Vec::new(); self.block_count];
        for (state, &block) in self.block_of.iter().enumerate() {
            blocks[block as usize].push(StateId::new(state));
        }
        blocks
    }
}

impl Dfa {
    /// The blocks of equivalent states, unreachable ones included, by Hopcroft's algorithm.
    pub fn equivalent_states(&self) -> Partition {
        Partition::by_key(self.equivalence_blocks())
    }

    /// The DFA with one state for each block of `partition`, in the order of the blocks. It has the
    /// same language.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits, Nfa, Pattern};
    ///
    /// let limits = Limits::default();
    /// let dfa = Dfa::from_nfa(&Nfa::from_pattern(&Pattern::new("ax|bx")?, &limits)?, &limits)?;
    /// assert_eq!(dfa.quotient(&dfa.equivalent_states())?.state_count(), 3);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the partition covers a different number of states, a block mixes final states with
    /// others, or a symbol leads the states of one block to different blocks. A missing transition
    /// agrees with any transition to a dead state.
    pub fn quotient(&self, partition: &Partition) -> Result<Self, Error> {
        let (covered, count) = (partition.block_of.len(), self.state_count());
        if covered != count {
            let cause = format!("the partition has {covered} states and the automaton {count}");
            return Err(Error::Invalid(cause));
        }
        let live = self.live_states(&Incoming::of(self));
        let mut dfa = Self {
            alphabet: self.alphabet.clone(),
            table: Vec::new(),
            labels: Vec::new(),
            starts: vec![StateId::new(partition.block_of(self.start()))],
        };
        for block in partition.blocks() {
            let fault = |member: StateId, fault| {
                let member = member.index();
                Error::Invalid(format!("the block of state {member} {fault}"))
            };
            let accepts = *self.label(block[0]);
            if block.iter().any(|&member| *self.label(member) != accepts) {
                return Err(fault(block[0], "mixes final states with others"));
            }
            dfa.labels.push(accepts);
            for class in self.alphabet.classes() {
                let targets = || block.iter().map(|&member| self.next(member, class));
                let chosen = targets().flatten().next();
                let cell = chosen.map_or(NO_STATE, |target| partition.block_of[target.index()]);
                let agrees = |target: Option<StateId>| match target {
                    Some(target) => partition.block_of[target.index()] == cell,
                    None => chosen.is_none_or(|chosen| !live[chosen.index()]),
                };
                if !targets().all(agrees) {
                    return Err(fault(block[0], "leads to two blocks on one symbol"));
                }
                dfa.table.push(cell);
            }
        }
        Ok(dfa)
    }
}
