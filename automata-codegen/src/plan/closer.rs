//! Plans the search for the closer of a rule with `until`.

use super::FillMethod;
use crate::grammar::{Condition, Piece};
use crate::machine::{self, EntryId, Machine};

/// The closing text of an `until`, and the conditions on it. It becomes the runtime's `Closer`.
pub struct Closer {
    /// The parts of the closing text. A [`Piece::Group`] holds an index in `groups`.
    pub pieces: Vec<Piece<usize>>,
    /// The opener's groups that the closer repeats, each by its position among the groups that
    /// `finder` marks.
    pub groups: Vec<usize>,
    /// How to find the opener's groups, and how many marks that gives. `None` if the closer repeats
    /// no group.
    pub finder: Option<(FillMethod, usize)>,
    pub ignores_case: bool,
    pub conditions: Vec<(Condition, EntryId)>,
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
}

impl Closer {
    pub fn new(closer: &machine::Closer, machine: &Machine) -> Self {
        let (mut pieces, mut groups) = (closer.pieces.clone(), Vec::new());
        for piece in &mut pieces {
            if let Piece::Group(group) = piece {
                let known = groups.iter().position(|known| known == group);
                groups.extend(known.is_none().then_some(*group));
                *group = known.unwrap_or(groups.len() - 1);
            }
        }
        let finder = machine.group_finders[closer.rule].as_ref();
        let finder = finder.filter(|_| !groups.is_empty());
        Self {
            pieces,
            groups,
            finder: finder.map(|finder| (FillMethod::new(finder), closer.mark_count)),
            ignores_case: closer.ignores_case,
            conditions: closer.conditions.clone(),
            followed_by: closer.followed_by,
            not_followed_by: closer.not_followed_by,
        }
    }
}
