//! The texts that a struct matches as a whole, which `is_match` and `parse` ask about.

use automata_core::Dfa;
use automata_core::lexing::Laziness;

use super::joint::Joint;
use super::{Finder, Outcome, shares, smallest};
use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;

pub struct WholeTexts {
    /// Those that match, or with filters those that may.
    pub dfa: Dfa,
    /// Whether the machine's own tables tell those texts too.
    pub is_in_tables: bool,
    /// For a struct with fields and several rules, the part of them that each rule fills.
    pub shares: Vec<Dfa>,
}

impl WholeTexts {
    /// `prefixes` is the machine's DFA, which finds the longest match. `None` if a limit is passed.
    pub fn new(
        grammar: &Grammar,
        joint: &Joint,
        finders: &[Option<Finder>],
        prefixes: &Dfa<Outcome>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let is_lazy = joint.rules.iter().any(|rule| rule.main.is_lazy());
        let has_choices = prefixes
            .states()
            .any(|it| matches!(prefixes.label(it), Outcome::Choice(_)));
        let is_in_tables =
            !joint.filters.is_empty() || (!is_lazy && !has_choices && prefixes.starts().len() == 1);
        // Laziness changes where a prefix ends, and not which whole texts match.
        let (rules, befores, ignored) = (joint.rules, joint.befores, Laziness::Ignored);
        let greedy = match is_lazy {
            true => Some(Joint::build(
                grammar,
                rules,
                befores,
                finders,
                ignored,
                diagnostics,
            )?),
            false => None,
        };
        let joint = greedy.as_ref().unwrap_or(joint);
        Some(Self {
            shares: shares::shares(grammar, joint, diagnostics),
            dfa: match is_in_tables {
                true => prefixes.relabel(|_, &outcome| outcome != Outcome::Reject),
                false => with_nothing_around(joint),
            },
            is_in_tables,
        })
    }
}

fn with_nothing_around(joint: &Joint) -> Dfa {
    let matches = |state, _: &_| joint.whole_matches(state).next().is_some();
    let mut dfa = joint.dfa.relabel(matches);
    dfa.set_starts(vec![dfa.start()]);
    smallest(&dfa)
}
