//! Which rules and markers each mode has, as its own or by inheritance.

use super::{Grammar, Marker, Markers, ModeId, Rule, RuleOptions};

impl Markers {
    /// The marker that serves `mode`: one that names it, or else one that names no mode.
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

    /// How many steps of inheritance bring `rule` to `mode`: 0 for the mode's own rule, 1 for its
    /// parent's, and so on. `None` if the mode lacks the rule.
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

    /// Whether `mode` searches ahead for the next match when none starts at the current position,
    /// as `find` and `#[fallback(merge)]` do.
    pub fn searches(&self, mode: ModeId) -> bool {
        self.settings.find || self.fallback.of(mode).is_some_and(|marker| marker.merges)
    }
}
