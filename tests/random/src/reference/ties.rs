//! Which of two rules of equal priority wins.

use fastrand::Rng;

use super::language::Language;
use super::matcher::Matcher;
use crate::grammar::{Grammar, Rule};

/// Raises priorities until, of any two rules that may match alike, one is higher or narrower.
pub fn settle(grammar: &mut Grammar, matchers: &mut [Matcher], rng: &mut Rng) {
    for later in 0..matchers.len() {
        while (0..later).any(|earlier| is_tie(grammar, matchers, earlier, later)) {
            matchers[later].priority += rng.u64(1..4);
            grammar.rules[later].priority = Some(matchers[later].priority);
        }
    }
}

fn is_tie(grammar: &Grammar, matchers: &[Matcher], a: usize, b: usize) -> bool {
    let [first, second] = [a, b].map(|index| (&grammar.rules[index], &matchers[index].language));
    // A mode's own rule wins a tie, unless either runs on to a closer.
    let has_closer = first.0.has_closer() || second.0.has_closer();
    let share_mode = (0..=grammar.more_modes).any(|mode| {
        let [a, b] = [first.0, second.0].map(|rule| grammar.generation(rule, mode));
        a.is_some() && b.is_some() && (a == b || has_closer)
    });
    if !share_mode || matchers[a].priority != matchers[b].priority {
        return false;
    }
    let mut pairs = first
        .1
        .pairs(second.1)
        .states
        .into_iter()
        .filter_map(|(a, b)| Some((first.1.accepts[a?], second.1.accepts[b?])));
    if has_closer {
        // Once a token is open, it may end wherever the other does.
        return pairs
            .any(|(a, b)| (first.0.has_closer() && a != 0) || (second.0.has_closer() && b != 0));
    }
    let is_exact = [a, b].iter().all(|&it| matchers[it].backtracking.is_none());
    pairs.any(|(a, b)| a & b != 0)
        && !(is_exact && (is_narrower(first, second) || is_narrower(second, first)))
}

/// Whether `a`'s language is a strict subset of `b`'s, or the same with a condition added.
pub fn is_narrower(a: (&Rule, &Language), b: (&Rule, &Language)) -> bool {
    let lookaheads = |rule: &Rule| {
        [&rule.followed_by, &rule.not_followed_by]
            .map(|text| text.clone().zip(Some(rule.ignore_case)))
    };
    let (own, others) = (lookaheads(a.0), lookaheads(b.0));
    let adds_lookahead = (own != others || a.0.when != b.0.when)
        && (b.0.when.is_none() || a.0.when == b.0.when)
        && own
            .iter()
            .zip(&others)
            .all(|(own, other)| other.is_none() || own == other);
    is_subset(a.1, b.1) && (adds_lookahead || !is_subset(b.1, a.1))
}

fn is_subset(a: &Language, b: &Language) -> bool {
    let accepts = |language: &Language, state: Option<usize>| {
        state.map_or(0, |state| language.accepts[state])
    };
    a.pairs(b)
        .states
        .iter()
        .all(|&(own, other)| accepts(a, own) & !accepts(b, other) == 0)
}
