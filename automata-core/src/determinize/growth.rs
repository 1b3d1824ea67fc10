//! Explains why a subset construction exceeded a limit: which pattern is to blame, and whether a
//! higher limit would be enough.

use super::Powerset;
use crate::ids::PatternId;
use crate::interner::Interner;
use crate::nfa::Guard;
use crate::{Error, Limit};

/// How many states are looked at, both to blame a pattern and to see how wide kernels get.
const SAMPLE: usize = 1000;

/// Each lookahead can double a pattern's states. With fewer lookaheads than this, that cannot take
/// a small pattern past a default limit.
const MANY_LOOKAHEADS: usize = 10;

impl Powerset<'_> {
    /// Adds to `error` the number of lookaheads in the pattern that it blames, if there are many.
    pub(super) fn blame_lookaheads(&self, mut error: Error) -> Error {
        if let Error::Limit {
            pattern: Some(pattern),
            lookaheads,
            ..
        } = &mut error
        {
            let mut starts = Interner::new();
            for state in self
                .nfa
                .states
                .iter()
                .filter(|it| it.pattern.index() == *pattern)
            {
                for edge in &state.edges {
                    if let Guard::Ahead(start, _) = edge.guard {
                        starts.intern(&[start.0]);
                    }
                }
            }
            *lookaheads = Some(starts.len()).filter(|&count| count >= MANY_LOOKAHEADS);
        }
        error
    }

    /// The error for exceeding `limit`, with a pattern to blame and an estimate of the states
    /// needed.
    pub(super) fn passed(&mut self, limit: Limit) -> Error {
        let (states, blamed) = (self.kernels.len(), self.most_varied_pattern());
        let needed = self.states_needed().unwrap_or(states);
        self.limits.passed_by(limit, blamed, states, needed)
    }

    /// The pattern that most likely multiplies the states: the one whose threads form the most
    /// distinct sets in the newest kernels.
    fn most_varied_pattern(&self) -> Option<PatternId> {
        let (mut parts, mut part) = (Interner::new(), Vec::new());
        let mut counts = vec![0; self.nfa.patterns.len()];
        for state in self.kernels.len().saturating_sub(SAMPLE)..self.kernels.len() {
            let (threads, _) = self.kernel(state);
            let pattern = |place: usize| {
                let thread = threads.get(place)?;
                Some(self.nfa.states[thread.state.index()].pattern)
            };
            for (place, thread) in threads.iter().enumerate() {
                part.extend_from_slice(&[thread.state.0, thread.condition.0]);
                if pattern(place) != pattern(place + 1) {
                    let known = parts.len();
                    counts[pattern(place)?.index()] += usize::from(parts.intern(&part) == known);
                    part.clear();
                }
            }
            // Kernels with thousands of members are slow to examine, and this is evidence enough.
            if parts.len() > 20 * SAMPLE {
                break;
            }
        }
        let most = (0..counts.len()).max_by_key(|&pattern| counts[pattern]);
        most.map(PatternId::new)
    }

    /// Estimates the size of the whole DFA, if the states so far are exponential in the width of
    /// their kernels, as for `[ab]*a[ab]{30}`. It searches for the widest kernel, and extrapolates
    /// to that width.
    fn states_needed(&mut self) -> Option<usize> {
        let states = self.kernels.len();
        let newest = states.checked_sub(SAMPLE)?..states;
        let mut by_width = Vec::new();
        for state in newest {
            self.file(state, &mut by_width);
        }
        let (most_so_far, doublings) = (by_width.len() - 1, (states as f64).log2());
        if !(doublings / 4.0..doublings * 2.0).contains(&(most_so_far as f64)) {
            return None;
        }
        // The search is breadth first among the states of one width, so start it from only a few.
        by_width[most_so_far].truncate(4);
        let mut widest = most_so_far;
        self.conditions.formulas.steps = 0;
        for _ in 0..SAMPLE {
            let Some(width) = by_width.iter().rposition(|states| !states.is_empty()) else {
                break;
            };
            widest = widest.max(width);
            let known = self.kernels.len();
            self.expand(by_width[width].remove(0), &mut Vec::new());
            for state in known..self.kernels.len() {
                self.file(state, &mut by_width);
            }
            if widest > 4 * most_so_far {
                break;
            }
        }
        Some((doublings * widest as f64 / most_so_far as f64).exp2() as usize)
    }

    /// Files `state` under its kernel's width: the threads, plus the depths of their conditions.
    fn file(&self, state: usize, by_width: &mut Vec<Vec<usize>>) {
        let mut width = 0;
        for thread in self.kernel(state).0 {
            width += 1 + self.conditions.formulas.depth(thread.condition);
        }
        if by_width.len() <= width {
            by_width.resize(width + 1, Vec::new());
        }
        by_width[width].push(state);
    }
}
