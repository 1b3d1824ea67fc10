//! From patterns to one checked, minimal DFA.

mod actions;
mod checks;
mod closers;
mod finders;
mod joint;
mod lookahead;
mod ranking;
mod shares;

use std::collections::HashMap;

use automata_core::lexing::{Befores, Laziness, Neighbor, Neighbors, sort_by_key};
use automata_core::{Dfa, StateId};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar, Kind};
use crate::graph;
use crate::patterns::ParsedRule;
pub use actions::{Action, ActionId, Actions};
pub use closers::{Closer, CloserId, Delimited};
pub use finders::Finder;
use joint::{Accept, Job, Joint};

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

/// An `and`, or all of a rule's `except`, whose product with the rule would be too large.
#[derive(Clone, Copy)]
pub struct Filter {
    pub entry: EntryId,
    /// Whether it must match.
    pub wanted: bool,
}

/// A match that depends on the text around it, or that competes with a nested token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub action: ActionId,
    pub priority: u64,
    pub after: Neighbors,
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
    pub guard: Option<GuardId>,
    /// A bit for each of the machine's filters that its text must pass.
    pub filters: u8,
    pub delimiters: Option<Delimited>,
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
            filters: 0,
            delimiters: None,
        }
    }

    pub fn always_holds(&self) -> bool {
        self.after == Neighbors::ALL
            && self.followed_by.is_none()
            && self.not_followed_by.is_none()
            && self.guard.is_none()
            && self.filters == 0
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
        let befores = befores(grammar, rules, diagnostics)?;
        let finders = finders::build(grammar, rules, laziness, &befores, diagnostics)?;
        let joint = Joint::build(grammar, rules, &befores, &finders, laziness, diagnostics)?;
        let ranked = checks::rank_and_check(grammar, &joint, diagnostics);
        let actions = Actions::new(grammar);
        let (dfa, choices) = label(&joint, &ranked, &actions, &finders);
        let (dfa, is_lazy) = (smallest(&dfa), rules.iter().any(|it| it.main.is_lazy()));
        let decides_whole = !joint.filters.is_empty()
            || (!is_lazy && choices.is_empty() && dfa.starts().len() == 1);
        let greedy;
        let of_whole_texts = match grammar.kind {
            Kind::Tokenizer => None,
            Kind::Recognizer if is_lazy => {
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
            Kind::Recognizer => Some(&joint),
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
                .collect(),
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
    let patterns: Vec<_> = rules.iter().flat_map(ParsedRule::patterns).collect();
    let befores = Befores::new(&patterns);
    befores
        .map_err(|error| diagnostics.error(&grammar.name, error))
        .ok()
}

fn starts_of<'d, L>(dfa: &'d Dfa<L>, befores: &Befores, entry: EntryId) -> &'d [StateId] {
    let each = befores.kinds.len();
    &dfa.starts()[entry.0 * each..][..each]
}

/// Gives each state the outcome of its `ranked` rules.
fn label(
    joint: &Joint,
    ranked: &[Vec<Accept>],
    actions: &Actions,
    finders: &[Option<Finder>],
) -> (Dfa<Outcome>, Vec<Vec<Candidate>>) {
    let edges = graph::of_dfa(&joint.dfa);
    let opens = |state: &usize| {
        ranked[*state]
            .iter()
            .any(|a| joint.rules[a.rule].rule.closer().is_some())
    };
    // There a plain rule may tie in length with the whole token, and then its priority is needed.
    let follows_opener = graph::reachable(&edges, (0..edges.len()).filter(opens), |_| true);

    let (mut choices, mut choice_ids) = (Vec::new(), HashMap::new());
    let dfa =
        joint.dfa.relabel(|state, _| {
            let mut candidates = candidates(joint, state, &ranked[state.index()], actions, finders);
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
    joint: &Joint,
    state: StateId,
    ranked: &[Accept],
    actions: &Actions,
    finders: &[Option<Finder>],
) -> Vec<Candidate> {
    // The runtime takes action 0 of a delimiters' entry to open and any other to close. Where both
    // match, closing comes first.
    let helpers = joint.dfa.label(state).iter().rev().filter_map(|found| {
        let action = match joint.job(found.pattern) {
            Job::Lookahead | Job::Filter | Job::Open => ActionId(0),
            Job::Close => ActionId(1),
            _ => return None,
        };
        Some(Candidate {
            after: found.after,
            ..Candidate::unconditional(action)
        })
    });
    let mut candidates: Vec<_> = helpers.collect();
    for accept in ranked {
        let (rule, entries) = (&joint.rules[accept.rule], &joint.entries[accept.rule]);
        let finder = finders[accept.rule].as_ref();
        // With `until`, a candidate's lookaheads are those of its opener alone.
        let own = |entry: Option<_>| entry.filter(|_| rule.rule.options.until.is_none());
        let candidate = Candidate {
            action: actions.of_rule(rule.index),
            priority: rule.priority,
            after: finder.map_or(accept.after, |finder| finder.after(accept.after)),
            followed_by: accept.condition.or(own(entries.followed_by)),
            not_followed_by: own(entries.not_followed_by),
            guard: (rule.rule.options.when.as_ref()).map(|_| GuardId(rule.index as u32)),
            filters: entries.filters,
            delimiters: entries.delimiters,
        };
        // These never hold, but make a stream wait for the text that the groups depend on.
        let cases = finder.map(|_| joint.matches(state, &|_| Job::Cases));
        for case in cases.unwrap_or_default() {
            if case.rule == accept.rule && case.condition.is_some() {
                candidates.push(Candidate {
                    followed_by: case.condition,
                    not_followed_by: case.condition,
                    ..candidate
                });
            }
        }
        candidates.push(candidate);
    }
    sort_by_key(&mut candidates, |candidate| candidate.delimiters.is_none());
    candidates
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
