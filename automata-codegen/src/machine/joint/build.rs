//! Builds the joint DFA, or reports the rule that makes it too large.

use automata_core::Error;
use automata_core::lexing::{Befores, Laziness};

use super::compile::compile;
use super::listing::{Filtering, Listing};
use super::{Joint, beside};
use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;
use crate::machine::GroupFinder;
use crate::patterns::{ParsedRule, error_message};

impl<'a> Joint<'a> {
    /// Returns `None` after reporting an error, such as a limit that is passed.
    pub fn build(
        grammar: &Grammar,
        rules: &'a [ParsedRule],
        befores: &'a Befores,
        finders: &[Option<GroupFinder>],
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
}
