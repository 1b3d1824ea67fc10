//! Decides when a search should *rest* its sieve: stop looking for landmarks for a while, because
//! that costs more than it saves.
//!
//! A landmark takes several times as long to find as a byte that can start a match. So each
//! landmark is charged a *toll*, and the bytes that the sieve skips earn *credit*. When the credit
//! runs out, the sieve rests. What a skipped byte is worth depends on how often the search would
//! otherwise try the scanner, which each rest measures.

use crate::Span;

/// The time of one try of the scanner, and of finding a landmark and trying it. The unit is the
/// time in which a plain run reads one byte. Both were measured on text that repeats, where tries
/// are the cheapest.
const TRY_TIME: u32 = 100;
const LANDMARK_TIME: u32 = 330;
/// Stepping back over this many bytes takes as long as a landmark.
const LEAD_PER_LANDMARK: u32 = 32;

/// Tolls and credit are counted in `1 / PARTS` of a byte. Each landmark raises the toll by one such
/// part, so that a sieve which barely pays is measured again now and then.
const PARTS: u32 = 64;
/// The most credit that can be saved up. It is small, so that a change in the text is soon noticed.
const MOST_CREDIT: u32 = 4096 * PARTS;
/// After a rest, the sieve has credit for this many landmarks.
const TRIAL_LANDMARKS: u32 = 4;

/// The bounds on a rest, in bytes. Each rest is twice as long as the last, until the sieve has
/// earned its full credit again.
const SHORTEST_REST: usize = 256;
const LONGEST_REST: usize = 30_000;

/// The account of one search's sieve, which says when to look for the next landmark.
pub(super) struct Pace {
    /// The offset from which to use the sieve again. Before it, the next landmark is already known
    /// or the sieve rests.
    pub resumes_at: usize,
    /// How much text the sieve must skip to pay for one landmark.
    toll: u32,
    credit: u32,
    /// The length of the current or last rest, or 0 if the sieve has since earned its full credit.
    rest: usize,
    is_resting: bool,
    /// The tries of the scanner since the rest began.
    tries: u32,
}

impl Pace {
    #[inline(always)]
    pub fn resuming_at(resumes_at: usize) -> Self {
        Self {
            resumes_at,
            toll: LANDMARK_TIME * PARTS,
            credit: MOST_CREDIT,
            rest: 0,
            is_resting: false,
            tries: 0,
        }
    }

    #[inline(always)]
    pub fn count_try(&mut self) {
        self.tries = self.tries.wrapping_add(1);
    }

    /// Records that a search from `at` has found a landmark at `lead.end`, and stepped back to
    /// `lead.start`, where its match may start.
    #[inline(always)]
    pub fn record(&mut self, at: usize, lead: Span) {
        if self.is_resting {
            self.end_rest(at);
        }
        let cost = self.toll + self.toll / LEAD_PER_LANDMARK * capped(lead.end - lead.start);
        (self.resumes_at, self.toll) = (
            lead.end + 1,
            self.toll + u32::from(self.toll < LANDMARK_TIME * PARTS),
        );
        match (self.credit + capped(lead.start - at) * PARTS).checked_sub(cost) {
            Some(MOST_CREDIT..) => (self.credit, self.rest) = (MOST_CREDIT, 0),
            Some(credit) => self.credit = credit,
            None => self.begin_rest(lead),
        }
    }

    #[inline(always)]
    fn begin_rest(&mut self, lead: Span) {
        self.rest = (2 * self.rest).clamp(SHORTEST_REST, LONGEST_REST);
        let length = self.rest.max((lead.end - lead.start).saturating_mul(8));
        (self.resumes_at, self.is_resting, self.tries) = (lead.end.saturating_add(length), true, 0);
    }

    /// Sets the toll by how many tries the rest has needed.
    #[inline(always)]
    fn end_rest(&mut self, at: usize) {
        let length = capped(self.rest.saturating_add(at - self.resumes_at));
        // Where there is nothing to try, wide vectors still save half of a plain run's time.
        let saving = length / 2 + self.tries.min(length) * TRY_TIME;
        self.toll = LANDMARK_TIME * PARTS * length / saving;
        (self.credit, self.is_resting) = (TRIAL_LANDMARKS * self.toll, false);
    }
}

/// Caps a number of bytes, so that the sums above cannot overflow.
#[inline(always)]
fn capped(bytes: usize) -> u32 {
    bytes.min(LONGEST_REST) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The share of landmarks that the sieve looks for, if one comes every `distance` bytes, its
    /// match may start `lead` bytes before it, and a search without the sieve makes `tries` tries
    /// for each.
    fn share_sought(distance: usize, lead: usize, tries: usize) -> f64 {
        let (mut pace, mut sought) = (Pace::resuming_at(0), 0);
        for at in (0..50_000).map(|number| number * distance) {
            let landmark = at + distance - 1;
            if at >= pace.resumes_at {
                pace.record(at, landmark - lead..landmark);
                sought += 1;
            } else {
                (0..tries).for_each(|_| pace.count_try());
            }
        }
        f64::from(sought) / 50_000.0
    }

    #[test]
    fn a_sieve_works_on_if_it_skips_far_or_saves_tries() {
        assert_eq!(share_sought(1000, 8, 1), 1.0);
        assert!(share_sought(40, 4, 10) > 0.98);
    }

    #[test]
    fn a_sieve_rests_if_it_does_neither() {
        for distance in [1, 5, 40, 150] {
            assert!(share_sought(distance, 0, 1) < 0.06, "{distance}");
        }
        assert!(share_sought(1000, 999, 1) < 0.06);
    }
}
