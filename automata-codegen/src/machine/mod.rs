//! From patterns to one checked, minimal DFA.

mod actions;
mod captures;
mod checks;
mod lookahead;
mod ranking;
mod subsets;

use std::collections::HashMap;

use automata_core::lexing::{Laziness, Neighbor, Neighbors, sort_by_key};
use automata_core::{Dfa, StateId};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar, Kind};
use crate::graph;
use crate::patterns::ParsedRule;
pub use actions::{Action, ActionId, Actions};
use subsets::{Accept, Role, Subsets};

pub struct Machine {
    /// Its entries are the modes, then lookaheads and nested delimiters. Each has one start, or one
    /// for each [`Neighbor`] if there are assertions. No class mixes ASCII with other symbols.
    pub dfa: Dfa<Outcome>,
    pub choices: Vec<Vec<Candidate>>,
    pub actions: Actions,
    pub has_assertions: bool,
    pub has_unicode_word_assertions: bool,
    /// For a struct, the texts that match as a whole.
    pub whole: Option<Dfa>,
    /// For a struct with fields and several rules, the part of `whole` that each rule fills.
    pub shares: Vec<Dfa>,
}

/// What a state says about the text that led to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Outcome {
    #[default]
    Reject,
    Action(ActionId),
    Choice(ChoiceId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ChoiceId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EntryId(pub usize);

/// A `when`, by the index of its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GuardId(pub u32);

/// A match that depends on the text around it, or that competes with a nested token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub action: ActionId,
    pub priority: u64,
    pub after: Neighbors,
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
    pub guard: Option<GuardId>,
    pub delimiters: Option<EntryId>,
}

impl Candidate {
    fn unconditional(action: ActionId) -> Self {
        Self {
            action,
            priority: 0,
            after: Neighbors::ALL,
            followed_by: None,
            not_followed_by: None,
            guard: None,
            delimiters: None,
        }
    }

    pub fn always_holds(&self) -> bool {
        self.after == Neighbors::ALL
            && self.followed_by.is_none()
            && self.not_followed_by.is_none()
            && self.guard.is_none()
    }

    /// Whether it always matches exactly the text read so far.
    fn is_plain(&self) -> bool {
        self.always_holds() && self.delimiters.is_none()
    }
}

impl Machine {
    pub fn build(
        grammar: &Grammar,
        rules: &[ParsedRule],
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let laziness = match grammar.face {
            Face::Recognizer => Laziness::Honored,
            Face::Logos => Laziness::Ignored,
        };
        let subsets = Subsets::build(grammar, rules, laziness, diagnostics)?;
        let ranked = checks::rank_and_check(grammar, &subsets, diagnostics);
        let actions = Actions::new(grammar);
        let (dfa, choices) = label(&subsets, &ranked, &actions);
        let greedy;
        let of_whole_texts = match grammar.kind {
            Kind::Tokenizer => None,
            Kind::Recognizer if rules.iter().any(|rule| rule.main.is_lazy()) => {
                greedy = Subsets::build(grammar, rules, Laziness::Ignored, diagnostics)?;
                Some(&greedy)
            }
            Kind::Recognizer => Some(&subsets),
        };
        let shares = of_whole_texts.map(|subsets| captures::shares(grammar, subsets, diagnostics));
        Some(Self {
            dfa: smallest(&dfa),
            choices,
            actions,
            has_assertions: subsets.nfa.has_assertions(),
            has_unicode_word_assertions: subsets.nfa.has_unicode_word_assertions(),
            whole: of_whole_texts.map(whole),
            shares: shares.unwrap_or_default(),
        })
    }

    /// The starts of one entry.
    pub fn starts(&self, entry: EntryId) -> &[StateId] {
        starts_of(&self.dfa, self.has_assertions, entry)
    }
}

fn starts_of<L>(dfa: &Dfa<L>, has_assertions: bool, entry: EntryId) -> &[StateId] {
    let each = if has_assertions {
        Neighbor::ALL.len()
    } else {
        1
    };
    &dfa.starts()[entry.0 * each..][..each]
}

/// Gives each state the outcome of its `ranked` rules.
fn label(
    subsets: &Subsets,
    ranked: &[Vec<Accept>],
    actions: &Actions,
) -> (Dfa<Outcome>, Vec<Vec<Candidate>>) {
    let edges = graph::of_dfa(&subsets.dfa);
    let opens = |state: &usize| {
        ranked[*state]
            .iter()
            .any(|a| subsets.rules[a.rule].rule.is_nested())
    };
    // There a plain rule may tie in length with a nested token, and then its priority is needed.
    let follows_opener = graph::reachable(&edges, (0..edges.len()).filter(opens), |_| true);

    let (mut choices, mut choice_ids) = (Vec::new(), HashMap::new());
    let dfa =
        subsets.dfa.relabel(|state, _| {
            let mut candidates = candidates(subsets, state, &ranked[state.index()], actions);
            match candidates.first() {
                None => Outcome::Reject,
                Some(first) if first.is_plain() && !follows_opener[state.index()] => {
                    Outcome::Action(first.action)
                }
                Some(_) => {
                    let plain = candidates.iter().position(Candidate::is_plain);
                    candidates.truncate(plain.map_or(usize::MAX, |at| at + 1));
                    Outcome::Choice(*choice_ids.entry(candidates).or_insert_with_key(
                        |candidates| {
                            choices.push(candidates.clone());
                            ChoiceId(choices.len() - 1)
                        },
                    ))
                }
            }
        });
    (dfa, choices)
}

fn candidates(
    subsets: &Subsets,
    state: StateId,
    ranked: &[Accept],
    actions: &Actions,
) -> Vec<Candidate> {
    // The runtime takes action 0 of a delimiters' entry to open and any other to close. Where both
    // match, closing comes first.
    let helpers = subsets.dfa.label(state).iter().rev().filter_map(|found| {
        let action = match subsets.role(found.pattern) {
            Role::Lookahead | Role::Open => ActionId(0),
            Role::Close => ActionId(1),
            _ => return None,
        };
        Some(Candidate {
            after: found.after,
            ..Candidate::unconditional(action)
        })
    });
    let rules = ranked.iter().map(|accept| {
        let (rule, entries) = (&subsets.rules[accept.rule], &subsets.entries[accept.rule]);
        Candidate {
            action: actions.of_rule(rule.index),
            priority: rule.priority,
            after: captures::after(rule, accept.after),
            followed_by: entries.followed_by,
            not_followed_by: entries.not_followed_by,
            guard: None,
            delimiters: entries.delimiters,
        }
    });
    let mut candidates: Vec<_> = helpers.chain(rules).collect();
    sort_by_key(&mut candidates, |candidate| candidate.delimiters.is_none());
    candidates
}

/// The texts that a rule matches with nothing before or after them.
fn whole(subsets: &Subsets) -> Dfa {
    let matches = |state, _: &_| whole_matches(subsets, state).next().is_some();
    let mut dfa = subsets.dfa.relabel(matches);
    dfa.set_starts(vec![dfa.start()]);
    smallest(&dfa)
}

/// The rules that match in `state` if the text ends there.
fn whole_matches(subsets: &Subsets, state: StateId) -> impl Iterator<Item = usize> {
    let at_end = Neighbors::only(Neighbor::Edge);
    let holds = move |accept: &Accept| {
        subsets.can_hold(state, accept.after.intersection(at_end), &[accept.rule])
    };
    let accepts = subsets.accepts(state).into_iter();
    accepts.filter(holds).map(|accept| accept.rule)
}

/// The fewest states, and the fewest classes that keep ASCII apart.
fn smallest<L: automata_core::Label>(dfa: &Dfa<L>) -> Dfa<L> {
    let mut dfa = dfa.minimize();
    let alphabet = dfa.alphabet().clone();
    dfa.merge_classes(|class| u32::from(alphabet.first_symbol(class) < 0x80));
    dfa
}
