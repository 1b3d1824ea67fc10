//! Hopcroft and Karp's test of equivalence, by union-find.

use super::product::Pair;
use super::shared_alphabet::SharedAlphabet;
use super::text::Trail;
use crate::{Dfa, Error, Partition, StateId, Verdict, Word};

impl Dfa {
    /// Whether the two DFAs accept the same texts, decided in nearly linear time. The witness is in
    /// just one of the languages.
    ///
    /// ```
    /// use automata_core::Dfa;
    ///
    /// assert!(Dfa::parse("(ab)*a")?.check_equivalent(&Dfa::parse("a(ba)*")?)?.holds());
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one automaton reads characters and the other bytes.
    pub fn check_equivalent(&self, other: &Self) -> Result<Verdict, Error> {
        let shared = SharedAlphabet::new(&self.alphabet, &other.alphabet)?;
        let starts = [self.start(), other.start()];
        let closure = close([self, other], &shared, starts, self.state_count());
        Ok(Verdict::unless(closure.err()))
    }

    /// Proves that states `p` and `q` are equivalent. The proof is the finest partition that puts
    /// them in one block, and in which each symbol takes the states of a block to one block.
    ///
    /// # Errors
    /// If the states are not equivalent. The error is a shortest text that just one of them
    /// accepts.
    pub fn equate(&self, p: StateId, q: StateId) -> Result<Partition, Word> {
        let shared = SharedAlphabet {
            alphabet: self.alphabet.clone(),
            origins: self.alphabet.classes().map(|c| [Some(c); 2]).collect(),
        };
        let mut sets = close([self, self], &shared, [p, q], 0)?;
        let roots = self.states().map(|state| sets.find(state.index()));
        Ok(Partition::by_key(roots))
    }
}

/// Joins the two `starts`, then each pair of states that one text leads to from them. Fails with
/// that text if just one state of a pair is final. In the sets, the second automaton's states are
/// numbered from `offset`.
///
/// The text is a shortest one, because the search is breadth first. A pair is skipped only if a
/// chain of pairs that are no deeper connects it. Any text that tells the skipped pair apart also
/// tells apart a pair of that chain.
fn close(
    [left, right]: [&Dfa; 2],
    shared: &SharedAlphabet,
    starts: [StateId; 2],
    offset: usize,
) -> Result<DisjointSets, Word> {
    let dead = offset + right.state_count();
    let mut sets = DisjointSets::new(dead + 1);
    let mut join = |[p, q]: Pair| {
        let q = q.map_or(dead, |q| offset + q.index());
        sets.join(p.map_or(dead, StateId::index), q)
    };
    let (examples, mut trail) = (shared.alphabet.examples(), Trail::new(left.alphabet.unit()));
    let (mut pairs, mut next) = (vec![starts.map(Some)], 0);
    join(pairs[0]);
    while let Some(&[p, q]) = pairs.get(next) {
        if left.is_final(p) != right.is_final(q) {
            return Err(trail.word_to(next));
        }
        for &(class, symbol) in &examples {
            let [on_left, on_right] = shared.origins[class.index()];
            let pair = [left.step(p, on_left), right.step(q, on_right)];
            if join(pair) {
                pairs.push(pair);
                trail.push(next, symbol);
            }
        }
        next += 1;
    }
    Ok(sets)
}

struct DisjointSets {
    parents: Vec<usize>,
    sizes: Vec<usize>,
}

impl DisjointSets {
    fn new(count: usize) -> Self {
        let (parents, sizes) = ((0..count).collect(), vec![1; count]);
        Self { parents, sizes }
    }

    fn find(&mut self, mut item: usize) -> usize {
        while self.parents[item] != item {
            self.parents[item] = self.parents[self.parents[item]];
            item = self.parents[item];
        }
        item
    }

    /// Joins the sets of `a` and `b`. Returns whether they were different sets.
    fn join(&mut self, a: usize, b: usize) -> bool {
        let mut roots = [self.find(a), self.find(b)];
        roots.sort_by_key(|&root| self.sizes[root]);
        let [small, large] = roots;
        if small != large {
            self.parents[small] = large;
            self.sizes[large] += self.sizes[small];
        }
        small != large
    }
}
