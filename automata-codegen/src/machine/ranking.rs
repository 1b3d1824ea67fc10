//! Orders the rules that match the same text: by priority, then the narrower first.

use std::cmp::Reverse;
use std::collections::HashMap;

use automata_core::StateId;
use automata_core::lexing::{Neighbors, sort_by_key};

use super::lookahead::Open;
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
    /// For each rule, the size of its `places`. A strict subset has a smaller one.
    sizes: Vec<usize>,
    can_hold: HashMap<(Open, Neighbors), bool>,
    /// The work done in comparing rules, which counts against `analysis_steps`.
    pub steps: usize,
}

impl<'a> Ranking<'a> {
    pub fn new(subsets: &'a Subsets, accepts: &'a [Vec<Accept>], states: &[StateId]) -> Self {
        let mut places = vec![Vec::new(); subsets.rules.len()];
        let mut sizes = vec![0; places.len()];
        for &state in states {
            for accept in &accepts[state.index()] {
                places[accept.rule].push((state, accept.after));
                sizes[accept.rule] += accept.after.0.count_ones() as usize;
            }
        }
        Self {
            subsets,
            accepts,
            places,
            is_subset: HashMap::new(),
            sizes,
            can_hold: HashMap::new(),
            steps: 0,
        }
    }

    /// The rules that match in `state`, the strongest first.
    pub fn rank(&self, state: StateId) -> Vec<Accept> {
        let mut ranked = self.accepts[state.index()].clone();
        // This order respects `is_narrower` without comparing every pair. Of nested tokens that
        // open alike and end at the same place, the one with the longer closer wins.
        sort_by_key(&mut ranked, |&Accept { rule, .. }| {
            let parsed = &self.subsets.rules[rule];
            let lookaheads = parsed.followed_by.iter().chain(&parsed.not_followed_by);
            let closer = self.closer(rule).map(|closer| (closer.0.len(), closer));
            (
                Reverse((parsed.priority, closer)),
                self.sizes[rule],
                Reverse(lookaheads.count()),
            )
        });
        ranked
    }

    /// [`Subsets::can_hold`], searching once for each combination of lookaheads.
    pub fn can_hold(&mut self, state: StateId, first: Neighbors, rules: &[usize]) -> bool {
        let question = (self.subsets.lookaheads(state, rules), first);
        *self
            .can_hold
            .entry(question)
            .or_insert_with_key(|(open, _)| {
                self.subsets.search(open.clone(), first, &mut self.steps)
            })
    }

    /// Whether `a`'s language is a strict subset of `b`'s, or the same with a lookahead added.
    pub fn is_narrower(&mut self, a: usize, b: usize) -> bool {
        let adds_lookahead = self.has_lookaheads_of(a, b) && !self.has_lookaheads_of(b, a);
        self.same_closer(a, b) && self.is_subset(a, b) && (adds_lookahead || !self.is_subset(b, a))
    }

    /// Whether two rules match the same texts in the same places.
    pub fn are_alike(&mut self, a: usize, b: usize) -> bool {
        [(a, b), (b, a)]
            .into_iter()
            .all(|(a, b)| self.is_subset(a, b) && self.has_lookaheads_of(a, b))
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
        self.closer(a) == self.closer(b)
    }

    fn closer(&self, rule: usize) -> Option<(&'a [u8], bool)> {
        match &self.subsets.rules[rule].rule.form {
            Form::Nested { close } => value(Some(close)),
            _ => None,
        }
    }

    fn is_subset(&mut self, a: usize, b: usize) -> bool {
        if self.sizes[a] > self.sizes[b] {
            return false;
        }
        *self.is_subset.entry((a, b)).or_insert_with(|| {
            self.places[a].iter().all(|&(state, after)| {
                self.steps += 1;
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
