//! Drops the states that no accepted text passes through.

use crate::dfa::NO_STATE;
use crate::{Dfa, Label, StateId};

impl<L: Label> Dfa<L> {
    /// The automaton without its unreachable states and those that reach no accepting one,
    /// numbered breadth first. The start state always stays.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits, Nfa, Pattern};
    ///
    /// let limits = Limits::default();
    /// let nfa = Nfa::from_pattern(&Pattern::new("a|bc[x&&y]")?, &limits)?;
    /// assert_eq!(Dfa::from_nfa(&nfa, &limits)?.trim().state_count(), 2);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn trim(&self) -> Self {
        let live = self.live_states(&Incoming::of(self));
        let own_block = |(state, &live)| if live { state as u32 } else { NO_STATE };
        self.collapse(&live.iter().enumerate().map(own_block).collect::<Vec<_>>())
    }

    /// The part of the DFA that `starts` reach, for `automata-codegen`. Not a stable API.
    #[doc(hidden)]
    #[must_use]
    pub fn part(&self, starts: &[StateId]) -> Self {
        self.collapse_from(starts, &(0..self.state_count() as u32).collect::<Vec<_>>())
    }

    /// For each state, whether an accepting state can be reached from it.
    pub(crate) fn live_states(&self, incoming: &Incoming) -> Vec<bool> {
        let rejecting = L::default();
        let mut reaches: Vec<bool> = self
            .labels
            .iter()
            .map(|label| *label != rejecting)
            .collect();
        let mut pending: Vec<usize> = (0..reaches.len()).filter(|&state| reaches[state]).collect();
        let flags = reaches.as_mut_slice();
        while let Some(state) = pending.pop() {
            let mut edges = incoming.to(state);
            while let [(source, _), rest @ ..] = edges {
                edges = rest;
                if !flags[*source as usize] {
                    flags[*source as usize] = true;
                    pending.push(*source as usize);
                }
            }
        }
        reaches
    }

    /// Merges the states of each block into one state. Keeps only the blocks that the starts reach,
    /// numbered breadth first.
    ///
    /// Block numbers must be below the state count. A state in block [`NO_STATE`] is dead, and is
    /// dropped unless it is a start.
    pub(crate) fn collapse(&self, block_of: &[u32]) -> Self {
        self.collapse_from(&self.starts, block_of)
    }

    fn collapse_from(&self, old_starts: &[StateId], block_of: &[u32]) -> Self {
        let dead_start = self.state_count();
        let mut numbers = vec![NO_STATE; dead_start + 1];
        let numbers = numbers.as_mut_slice();
        let mut members = Vec::new();
        let mut number = |state: u32, block: usize, members: &mut Vec<StateId>| {
            if numbers[block] == NO_STATE {
                numbers[block] = members.len() as u32;
                members.push(StateId(state));
            }
            numbers[block]
        };

        let mut starts = Vec::new();
        for start in old_starts {
            let block = (block_of[start.index()] as usize).min(dead_start);
            starts.push(StateId(number(start.0, block, &mut members)));
        }
        let (mut table, mut labels) = (Vec::new(), Vec::new());
        while let Some(&state) = members.get(labels.len()) {
            labels.push(self.label(state).clone());
            let mut row = self.row(state);
            while let [target, rest @ ..] = row {
                row = rest;
                let block = if *target == NO_STATE {
                    NO_STATE
                } else {
                    block_of[*target as usize]
                };
                table.push(match block {
                    NO_STATE => NO_STATE,
                    block => number(*target, block as usize, &mut members),
                });
            }
        }
        Self {
            alphabet: self.alphabet.clone(),
            table,
            labels,
            starts,
        }
    }
}

/// The transitions of a DFA, grouped by target.
pub(crate) struct Incoming {
    /// The source state and the class of each transition.
    edges: Vec<(u32, u32)>,
    /// The transitions into state `i` are `edges[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl Incoming {
    pub fn of<L>(dfa: &Dfa<L>) -> Self {
        let (table, width) = (dfa.table.as_slice(), dfa.alphabet.class_count());
        let mut all_bounds = vec![0; dfa.state_count() + 1];
        let bounds = all_bounds.as_mut_slice();
        let mut cell = 0;
        while cell < table.len() {
            if table[cell] != NO_STATE {
                bounds[table[cell] as usize] += 1;
            }
            cell += 1;
        }
        for state in 1..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        // Filling each group from its end leaves its bound at its start.
        let mut all_edges = vec![(0, 0); bounds[bounds.len() - 1]];
        let edges = all_edges.as_mut_slice();
        for source in (0..dfa.state_count()).rev() {
            let mut class = width;
            while class > 0 {
                (class, cell) = (class - 1, cell - 1);
                if table[cell] != NO_STATE {
                    let target = table[cell] as usize;
                    bounds[target] -= 1;
                    edges[bounds[target]] = (source as u32, class as u32);
                }
            }
        }
        Self {
            edges: all_edges,
            bounds: all_bounds,
        }
    }

    pub fn to(&self, state: usize) -> &[(u32, u32)] {
        &self.edges[self.bounds[state]..self.bounds[state + 1]]
    }
}
