//! Orders the rules that match the same text: by priority, then the narrower first.

use std::cmp::Reverse;
use std::collections::HashMap;

use automata_core::StateId;
use automata_core::lexing::Neighbors;

use super::subsets::{Accept, Subsets};
use crate::grammar::{Form, Text};

/// The rules of one mode.
pub struct Ranking<'a> {
    subsets: &'a Subsets<'a>,
    /// For each state, the rules that match there, in declaration order.
    accepts: &'a [Vec<Accept>],
    /// For each rule, where it matches, the shortest text first.
    pub places: Vec<Vec<(StateId, Neighbors)>>,
    is_subset: HashMap<(usize, usize), bool>,
}

impl<'a> Ranking<'a> {
    pub fn new(subsets: &'a Subsets, accepts: &'a [Vec<Accept>], states: &[StateId]) -> Self {
        let mut places = vec![Vec::new(); subsets.rules.len()];
        for &state in states {
            for accept in &accepts[state.index()] {
                places[accept.rule].push((state, accept.after));
            }
        }
        Self {
            subsets,
            accepts,
            places,
            is_subset: HashMap::new(),
        }
    }

    /// The rules that match in `state`, the strongest first.
    pub fn rank(&mut self, state: StateId) -> Vec<Accept> {
        let (accepts, rules) = (&self.accepts[state.index()], self.subsets.rules);
        let mut ranked = accepts.clone();
        // Being narrower is transitive, so counting the rivals beaten respects it.
        ranked.sort_by_cached_key(|accept| {
            let priority = rules[accept.rule].priority;
            let rivals = accepts.iter().filter(|rival| {
                rival.rule != accept.rule && rules[rival.rule].priority == priority
            });
            Reverse((
                priority,
                rivals
                    .filter(|rival| self.is_narrower(accept.rule, rival.rule))
                    .count(),
            ))
        });
        ranked
    }

    /// Whether `a`'s language is a strict subset of `b`'s, or the same with a lookahead added.
    pub fn is_narrower(&mut self, a: usize, b: usize) -> bool {
        let adds_lookahead = self.has_lookaheads_of(a, b) && !self.has_lookaheads_of(b, a);
        self.same_closer(a, b) && self.is_subset(a, b) && (adds_lookahead || !self.is_subset(b, a))
    }

    /// Whether `a` has every lookahead that `b` has.
    pub fn has_lookaheads_of(&self, a: usize, b: usize) -> bool {
        let (a, b) = (
            &self.subsets.rules[a].rule.options,
            &self.subsets.rules[b].rule.options,
        );
        let has = |mine: &Option<Text>, theirs: &Option<Text>| {
            theirs.is_none()
                || (a.ignore_case == b.ignore_case
                    && value(mine.as_ref()) == value(theirs.as_ref()))
        };
        has(&a.followed_by, &b.followed_by) && has(&a.not_followed_by, &b.not_followed_by)
    }

    /// Whether two rules that match in one state end at the same place: neither is nested, or they
    /// nest alike.
    pub fn same_closer(&self, a: usize, b: usize) -> bool {
        let closer = |rule: usize| match &self.subsets.rules[rule].rule.form {
            Form::Nested { close } => value(Some(close)),
            _ => None,
        };
        closer(a) == closer(b)
    }

    fn is_subset(&mut self, a: usize, b: usize) -> bool {
        *self.is_subset.entry((a, b)).or_insert_with(|| {
            self.places[a].iter().all(|&(state, after)| {
                let there = &self.accepts[state.index()];
                there
                    .binary_search_by_key(&b, |accept| accept.rule)
                    .is_ok_and(|at| there[at].after.covers(after))
            })
        })
    }
}

fn value(text: Option<&Text>) -> Option<(&[u8], bool)> {
    text.map(|text| (text.bytes.as_slice(), text.is_byte_string))
}
