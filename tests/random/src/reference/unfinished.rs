//! What `unfinished` makes of text that only starts a match.

use std::cmp::Reverse;

use super::Reference;
use super::alphabet::Text;
use crate::grammar::Unfinished;

/// A rule, and how many symbols some text lacks to match it.
type Claim = (usize, usize);

impl Reference {
    /// The end of the longest unfinished text at `at`, and what it becomes. Places count symbols.
    pub(super) fn unfinished(
        &self,
        text: &Text,
        at: usize,
        mode: usize,
    ) -> Option<(usize, Unfinished)> {
        let mut claims = std::collections::BTreeMap::<usize, Vec<Claim>>::new();
        for rule in self.rules_in(mode) {
            if self.grammar.rules[rule].unfinished.is_some() {
                for (end, missing) in self.matchers[rule].language.prefixes(text, at) {
                    claims.entry(end).or_default().push((rule, missing));
                }
            }
        }
        claims.iter().rev().find_map(|(&end, claims)| {
            let allows = |rule: usize| {
                self.matchers[rule].allows(&text.bytes, text.offsets[at], text.offsets[end])
            };
            Some((end, self.strongest(claims, mode, allows)?))
        })
    }

    fn strongest(
        &self,
        claims: &[Claim],
        mode: usize,
        allows: impl Fn(usize) -> bool,
    ) -> Option<Unfinished> {
        let rules = &self.grammar.rules;
        let has_written_priority = claims
            .iter()
            .any(|&(rule, _)| rules[rule].priority.is_some());
        let strength = |&(rule, missing): &Claim| {
            let priority = self.matchers[rule].priority;
            let first = if has_written_priority { priority } else { 0 };
            let nearness = Reverse(self.generation(rule, mode));
            (
                first,
                Reverse(missing),
                priority,
                nearness,
                rules[rule].when.is_some(),
            )
        };
        let allowed = claims.iter().filter(|claim| allows(claim.0));
        let best = allowed.max_by_key(|claim| strength(claim))?;
        let mut tied = claims
            .iter()
            .filter(|claim| strength(claim) == strength(best));
        match tied.all(|claim| rules[claim.0].unfinished == rules[best.0].unfinished) {
            true => rules[best.0].unfinished,
            false => Some(Unfinished::Error),
        }
    }
}
