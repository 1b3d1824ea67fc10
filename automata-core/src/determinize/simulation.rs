//! Finds the states of an NFA that match every text that another state does, by Milner's
//! simulation.
//!
//! A kernel needs only the states that no other member simulates, as in the antichains of Abdulla
//! and others. In `a{0,40}` each count simulates all higher counts, so a kernel keeps one count
//! rather than any set of counts.
//!
//! The relation is worked out on [`Positions`], where an assertion counts as a symbol of its own.
//! Sets of positions are rows of bits.

mod positions;

use super::powerset::Scope;
use crate::dfa::NO_STATE;
use crate::{Nfa, StateId};
use positions::Positions;

pub struct Simulation {
    /// For each NFA state, a position that leads to it, or [`NO_STATE`].
    position_of: Vec<u32>,
    /// For each position, the positions whose target states simulate its target state.
    above: Vec<Vec<u64>>,
    /// For each NFA state, whether no other simulates it.
    is_unrivalled: Vec<bool>,
}

fn spend(left: &mut usize, steps: usize) -> Option<()> {
    *left = left.checked_sub(steps)?;
    Some(())
}

impl Simulation {
    /// Computes the simulation for the one pattern of `scope`, and takes the cost from `steps`.
    /// `None` if there are not enough.
    pub fn new(nfa: &Nfa, scope: &Scope, steps: &mut usize) -> Option<Self> {
        let positions = Positions::new(nfa, scope, steps)?;
        let before = positions.refine(nfa, steps)?;
        let mut simulation = Self {
            position_of: vec![NO_STATE; nfa.states.len()],
            above: Vec::new(),
            is_unrivalled: vec![true; nfa.states.len()],
        };
        for (position, &target) in positions.targets.iter().enumerate() {
            let mut above = vec![u64::MAX; before[position].len()];
            for &next in &positions.follow[position] {
                intersect(&mut above, &before[next]);
            }
            if target != NO_STATE {
                let count: u32 = above.iter().map(|word| word.count_ones()).sum();
                simulation.position_of[target as usize] = position as u32;
                simulation.is_unrivalled[target as usize] = count == 1;
            }
            simulation.above.push(above);
        }
        Some(simulation)
    }

    /// Whether `member` is an NFA state that no other simulates.
    pub fn is_unrivalled(&self, member: u32) -> bool {
        (member as usize) < self.is_unrivalled.len() && self.is_unrivalled[member as usize]
    }

    pub fn simulates(&self, greater: StateId, lesser: StateId) -> bool {
        let (greater, lesser) = (
            self.position_of[greater.index()],
            self.position_of[lesser.index()],
        );
        greater != NO_STATE
            && lesser != NO_STATE
            && self.above[lesser as usize][greater as usize / 64] >> (greater % 64) & 1 == 1
    }
}

impl Positions {
    /// For each position `p`, the set of positions that can be followed by a position that
    /// simulates `p`. The sets start full, and shrink until nothing changes.
    fn refine(&self, nfa: &Nfa, steps: &mut usize) -> Option<Vec<Vec<u64>>> {
        let (count, words) = (self.symbols.len(), self.symbols.len().div_ceil(64));
        spend(steps, 2 * count * words)?;
        // Most positions are followed by the position numbered one lower. One shift of a row of
        // bits handles all of those at once.
        let (mut follows_below, mut follows_others) = (vec![0; words], vec![0; words]);
        let mut sources: Vec<Vec<usize>> = vec![Vec::new(); count];
        let mut other_sources: Vec<Vec<(usize, u64)>> = vec![Vec::new(); count];
        for (position, follow) in self.follow.iter().enumerate() {
            let (word, bit) = (position / 64, 1 << (position % 64));
            for &next in follow {
                sources[next].push(position);
                if next + 1 == position {
                    follows_below[word] |= bit;
                    continue;
                }
                follows_others[next / 64] |= 1 << (next % 64);
                match other_sources[next].last_mut() {
                    Some((last, bits)) if *last == word => *bits |= bit,
                    _ => other_sources[next].push((word, bit)),
                }
            }
        }

        let mut wider: Vec<Vec<u64>> = Vec::new();
        let (mut before, mut is_stale) = (vec![vec![u64::MAX; words]; count], vec![true; count]);
        let mut position = 0;
        // Going back to the lowest stale position settles a loop before what leads to it.
        while position < count {
            if !std::mem::take(&mut is_stale[position]) {
                position += 1;
                continue;
            }
            let symbol = self.symbols[position] as usize;
            if wider.len() <= symbol {
                wider.resize(symbol + 1, Vec::new());
            }
            if wider[symbol].is_empty() {
                spend(steps, count + nfa.sets.len())?;
                wider[symbol] = self.reading_all_of(symbol, nfa);
            }
            let mut above = wider[symbol].clone();
            for &next in &self.follow[position] {
                intersect(&mut above, &before[next]);
            }
            let mut work = (1 + self.follow[position].len()) * words / 2;
            let (mut all_new, mut word, mut carry) = (vec![0; words], 0, 0);
            let (new, above) = (all_new.as_mut_slice(), above.as_slice());
            while word < words {
                new[word] |= (above[word] << 1 | carry) & follows_below[word];
                carry = above[word] >> 63;
                let mut bits = above[word] & follows_others[word];
                while bits != 0 {
                    let next = 64 * word + bits.trailing_zeros() as usize;
                    let mut others = other_sources[next].as_slice();
                    work += others.len();
                    while let [(word, sources), rest @ ..] = others {
                        new[*word] |= *sources;
                        others = rest;
                    }
                    bits &= bits - 1;
                }
                word += 1;
            }
            spend(steps, work + 8)?;
            if all_new != before[position] {
                before[position] = all_new;
                for &source in &sources[position] {
                    is_stale[source] = true;
                }
                position = position.min(*sources[position].first().unwrap_or(&position));
            }
        }
        Some(before)
    }

    /// The positions that read every class of the set `symbol`. For an assertion, the positions
    /// with the same assertion.
    fn reading_all_of(&self, symbol: usize, nfa: &Nfa) -> Vec<u64> {
        let mut row = vec![0; self.symbols.len().div_ceil(64)];
        let mut known = vec![None; nfa.sets.len()];
        for (position, &other) in self.symbols.iter().enumerate() {
            let covers = match (nfa.sets.get(symbol), nfa.sets.get(other as usize)) {
                (Some(own), Some(others)) => *known[other as usize].get_or_insert_with(|| {
                    own.iter().all(|class| others.binary_search(class).is_ok())
                }),
                _ => other as usize == symbol,
            };
            row[position / 64] |= u64::from(covers) << (position % 64);
        }
        row
    }
}

fn intersect(row: &mut [u64], other: &[u64]) {
    let mut word = 0;
    while word < row.len() {
        row[word] &= other[word];
        word += 1;
    }
}
