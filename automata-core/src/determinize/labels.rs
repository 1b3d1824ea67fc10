//! The labels of a DFA under construction: which patterns match in a state, and on what conditions.

use crate::Nfa;
use crate::ids::PatternId;
use crate::interner::Interner;
use crate::look::Neighbors;
use crate::lookaround::{Conditions, Formula, Past};
use crate::thompson::Role;

/// A match of a pattern. It holds if one of `after` comes next, and the rest of the text satisfies
/// `condition`.
#[derive(Clone, Copy)]
pub struct Found {
    pub pattern: PatternId,
    pub after: Neighbors,
    pub condition: Formula,
}

impl Found {
    /// `after` and `condition` together, as one formula.
    pub fn formula(self, conditions: &mut Conditions) -> Formula {
        let next = conditions.next_is(self.after);
        conditions.formulas.and(next, self.condition)
    }

    fn or(&mut self, other: Self, conditions: &mut Conditions) {
        if self.condition != other.condition {
            let (own, others) = (self.formula(conditions), other.formula(conditions));
            self.condition = conditions.formulas.or(own, others);
        }
        self.after = self.after.union(other.after);
    }

    /// Narrows this match by an `and` or `except` filter, as `role` says. `filter` is the filter's
    /// own match in the same state, if it has one.
    pub fn filter(&mut self, role: Role, filter: Option<Self>, conditions: &mut Conditions) {
        match (role, filter) {
            (Role::And, None) => self.after = Neighbors::NONE,
            (Role::And, Some(filter)) => {
                self.after = self.after.intersection(filter.after);
                self.condition = conditions.formulas.and(self.condition, filter.condition);
            }
            (_, Some(filter)) if filter.condition == Formula::TRUE => {
                self.after = self.after.without(filter.after);
            }
            (_, Some(filter)) => {
                let removed = filter.formula(conditions);
                self.condition = conditions.formulas.and_not(self.condition, removed);
            }
            (_, None) => {}
        }
    }
}

/// Numbers the labels. Label 0 rejects. Any other is stored as a [`Past`], then three numbers for
/// each [`Found`].
pub struct Labels(Interner);

impl Labels {
    pub fn new() -> Self {
        let mut lists = Interner::new();
        lists.intern(&[]);
        Self(lists)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The number of the label for `found`, leaving out the matches that can never hold.
    pub fn number(&mut self, past: Past, found: &[Found]) -> u32 {
        let mut list = vec![past.0];
        for found in found {
            if found.after != Neighbors::NONE && found.condition != Formula::FALSE {
                list.extend_from_slice(&[found.pattern.0, found.after.0.into(), found.condition.0]);
            }
        }
        match list.len() {
            1 => 0,
            _ => self.0.intern(&list) as u32,
        }
    }

    pub fn get(&self, label: u32) -> (Past, Vec<Found>) {
        let Some((&past, mut rest)) = self.0.get(label as usize).split_first() else {
            return (Past(0), Vec::new());
        };
        let mut found = Vec::new();
        while let [pattern, after, condition, later @ ..] = rest {
            found.push(Found {
                pattern: PatternId(*pattern),
                after: Neighbors(*after as u8),
                condition: Formula(*condition),
            });
            rest = later;
        }
        (Past(past), found)
    }
}

/// Sorts `found` by pattern, and merges each pattern's matches into one. The matches of a
/// [`Role::Cases`] pattern stay apart.
pub fn join(found: &mut Vec<Found>, nfa: &Nfa, conditions: &mut Conditions) {
    found.sort_by_key(|found| found.pattern);
    found.dedup_by(|later, kept| {
        let same = later.pattern == kept.pattern
            && !matches!(nfa.patterns[kept.pattern.index()].role, Role::Cases(_));
        if same {
            kept.or(*later, conditions);
        }
        same
    });
}

/// Narrows each match in `found` by the filters that follow its pattern, and cancels the filters'
/// own matches. `found` must have been through [`join`]. Patterns from `end` on are ignored.
pub fn apply_filters(found: &mut [Found], end: usize, nfa: &Nfa, conditions: &mut Conditions) {
    for place in 0..found.len() {
        let pattern = found[place].pattern.index();
        if nfa.patterns[pattern].is_filter() {
            found[place].after = Neighbors::NONE;
            continue;
        }
        let mut filter = pattern + 1;
        while filter < end && nfa.patterns[filter].is_filter() {
            let its = found[place..]
                .iter()
                .find(|it| it.pattern.index() >= filter);
            let its = its.filter(|it| it.pattern.index() == filter).copied();
            found[place].filter(nfa.patterns[filter].role, its, conditions);
            filter += 1;
        }
    }
}
