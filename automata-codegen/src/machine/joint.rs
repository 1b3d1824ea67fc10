//! Runs every pattern of a grammar in one DFA, whose states know which patterns match.

mod beside;
mod inheritance;
mod listing;

use automata_core::lexing::{
    self, Befores, Entry, Laziness, Match, Neighbors, PatternId, Role, Source,
};
use automata_core::{Dfa, Error, Limits, Nfa, Pattern, StateId, Syntax};

use super::{Delimited, EntryId, Filter, Finder, starts_of};
use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;
use crate::patterns::{ParsedRule, error_message};
use listing::{Filtering, Listing};

pub struct Joint<'a> {
    pub rules: &'a [ParsedRule<'a>],
    pub befores: &'a Befores,
    pub nfa: Nfa,
    pub dfa: Dfa<Vec<Match>>,
    /// For each rule.
    pub entries: Vec<RuleEntries>,
    pub filters: Vec<Filter>,
    /// For each closer, the entries of its conditions.
    pub closer_entries: Vec<Vec<EntryId>>,
    /// For each pattern, its rule and its job there.
    jobs: Vec<(usize, Job)>,
    /// The entries from this one on decide the lookaheads that are open at the end of a match.
    first_condition: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Main,
    /// The rule without the lookahead options that its main pattern has taken in.
    Bare,
    /// Shows what the rule's groups depend on, after its end.
    Cases,
    Lookahead,
    /// An `and` or `except` that runs beside the rule.
    Filter,
    Open,
    Close,
}

#[derive(Clone, Copy)]
pub struct RuleEntries {
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
    pub delimiters: Option<Delimited>,
    /// A bit for each of the [`Joint::filters`] that is its own.
    pub filters: u8,
    /// Whether its lookahead options are part of its main pattern, and so have no entries.
    pub is_inline: bool,
}

/// A rule, by its index among the parsed ones, that matches if `after` and its lookaheads hold.
#[derive(Clone, Copy)]
pub struct Accept {
    pub rule: usize,
    pub after: Neighbors,
    /// What must match next, for the lookaheads in its pattern.
    pub condition: Option<EntryId>,
}

impl<'a> Joint<'a> {
    pub fn build(
        grammar: &Grammar,
        rules: &'a [ParsedRule],
        befores: &'a Befores,
        finders: &[Option<Finder>],
        laziness: Laziness,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let listing = Listing::new(grammar, rules, finders, laziness, Filtering::Joined);
        let (listing, (nfa, dfa)) = match compile(grammar, &listing, befores) {
            Ok(compiled) => (listing, compiled),
            Err(error) => {
                beside::retry(&error, grammar, rules, befores, finders).or_else(|| {
                    let blamed = match error {
                        Error::Limit { pattern, .. } => pattern.and_then(|it| listing.jobs.get(it)),
                        _ => None,
                    };
                    let rule = rules[blamed.map_or(0, |&(rule, _)| rule)].rule;
                    let message = error_message(&grammar.rule_name(rule), &error);
                    diagnostics.error(&rule.tokens, message);
                    None
                })?
            }
        };
        let mut joint = Self {
            rules,
            befores,
            nfa,
            dfa,
            entries: listing.rule_entries,
            filters: listing.filters,
            closer_entries: listing.closer_entries,
            jobs: listing.jobs,
            first_condition: listing.entries.len(),
        };
        joint.separate_heirs(grammar);
        Some(joint)
    }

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

    /// The rules that match the text that leads to `state`, in order.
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

    /// The matches in `state` of the patterns that have the job `wanted` of their rule.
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

type Compiled = (Nfa, Dfa<Vec<Match>>);

fn compile(grammar: &Grammar, listing: &Listing, befores: &Befores) -> Result<Compiled, Error> {
    let (unit, limits) = (grammar.settings.unit, &grammar.settings.limits);
    // No entry runs this pattern. It keeps ASCII in classes of its own, as the plan expects.
    let mut syntax = Syntax::default();
    syntax.unit = unit;
    let ascii = Pattern::parse("[[:ascii:]]", syntax, &Limits::default())?;
    let mut sources = listing.sources.clone();
    sources.push(Source::new(&ascii, Role::Main(Laziness::Ignored)));
    let nfa = lexing::compile_sources(&sources, unit, limits)?;

    let mut entries = Vec::new();
    for patterns in &listing.entries {
        for &before in &befores.kinds {
            let patterns = patterns.clone();
            entries.push(Entry { patterns, before });
        }
    }
    let mut dfa = lexing::determinize(&nfa, &entries, limits)?;
    // A condition knows what precedes it, but is an entry like any other.
    let mut starts = dfa.starts()[..entries.len()].to_vec();
    for &start in &dfa.starts()[entries.len()..] {
        starts.resize(starts.len() + befores.kinds.len(), start);
    }
    dfa.set_starts(starts);
    Ok((nfa, dfa))
}
