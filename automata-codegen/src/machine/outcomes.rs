//! Labels each state with its *outcome*: what the lexer does with the text that led there.

use std::collections::HashMap;

use automata_core::lexing::Neighbors;
use automata_core::{Dfa, StateId};
use recognizer_runtime::__private::encoding::{CLOSES, OPENS};

use super::joint::{Accept, Job, Joint};
use super::{ActionId, Actions, Delimited, EntryId, GroupFinder};
use crate::graph;

/// What a state says about the text that led to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// No rule matches.
    #[default]
    Reject,
    /// This action wins, whatever surrounds the text.
    Action(ActionId),
    /// The winner is decided at run time, among a list of candidates.
    Choice(ChoiceId),
}

/// An index in `Machine::choices`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ChoiceId(pub usize);

/// A *guard*, which is a rule's `when` callback. The number is the rule's index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GuardId(pub u32);

/// One possible match in a choice. It has conditions on the text around it, opens a `#[nested]` or
/// `until` token, or competes with a match that does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub action: ActionId,
    pub priority: u64,
    /// The kinds of character that may come next.
    pub after: Neighbors,
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
    pub guard: Option<GuardId>,
    /// A bit for each of the machine's filters that the matched text must pass.
    pub filters: u8,
    /// How the token goes on, if the matched text is only its opener.
    pub delimiters: Option<Delimited>,
    /// The action for a delimited token whose closer never comes, if its rule has `unfinished`.
    pub left_open: Option<ActionId>,
}

impl Candidate {
    pub(super) fn unconditional(action: ActionId) -> Self {
        Self {
            action,
            priority: 0,
            after: Neighbors::ALL,
            followed_by: None,
            not_followed_by: None,
            guard: None,
            filters: 0,
            delimiters: None,
            left_open: None,
        }
    }

    pub fn always_holds(&self) -> bool {
        self.after == Neighbors::ALL
            && self.followed_by.is_none()
            && self.not_followed_by.is_none()
            && self.guard.is_none()
            && self.filters == 0
    }

    /// Whether the candidate has no conditions, and its token ends with the text read so far.
    fn is_plain(&self) -> bool {
        self.always_holds() && self.delimiters.is_none()
    }
}

/// Labels each state with the outcome of its `ranked` rules. Returns the DFA and its choices.
pub fn label(
    joint: &Joint,
    ranked: &[Vec<Accept>],
    actions: &Actions,
    finders: &[Option<GroupFinder>],
) -> (Dfa<Outcome>, Vec<Vec<Candidate>>) {
    let edges = graph::of_dfa(&joint.dfa);
    let opens = |state: &usize| {
        ranked[*state]
            .iter()
            .any(|a| joint.rules[a.rule].rule.closer().is_some())
    };
    // After an opener, a plain rule's match may be as long as the whole delimited token. Priority
    // settles that tie at run time, so such a state needs a choice, which records it.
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

/// The candidates of `state`: those with delimiters first, and otherwise the strongest first.
fn candidates(
    joint: &Joint,
    state: StateId,
    ranked: &[Accept],
    actions: &Actions,
    finders: &[Option<GroupFinder>],
) -> Vec<Candidate> {
    // The entries that are not modes need actions too, though only those of nested delimiters are
    // told apart. The order is reversed so that a closer beats an opener with the same text.
    let helpers = joint.dfa.label(state).iter().rev().filter_map(|found| {
        let action = match joint.job(found.pattern) {
            Job::Lookahead | Job::Filter | Job::Open => ActionId(OPENS),
            Job::Close => ActionId(CLOSES),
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
            left_open: entries.delimiters.and(actions.of_unfinished(rule.index)),
        };
        // These candidates never hold, since one lookahead must both match and fail. Testing them
        // makes a stream wait for the text that the groups depend on.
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
    candidates.sort_by_key(|candidate| candidate.delimiters.is_none());
    candidates
}
