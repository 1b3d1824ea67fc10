//! Hopcroft's minimisation, on a partial transition table.

use std::collections::HashMap;

use crate::dfa::NO_STATE;
use crate::trim::Incoming;
use crate::{Dfa, Label};

impl<L: Label> Dfa<L> {
    /// The smallest automaton that gives every text the same label, trimmed and numbered breadth
    /// first. Takes O(m log n) time for m transitions and n states.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits, Nfa, Pattern};
    ///
    /// let limits = Limits::default();
    /// let nfa = Nfa::from_pattern(&Pattern::new("a+|aa*a")?, &limits)?;
    /// assert_eq!(Dfa::from_nfa(&nfa, &limits)?.minimize().state_count(), 2);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn minimize(&self) -> Self {
        self.collapse(&self.equivalence_blocks())
    }

    /// A block number for each state, shared by exactly the equivalent states. A dead state gets
    /// [`NO_STATE`].
    pub(crate) fn equivalence_blocks(&self) -> Vec<u32> {
        let incoming = Incoming::of(self);
        let mut partition = Partition::by_label(&self.labels, &self.live_states(&incoming));
        let mut sources = vec![Vec::new(); self.alphabet.class_count()];
        let sources = sources.as_mut_slice();
        let mut classes = Vec::new();

        // A split gives the smaller half a new number, so counting up visits every splitter that is
        // needed. The textbook skips one of the initial blocks, but that is sound only for a
        // complete table.
        let mut splitter = 0;
        while let Some(&Block { start, end, .. }) = partition.blocks.get(splitter) {
            for &state in &partition.states[start as usize..end as usize] {
                let mut edges = incoming.to(state as usize);
                while let [(source, class), rest @ ..] = edges {
                    edges = rest;
                    let bucket: &mut Vec<u32> = &mut sources[*class as usize];
                    if bucket.is_empty() {
                        classes.push(*class as usize);
                    }
                    bucket.push(*source);
                }
            }
            while let Some(class) = classes.pop() {
                partition.split(&sources[class]);
                sources[class].clear();
            }
            splitter += 1;
        }
        partition.block_of
    }
}

/// A partition of the live states. A split takes time proportional to the states that it names.
struct Partition {
    /// The states, block by block.
    states: Vec<u32>,
    position_of: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

/// A range of [`Partition::states`]. Its first `marked` states are about to split off.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    end: u32,
    marked: u32,
}

impl Partition {
    fn by_label<L: Label>(labels: &[L], live: &[bool]) -> Self {
        let mut numbers = HashMap::new();
        let mut groups: Vec<Vec<u32>> = Vec::new();
        for (state, label) in labels.iter().enumerate().filter(|&(state, _)| live[state]) {
            let number = *numbers.entry(label).or_insert(groups.len());
            if number == groups.len() {
                groups.push(Vec::new());
            }
            groups[number].push(state as u32);
        }
        // Put large blocks last: by their turn they have been split, and cost less as splitters.
        groups.sort_by_key(Vec::len);

        let mut partition = Self {
            states: Vec::new(),
            position_of: vec![0; labels.len()],
            block_of: vec![NO_STATE; labels.len()],
            blocks: Vec::new(),
            touched: Vec::new(),
        };
        for group in groups {
            let start = partition.states.len() as u32;
            for state in group {
                partition.position_of[state as usize] = partition.states.len() as u32;
                partition.block_of[state as usize] = partition.blocks.len() as u32;
                partition.states.push(state);
            }
            partition.blocks.push(Block {
                start,
                end: partition.states.len() as u32,
                marked: 0,
            });
        }
        partition
    }

    /// Separates the `named` states, which must be distinct and live, from the rest of their
    /// blocks.
    fn split(&mut self, mut named: &[u32]) {
        let (states, blocks) = (self.states.as_mut_slice(), self.blocks.as_mut_slice());
        let (position_of, block_of) = (
            self.position_of.as_mut_slice(),
            self.block_of.as_mut_slice(),
        );
        while let [state, rest @ ..] = named {
            named = rest;
            let number = block_of[*state as usize];
            let block = &mut blocks[number as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(number);
            }
            let (from, to) = (position_of[*state as usize], block.start + block.marked);
            let displaced = states[to as usize];
            (states[to as usize], states[from as usize]) = (*state, displaced);
            (
                position_of[*state as usize],
                position_of[displaced as usize],
            ) = (to, from);
            block.marked += 1;
        }

        while let Some(number) = self.touched.pop() {
            let fresh = self.blocks.len() as u32;
            let block = &mut self.blocks[number as usize];
            let middle = block.start + std::mem::take(&mut block.marked);
            let (start, end) = if middle == block.end {
                continue;
            } else if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for &state in &states[start as usize..end as usize] {
                block_of[state as usize] = fresh;
            }
            self.blocks.push(Block {
                start,
                end,
                marked: 0,
            });
        }
    }
}
