//! Implements `unfinished`, which takes text that only starts a match of its rule, such as `"abc`
//! for a string.
//!
//! A state's text starts a match of a rule if a path leads on to a state where that rule matches.
//! There the action of `unfinished` becomes the last candidate, so the plan sees an ordinary match.

use std::cmp::Reverse;
use std::collections::VecDeque;

use automata_core::{Dfa, StateId};

use super::joint::Joint;
use super::{ActionId, Actions, Candidate, ChoiceId, Delimited, GuardId, Outcome};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, ModeId};
use crate::graph::{self, members};
use crate::patterns::ParsedRule;

/// A rule with `unfinished`.
struct Claimant<'a> {
    parsed: &'a ParsedRule<'a>,
    action: ActionId,
    /// For each state whose text can grow into a match, the fewest symbols that it lacks.
    missing: Vec<Option<usize>>,
    /// Whether the rule's `unfinished` applies to any text.
    wins: bool,
}

/// Adds the actions of `unfinished` to `dfa`, which must still have the states of `joint`. Warns of
/// each `unfinished` that never applies.
pub fn add(
    grammar: &Grammar,
    joint: &Joint,
    dfa: &mut Dfa<Outcome>,
    choices: &mut Vec<Vec<Candidate>>,
    actions: &mut Actions,
    diagnostics: &mut Diagnostics,
) {
    let mut rules = joint.rules.iter();
    if !rules.any(|it| it.rule.options.unfinished.is_some()) {
        return;
    }
    let edges = graph::of_dfa(&joint.dfa);
    let sources = graph::reversed(&edges);
    let claimant = |rule: usize| {
        let parsed = &joint.rules[rule];
        Some(Claimant {
            parsed,
            action: actions.of_unfinished(parsed.index)?,
            missing: missing_symbols(joint, &sources, rule),
            wins: false,
        })
    };
    let mut labeller = Labeller {
        grammar,
        joint,
        claimants: (0..joint.rules.len()).filter_map(claimant).collect(),
        choices,
        actions,
    };
    for mode in grammar.modes() {
        labeller.relabel(dfa, &edges, mode);
    }
    if !diagnostics.has_errors() {
        for idle in labeller.claimants.iter().filter(|it| !it.wins) {
            report_idle(grammar, idle.parsed, diagnostics);
        }
    }
}

/// For each state, the length of the shortest non-empty path to a state where `rule` matches.
fn missing_symbols(joint: &Joint, sources: &[Vec<usize>], rule: usize) -> Vec<Option<usize>> {
    let matches = |state: &StateId| joint.accepts(*state).iter().any(|it| it.rule == rule);
    let ends = joint.dfa.states().filter(matches);
    let mut pending: VecDeque<_> = ends.map(|state| (state.index(), 0)).collect();
    let mut missing = vec![None; sources.len()];
    while let Some((state, distance)) = pending.pop_front() {
        for &source in &sources[state] {
            if missing[source].is_none() {
                missing[source] = Some(distance + 1);
                pending.push_back((source, distance + 1));
            }
        }
    }
    missing
}

struct Labeller<'a> {
    grammar: &'a Grammar,
    joint: &'a Joint<'a>,
    claimants: Vec<Claimant<'a>>,
    choices: &'a mut Vec<Vec<Candidate>>,
    actions: &'a mut Actions,
}

impl Labeller<'_> {
    /// Gives `mode` its own copy of the states that get a new outcome, since another mode may rank
    /// the claimants differently.
    ///
    /// The start states get separate copies that keep their old outcome, since no token is empty.
    /// Minimising later merges the copies that come out alike.
    fn relabel(&mut self, dfa: &mut Dfa<Outcome>, edges: &[Vec<usize>], mode: ModeId) {
        let each = self.joint.befores.kinds.len();
        let (mut all_starts, first) = (dfa.starts().to_vec(), usize::from(mode.0) * each);
        let starts = &mut all_starts[first..][..each];
        let is_claimed = |state: usize| self.claimants.iter().any(|it| it.missing[state].is_some());
        let seconds = starts
            .iter()
            .flat_map(|start| &edges[start.index()])
            .copied();
        let claimed = graph::reachable(edges, seconds.filter(|&it| is_claimed(it)), is_claimed);

        let (mut own, mut copies) = (self.joint.dfa.states().collect::<Vec<_>>(), Vec::new());
        for state in members(&claimed).map(StateId::new) {
            own[state.index()] = dfa.add_state(self.outcome(state, *dfa.label(state), mode));
            copies.push((state, own[state.index()]));
        }
        for start in starts {
            let copy = dfa.add_state(*dfa.label(*start));
            copies.push((std::mem::replace(start, copy), copy));
        }
        for (state, copy) in copies {
            for (class, target) in self.joint.dfa.transitions(state) {
                dfa.set_next(copy, class, Some(own[target.index()]));
            }
        }
        dfa.set_starts(all_starts);
    }

    /// The new outcome of `state`: its old `outcome`, and then the claims of `unfinished` in case
    /// that gives no match.
    fn outcome(&mut self, state: StateId, outcome: Outcome, mode: ModeId) -> Outcome {
        let mut candidates = match outcome {
            Outcome::Reject => Vec::new(),
            Outcome::Choice(choice)
                if !self.choices[choice.0].iter().any(|it| self.is_sure(it)) =>
            {
                self.choices[choice.0].clone()
            }
            _ => return outcome,
        };
        candidates.extend(self.claims(state, mode));
        if let [only] = candidates[..] {
            if only == Candidate::unconditional(only.action) {
                return Outcome::Action(only.action);
            }
        }
        let known = self.choices.iter().position(|it| *it == candidates);
        self.choices.extend(known.is_none().then_some(candidates));
        Outcome::Choice(ChoiceId(known.unwrap_or(self.choices.len() - 1)))
    }

    /// Whether `candidate` always gives a token at least as long as the text read so far.
    fn is_sure(&self, candidate: &Candidate) -> bool {
        let looks_past_closer = |closer: &Delimited| {
            let mut entries = self.joint.entries.iter().zip(self.joint.rules);
            entries.any(|(own, it)| own.delimiters == Some(*closer) && it.rule.has_lookahead())
        };
        candidate.always_holds() && !candidate.delimiters.as_ref().is_some_and(looks_past_closer)
    }

    /// The candidates that `unfinished` adds to `state`, the strongest first, up to the first that
    /// has no `when` callback. Tied rules with different actions give an `Unclosed` error.
    fn claims(&mut self, state: StateId, mode: ModeId) -> Vec<Candidate> {
        let mut rivals: Vec<_> = self.claimants.iter_mut().collect();
        rivals.retain(|it| it.missing[state.index()].is_some());
        // Priority comes first only if one was written out. Otherwise the rule that lacks the
        // fewest symbols wins: a longer pattern has a higher default priority, but `"` is an open
        // string and not an open `"""`.
        let has_priority = |it: &&mut Claimant| it.parsed.rule.options.priority.is_some();
        let obeys_priority = rivals.iter().any(has_priority);
        let rank = |Claimant {
                        parsed, missing, ..
                    }: &Claimant| {
            (
                Reverse(obeys_priority.then_some(parsed.priority)),
                missing[state.index()],
                Reverse(parsed.priority),
                self.grammar.generation(parsed.rule, mode),
                parsed.rule.options.when.is_none(),
            )
        };
        rivals.sort_by_key(|it| rank(it));

        let mut claims = Vec::new();
        for tied in rivals.chunk_by_mut(|a, b| rank(a) == rank(b)) {
            let action = match tied.iter().all(|it| it.action == tied[0].action) {
                true => tied[0].action,
                false => self.actions.unclosed(),
            };
            for claimant in tied {
                claimant.wins = true;
                let (when, index) = (&claimant.parsed.rule.options.when, claimant.parsed.index);
                claims.push(Candidate {
                    guard: when.as_ref().map(|_| GuardId(index as u32)),
                    ..Candidate::unconditional(action)
                });
            }
            if let Some(last) = claims.iter().position(Candidate::always_holds) {
                claims.truncate(last + 1);
                break;
            }
        }
        claims
    }
}

fn report_idle(grammar: &Grammar, parsed: &ParsedRule, diagnostics: &mut Diagnostics) {
    let (rule, options) = (parsed.rule, &parsed.rule.options);
    // A token with a closer can still be left open.
    let is_meant = options.allow_unreachable || rule.closer().is_some();
    if let Some(unfinished) = options.unfinished.as_ref().filter(|_| !is_meant) {
        let message = format!(
            "`unfinished` never applies to {}: every text that starts a match of it is a token already\n\
             help: remove `unfinished`, or add `allow(unreachable)`; \
             for a callback of that name, write `callback = unfinished`",
            grammar.rule_name(rule),
        );
        diagnostics.warning(&unfinished.tokens, "UNREACHABLE_RULE", message);
    }
}
