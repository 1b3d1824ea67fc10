//! Finds where named groups lie in a text that is known to match.
//!
//! The caller lists the groups it wants by [`Group::index`]. A *mark* is an offset in the text:
//! group `i` of that list starts at mark `2 * i` and ends at mark `2 * i + 1`. [`Forced`] finds the
//! marks of simple patterns, and [`TaggedAutomaton`] those of any pattern.

use regex_syntax::hir::HirKind;

use crate::Pattern;

mod construction;
mod facts;
mod forced;
mod tagged;

pub use forced::{Forced, Step};
pub use tagged::{Operation, Surroundings, TaggedAutomaton, Threading, Transition};

/// A named group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// The group's name.
    pub name: String,
    /// The group's number among all of the pattern's groups, named or not.
    pub index: u32,
    /// Whether a match can leave the group out, as in `(?<sign>-)?` or one branch of an
    /// alternation.
    pub is_optional: bool,
}

impl Group {
    /// The named groups of `pattern`, from left to right.
    pub fn all(pattern: &Pattern) -> Vec<Self> {
        let (mut groups, mut pending) = (Vec::new(), vec![(pattern.hir(), false)]);
        while let Some((node, mut is_optional)) = pending.pop() {
            match node.kind() {
                HirKind::Capture(group) => groups.extend(group.name.as_deref().map(|name| Self {
                    name: name.into(),
                    index: group.index,
                    is_optional,
                })),
                HirKind::Repetition(repetition) => is_optional |= repetition.min == 0,
                HirKind::Alternation(_) => is_optional = true,
                _ => {}
            }
            let parts = node.kind().subs().iter().rev();
            pending.extend(parts.map(|part| (part, is_optional)));
        }
        groups
    }
}

/// The mark at the start of the group with this index, if it is wanted.
pub(crate) fn opening_mark(wanted: &[u32], index: u32) -> Option<usize> {
    let place = wanted.iter().position(|&wanted| wanted == index);
    place.map(|place| 2 * place)
}
