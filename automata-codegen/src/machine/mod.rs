//! Builds the *machine*: one checked, minimal DFA for all the patterns of a grammar.
//!
//! `joint` compiles the patterns into a DFA whose states list the patterns that match. `checks`
//! ranks the rules in each state and reports ties. `outcomes` and `unfinished` label each state
//! with what the lexer does there, and the result is minimised.

mod actions;
mod checks;
mod closers;
mod delimited;
mod entry;
mod filter;
mod group_finders;
mod joint;
mod lookahead;
mod outcomes;
mod own_texts;
mod ranking;
mod smallest;
mod unfinished;
mod whole;

use automata_core::lexing::{Befores, Laziness, Neighbor, Neighbors};
use automata_core::{Dfa, StateId};
use recognizer_runtime::__private::encoding::neighbor;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar, Kind};
use crate::patterns::ParsedRule;
pub use actions::{Action, ActionId, Actions};
pub use closers::Closer;
pub use delimited::{CloserId, Delimited};
pub use entry::EntryId;
use entry::starts_of;
pub use filter::Filter;
pub use group_finders::GroupFinder;
use joint::Joint;
pub use outcomes::{Candidate, ChoiceId, GuardId, Outcome};
use smallest::smallest;
pub use whole::WholeTexts;

// `automata-core` does not depend on the runtime, so check here that both number neighbours alike.
const _: () = assert!(
    Neighbor::Edge as usize == neighbor::EDGE
        && Neighbor::LineFeed as usize == neighbor::LINE_FEED
        && Neighbor::CarriageReturn as usize == neighbor::CARRIAGE_RETURN
        && Neighbor::AsciiWord as usize == neighbor::ASCII_WORD
        && Neighbor::UnicodeWord as usize == neighbor::UNICODE_WORD
        && Neighbor::Other as usize == neighbor::OTHER
        && Neighbors::ALL.0 == neighbor::ANY
);

/// A grammar's minimal DFA, and all that its labels refer to.
pub struct Machine {
    /// The DFA's entries are the modes, and then lookaheads, nested delimiters and filters. Each
    /// entry has a start state for each kind in [`befores`](Self::befores). No class mixes ASCII
    /// with other symbols.
    pub dfa: Dfa<Outcome>,
    /// The candidates of each [`ChoiceId`], in the order in which they are tried.
    pub choices: Vec<Vec<Candidate>>,
    pub closers: Vec<Closer>,
    pub filters: Vec<Filter>,
    /// The modes that look for the next match where none starts.
    pub searching: Vec<EntryId>,
    pub actions: Actions,
    /// The kinds of preceding character that the patterns tell apart, as `^` and `\b` do.
    pub befores: Befores,
    pub has_unicode_word_assertions: bool,
    /// The texts that a struct matches as a whole. `None` for an enum.
    pub whole: Option<WholeTexts>,
    /// For each rule, how its groups are found. `None` if nothing needs them.
    pub group_finders: Vec<Option<GroupFinder>>,
}

impl Machine {
    pub fn build(
        grammar: &Grammar,
        rules: &[ParsedRule],
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        Self::with_actions(grammar, rules, Actions::new(grammar), diagnostics)
    }

    /// Like [`build`](Self::build), but with the caller's numbering of actions.
    pub fn with_actions(
        grammar: &Grammar,
        rules: &[ParsedRule],
        mut actions: Actions,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let laziness = match grammar.face {
            Face::Recognizer => Laziness::Honored,
            Face::Logos => Laziness::Ignored,
        };
        let befores = befores(grammar, rules, diagnostics)?;
        let finders = group_finders::build(grammar, rules, laziness, &befores, diagnostics)?;
        let joint = Joint::build(grammar, rules, &befores, &finders, laziness, diagnostics)?;
        let (dfa, choices) = labelled(grammar, &joint, &finders, &mut actions, diagnostics);
        let whole = match grammar.kind {
            Kind::Enum => None,
            Kind::Struct => Some(WholeTexts::new(
                grammar,
                &joint,
                &finders,
                &dfa,
                diagnostics,
            )?),
        };
        Some(Self {
            dfa,
            choices,
            closers: closers::all(&joint),
            filters: joint.filters.clone(),
            searching: (grammar.modes().filter(|&mode| grammar.searches(mode)))
                .map(|mode| EntryId(mode.0.into()))
                .collect(),
            actions,
            has_unicode_word_assertions: joint.nfa.has_unicode_word_assertions(),
            whole,
            befores,
            group_finders: finders,
        })
    }

    /// The start states of `entry`, one for each kind of preceding character.
    pub fn starts(&self, entry: EntryId) -> &[StateId] {
        starts_of(&self.dfa, &self.befores, entry)
    }
}

/// Finds the kinds of preceding character that `rules` tell apart. `None` if there are no rules, or
/// after reporting that their lookbehinds cannot be combined.
fn befores(
    grammar: &Grammar,
    rules: &[ParsedRule],
    diagnostics: &mut Diagnostics,
) -> Option<Befores> {
    rules.first()?;
    let patterns: Vec<_> = rules.iter().flat_map(ParsedRule::patterns).collect();
    let befores = Befores::new(&patterns);
    befores
        .map_err(|error| diagnostics.error(&grammar.name, error))
        .ok()
}

/// Checks the rules, labels each state with the outcome of those that match there, and minimises.
/// Returns the DFA and its choices.
fn labelled(
    grammar: &Grammar,
    joint: &Joint,
    finders: &[Option<GroupFinder>],
    actions: &mut Actions,
    diagnostics: &mut Diagnostics,
) -> (Dfa<Outcome>, Vec<Vec<Candidate>>) {
    let ranked = checks::rank_and_check(grammar, joint, diagnostics);
    let (mut dfa, mut choices) = outcomes::label(joint, &ranked, actions, finders);
    unfinished::add(grammar, joint, &mut dfa, &mut choices, actions, diagnostics);
    (smallest(&dfa), choices)
}
