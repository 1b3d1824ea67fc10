//! The scanner for the part of an automaton that is too large to be code.

use super::{Automaton, Outcome};
use crate::encoding::{DEAD, NO_MATCH};
use crate::fast::{Answers, Found, Host};

impl Automaton {
    /// The token at `start`, unless it has conditions. Inlined, this knows the tables' widths.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk_for<H: Host>(
        &self,
        mode: usize,
        input: &[u8],
        start: usize,
        host: &mut H,
    ) -> Found {
        if !H::MAY_WALK || start < host.failures_end() {
            return Found::unsure(start);
        }
        let (mut state, mut at) = (self.start(mode, input, start), start);
        let (mut matched, mut end) = (state, at);
        while at < input.len() {
            crate::work_counter::count();
            let (class, width) = self.classes.at(input, at);
            state = self.step(state, class);
            if state == DEAD {
                break;
            }
            at += width;
            if !matches!(self.outcome(state), Outcome::Reject) {
                (matched, end) = (state, at);
            }
        }
        match self.outcome(matched) {
            _ if host.lacks(input, at) => Found::unsure(start),
            Outcome::Action(action) if host.may_rewind(end..at) => Found::new(action, start, end),
            Outcome::Reject if at > start => Found::new(NO_MATCH, start, at),
            _ => Found::unsure(start),
        }
    }

    /// The same, as stored files call it. They allow for no rewind near the end of a stream's buffer.
    #[inline(always)]
    pub fn walk(&self, mode: usize, input: &[u8], start: usize, failures_end: usize) -> Found {
        let host = &mut Answers {
            is_partial: true,
            failures_end,
            allows: |_, _| true,
        };
        self.walk_for(mode, input, start, host)
    }
}
