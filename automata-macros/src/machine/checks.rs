//! Proves each mode's rules sound, or shows the text on which they are not.

use std::collections::{BTreeSet, HashSet};

use automata_core::StateId;
use automata_core::lexing::{Neighbors, Paths};

use super::EntryId;
use super::ranking::Ranking;
use super::subsets::{Accept, Subsets};
use crate::diagnostics::{Diagnostics, listing};
use crate::grammar::{Grammar, Kind, ModeId, Rule};

/// For each state, the rules that match there, the strongest first.
pub fn rank_and_check(
    grammar: &Grammar,
    subsets: &Subsets,
    diagnostics: &mut Diagnostics,
) -> Vec<Vec<Accept>> {
    let accepts: Vec<_> = subsets
        .dfa
        .states()
        .map(|state| subsets.accepts(state))
        .collect();
    let mut ranked = accepts.clone();
    let mut reported = Reported {
        faulty: vec![false; subsets.rules.len()],
        ties: HashSet::new(),
    };
    for mode in grammar.modes() {
        let starts = subsets.starts(EntryId(mode.0.into()));
        let paths = Paths::new(&subsets.dfa, starts);
        let ranking = Ranking::new(subsets, &accepts, paths.reached());
        let mut checker = Checker {
            grammar,
            subsets,
            mode,
            paths: &paths,
            ranking,
            reported: &mut reported,
            diagnostics,
        };
        checker.languages(starts);
        if grammar.kind == Kind::Tokenizer {
            checker.contests(&mut ranked);
        }
    }
    ranked
}

/// What has been said in any mode, so that one mistake gives one message.
struct Reported {
    faulty: Vec<bool>,
    ties: HashSet<(usize, usize)>,
}

struct Checker<'a> {
    grammar: &'a Grammar,
    subsets: &'a Subsets<'a>,
    mode: ModeId,
    paths: &'a Paths,
    ranking: Ranking<'a>,
    reported: &'a mut Reported,
    diagnostics: &'a mut Diagnostics,
}

/// Many copies of one rule would otherwise give a message for every pair.
const MOST_TIES: usize = 50;

impl<'a> Checker<'a> {
    /// A rule matches something, and a token is never empty.
    fn languages(&mut self, starts: &[StateId]) {
        for (index, places) in self.ranking.places.iter().enumerate() {
            let rule = self.rule(index);
            if !rule.is_in(self.mode) || self.reported.faulty[index] {
                continue;
            }
            let holds = |&(state, after): &(StateId, Neighbors)| {
                self.subsets.can_hold(state, after, &[index])
            };
            let is_empty = |(state, _): &(StateId, Neighbors)| starts.contains(state);
            let fault = if places.is_empty() {
                "matches no text at all\nhelp: look for an empty class, an assertion that cannot hold, or an `and` or `except` that leaves nothing"
            } else if !places.iter().any(holds) {
                "matches no text at all, as nothing satisfies its lookahead\nhelp: `not_followed_by` must not match the empty string, nor all that `followed_by` does"
            } else if self.grammar.kind == Kind::Tokenizer && places.iter().any(is_empty) {
                "can match the empty string, so the lexer would never move on\nhelp: make it take at least one character, as with `+` in place of `*`"
            } else {
                continue;
            };
            self.diagnostics.error(
                &rule.tokens,
                format!("{} {fault}", self.grammar.rule_name(rule)),
            );
            self.reported.faulty[index] = true;
        }
    }

    /// Ranks the rules in every state, and reports ties and rules that never win.
    fn contests(&mut self, all_ranked: &mut [Vec<Accept>]) {
        let mut wins = vec![false; self.subsets.rules.len()];
        let mut hidden_by = vec![BTreeSet::new(); wins.len()];
        for &state in self.paths.reached() {
            let ranked = &mut all_ranked[state.index()];
            if ranked.len() > 1 {
                *ranked = self.ranking.rank(state);
                ranked.retain(|accept| !self.reported.faulty[accept.rule]);
                self.ties(state, ranked, &mut wins);
            }
            for (place, accept) in ranked.iter().enumerate() {
                if !wins[accept.rule] {
                    let (left, hiders) =
                        self.unclaimed(accept.after, &ranked[..place], &[accept.rule]);
                    wins[accept.rule] = left != Neighbors::NONE;
                    hidden_by[accept.rule].extend(hiders);
                }
            }
        }
        for (rule, hiders) in hidden_by.iter().enumerate() {
            if !wins[rule] && !hiders.is_empty() && !self.rule(rule).options.allow_unreachable {
                self.report_hidden(rule, hiders);
            }
        }
    }

    /// The part of `after` on which no `stronger` rule is sure to win whenever all of `rules` match,
    /// and the stronger rules that take the rest.
    fn unclaimed(
        &self,
        mut after: Neighbors,
        stronger: &[Accept],
        rules: &[usize],
    ) -> (Neighbors, Vec<usize>) {
        let mut claimants = Vec::new();
        for rival in stronger {
            let is_sure = rules
                .iter()
                .any(|&rule| self.ranking.has_lookaheads_of(rule, rival.rule));
            if is_sure
                && self.ranking.same_closer(rival.rule, rules[0])
                && after.without(rival.after) != after
            {
                after = after.without(rival.after);
                claimants.push(rival.rule);
            }
            if after == Neighbors::NONE {
                break;
            }
        }
        (after, claimants)
    }

    fn ties(&mut self, state: StateId, ranked: &[Accept], wins: &mut [bool]) {
        let priority = |accept: &Accept| self.subsets.rules[accept.rule].priority;
        for (place, a) in ranked.iter().enumerate() {
            for b in ranked[place + 1..]
                .iter()
                .take_while(|b| priority(b) == priority(a))
            {
                let pair = (a.rule.min(b.rule), a.rule.max(b.rule));
                let (both, _) = self.unclaimed(
                    a.after.intersection(b.after),
                    &ranked[..place],
                    &[a.rule, b.rule],
                );
                let is_tie = both != Neighbors::NONE
                    && self.ranking.same_closer(a.rule, b.rule)
                    && !self.ranking.is_narrower(a.rule, b.rule)
                    && self.subsets.can_hold(state, both, &[a.rule, b.rule]);
                if is_tie {
                    // The loser of a tie is not also reported as hidden.
                    wins[b.rule] = true;
                    if self.reported.ties.len() < MOST_TIES && self.reported.ties.insert(pair) {
                        self.report_tie(state, pair);
                    }
                }
            }
        }
    }

    fn report_tie(&mut self, state: StateId, (a, b): (usize, usize)) {
        let (text, priority) = (self.text_to(state), self.subsets.rules[a].priority);
        let (first, second) = (self.rule(a), self.rule(b));
        let (name, other) = (
            self.grammar.rule_name(first),
            self.grammar.rule_name(second),
        );
        let both = if name == other {
            format!("{name} and another like it")
        } else {
            format!("{name} and {other}")
        };
        let message = format!(
            "{both} both match {text}{}, at priority {priority}, and neither is narrower\n\
             help: give the one that should win `priority = {}`, or keep them apart with `except`",
            self.grammar.in_mode(self.mode),
            priority.saturating_add(1),
        );
        self.diagnostics.error(&first.tokens, message);
        self.diagnostics.error(
            &second.tokens,
            format!("{other} is the other rule that matches {text}"),
        );
    }

    fn report_hidden(&mut self, index: usize, hiders: &BTreeSet<usize>) {
        const MOST_NAMED: usize = 5;
        let name = |&rule: &usize| self.grammar.rule_name(self.rule(rule));
        let mut names: Vec<_> = hiders.iter().map(name).collect();
        names.dedup();
        if names.len() > MOST_NAMED {
            let more = names.split_off(MOST_NAMED).len();
            names.push(format!("{more} more"));
        }
        let strongest = hiders
            .iter()
            .map(|&rule| self.subsets.rules[rule].priority)
            .max();
        let message = format!(
            "{} can never win{}: all that it matches, such as {}, goes to {}\n\
             help: give it `priority = {}`, remove it, or add `allow(unreachable)` to it",
            name(&index),
            self.grammar.in_mode(self.mode),
            self.text_to(self.ranking.places[index][0].0),
            listing(names, "or"),
            strongest.unwrap_or(0).saturating_add(1),
        );
        self.diagnostics
            .warning(&self.rule(index).text.token, "UNREACHABLE_RULE", message);
    }

    fn rule(&self, index: usize) -> &'a Rule {
        self.subsets.rules[index].rule
    }

    fn text_to(&self, state: StateId) -> String {
        self.paths
            .text_to(state)
            .map(|text| text.to_string())
            .unwrap_or_default()
    }
}
