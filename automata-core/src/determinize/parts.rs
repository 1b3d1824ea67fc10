//! Builds a DFA from the minimal DFAs of its parts.
//!
//! A part that the subset construction does not finish soon is cut in two. A cut divides a list of
//! patterns, or the branches of an alternation, or takes a pattern's filters or leading lookaheads
//! from it. A part that cannot be cut is built with the help of a [`Simulation`]. Halving keeps the
//! recursion shallow.

mod seams;

use std::ops::Range;

use super::labels::Found;
use super::powerset::{Patience, Powerset, Scope};
use super::product::{Join, STEPS_PER_PAIR, product};
use super::simulation::Simulation;
use crate::ids::PatternId;
use crate::look::Neighbors;
use crate::lookaround::Formula;
use crate::thompson::Role;
use crate::{Dfa, Error, Limit, Limits, StateId};

/// If the filter for several leading lookaheads needs more states than this, they are split into
/// two filters.
const MOST_STATES_TOGETHER: usize = 8000;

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
    /// The most states that one pattern of the part has needed, and that pattern's index. It is
    /// blamed if a limit is exceeded.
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
    /// The steps that are left for computing simulations.
    analysis_steps: usize,
}

impl Cutter<'_, '_> {
    /// Tries the subset construction on `scope`, and cuts the scope if that takes too long.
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
            None => match self.along_a_seam(start) {
                // A part can need more states than the whole does.
                None
                | Some(Err(Error::Limit {
                    limit: Limit::DfaStates,
                    ..
                })) => self.pruned(scope),
                Some(built) => built,
            },
        }
    }

    /// Cuts one pattern at its leading lookaheads or at an alternation. `None` if it has no such
    /// seam.
    fn along_a_seam(&mut self, pattern: usize) -> Option<Result<Part, Error>> {
        let nfa = self.powerset.nfa;
        let leading = seams::leading_lookaheads(nfa, pattern);
        if !leading.is_empty() && self.powerset.conditions.assumed.is_empty() {
            return Some(self.under_lookaheads(pattern, &leading));
        }
        let fork = seams::fork(nfa, pattern, self.sizes[pattern])?;
        Some(self.cut(&Scope {
            patterns: pattern..pattern + 1,
            fork: Some((fork, 0..nfa.states[fork.index()].edges.len())),
        }))
    }

    /// Builds `pattern` without its `leading` lookaheads, then applies them to the result as
    /// filters.
    fn under_lookaheads(
        &mut self,
        pattern: usize,
        leading: &[(StateId, bool)],
    ) -> Result<Part, Error> {
        let (scope, limits) = (Scope::of(pattern..pattern + 1), self.powerset.limits);
        let assumed = &mut self.powerset.conditions.assumed;
        assumed.extend(leading.iter().map(|&(start, _)| start));
        let rest = self.build(&scope);
        self.powerset.conditions.assumed.clear();
        let mut part = rest?;

        // For a limit's error, assume that each remaining lookahead multiplies the states by
        // `growth`, as the last ones did.
        let (mut pending, mut left, mut growth) = (vec![leading], leading.len(), 1.0_f64);
        let steps_per_state = part.dfa.alphabet.class_count() + STEPS_PER_PAIR;
        while let Some(lookaheads) = pending.pop() {
            let mut most_states = limits.get(Limit::DfaStates);
            if lookaheads.len() > 1 {
                most_states = most_states.min(MOST_STATES_TOGETHER);
            }
            let states = part.dfa.state_count() as f64;
            let passed = |limit| {
                let made = match limit {
                    Limit::DfaSteps => limits.get(limit) / steps_per_state,
                    _ => limits.get(limit),
                };
                let needed = (states * growth.powf(left as f64)) as usize;
                limits.passed_by(limit, Some(PatternId::new(pattern)), made, needed)
            };
            let patience = limits.clone().with(Limit::DfaStates, most_states);
            match self.filter_of(pattern, lookaheads, &patience) {
                Ok(filter) => {
                    let filtered =
                        self.join(part, Part::new(filter, &scope), Join::Filter(Role::And));
                    part = filtered.map_err(|error| match error {
                        Error::Limit { limit, .. } => passed(limit),
                        other => other,
                    })?;
                    left -= lookaheads.len();
                    let factor = part.dfa.state_count() as f64 / states;
                    growth = factor.powf(1.0 / lookaheads.len() as f64);
                }
                Err(Limit::DfaStates) if lookaheads.len() > 1 => {
                    let (first, second) = lookaheads.split_at(lookaheads.len() / 2);
                    pending.extend([second, first]);
                }
                Err(limit) => return Err(passed(limit)),
            }
        }
        Ok(part)
    }

    /// Builds the filter for `lookaheads`. It labels a text as a match of `pattern`, on the
    /// condition of whatever the lookaheads still demand of the rest.
    fn filter_of(
        &mut self,
        pattern: usize,
        lookaheads: &[(StateId, bool)],
        limits: &Limits,
    ) -> Result<Dfa<u32>, Limit> {
        let Powerset {
            conditions,
            labels,
            entries,
            ..
        } = self.powerset;
        let mut all = Formula::TRUE;
        for &(start, wanted) in lookaheads {
            all = conditions.and_ahead(all, start, wanted);
        }
        let roots: Vec<_> = entries
            .iter()
            .map(|it| (all, conditions.pasts.start(it.before)))
            .collect();
        let (pattern, after) = (PatternId::new(pattern), Neighbors::ALL);
        conditions.unfold(&roots, limits, &mut |_, condition, past| {
            labels.number(
                past,
                &[Found {
                    pattern,
                    after,
                    condition,
                }],
            )
        })
    }

    fn union(&mut self, first: &Scope, second: &Scope) -> Result<Part, Error> {
        let join = match first.fork {
            Some(_) => Join::Branches,
            None => Join::Patterns,
        };
        let (first, second) = (self.build(first)?, self.build(second)?);
        if second.dfa.labels.iter().all(|&label| label == 0) {
            return Ok(first);
        }
        self.join(first, second, join)
    }

    /// Builds the first of `patterns` and applies the others, which are its filters.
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
            // The joined labels keep both parts' matches, so a product of minimal DFAs for
            // different patterns is minimal.
            is_minimal: join == Join::Patterns,
            largest,
        })
    }

    /// Runs the subset construction to its end, pruning kernels by a [`Simulation`] if one is
    /// affordable.
    fn pruned(&mut self, scope: &Scope) -> Result<Part, Error> {
        let nfa = self.powerset.nfa;
        self.powerset.simulation = Simulation::new(nfa, scope, &mut self.analysis_steps);
        let dfa = self.powerset.complete(scope);
        self.powerset.simulation = None;
        Ok(Part::new(dfa?, scope))
    }
}
