//! Moore's minimisation, round by round.

use super::budget::Budget;
use crate::interner::Interner;
use crate::{Dfa, Error, Limits, Partition, StateId};

impl Dfa {
    /// The rounds of Moore's refinement. In round `k`, two states share a block if no text of up
    /// to `k` symbols tells them apart. The last round is
    /// [`equivalent_states`](Self::equivalent_states).
    ///
    /// ```
    /// use automata_core::{Dfa, Limits, Partition};
    ///
    /// let rounds = Dfa::parse_over("(a|b)*abb", "ab")?.moore_rounds(&Limits::default())?;
    /// assert!(rounds.iter().map(Partition::block_count).eq([2, 3, 4]));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the work exceeds [`Limit::AnalysisSteps`](crate::Limit::AnalysisSteps). There can be a
    /// round for each state.
    pub fn moore_rounds(&self, limits: &Limits) -> Result<Vec<Partition>, Error> {
        let (dfa, mut budget) = (self.complete(), Budget::new(limits));
        let (mut current, mut rounds) = (Partition::by_key(&dfa.labels), Vec::new());
        loop {
            budget.spend(dfa.state_count() + dfa.table.len())?;
            let own_blocks = self.states().map(|state| current.block_of(state));
            rounds.push(Partition::by_key(own_blocks));

            let (mut signatures, mut signature) = (Interner::new(), Vec::new());
            let block = |&state: &u32| current.block_of(StateId(state)) as u32;
            let refined = Partition::by_key(dfa.states().map(|state| {
                signature.clear();
                signature.extend(dfa.row(state).iter().chain([&state.0]).map(block));
                signatures.intern(&signature)
            }));
            if refined == current {
                break;
            }
            current = refined;
        }
        // The last splits may concern only the dead state that was added.
        while rounds.last_chunk().is_some_and(|[a, b]| a == b) {
            rounds.pop();
        }
        Ok(rounds)
    }
}
