//! Lays out the text that a rule with `until` runs on through.

use super::FillMethod;
use crate::grammar::{Condition, Piece};
use crate::machine::{self, EntryId, Machine};

/// The fields are those of the runtime's `Closer`.
pub struct Closer {
    /// Their groups are indices in `groups`.
    pub pieces: Vec<Piece<usize>>,
    /// The place of each among those that `finder` marks.
    pub groups: Vec<usize>,
    /// With the number of its marks.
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
        let finder = machine.finders[closer.rule].as_ref();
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
