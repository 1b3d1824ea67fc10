//! What this stage makes of a rule, for the later stages to read.

use automata_core::Pattern;

use super::captures::Captures;
use crate::grammar::{Piece, Rule};

/// A rule whose patterns are all valid.
#[derive(Clone)]
pub struct ParsedRule<'g> {
    pub rule: &'g Rule,
    /// The rule's index in the grammar's rules.
    pub index: usize,
    pub priority: u64,
    /// The rule's own pattern. With `#[nested]` or `until`, it matches only the opener.
    pub main: Pattern,
    /// The closer of a `#[nested]` rule.
    pub close: Option<Pattern>,
    pub and: Vec<Pattern>,
    pub except: Vec<Pattern>,
    pub followed_by: Option<Pattern>,
    pub not_followed_by: Option<Pattern>,
    /// The closer of the rule's `until`, or empty. A group is an index into [`Captures::groups`].
    pub closer: Vec<Piece<usize>>,
    /// The pattern of each of [`Rule::closer_conditions`]. That of `not_preceded_by = "x"` is the
    /// lookbehind `(?<=x)`.
    pub closer_conditions: Vec<Pattern>,
    /// The groups to record, if the rule has named fields to fill or its `until` names a group.
    pub captures: Option<Captures>,
}

impl ParsedRule<'_> {
    /// The patterns of `followed_by` and `not_followed_by`, each with whether it must match.
    pub fn lookaheads(&self) -> Vec<(&Pattern, bool)> {
        let mut lookaheads = Vec::from_iter(self.followed_by.as_ref().map(|it| (it, true)));
        lookaheads.extend(self.not_followed_by.as_ref().map(|it| (it, false)));
        lookaheads
    }

    /// How many offsets record the rule's groups: a start and an end for each.
    pub fn mark_count(&self) -> usize {
        self.captures.as_ref().map_or(0, |it| 2 * it.groups.len())
    }

    /// Every pattern of the rule, those of its options included.
    pub fn patterns(&self) -> Vec<&Pattern> {
        let mut patterns = vec![&self.main];
        let others = [&self.close, &self.followed_by, &self.not_followed_by].map(Option::as_slice);
        for others in others.into_iter().chain([&self.and[..], &self.except]) {
            patterns.extend(others);
        }
        patterns.extend(&self.closer_conditions);
        patterns
    }
}
