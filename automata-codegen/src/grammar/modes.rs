//! What belongs to which mode.

use super::{Grammar, ModeId, Rule, RuleOptions, VariantId};

/// One `#[fallback]` or `#[eof]`.
pub struct Marker {
    pub variant: VariantId,
    /// Empty for all the modes that no other names.
    pub modes: Vec<ModeId>,
    /// `#[fallback(merge)]`.
    pub merges: bool,
}

/// All of a grammar's markers of one kind.
#[derive(Default)]
pub struct Markers(pub Vec<Marker>);

impl Markers {
    pub fn of(&self, mode: ModeId) -> Option<&Marker> {
        let own = self.0.iter().find(|marker| marker.modes.contains(&mode));
        own.or_else(|| self.0.iter().find(|marker| marker.modes.is_empty()))
    }
}

impl RuleOptions {
    /// Whether `mode` has the rule without inheriting it.
    pub fn is_own_in(&self, mode: ModeId) -> bool {
        self.modes.contains(&mode) || (self.modes.is_empty() && mode.0 == 0)
    }
}

impl Grammar {
    pub fn parent(&self, mode: ModeId) -> Option<ModeId> {
        *self.settings.parents.get(usize::from(mode.0))?
    }

    /// How `mode` has `rule`, if it does: 0 as its own, 1 from its parent, and so on.
    pub fn generation(&self, rule: &Rule, mode: ModeId) -> Option<usize> {
        self.ancestry(mode)
            .take_while(|mode| !rule.options.not_modes.contains(mode))
            .position(|mode| rule.options.is_own_in(mode))
    }

    /// `mode`, its parent, and so on.
    pub fn ancestry(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::successors(Some(mode), |&mode| self.parent(mode))
    }

    pub fn has_rule(&self, mode: ModeId, rule: &Rule) -> bool {
        self.generation(rule, mode).is_some()
    }

    /// Whether `mode` looks for the next match where none starts.
    pub fn searches(&self, mode: ModeId) -> bool {
        self.settings.find || self.fallback.of(mode).is_some_and(|marker| marker.merges)
    }
}
