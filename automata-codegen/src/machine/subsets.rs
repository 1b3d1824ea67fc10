//! Runs every pattern of a grammar in one DFA, whose states know which patterns match.

use automata_core::lexing::{self, Entry, Laziness, Match, Neighbor, Neighbors, PatternId};
use automata_core::{Dfa, Error, Limits, Nfa, Pattern, StateId, Syntax};

use super::{EntryId, starts_of};
use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;
use crate::patterns::{ParsedRule, limit_message};

pub struct Subsets<'a> {
    pub rules: &'a [ParsedRule<'a>],
    pub nfa: Nfa,
    pub dfa: Dfa<Vec<Match>>,
    /// For each rule.
    pub entries: Vec<RuleEntries>,
    /// For each pattern, its rule and its job there.
    roles: Vec<(usize, Role)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Main,
    And,
    Except,
    Lookahead,
    Open,
    Close,
}

#[derive(Clone, Copy)]
pub struct RuleEntries {
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
    pub delimiters: Option<EntryId>,
}

/// A rule, by its index among the parsed ones, that matches if `after` and its lookaheads hold.
#[derive(Clone, Copy)]
pub struct Accept {
    pub rule: usize,
    pub after: Neighbors,
}

/// The patterns to compile, and which of them each entry runs.
#[derive(Default)]
struct Listing<'a> {
    patterns: Vec<(&'a Pattern, Laziness)>,
    roles: Vec<(usize, Role)>,
    entries: Vec<Vec<PatternId>>,
}

impl<'a> Listing<'a> {
    fn pattern(
        &mut self,
        rule: usize,
        role: Role,
        pattern: &'a Pattern,
        laziness: Laziness,
    ) -> PatternId {
        self.patterns.push((pattern, laziness));
        self.roles.push((rule, role));
        PatternId::new(self.roles.len() - 1)
    }

    fn entry(&mut self, rule: usize, parts: &[(Role, &'a Pattern)]) -> EntryId {
        let patterns = parts
            .iter()
            .map(|&(role, pattern)| self.pattern(rule, role, pattern, Laziness::Ignored));
        let patterns = patterns.collect();
        self.entries.push(patterns);
        EntryId(self.entries.len() - 1)
    }

    fn rule(
        &mut self,
        grammar: &Grammar,
        index: usize,
        rule: &'a ParsedRule,
        laziness: Laziness,
    ) -> RuleEntries {
        let laziness = if rule.main.is_lazy() {
            laziness
        } else {
            Laziness::Ignored
        };
        let mut own = vec![self.pattern(index, Role::Main, &rule.main, laziness)];
        for (role, pattern) in [(Role::And, &rule.and), (Role::Except, &rule.except)] {
            own.extend(
                pattern
                    .as_ref()
                    .map(|pattern| self.pattern(index, role, pattern, Laziness::Ignored)),
            );
        }
        for mode in grammar.modes().filter(|&mode| rule.rule.is_in(mode)) {
            self.entries[usize::from(mode.0)].extend(&own);
        }
        RuleEntries {
            followed_by: rule
                .followed_by
                .as_ref()
                .map(|p| self.entry(index, &[(Role::Lookahead, p)])),
            not_followed_by: rule
                .not_followed_by
                .as_ref()
                .map(|p| self.entry(index, &[(Role::Lookahead, p)])),
            delimiters: rule
                .close
                .as_ref()
                .map(|close| self.entry(index, &[(Role::Open, &rule.main), (Role::Close, close)])),
        }
    }

    fn compile(&self, grammar: &Grammar) -> Result<(Nfa, Dfa<Vec<Match>>), Error> {
        let (unit, limits) = (grammar.settings.unit, &grammar.settings.limits);
        // No entry runs this pattern. It keeps ASCII in classes of its own, as the plan expects.
        let mut syntax = Syntax::default();
        syntax.unit = unit;
        let ascii = Pattern::parse("[[:ascii:]]", syntax, &Limits::default())?;
        let nfa = lexing::compile(
            &[&self.patterns[..], &[(&ascii, Laziness::Ignored)]].concat(),
            unit,
            limits,
        )?;

        let befores = if nfa.has_assertions() {
            &Neighbor::ALL[..]
        } else {
            &[Neighbor::Edge]
        };
        let starts = |patterns: &'_ Vec<PatternId>| -> Vec<_> {
            befores
                .iter()
                .map(|&before| Entry {
                    patterns: patterns.clone(),
                    before,
                })
                .collect()
        };
        let dfa = lexing::determinize(
            &nfa,
            &self.entries.iter().flat_map(starts).collect::<Vec<_>>(),
            limits,
        )?;
        Ok((nfa, dfa))
    }
}

impl<'a> Subsets<'a> {
    pub fn build(
        grammar: &Grammar,
        rules: &'a [ParsedRule],
        laziness: Laziness,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let first = rules.first()?;
        let mut listing = Listing {
            entries: grammar.modes().map(|_| Vec::new()).collect(),
            ..Listing::default()
        };
        let entries = rules
            .iter()
            .enumerate()
            .map(|(index, rule)| listing.rule(grammar, index, rule, laziness))
            .collect();
        match listing.compile(grammar) {
            Ok((nfa, dfa)) => {
                return Some(Self {
                    rules,
                    nfa,
                    dfa,
                    entries,
                    roles: listing.roles,
                });
            }
            Err(Error::Limit {
                limit,
                value,
                pattern,
                ..
            }) => {
                let blamed = pattern.and_then(|pattern| listing.roles.get(pattern));
                let rule = blamed.map_or(first, |&(rule, _)| &rules[rule]).rule;
                diagnostics.error(
                    &rule.tokens,
                    limit_message(&grammar.rule_name(rule), limit.name(), value, limit),
                );
            }
            Err(other) => diagnostics.error(&grammar.name, other),
        }
        None
    }

    pub fn role(&self, pattern: PatternId) -> Role {
        self.roles[pattern.index()].1
    }

    pub fn starts(&self, entry: EntryId) -> &[StateId] {
        starts_of(&self.dfa, self.nfa.has_assertions(), entry)
    }

    /// The rules whose languages hold the text that leads to `state`, in order.
    pub fn accepts(&self, state: StateId) -> Vec<Accept> {
        let rule_of = |found: &Match| self.roles[found.pattern.index()].0;
        let accept = |matches: &[Match]| {
            let rule = rule_of(&matches[0]);
            let after = |role| {
                let found = matches
                    .iter()
                    .find(|found| self.role(found.pattern) == role);
                found.map_or(Neighbors::NONE, |found| found.after)
            };
            let and = if self.rules[rule].and.is_some() {
                after(Role::And)
            } else {
                Neighbors::ALL
            };
            let after = after(Role::Main)
                .intersection(and)
                .without(after(Role::Except));
            (after != Neighbors::NONE).then_some(Accept { rule, after })
        };
        self.dfa
            .label(state)
            .chunk_by(|a, b| rule_of(a) == rule_of(b))
            .filter_map(accept)
            .collect()
    }
}
