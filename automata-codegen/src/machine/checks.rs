//! Checks each mode's rules. Reports a rule that matches no text or the empty text, two rules that
//! tie, and a rule that can never win, with an example where there is one.

mod checker;
mod reports;

use std::collections::HashSet;

use automata_core::lexing::{Neighbors, Paths};
use automata_core::{Limit, StateId};

use super::joint::{Accept, Joint};
use super::ranking::{Ranking, places};
use super::{EntryId, closers};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar, Kind};
use checker::{Checker, Reported};

/// Checks every mode. Returns, for each state, the rules that match there, the strongest first.
pub fn rank_and_check(
    grammar: &Grammar,
    joint: &Joint,
    diagnostics: &mut Diagnostics,
) -> Vec<Vec<Accept>> {
    let accepts: Vec<_> = joint
        .dfa
        .states()
        .map(|state| joint.accepts(state))
        .collect();
    let mut ranked = accepts.clone();
    let has_inline = joint.entries.iter().any(|entries| entries.is_inline);
    let bare = has_inline.then(|| {
        joint
            .dfa
            .states()
            .map(|state| joint.bare_accepts(state))
            .collect::<Vec<_>>()
    });
    let mut reported = Reported {
        faulty: vec![false; joint.rules.len()],
        ties: HashSet::new(),
    };
    let mut steps = 0;
    for mode in grammar.modes() {
        let starts = joint.starts(EntryId(mode.0.into()));
        let paths = Paths::new(&joint.dfa, starts);
        let mut ranking = Ranking::new(
            grammar,
            mode,
            joint,
            bare.as_ref().unwrap_or(&accepts),
            paths.reached(),
        );
        ranking.steps = steps;
        let mut checker = Checker {
            grammar,
            joint,
            mode,
            paths: &paths,
            places: places(joint.rules.len(), &accepts, paths.reached()),
            ranking,
            reported: &mut reported,
            diagnostics,
        };
        let checked = checker.languages(starts).and_then(|()| match grammar.kind {
            Kind::Struct if !grammar.ranks_found_rules() => Ok(()),
            _ => checker.contests(&mut ranked),
        });
        if let Err(OverBudget { rule }) = checked {
            checker.report_over_budget(rule);
            break;
        }
        steps = checker.ranking.steps;
    }
    ranked
}

/// The checks went over the limit `analysis_steps` while they were at this rule.
struct OverBudget {
    rule: usize,
}

/// The most ties to report. Many copies of one rule would otherwise give a message for every pair.
const MOST_TIES: usize = 50;
/// Comparing two rules takes about as long as this many simple steps.
const STEPS_PER_PAIR: usize = 16;

impl Checker<'_> {
    /// Reports each rule of the mode that has a [`fault`](Self::fault).
    fn languages(&mut self, starts: &[StateId]) -> Result<(), OverBudget> {
        for index in 0..self.joint.rules.len() {
            let rule = self.rule(index);
            if !self.grammar.has_rule(self.mode, rule) || self.reported.faulty[index] {
                continue;
            }
            self.spend(0, index)?;
            if let Some((fault, help)) = self.fault(index, starts) {
                let name = self.grammar.rule_name(rule);
                self.diagnostics
                    .error(&rule.tokens, format!("{name} {fault}\nhelp: {help}"));
                self.reported.faulty[index] = true;
            }
        }
        Ok(())
    }

    /// If the rule at `index` can never match, or would make an empty token, returns what is wrong
    /// and how to mend it.
    fn fault(&mut self, index: usize, starts: &[StateId]) -> Option<(&'static str, &'static str)> {
        let (places, rule) = (self.places[index].clone(), self.rule(index));
        // Ask both with and without the rule's lookahead options. A lookahead can make a lazy
        // pattern read on to a text that its `and` and `except` allow, where it would otherwise
        // have no match.
        let has_no_language = self.ranking.places[index].is_empty() && places.is_empty();
        let holds = |&(state, it): &(_, Accept)| {
            self.ranking.can_hold(state, it.after, &[it])
                || self
                    .joint
                    .holds_after_unseen_word(it, &mut self.ranking.steps)
        };
        let is_empty = |(state, _): &(StateId, Accept)| starts.contains(state);
        if has_no_language && self.grammar.face == Face::Logos {
            None
        } else if has_no_language {
            let help = match (rule.options.and.first(), rule.options.except.first()) {
                (None, None) => "look for an empty class, or an assertion that cannot hold",
                (Some(_), None) => "`and` keeps only the texts that match both patterns as a whole",
                _ => "`except` removes every text that the pattern matches",
            };
            Some(("matches no text at all", help))
        } else if !places.iter().any(holds) {
            Some((
                "matches no text at all, as nothing satisfies its lookahead",
                "`not_followed_by` must not match the empty string, nor all that `followed_by` does",
            ))
        } else if !closers::can_close(self.joint, index, &mut self.ranking.steps) {
            Some((
                "can never close, as nothing satisfies the conditions in its `until`",
                "`not_followed_by` must not match the empty string, nor all that `followed_by` does",
            ))
        } else if self.grammar.kind == Kind::Enum && places.iter().any(is_empty) {
            let help = match rule.text.bytes.is_empty() {
                true => "give it some text; `#[eof]` marks a token for the end of the input",
                false => "make it take at least one character, as with `+` in place of `*`",
            };
            Some((
                "can match the empty string, so the lexer would never move on",
                help,
            ))
        } else {
            None
        }
    }

    /// Ranks the rules in every state, and reports ties and rules that never win.
    fn contests(&mut self, all_ranked: &mut [Vec<Accept>]) -> Result<(), OverBudget> {
        let mut wins = vec![false; self.joint.rules.len()];
        let mut hidden_by = vec![Vec::new(); wins.len()];
        for &state in self.paths.reached() {
            let ranked = &mut all_ranked[state.index()];
            if ranked.len() > 1 {
                self.ranking.rank(ranked);
                ranked.retain(|accept| !self.reported.faulty[accept.rule]);
            }
            for (place, accept) in ranked.iter().enumerate() {
                let (left, hiders) =
                    self.unclaimed(state, accept.after, &ranked[..place], &[*accept]);
                self.spend(0, accept.rule)?;
                if left == Neighbors::NONE {
                    hidden_by[accept.rule].extend(hiders);
                } else {
                    wins[accept.rule] = true;
                    self.ties(state, ranked, place, &mut wins)?;
                }
            }
        }
        for (rule, hiders) in hidden_by.iter_mut().enumerate() {
            // A mode may well replace a rule that it inherits.
            let is_own = self.grammar.generation(self.rule(rule), self.mode) == Some(0);
            if is_own
                && self.grammar.kind == Kind::Enum
                && !wins[rule]
                && !hiders.is_empty()
                && !self.rule(rule).options.allow_unreachable
            {
                hiders.sort_unstable();
                hiders.dedup();
                self.report_hidden(rule, hiders);
            }
        }
        Ok(())
    }

    /// Narrows `after`, the kinds of next character, to those before which `rules` could still win:
    /// no `stronger` rule is sure to match there whenever all of `rules` do. Also returns the
    /// stronger rules that took the other kinds.
    fn unclaimed(
        &mut self,
        state: StateId,
        mut after: Neighbors,
        stronger: &[Accept],
        rules: &[Accept],
    ) -> (Neighbors, Vec<usize>) {
        let mut claimants = Vec::new();
        for rival in stronger {
            self.ranking.steps += 2 * rules.len();
            if self.ranking.same_closer(rival.rule, rules[0].rule)
                && after.without(rival.after) != after
                && self.is_sure(state, *rival, after, rules)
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

    /// Whether the lookaheads and `when` callback of `rival` must hold wherever those of `rules`
    /// do, given that the next character is one of `after`.
    fn is_sure(
        &mut self,
        state: StateId,
        rival: Accept,
        after: Neighbors,
        rules: &[Accept],
    ) -> bool {
        if !(rules.iter()).any(|it| self.ranking.has_when_of(it.rule, rival.rule)) {
            return false;
        }
        if let Some(condition) = rival.condition {
            let (open, first) = (
                self.joint.lookaheads(state, rules),
                after.intersection(rival.after),
            );
            return self.ranking.implies(open, first, condition);
        }
        self.joint.entries[rival.rule].is_inline
            || (rules.iter()).any(|it| self.ranking.has_lookaheads_of(it.rule, rival.rule))
    }

    /// Reports each later rule in `ranked` that ties with the rule at `place`.
    fn ties(
        &mut self,
        state: StateId,
        ranked: &[Accept],
        place: usize,
        wins: &mut [bool],
    ) -> Result<(), OverBudget> {
        let a = ranked[place];
        for b in &ranked[place + 1..] {
            if self.ranking.standings[b.rule] != self.ranking.standings[a.rule] {
                break;
            }
            self.spend(STEPS_PER_PAIR, a.rule)?;
            if !self.ranking.same_closer(a.rule, b.rule) || self.ranking.is_narrower(a.rule, b.rule)
            {
                continue;
            }
            let pair = [a.rule.min(b.rule), a.rule.max(b.rule)];
            let (both, _) = self.unclaimed(
                state,
                a.after.intersection(b.after),
                &ranked[..place],
                &[a, *b],
            );
            if both != Neighbors::NONE && self.ranking.can_hold(state, both, &[a, *b]) {
                // The loser of a tie is not also reported as hidden.
                wins[b.rule] = true;
                if self.reported.ties.len() < MOST_TIES && self.reported.ties.insert(pair) {
                    self.report_tie(state, pair);
                }
            }
        }
        Ok(())
    }

    /// Counts `steps` against `analysis_steps`, and blames `rule` if that limit is passed.
    fn spend(&mut self, steps: usize, rule: usize) -> Result<(), OverBudget> {
        self.ranking.steps += steps;
        let limit = self.grammar.settings.limits.get(Limit::AnalysisSteps);
        (self.ranking.steps <= limit)
            .then_some(())
            .ok_or(OverBudget { rule })
    }
}
