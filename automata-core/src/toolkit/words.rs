//! Lists the accepted texts.

use std::collections::VecDeque;

use crate::trim::Incoming;
use crate::{Dfa, StateId, Symbol, Word};

/// The distance of a state that reaches no final state.
const NEVER: usize = usize::MAX;

impl Dfa {
    /// The accepted texts, shortest first and then in the order of their symbols.
    ///
    /// ```
    /// let dfa = automata_core::Dfa::parse("[ab]*b")?;
    /// let words: Vec<_> = dfa.words().take(4).map(|word| word.to_string()).collect();
    /// assert_eq!(words.join(" "), r#""b" "ab" "bb" "aab""#);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn words(&self) -> impl Iterator<Item = Word> + '_ {
        let distances = self.distances_to_accept();
        Words {
            dfa: self,
            length: 0,
            next_length: distances[self.start().index()],
            distances,
            path: Vec::new(),
        }
    }

    /// For each state, the fewest symbols that lead to a final state, or `usize::MAX` if none do.
    pub(super) fn distances_to_accept(&self) -> Vec<usize> {
        let incoming = Incoming::of(self);
        let at_once = |&accepts: &bool| if accepts { 0 } else { NEVER };
        let mut distances: Vec<_> = self.labels.iter().map(at_once).collect();
        let mut queue: VecDeque<_> = (0..distances.len()).filter(|&s| self.labels[s]).collect();
        while let Some(state) = queue.pop_front() {
            for &(source, _) in incoming.to(state) {
                if distances[source as usize] == NEVER {
                    distances[source as usize] = distances[state] + 1;
                    queue.push_back(source as usize);
                }
            }
        }
        distances
    }
}

/// Lists the texts by iterative deepening: one depth-first search for each `length`. A search
/// enters only the prefixes of accepted texts that are no longer than `length`.
struct Words<'a> {
    dfa: &'a Dfa,
    distances: Vec<usize>,
    length: usize,
    /// The length of the shortest text found to be too long for this search.
    next_length: usize,
    /// The states of the current prefix, each with the first symbol not yet tried from it.
    path: Vec<(StateId, Symbol)>,
}

impl Words<'_> {
    /// The first symbol, not below `from`, that leads from `state` to an accepted text within
    /// `length`. Also returns the state that the symbol leads to.
    fn next_step(&mut self, state: StateId, from: Symbol) -> Option<(Symbol, StateId)> {
        let ranges = self.dfa.alphabet.ranges();
        for &(first, _, class) in &ranges[ranges.partition_point(|&(_, last, _)| last < from)..] {
            if let Some(target) = self.dfa.next(state, class) {
                let shortest = self.distances[target.index()].saturating_add(self.path.len());
                if shortest <= self.length {
                    return Some((first.max(from), target));
                }
                self.next_length = self.next_length.min(shortest);
            }
        }
        None
    }
}

impl Iterator for Words<'_> {
    type Item = Word;

    fn next(&mut self) -> Option<Word> {
        loop {
            if let Some(&(state, untried)) = self.path.last() {
                let Some((symbol, target)) = self.next_step(state, untried) else {
                    self.path.pop();
                    continue;
                };
                self.path.last_mut()?.1 = symbol + 1;
                self.path.push((target, 0));
            } else if self.next_length == NEVER {
                return None;
            } else {
                self.length = std::mem::replace(&mut self.next_length, NEVER);
                self.path.push((self.dfa.start(), 0));
            }
            // A state is entered at full length only if it is final.
            if self.path.len() > self.length {
                let taken = self.path[..self.length].iter().map(|&(_, next)| next - 1);
                return Some(Word::new(self.dfa.alphabet.unit(), taken));
            }
        }
    }
}
