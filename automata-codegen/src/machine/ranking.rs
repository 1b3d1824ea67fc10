//! Orders the rules that match the same text: by priority, then a mode's own before those it
//! inherits, then the narrower first.

use std::cmp::Reverse;
use std::collections::HashMap;

use automata_core::StateId;
use automata_core::lexing::Neighbors;

use super::EntryId;
use super::joint::{Accept, Joint};
use super::lookahead::Open;
use crate::grammar::{Condition, Grammar, Kind, ModeId, Text};

/// Compares the rules of one mode. A rule's *language* here is what it matches without its
/// `followed_by` and `not_followed_by`.
pub struct Ranking<'a> {
    joint: &'a Joint<'a>,
    /// For each state, the rules whose languages hold the texts that reach it, in declaration
    /// order.
    languages: &'a [Vec<Accept>],
    /// For each rule, the states whose texts are in its language, in order of their shortest text.
    pub places: Vec<Vec<(StateId, Accept)>>,
    /// For each rule, its priority and then how closely the mode inherits it. The greater standing
    /// wins. All rules of a struct have the same.
    pub standings: Vec<(u64, Reverse<Option<usize>>)>,
    is_subset: HashMap<(usize, usize), bool>,
    /// For each rule, a measure of its language: the number of its `places`, each counted once for
    /// each kind of character that may follow. A strict subset has a smaller size, unless the two
    /// differ only in their conditions.
    sizes: Vec<usize>,
    can_hold: HashMap<(Open, Neighbors), bool>,
    /// The work done in comparing rules, which counts against `analysis_steps`.
    pub steps: usize,
}

/// Everything that decides where a token with a closer ends. If two such tokens tie, the one with
/// the greater key wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CloserKey<'a> {
    length: usize,
    text: Written<'a>,
    nests: bool,
    condition_count: usize,
    conditions: Vec<(Condition, Option<Written<'a>>)>,
}

/// A text, and whether it is a byte string.
type Written<'a> = (&'a [u8], bool);

/// Turns `accepts` inside out: for each rule, those of `states` in which it matches, with its match
/// there.
pub fn places(
    rule_count: usize,
    accepts: &[Vec<Accept>],
    states: &[StateId],
) -> Vec<Vec<(StateId, Accept)>> {
    let mut places = vec![Vec::new(); rule_count];
    for &state in states {
        for &accept in &accepts[state.index()] {
            places[accept.rule].push((state, accept));
        }
    }
    places
}

impl<'a> Ranking<'a> {
    pub fn new(
        grammar: &Grammar,
        mode: ModeId,
        joint: &'a Joint,
        languages: &'a [Vec<Accept>],
        states: &[StateId],
    ) -> Self {
        let places = places(joint.rules.len(), languages, states);
        let size = |places: &Vec<(_, Accept)>| {
            let neighbors = places
                .iter()
                .map(|(_, it)| it.after.0.count_ones() as usize);
            neighbors.sum()
        };
        Self {
            joint,
            languages,
            sizes: places.iter().map(size).collect(),
            places,
            standings: (joint.rules.iter())
                .map(|it| match grammar.kind {
                    Kind::Enum => (it.priority, Reverse(grammar.generation(it.rule, mode))),
                    Kind::Struct => (0, Reverse(None)),
                })
                .collect(),
            is_subset: HashMap::new(),
            can_hold: HashMap::new(),
            steps: 0,
        }
    }

    /// Sorts the rules that match in one state, the strongest first.
    pub fn rank(&mut self, ranked: &mut [Accept]) {
        // This order respects `is_narrower` without comparing every pair. Of nested tokens that
        // open alike and end at the same place, the one with the longer closer wins, and then the
        // one with more conditions on it.
        ranked.sort_by_key(|&Accept { rule, .. }| {
            let parsed = &self.joint.rules[rule];
            let lookaheads = parsed.followed_by.iter().chain(&parsed.not_followed_by);
            let conditions = lookaheads.count() + usize::from(parsed.rule.options.when.is_some());
            let closer = self.closer(rule);
            (
                Reverse((self.standings[rule], closer)),
                self.sizes[rule],
                Reverse(conditions),
            )
        });
        if !self.joint.has_conditions() {
            return;
        }
        // Sizes do not show that one condition is stricter than another. So among rules of equal
        // standing and size, move each in front of the first that is wider.
        let key = |ranking: &Self, rule: usize| (ranking.standings[rule], ranking.sizes[rule]);
        let mut first = 0;
        for later in 1..ranked.len() {
            let rule = ranked[later].rule;
            if key(self, rule) != key(self, ranked[first].rule) {
                first = later;
            }
            self.steps += later - first;
            if let Some(wider) = (first..later).find(|&it| self.is_narrower(rule, ranked[it].rule))
            {
                ranked[wider..=later].rotate_right(1);
            }
        }
    }

    /// Whether, after a match that ends in `state`, some rest of the input that starts with one of
    /// `first` satisfies the lookaheads of all `accepts`.
    pub fn can_hold(&mut self, state: StateId, first: Neighbors, accepts: &[Accept]) -> bool {
        self.search(self.joint.lookaheads(state, accepts), first)
    }

    /// Whether `condition` is met wherever one of `first` comes next and all of `open` hold.
    pub fn implies(&mut self, mut open: Open, first: Neighbors, condition: EntryId) -> bool {
        open.push((self.joint.starts(condition)[0], false));
        !self.search(open, first)
    }

    /// Calls [`Joint::search`], and caches the answer for each combination of lookaheads.
    fn search(&mut self, open: Open, first: Neighbors) -> bool {
        if open.is_empty() {
            return first != Neighbors::NONE;
        }
        *self
            .can_hold
            .entry((open, first))
            .or_insert_with_key(|(open, _)| self.joint.search(open.clone(), first, &mut self.steps))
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

    /// Whether rule `a` has every lookahead option that `b` has, and also the `when` callback of
    /// `b`.
    pub fn has_lookaheads_of(&self, a: usize, b: usize) -> bool {
        let has_when = self.has_when_of(a, b);
        let (a, b) = (
            &self.joint.rules[a].rule.options,
            &self.joint.rules[b].rule.options,
        );
        let has = |mine: &Option<Text>, theirs: &Option<Text>| {
            theirs.is_none()
                || (a.ignore_case == b.ignore_case
                    && value(mine.as_ref()) == value(theirs.as_ref()))
        };
        has_when
            && has(&a.followed_by, &b.followed_by)
            && has(&a.not_followed_by, &b.not_followed_by)
    }

    /// Whether `b` has no `when`, or `a` has one that is written alike.
    pub fn has_when_of(&self, a: usize, b: usize) -> bool {
        let when = |rule: usize| {
            let when = self.joint.rules[rule].rule.options.when.as_ref();
            when.map(|when| when.tokens().to_string())
        };
        when(b).is_none_or(|theirs| when(a) == Some(theirs))
    }

    /// Whether two rules that match in one state end at the same place: neither has a closer, or
    /// they have the same.
    pub fn same_closer(&self, a: usize, b: usize) -> bool {
        self.closer(a) == self.closer(b)
    }

    fn closer(&self, rule: usize) -> Option<CloserKey<'a>> {
        let parsed = &self.joint.rules[rule];
        let (text, conditions) = (
            value(parsed.rule.closer())?,
            parsed.rule.closer_conditions(),
        );
        Some(CloserKey {
            length: text.0.len(),
            text,
            nests: parsed.close.is_some(),
            condition_count: conditions.len(),
            conditions: (conditions.iter().map(|(it, text)| (*it, value(Some(text))))).collect(),
        })
    }

    fn is_subset(&mut self, a: usize, b: usize) -> bool {
        if self.sizes[a] > self.sizes[b] {
            return false;
        }
        if let Some(&known) = self.is_subset.get(&(a, b)) {
            return known;
        }
        let is_subset = (0..self.places[a].len()).all(|place| {
            self.steps += 1;
            let (state, own) = self.places[a][place];
            let there = &self.languages[state.index()];
            let found = there.binary_search_by_key(&b, |accept| accept.rule);
            found.is_ok_and(|at| self.covers(there[at], own))
        });
        self.is_subset.insert((a, b), is_subset);
        is_subset
    }

    /// Whether every following text that satisfies the match `own` also satisfies `wider`.
    fn covers(&mut self, wider: Accept, own: Accept) -> bool {
        wider.after.covers(own.after)
            && wider.condition.is_none_or(|condition| {
                let open = own.condition.map(|own| (self.joint.starts(own)[0], true));
                self.implies(Open::from_iter(open), own.after, condition)
            })
    }
}

fn value(text: Option<&Text>) -> Option<Written<'_>> {
    text.map(|text| (text.bytes.as_slice(), text.is_byte_string))
}
