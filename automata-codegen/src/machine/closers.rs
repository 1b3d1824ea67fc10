//! The rules with `until`.

use super::EntryId;
use super::joint::Joint;
use crate::gather::Gather;
use crate::grammar::Piece;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CloserId(pub usize);

/// How a token goes on after its opener.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Delimited {
    /// The entry of its opener and closer.
    Nested(EntryId),
    Until(CloserId),
}

pub struct Closer {
    /// Its rule's index among the parsed ones.
    pub rule: usize,
    /// Their groups are places among those that the rule's finder marks.
    pub pieces: Vec<Piece<usize>>,
    pub mark_count: usize,
    pub ignores_case: bool,
    /// The rule's lookahead options, which come after the closer.
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
}

/// By [`CloserId`].
pub fn all(joint: &Joint) -> Vec<Closer> {
    let closer = |rule: usize| {
        let (parsed, entries) = (&joint.rules[rule], joint.entries[rule]);
        matches!(entries.delimiters, Some(Delimited::Until(_))).then(|| Closer {
            rule,
            pieces: parsed.closer.clone(),
            mark_count: parsed.mark_count(),
            ignores_case: parsed.rule.options.ignore_case,
            followed_by: entries.followed_by,
            not_followed_by: entries.not_followed_by,
        })
    };
    (0..joint.rules.len()).filter_map(closer).gather()
}

impl Closer {
    pub fn looks_ahead(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }
}
