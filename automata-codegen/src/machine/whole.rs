//! The texts that a struct matches as a whole, which `is_match` and `parse` ask about.

use automata_core::Dfa;
use automata_core::lexing::Laziness;

use super::joint::Joint;
use super::smallest::smallest;
use super::{GroupFinder, Outcome, own_texts};
use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;

pub struct WholeTexts {
    /// Accepts the texts that match. If the struct has filters, a text must pass those too.
    pub dfa: Dfa,
    /// Whether the machine's own tables accept exactly these texts, so that no others are needed.
    pub is_in_tables: bool,
    /// For each rule of a struct with fields and several rules, the texts whose fields it fills.
    pub own_texts: Vec<Dfa>,
}

impl WholeTexts {
    /// Builds the DFAs of whole texts. `prefixes` is the machine's DFA, which finds the longest
    /// match. `None` if a limit is passed.
    pub fn new(
        grammar: &Grammar,
        joint: &Joint,
        finders: &[Option<GroupFinder>],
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
            own_texts: own_texts::divide(grammar, joint, diagnostics),
            dfa: match is_in_tables {
                true => prefixes.relabel(|_, &outcome| outcome != Outcome::Reject),
                false => with_nothing_around(joint),
            },
            is_in_tables,
        })
    }
}

/// The minimal DFA of the texts that some rule matches when nothing comes before or after them.
fn with_nothing_around(joint: &Joint) -> Dfa {
    let matches = |state, _: &_| joint.whole_matches(state).next().is_some();
    let mut dfa = joint.dfa.relabel(matches);
    dfa.set_starts(vec![dfa.start()]);
    smallest(&dfa)
}
