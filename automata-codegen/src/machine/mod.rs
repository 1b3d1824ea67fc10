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

use automata_core::lexing::{Befores, Laziness, Neighbor, Neighbors};
use automata_core::{Dfa, StateId};
use recognizer_runtime::__private::encoding::neighbor;

use crate::diagnostics::Diagnostics;
use crate::gather::Gather;
use crate::grammar::{Face, Grammar, Kind};
use crate::patterns::ParsedRule;
pub use actions::{Action, ActionId, Actions};
pub use closers::{Closer, CloserId, Delimited};
pub use finders::Finder;
use joint::{Accept, Joint};
pub use outcomes::{Candidate, ChoiceId, GuardId, Outcome};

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
    /// For a struct, the texts that match as a whole, or with `filters` those that may.
    pub whole: Option<Dfa>,
    /// Whether the tables of `dfa` tell those texts too.
    pub decides_whole: bool,
    /// For a struct with fields and several rules, the part of `whole` that each rule fills.
    pub shares: Vec<Dfa>,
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
        let ranked = checks::rank_and_check(grammar, &joint, diagnostics);
        let (mut dfa, mut choices) = outcomes::label(&joint, &ranked, &actions, &finders);
        unfinished::add(
            grammar,
            &joint,
            &mut dfa,
            &mut choices,
            &mut actions,
            diagnostics,
        );
        let (dfa, is_lazy) = (smallest(&dfa), rules.iter().any(|it| it.main.is_lazy()));
        let decides_whole = !joint.filters.is_empty()
            || (!is_lazy && choices.is_empty() && dfa.starts().len() == 1);
        let greedy;
        let of_whole_texts = match grammar.kind {
            Kind::Enum => None,
            Kind::Struct if is_lazy => {
                greedy = Joint::build(
                    grammar,
                    rules,
                    &befores,
                    &finders,
                    Laziness::Ignored,
                    diagnostics,
                )?;
                Some(&greedy)
            }
            Kind::Struct => Some(&joint),
        };
        let shares = of_whole_texts.map(|joint| shares::shares(grammar, joint, diagnostics));
        // All of a struct's rules have one action, so the same states are needed without it.
        let whole = of_whole_texts.map(|joint| match decides_whole {
            true => dfa.relabel(|_, &outcome| outcome != Outcome::Reject),
            false => whole(joint),
        });
        Some(Self {
            dfa,
            choices,
            closers: closers::all(&joint),
            filters: joint.filters.clone(),
            searching: (grammar.modes().filter(|&mode| grammar.searches(mode)))
                .map(|mode| EntryId(mode.0.into()))
                .gather(),
            actions,
            has_unicode_word_assertions: joint.nfa.has_unicode_word_assertions(),
            whole,
            decides_whole,
            shares: shares.unwrap_or_default(),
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
    let patterns: Vec<_> = rules.iter().flat_map(ParsedRule::patterns).gather();
    let befores = Befores::new(&patterns);
    befores
        .map_err(|error| diagnostics.error(&grammar.name, error))
        .ok()
}

fn starts_of<'d, L>(dfa: &'d Dfa<L>, befores: &Befores, entry: EntryId) -> &'d [StateId] {
    let each = befores.kinds.len();
    &dfa.starts()[entry.0 * each..][..each]
}

/// The texts that a rule matches with nothing before or after them.
fn whole(joint: &Joint) -> Dfa {
    let matches = |state, _: &_| whole_matches(joint, state).next().is_some();
    let mut dfa = joint.dfa.relabel(matches);
    dfa.set_starts(vec![dfa.start()]);
    smallest(&dfa)
}

/// The rules that match in `state` if the text ends there.
fn whole_matches(joint: &Joint, state: StateId) -> impl Iterator<Item = usize> {
    let at_end = Neighbors::only(Neighbor::Edge);
    let holds = move |accept: &Accept| {
        let open = joint.lookaheads(state, &[*accept]);
        joint.search(open, accept.after.intersection(at_end), &mut 0)
    };
    let accepts = joint.accepts(state).into_iter();
    accepts.filter(holds).map(|accept| accept.rule)
}

/// The fewest states, and the fewest classes that keep ASCII apart.
fn smallest<L: automata_core::Label>(dfa: &Dfa<L>) -> Dfa<L> {
    let mut dfa = dfa.minimize();
    let alphabet = dfa.alphabet().clone();
    dfa.merge_classes(|class| u32::from(alphabet.first_symbol(class) < 0x80));
    dfa
}
