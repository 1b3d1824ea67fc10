//! Minimisation by filling a table of pairs, after Huffman and Moore.

use std::collections::VecDeque;

use super::budget::Budget;
use crate::trim::Incoming;
use crate::{ClassId, Dfa, Error, Limits, Partition, StateId, Symbol, Word};

/// For each pair of states, a shortest text that just one of them accepts.
///
/// ```
/// use automata_core::{Dfa, Limits, StateId};
///
/// let table = Dfa::parse("abc")?.pair_table(&Limits::default())?;
/// assert_eq!(table.witness(StateId::new(0), StateId::new(1)).unwrap().as_str(), Some("bc"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PairTable {
    /// The automaton, with a dead state for its missing transitions.
    dfa: Dfa,
    /// How many states the automaton had before it was completed.
    state_count: usize,
    examples: Vec<(ClassId, Symbol)>,
    /// The length of each pair's witness, in a triangular table indexed by [`cell`].
    lengths: Vec<u32>,
}

const UNMARKED: u32 = u32::MAX;

fn cell(p: StateId, q: StateId) -> usize {
    let (low, high) = (p.min(q).index(), p.max(q).index());
    high * (high + 1) / 2 + low
}

impl Dfa {
    /// Fills the table of pairs. It marks the pairs of states that the empty text tells apart, then
    /// the pairs that lead to marked pairs.
    ///
    /// # Errors
    /// If the work exceeds [`Limit::AnalysisSteps`](crate::Limit::AnalysisSteps). It takes a step
    /// for each pair and class.
    pub fn pair_table(&self, limits: &Limits) -> Result<PairTable, Error> {
        let dfa = self.complete();
        let cells = dfa.state_count().saturating_mul(dfa.state_count() + 1) / 2;
        Budget::new(limits).spend(cells.saturating_mul(dfa.alphabet.class_count().max(1)))?;

        let (mut lengths, mut queue) = (vec![UNMARKED; cells], VecDeque::new());
        for p in dfa.states().filter(|&p| *dfa.label(p)) {
            for q in dfa.states().filter(|&q| !dfa.label(q)) {
                lengths[cell(p, q)] = 0;
                queue.push_back((p, q));
            }
        }
        let (incoming, width) = (Incoming::of(&dfa), dfa.alphabet.class_count());
        let mut sources = vec![Vec::new(); dfa.table.len()];
        for target in 0..dfa.state_count() {
            for &(source, class) in incoming.to(target) {
                sources[target * width + class as usize].push(StateId(source));
            }
        }
        while let Some((p, q)) = queue.pop_front() {
            let length = lengths[cell(p, q)] + 1;
            for class in 0..width {
                for &before_p in &sources[p.index() * width + class] {
                    for &before_q in &sources[q.index() * width + class] {
                        if lengths[cell(before_p, before_q)] == UNMARKED {
                            lengths[cell(before_p, before_q)] = length;
                            queue.push_back((before_p, before_q));
                        }
                    }
                }
            }
        }
        Ok(PairTable {
            examples: dfa.alphabet.examples(),
            dfa,
            state_count: self.state_count(),
            lengths,
        })
    }
}

impl PairTable {
    /// A shortest text that tells `p` from `q`, or `None` if they are equivalent.
    pub fn witness(&self, mut p: StateId, mut q: StateId) -> Option<Word> {
        let length = Some(self.lengths[cell(p, q)]).filter(|&length| length != UNMARKED)?;
        let mut symbols = Vec::new();
        for left in (0..length).rev() {
            let (symbol, targets) = self.examples.iter().find_map(|&(class, symbol)| {
                let (p, q) = (self.dfa.next(p, class)?, self.dfa.next(q, class)?);
                (self.lengths[cell(p, q)] == left).then_some((symbol, (p, q)))
            })?;
            symbols.push(symbol);
            (p, q) = targets;
        }
        Some(Word::new(self.dfa.alphabet.unit(), symbols))
    }

    /// The blocks of equivalent states.
    pub fn partition(&self) -> Partition {
        let states = || self.dfa.states().take(self.state_count);
        let first_equivalent = |p| states().find(|&q| self.lengths[cell(p, q)] == UNMARKED);
        Partition::by_key(states().map(first_equivalent))
    }
}
