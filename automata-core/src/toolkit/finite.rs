//! Decides finiteness, and finds the shortest text that can be pumped.

use std::collections::HashSet;

use super::budget::Budget;
use super::text::Trail;
use crate::paths::Paths;
use crate::{ClassId, Dfa, Error, Limits, Pumping, StateId, Symbol, Verdict, Word};

impl Dfa {
    /// Whether the DFA accepts finitely many texts. The witness is a shortest accepted text whose
    /// run in the minimal DFA repeats a state.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits};
    ///
    /// let parts = Dfa::parse("abcdef|x(yz)*")?.check_finite(&Limits::default())?.witness();
    /// assert_eq!(parts.unwrap().cycle.as_str(), Some("yz"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the search for the shortest witness passes
    /// [`Limit::AnalysisSteps`](crate::Limit::AnalysisSteps).
    pub fn check_finite(&self, limits: &Limits) -> Result<Verdict<Pumping>, Error> {
        let dfa = self.minimize();
        let (mut cycles, mut budget) = (Cycles::new(&dfa), Budget::new(limits));
        // Find the length of the shortest accepted text through each state. One pass gives the
        // distances from the start, because states are numbered breadth first.
        let mut lengths = vec![usize::MAX; dfa.state_count()];
        lengths[dfa.start().index()] = 0;
        for state in dfa.states() {
            for (_, target) in dfa.transitions(state) {
                lengths[target.index()] = lengths[target.index()].min(lengths[state.index()] + 1);
            }
        }
        for (length, rest) in lengths.iter_mut().zip(dfa.distances_to_accept()) {
            *length = length.saturating_add(rest);
        }

        // A cycle is best entered at its state with the shortest accepted text. So states are tried
        // in that order, and each is then removed from the later searches.
        let mut order: Vec<_> = dfa.states().collect();
        order.sort_by_key(|state| lengths[state.index()]);
        let (mut best, mut best_length) = (None, usize::MAX);
        for state in order {
            let room = best_length.saturating_sub(lengths[state.index()]);
            if let Some(cycle) = cycles.shortest_through(state, room, &mut budget)? {
                best_length = lengths[state.index()] + cycle.symbols().count();
                best = Some((state, cycle));
            }
            cycles.remove(state);
        }
        Ok(Verdict::unless(best.and_then(|(state, cycle)| {
            let prefix = Paths::new(&dfa, &[dfa.start()]).text_to(state)?;
            let suffix = dfa.derivative(&prefix).check_empty().witness()?;
            Some(Pumping {
                prefix,
                cycle,
                suffix,
            })
        })))
    }
}

/// The states that may still lie on a cycle.
struct Cycles<'a> {
    dfa: &'a Dfa,
    examples: Vec<(ClassId, Symbol)>,
    /// For each state, how many transitions lead into it from the remaining states. Zero once the
    /// state is removed.
    entries: Vec<usize>,
}

impl<'a> Cycles<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let mut entries = vec![0; dfa.state_count()];
        for (_, target) in dfa.states().flat_map(|state| dfa.transitions(state)) {
            entries[target.index()] += 1;
        }
        let start = dfa.start();
        let examples = dfa.alphabet.examples();
        let mut cycles = Self {
            dfa,
            examples,
            entries,
        };
        if cycles.entries[start.index()] == 0 {
            cycles.release(start);
        }
        cycles
    }

    fn remove(&mut self, state: StateId) {
        if std::mem::take(&mut self.entries[state.index()]) > 0 {
            self.release(state);
        }
    }

    /// Drops the transitions out of a removed state, and removes each state that has none left into
    /// it.
    fn release(&mut self, state: StateId) {
        let mut pending = vec![state];
        while let Some(state) = pending.pop() {
            for (_, target) in self.dfa.transitions(state) {
                let entries = &mut self.entries[target.index()];
                if *entries == 1 {
                    pending.push(target);
                }
                *entries = entries.saturating_sub(1);
            }
        }
    }

    /// A shortest cycle through `home` with fewer than `room` symbols.
    fn shortest_through(
        &self,
        home: StateId,
        room: usize,
        budget: &mut Budget,
    ) -> Result<Option<Word>, Error> {
        let remains = |state: &StateId| self.entries[state.index()] > 0;
        let (mut seen, mut trail) = (HashSet::new(), Trail::new(self.dfa.alphabet.unit()));
        let (mut queue, mut next) = (vec![(home, 0)], 0);
        let has_room = |(_, length): &&(_, usize)| remains(&home) && length + 1 < room;
        while let Some(&(state, length)) = queue.get(next).filter(has_room) {
            budget.spend(self.examples.len())?;
            for &(class, symbol) in &self.examples {
                let target = self.dfa.next(state, class).filter(remains);
                if let Some(target) = target.filter(|&target| seen.insert(target)) {
                    trail.push(next, symbol);
                    if target == home {
                        return Ok(Some(trail.word_to(queue.len())));
                    }
                    queue.push((target, length + 1));
                }
            }
            next += 1;
        }
        Ok(None)
    }
}
