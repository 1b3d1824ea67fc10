//! Rests a sieve that keeps finding landmarks, since each costs more than a plain run to a start.

use crate::Span;

/// What a landmark costs, as the bytes that the sieve must have skipped to pay for it.
const TOLL: usize = 16;
/// The most that skipped bytes can pay in advance, so that a change in the text is soon noticed.
const MOST_CREDIT: usize = 32 * TOLL;
/// The credit of a sieve that has not been tried yet, or has rested.
const FIRST_CREDIT: usize = 8 * TOLL;
/// A sieve rests for this many bytes for each byte of credit that it has wasted.
const REST: usize = 32;

/// When a search next looks for a landmark.
pub(super) struct Pace {
    /// Before this offset, the next landmark is known or the sieve rests.
    pub resumes_at: usize,
    credit: usize,
}

impl Pace {
    #[inline(always)]
    pub fn resuming_at(resumes_at: usize) -> Self {
        Self {
            resumes_at,
            credit: FIRST_CREDIT,
        }
    }

    /// Records that a search from `at` has found the landmark at the end of `lead`, and stepped
    /// back to its start.
    #[inline(always)]
    pub fn record(&mut self, at: usize, lead: Span) {
        let (skipped, cost) = (lead.start - at, TOLL + (lead.end - lead.start) / 4);
        let (credit, rest) = match (self.credit + skipped).checked_sub(cost) {
            Some(credit) => (credit.min(MOST_CREDIT), 1),
            None => (FIRST_CREDIT, (FIRST_CREDIT + cost).saturating_mul(REST)),
        };
        (self.credit, self.resumes_at) = (credit, lead.end.saturating_add(rest));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The share of landmarks that are looked for, if they come this far apart with such a lead.
    fn share_sought(distance: usize, lead: usize) -> f64 {
        let (mut pace, mut sought) = (Pace::resuming_at(0), 0);
        for landmark in (1..=10_000).map(|number| number * distance) {
            let at = landmark - distance + 1;
            if at >= pace.resumes_at {
                pace.record(at, landmark - lead..landmark);
                sought += 1;
            }
        }
        f64::from(sought) / 10_000.0
    }

    #[test]
    fn a_sieve_rests_only_if_it_skips_little() {
        assert_eq!(share_sought(40, 8), 1.0);
        assert!(share_sought(5, 0) < 0.02);
        assert!(share_sought(1000, 999) < 0.1);
    }
}
