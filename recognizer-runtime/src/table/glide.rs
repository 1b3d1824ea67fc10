//! The interpreter's inner loop. It follows plain transitions and notes the last match, keeping its
//! state in registers.

use super::Automaton;
use crate::encoding::{DEAD, OutcomeCode};
use crate::work_counter;

/// Where [`Automaton::glide`] has stopped.
pub(super) struct Glide {
    pub state: usize,
    pub at: usize,
    /// Whether the next symbol leads to no state.
    pub is_stuck: bool,
    /// The last state entered that may match: its outcome, the state, and the last offset at which
    /// the automaton was in it.
    pub last_match: Option<(OutcomeCode, usize, usize)>,
}

impl Automaton {
    /// Reads from `at` until the automaton is stuck, the input ends, or the next state
    /// `needs_care`.
    #[inline(always)]
    pub(super) fn glide(
        &self,
        mut state: usize,
        bytes: &[u8],
        mut at: usize,
        needs_care: impl Fn(usize, OutcomeCode) -> bool,
    ) -> Glide {
        let (mut is_stuck, mut last_match) = (false, None);
        while at < bytes.len() {
            work_counter::count();
            let (class, width) = self.classes.at(bytes, at);
            let target = self.step(state, class);
            if target == DEAD {
                is_stuck = true;
                break;
            }
            let outcome = OutcomeCode::decode(self.outcomes.get(target));
            if needs_care(target, outcome) {
                break;
            }
            (state, at) = (target, self.past_loop(target, bytes, at + width));
            if !matches!(outcome, OutcomeCode::Reject) {
                last_match = Some((outcome, state, at));
            }
        }
        Glide {
            state,
            at,
            is_stuck,
            last_match,
        }
    }

    /// The end of the ASCII text from `at` on which `state` leads to itself. No step here waits for
    /// the one before it, so a long token is read several times as fast.
    #[inline(always)]
    fn past_loop(&self, state: usize, bytes: &[u8], mut at: usize) -> usize {
        let loops = |byte: u8| self.step(state, self.classes.narrow.get(byte.into())) == state;
        while at < bytes.len() && bytes[at].is_ascii() && loops(bytes[at]) {
            work_counter::count();
            at += 1;
        }
        at
    }
}
