//! The *joint* DFA, which runs every pattern of a grammar at once. Each state lists the patterns
//! that match there; no rule has been ranked over another yet.

mod beside;
mod build;
mod compile;
mod inheritance;
mod listing;

use automata_core::lexing::{Befores, Match, Neighbors, PatternId};
use automata_core::{Dfa, Nfa, StateId};

use super::entry::{EntryId, starts_of};
use super::filter::Filter;
use crate::patterns::ParsedRule;
pub use listing::{Job, RuleEntries};

/// The joint DFA, and what each of its patterns and entries is for.
pub struct Joint<'a> {
    pub rules: &'a [ParsedRule<'a>],
    pub befores: &'a Befores,
    pub nfa: Nfa,
    pub dfa: Dfa<Vec<Match>>,
    /// For each rule, the entries that it needs beside those of its modes.
    pub entries: Vec<RuleEntries>,
    pub filters: Vec<Filter>,
    /// For each closer, the entries of its conditions.
    pub closer_entries: Vec<Vec<EntryId>>,
    /// For each pattern, the index of its rule and what it does for that rule.
    jobs: Vec<(usize, Job)>,
    /// The first entry that is a *condition*. A condition decides the lookaheads inside a pattern
    /// that are still undecided where the match ends, as in `a(?=bc)`.
    first_condition: usize,
}

/// A match of a rule in some state. It holds if the next character is one of `after`, and the
/// rule's lookaheads hold.
#[derive(Clone, Copy)]
pub struct Accept {
    /// The rule's index among the parsed rules.
    pub rule: usize,
    pub after: Neighbors,
    /// An entry that must match the following text, for the lookaheads inside the rule's pattern.
    pub condition: Option<EntryId>,
}

impl Joint<'_> {
    pub fn job(&self, pattern: PatternId) -> Job {
        let own = self.jobs.get(pattern.index());
        own.map_or(Job::Lookahead, |&(_, job)| job)
    }

    pub fn starts(&self, entry: EntryId) -> &[StateId] {
        starts_of(&self.dfa, self.befores, entry)
    }

    /// Whether some match has a [condition](Accept::condition).
    pub fn has_conditions(&self) -> bool {
        self.dfa.starts().len() > self.first_condition * self.befores.kinds.len()
    }

    /// The rules that match the text that leads to `state`, in the order in which they were
    /// written.
    pub fn accepts(&self, state: StateId) -> Vec<Accept> {
        self.matches(state, &|_| Job::Main)
    }

    /// Like [`accepts`](Self::accepts), as if no rule had lookahead options.
    pub fn bare_accepts(&self, state: StateId) -> Vec<Accept> {
        self.matches(state, &|rule| match self.entries[rule].is_inline {
            true => Job::Bare,
            false => Job::Main,
        })
    }

    /// The matches in `state` of the patterns whose job is the one that `wanted` gives for their
    /// rule.
    pub fn matches(&self, state: StateId, wanted: &dyn Fn(usize) -> Job) -> Vec<Accept> {
        let mut accepts = Vec::new();
        for found in self.dfa.label(state) {
            match self.jobs.get(found.pattern.index()) {
                Some(&(rule, job)) if job == wanted(rule) => accepts.push(Accept {
                    rule,
                    after: found.after,
                    condition: found.condition.map(|it| EntryId(self.first_condition + it)),
                }),
                _ => {}
            }
        }
        accepts
    }
}
