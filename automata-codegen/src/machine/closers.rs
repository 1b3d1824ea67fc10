//! Collects the closers of the rules with `until`, and checks that each can be found.

use automata_core::lexing::Neighbors;

use super::joint::Joint;
use super::{Delimited, EntryId};
use crate::grammar::{Condition, Piece};

/// The text that ends a token with `until`, and the conditions on it.
pub struct Closer {
    /// The index of the closer's rule among the parsed rules.
    pub rule: usize,
    /// The parts of the closing text. A [`Piece::Group`] holds a position among the groups that the
    /// rule's group finder marks.
    pub pieces: Vec<Piece<usize>>,
    pub mark_count: usize,
    pub ignores_case: bool,
    /// The conditions on the text beside the closer. An occurrence that fails one does not close.
    pub conditions: Vec<(Condition, EntryId)>,
    /// The rule's lookahead options, which come after the closer.
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
}

/// Returns the closers of all rules with `until`, indexed by `CloserId`.
pub fn all(joint: &Joint) -> Vec<Closer> {
    let closer = |rule: usize| {
        let (parsed, entries) = (&joint.rules[rule], joint.entries[rule]);
        matches!(entries.delimiters, Some(Delimited::Until(_))).then(|| Closer {
            rule,
            pieces: parsed.closer.clone(),
            mark_count: parsed.mark_count(),
            ignores_case: parsed.rule.options.ignore_case,
            conditions: conditions(joint, rule),
            followed_by: entries.followed_by,
            not_followed_by: entries.not_followed_by,
        })
    };
    (0..joint.rules.len()).filter_map(closer).collect()
}

fn conditions(joint: &Joint, rule: usize) -> Vec<(Condition, EntryId)> {
    let Some(Delimited::Until(closer)) = joint.entries[rule].delimiters else {
        return Vec::new();
    };
    let written = joint.rules[rule].rule.closer_conditions().iter();
    let entries = joint.closer_entries[closer.0].iter().copied();
    written
        .map(|(condition, _)| *condition)
        .zip(entries)
        .collect()
}

/// Whether some text after the closer of `rule` can satisfy all the closer's lookaheads. True for a
/// rule with no closer.
pub fn can_close(joint: &Joint, rule: usize, steps: &mut usize) -> bool {
    let mut ahead = conditions(joint, rule);
    ahead.retain(|(condition, _)| *condition != Condition::NotPrecededBy);
    (0..joint.befores.kinds.len()).any(|before| {
        let start = |&(condition, entry): &(Condition, EntryId)| {
            (
                joint.starts(entry)[before],
                condition == Condition::FollowedBy,
            )
        };
        joint.search(ahead.iter().map(start).collect(), Neighbors::ALL, steps)
    })
}

impl Closer {
    pub fn looks_ahead(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }
}
