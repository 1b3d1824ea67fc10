//! Counts work against a limit.

use crate::{Error, Limit, Limits};

impl Limits {
    /// Fails if `used` exceeds `limit`.
    pub(super) fn check(&self, limit: Limit, used: usize) -> Result<(), Error> {
        if used > self.get(limit) {
            return Err(self.passed(limit, None));
        }
        Ok(())
    }
}

/// The steps that one analysis has taken.
pub(super) struct Budget<'a> {
    limits: &'a Limits,
    spent: usize,
}

impl<'a> Budget<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, spent: 0 }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(steps);
        self.limits.check(Limit::AnalysisSteps, self.spent)
    }
}
