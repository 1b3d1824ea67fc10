//! Builds a DFA from the minimal DFAs of its parts.
//!
//! A part that the subset construction does not finish soon is cut in two: a list of patterns, a
//! pattern from its filters, or the branches of an alternation. One that cannot be cut is built with
//! the help of a [`Simulation`]. Halving keeps the recursion shallow.

use std::ops::Range;

use super::powerset::{Patience, Powerset, Scope};
use super::product::{Join, product};
use super::simulation::Simulation;
use crate::ids::PatternId;
use crate::nfa::Guard;
use crate::{Dfa, Error, Limit, StateId};

/// How many alternations, those with the most branches, are weighed as the place to cut.
const MOST_FORKS: usize = 8;

pub fn build(powerset: &mut Powerset, whole: Scope) -> Result<Dfa<u32>, Error> {
    let mut cutter = Cutter {
        sizes: powerset.nfa.pattern_sizes(),
        analysis_steps: powerset.limits.get(Limit::AnalysisSteps),
        powerset,
    };
    Ok(cutter.cut(&whole)?.dfa)
}

struct Part {
    dfa: Dfa<u32>,
    is_minimal: bool,
    /// The most states that one of its patterns has needed, and that pattern.
    largest: (usize, usize),
}

impl Part {
    fn new(dfa: Dfa<u32>, scope: &Scope) -> Self {
        Self {
            largest: (
                dfa.state_count() / scope.patterns.len(),
                scope.patterns.start,
            ),
            is_minimal: false,
            dfa,
        }
    }
}

struct Cutter<'p, 'a> {
    powerset: &'p mut Powerset<'a>,
    sizes: Vec<usize>,
    /// What is left for simulations.
    analysis_steps: usize,
}

impl Cutter<'_, '_> {
    fn build(&mut self, scope: &Scope) -> Result<Part, Error> {
        let mut size = self.sizes[scope.patterns.clone()].iter().sum::<usize>();
        if let Some((fork, branches)) = &scope.fork {
            size = size * branches.len() / self.powerset.nfa.states[fork.index()].edges.len();
        }
        match self.powerset.run(scope, Some(Patience::for_part(size)))? {
            Some(dfa) => Ok(Part::new(dfa, scope)),
            None => self.cut(scope),
        }
    }

    fn cut(&mut self, scope: &Scope) -> Result<Part, Error> {
        let (nfa, Range { start, end }) = (self.powerset.nfa, scope.patterns.clone());
        if end - start > 1 {
            let mut rules = start + 1..end;
            let is_rule = |&pattern: &usize| !nfa.patterns[pattern].is_filter();
            let middle = (start.midpoint(end)..end).find(is_rule);
            let Some(middle) = middle.or_else(|| rules.rfind(is_rule)) else {
                return self.filtered(start..end);
            };
            return self.union(&Scope::of(start..middle), &Scope::of(middle..end));
        }
        match scope.fork.clone() {
            Some((fork, Range { start, end })) if end - start > 1 => {
                let half = |branches| Scope {
                    patterns: scope.patterns.clone(),
                    fork: Some((fork, branches)),
                };
                let middle = start.midpoint(end);
                self.union(&half(start..middle), &half(middle..end))
            }
            Some(_) => self.pruned(scope),
            None => {
                let Some(fork) = self.fork(start) else {
                    return self.pruned(scope);
                };
                let forked = Scope {
                    patterns: start..end,
                    fork: Some((fork, 0..nfa.states[fork.index()].edges.len())),
                };
                match self.cut(&forked) {
                    // Some of the branches can need more states than all of them do.
                    Err(Error::Limit {
                        limit: Limit::DfaStates,
                        ..
                    }) => self.pruned(scope),
                    built => built,
                }
            }
        }
    }

    fn union(&mut self, first: &Scope, second: &Scope) -> Result<Part, Error> {
        let join = match first.fork {
            Some(_) => Join::Branches,
            None => Join::Patterns,
        };
        let (first, second) = (self.build(first)?, self.build(second)?);
        self.join(first, second, join)
    }

    /// The first of `patterns`, under the others.
    fn filtered(&mut self, patterns: Range<usize>) -> Result<Part, Error> {
        let mut part = self.build(&Scope::of(patterns.start..patterns.start + 1))?;
        for pattern in patterns.start + 1..patterns.end {
            let filter = self.build(&Scope::of(pattern..pattern + 1))?;
            let role = self.powerset.nfa.patterns[pattern].role;
            part = self.join(part, filter, Join::Filter(role))?;
        }
        Ok(part)
    }

    fn join(&mut self, first: Part, second: Part, join: Join) -> Result<Part, Error> {
        let largest = first.largest.max(second.largest);
        let minimal = |part: Part| match part.is_minimal {
            true => part.dfa,
            false => part.dfa.minimize(),
        };
        let blamed = Some(PatternId::new(largest.1));
        let dfa = product(self.powerset, &minimal(first), &minimal(second), join);
        Ok(Part {
            dfa: dfa.map_err(|limit| self.powerset.limits.passed(limit, blamed))?,
            // Its labels still tell apart all the states that those of the two did.
            is_minimal: join == Join::Patterns,
            largest,
        })
    }

    fn pruned(&mut self, scope: &Scope) -> Result<Part, Error> {
        let nfa = self.powerset.nfa;
        self.powerset.simulation = Simulation::new(nfa, scope, &mut self.analysis_steps);
        let dfa = self.powerset.complete(scope);
        self.powerset.simulation = None;
        Ok(Part::new(dfa?, scope))
    }

    /// An alternation that holds much of `pattern`, and that no match passes twice.
    fn fork(&self, pattern: usize) -> Option<StateId> {
        let (nfa, size) = (self.powerset.nfa, self.sizes[pattern]);
        let fragment = &nfa.patterns[pattern];
        if fragment.is_ordered() || fragment.has_lookaround {
            return None;
        }
        let first = nfa
            .states
            .partition_point(|it| it.pattern.index() < pattern);
        let edges = |state: usize| nfa.states[state].edges.as_slice();
        let is_fork = |&state: &usize| {
            let edges = edges(state);
            edges.len() > 2 && edges.iter().all(|edge| matches!(edge.guard, Guard::Empty))
        };
        let mut forks: Vec<_> = (first..first + size).filter(is_fork).collect();
        crate::sort::sort_by_key(&mut forks, |&fork| usize::MAX - edges(fork).len());

        let mut best = (size / 4, None);
        for &fork in forks.iter().take(MOST_FORKS) {
            // What the first branch reaches includes all that follows the alternation.
            let (mut seen, mut weight) = (vec![false; size], 0);
            for (branch, edge) in edges(fork).iter().enumerate() {
                let mut pending = vec![edge.target.index()];
                while let Some(state) = pending.pop() {
                    if !std::mem::replace(&mut seen[state - first], true) {
                        weight += usize::from(branch > 0);
                        pending.extend(edges(state).iter().map(|edge| edge.target.index()));
                    }
                }
            }
            if weight > best.0 && !seen[fork - first] {
                best = (weight, Some(StateId::new(fork)));
            }
        }
        best.1
    }
}
