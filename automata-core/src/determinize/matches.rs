//! Turns the numbered labels of a finished DFA into a `bool` or a list of [`Match`]es.

use super::Powerset;
use super::labels::Found;
use crate::dfa::NO_STATE;
use crate::ids::PatternId;
use crate::look::{Neighbor, Neighbors};
use crate::lookaround::{Decider, Formula, Past};
use crate::thompson::Role;
use crate::{Dfa, Error, Limit, StateId};

/// A pattern that matches the text read so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    /// The pattern's id. In the states that decide a condition, this is one past the last pattern.
    pub pattern: PatternId,
    /// What the text ends with, as far as the automaton's assertions care.
    pub before: Neighbor,
    /// What may follow the text for the pattern's assertions to hold.
    pub after: Neighbors,
    /// If the pattern's lookaheads are still undecided, the start state that decides them. This is
    /// an index into the DFA's starts, counted from after the starts of the entries. The lookaheads
    /// hold if the rest of the text begins with a match from that state.
    pub condition: Option<usize>,
}

impl Powerset<'_> {
    /// Relabels `dfa`, so that a state accepts if some pattern matches when the text ends there.
    pub fn at_end_of_text(&mut self, dfa: &Dfa<u32>) -> Result<Dfa, Error> {
        let mut accepts = Vec::new();
        for label in 0..self.labels.len() {
            let (past, found) = self.labels.get(label as u32);
            accepts.push(found.iter().any(|found| {
                found.after.contains(Neighbor::Edge)
                    && self.conditions.after(found.condition, past, None) == Formula::TRUE
            }));
        }
        (self.limits.check_dfa(0, self.steps()))
            .map_err(|limit| self.limits.passed(limit, None))?;
        Ok(dfa.relabel(|_, &label| accepts[label as usize]))
    }

    /// Turns each numbered label into its list of matches, and appends the states that decide the
    /// matches' conditions.
    pub fn with_matches(&mut self, dfa: Dfa<u32>) -> Result<Dfa<Vec<Match>>, Error> {
        let mut used = vec![(Past(0), Vec::new()); self.labels.len()];
        for &label in &dfa.labels {
            if label != 0 && used[label as usize].1.is_empty() {
                used[label as usize] = self.labels.get(label);
            }
        }
        let decider = self.decider(&used)?;
        let (first, mut starts) = (dfa.state_count() as u32, dfa.starts);

        // The decider's starts are consumed here in the order in which `decider` listed them.
        let mut answers = decider.dfa.starts.iter().copied();
        let mut answer = || answers.next().expect("each root has a start");
        for (start, entry) in starts.iter_mut().zip(self.entries) {
            if self.lookahead_of(&entry.patterns).is_some() {
                *start = StateId(first + answer().0);
            }
        }
        let groups = Neighbor::groups(self.nfa.looks);
        let mut numbers = vec![None; decider.dfa.state_count()];
        let mut spelled = vec![Vec::new(); used.len()];
        for ((past, all_found), matches) in used.iter().zip(&mut spelled) {
            for found in all_found {
                let (mut after, mut condition) = (found.after, None);
                if found.condition != Formula::TRUE {
                    let (state, mut needs_more) = (answer(), false);
                    for &(_, group) in &groups {
                        let (next, satisfied) = (answer(), answer());
                        match decider.verdict(satisfied) {
                            Some(false) => after = after.without(group),
                            _ => needs_more |= satisfied != next,
                        }
                    }
                    condition = needs_more.then(|| {
                        *numbers[state.index()].get_or_insert_with(|| {
                            starts.push(StateId(first + state.0));
                            starts.len() - 1 - self.entries.len()
                        })
                    });
                }
                if after != Neighbors::NONE {
                    matches.push(Match {
                        pattern: found.pattern,
                        before: self.conditions.pasts.neighbor(*past),
                        after,
                        condition,
                    });
                }
            }
        }

        let mut finished = Dfa::blank(dfa.alphabet);
        (finished.table, finished.starts) = (dfa.table, starts);
        for label in dfa.labels {
            finished.labels.push(spelled[label as usize].clone());
        }
        self.append(&mut finished, &decider);
        Ok(finished)
    }

    /// If an entry's `patterns` are one [`Role::Lookahead`], the NFA state where it starts.
    pub(super) fn lookahead_of(&self, patterns: &[PatternId]) -> Option<StateId> {
        let fragment = &self.nfa.patterns[patterns.first()?.index()];
        (fragment.role == Role::Lookahead).then_some(fragment.start)
    }

    /// Builds the DFA that decides the conditions in `labels`.
    ///
    /// Its first starts are for the entries that are lookaheads. Then each conditional match has a
    /// start for its whole formula, and two for each group of neighbours: "this group comes next",
    /// and "this group comes next and the formula holds". If those two are the same state, the
    /// match needs nothing more than a neighbour from that group.
    fn decider(&mut self, labels: &[(Past, Vec<Found>)]) -> Result<Decider, Error> {
        let (mut roots, mut owners) = (Vec::new(), vec![0; self.nfa.patterns.len()]);
        for entry in self.entries {
            if let Some(start) = self.lookahead_of(&entry.patterns) {
                let past = self.conditions.pasts.start(entry.before);
                roots.push((self.conditions.matches_from(start), past));
                owners[entry.patterns[0].index()] += 1;
            }
        }
        let (conditions, groups) = (&mut self.conditions, Neighbor::groups(self.nfa.looks));
        for &(past, ref all_found) in labels {
            for found in all_found.iter().filter(|it| it.condition != Formula::TRUE) {
                let demands = found.formula(conditions);
                roots.push((demands, past));
                for &(_, group) in &groups {
                    let next = conditions.next_is(group);
                    roots.push((next, past));
                    roots.push((conditions.formulas.and(next, demands), past));
                }
                owners[found.pattern.index()] += 1;
            }
        }
        let passed = |limit: Limit| {
            // A lookahead blows up without help from other patterns, so blame the largest pattern
            // that has one.
            let sizes = self.nfa.pattern_sizes();
            let suspects = (0..sizes.len()).filter(|&pattern| owners[pattern] > 0);
            let blamed = suspects.max_by_key(|&pattern| sizes[pattern]);
            self.limits.passed(limit, blamed.map(PatternId::new))
        };
        let decider = Decider::new(conditions, &roots, self.limits).map_err(passed)?;
        (self.limits.check_dfa(0, conditions.formulas.steps)).map_err(passed)?;
        Ok(decider)
    }

    /// Appends the states of `decider` to `dfa`. A state where the condition is sure to hold gets
    /// no transitions, so that a scan stops there.
    fn append(&self, dfa: &mut Dfa<Vec<Match>>, decider: &Decider) {
        let first = dfa.state_count() as u32;
        for state in decider.dfa.states() {
            let is_sure = decider.verdict(state) == Some(true);
            for &cell in decider.dfa.row(state) {
                let stops = is_sure || cell == NO_STATE;
                dfa.table.push(if stops { NO_STATE } else { first + cell });
            }
            let holds = Match {
                pattern: PatternId::new(self.nfa.patterns.len()),
                before: Neighbor::Other,
                after: match is_sure {
                    true => Neighbors::ALL,
                    false => Neighbors::only(Neighbor::Edge),
                },
                condition: None,
            };
            dfa.labels
                .push(vec![holds; *decider.dfa.label(state) as usize]);
        }
    }
}
