//! From patterns to one checked, minimal DFA.

mod actions;
mod checks;
mod closers;
mod finders;
mod joint;
mod lookahead;
mod outcomes;
mod ranking;
mod shares;
mod unfinished;
mod whole;

use automata_core::lexing::{Befores, Laziness, Neighbor, Neighbors};
use automata_core::{Dfa, StateId};
use recognizer_runtime::__private::encoding::neighbor;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar, Kind};
use crate::patterns::ParsedRule;
pub use actions::{Action, ActionId, Actions};
pub use closers::{Closer, CloserId, Delimited};
pub use finders::Finder;
use joint::Joint;
pub use outcomes::{Candidate, ChoiceId, GuardId, Outcome};
pub use whole::WholeTexts;

// The core knows nothing of the runtime, so its numbers for neighbours are held to the encoding here.
const _: () = assert!(
    Neighbor::Edge as usize == neighbor::EDGE
        && Neighbor::LineFeed as usize == neighbor::LINE_FEED
        && Neighbor::CarriageReturn as usize == neighbor::CARRIAGE_RETURN
        && Neighbor::AsciiWord as usize == neighbor::ASCII_WORD
        && Neighbor::UnicodeWord as usize == neighbor::UNICODE_WORD
        && Neighbor::Other as usize == neighbor::OTHER
        && Neighbors::ALL.0 == neighbor::ANY
);

pub struct Machine {
    /// Its entries are the modes, then lookaheads, nested delimiters and filters. Each has a start
    /// for each kind of [`befores`](Self::befores). No class mixes ASCII with other symbols.
    pub dfa: Dfa<Outcome>,
    pub choices: Vec<Vec<Candidate>>,
    pub closers: Vec<Closer>,
    pub filters: Vec<Filter>,
    /// The modes that look for the next match where none starts.
    pub searching: Vec<EntryId>,
    pub actions: Actions,
    pub befores: Befores,
    pub has_unicode_word_assertions: bool,
    /// For a struct.
    pub whole: Option<WholeTexts>,
    /// For each rule, how its groups are found if it has named fields.
    pub finders: Vec<Option<Finder>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EntryId(pub usize);

/// An `and`, or all of a rule's `except`, whose product with the rule would be too large.
#[derive(Clone, Copy)]
pub struct Filter {
    pub entry: EntryId,
    /// Whether it must match.
    pub wanted: bool,
}

impl Machine {
    pub fn build(
        grammar: &Grammar,
        rules: &[ParsedRule],
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        Self::with_actions(grammar, rules, Actions::new(grammar), diagnostics)
    }

    /// With the numbers that `actions` gives the rules.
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
        let finders = finders::build(grammar, rules, laziness, &befores, diagnostics)?;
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
            finders,
        })
    }

    /// The starts of one entry.
    pub fn starts(&self, entry: EntryId) -> &[StateId] {
        starts_of(&self.dfa, &self.befores, entry)
    }
}

/// `None` if there are no rules, or after reporting why they cannot stand together.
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

/// Checks the rules, and gives each state of the minimal DFA the outcome of those that match there.
fn labelled(
    grammar: &Grammar,
    joint: &Joint,
    finders: &[Option<Finder>],
    actions: &mut Actions,
    diagnostics: &mut Diagnostics,
) -> (Dfa<Outcome>, Vec<Vec<Candidate>>) {
    let ranked = checks::rank_and_check(grammar, joint, diagnostics);
    let (mut dfa, mut choices) = outcomes::label(joint, &ranked, actions, finders);
    unfinished::add(grammar, joint, &mut dfa, &mut choices, actions, diagnostics);
    (smallest(&dfa), choices)
}

fn starts_of<'d, L>(dfa: &'d Dfa<L>, befores: &Befores, entry: EntryId) -> &'d [StateId] {
    let each = befores.kinds.len();
    &dfa.starts()[entry.0 * each..][..each]
}

/// The fewest states, and the fewest classes that keep ASCII apart.
fn smallest<L: automata_core::Label>(dfa: &Dfa<L>) -> Dfa<L> {
    let mut dfa = dfa.minimize();
    let alphabet = dfa.alphabet().clone();
    dfa.merge_classes(|class| u32::from(alphabet.first_symbol(class) < 0x80));
    dfa
}
