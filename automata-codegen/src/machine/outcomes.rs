//! What each state says about the text that led to it.

use std::collections::HashMap;

use automata_core::lexing::Neighbors;
use automata_core::{Dfa, StateId};
use recognizer_runtime::__private::encoding::{CLOSES, OPENS};

use super::joint::{Accept, Job, Joint};
use super::{ActionId, Actions, Delimited, EntryId, Finder};
use crate::graph;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Outcome {
    #[default]
    Reject,
    Action(ActionId),
    Choice(ChoiceId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ChoiceId(pub usize);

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
    /// A bit for each of the machine's filters that its text must pass.
    pub filters: u8,
    pub delimiters: Option<Delimited>,
    /// With delimiters, the action of `unfinished` for a token that is left open.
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

    /// Whether it always matches exactly the text read so far.
    fn is_plain(&self) -> bool {
        self.always_holds() && self.delimiters.is_none()
    }
}

/// Gives each state the outcome of its `ranked` rules.
pub fn label(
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
    // Where both delimiters match, closing comes first.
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
    candidates.sort_by_key(|candidate| candidate.delimiters.is_none());
    candidates
}
