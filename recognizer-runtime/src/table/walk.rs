//! A plain loop over the tables. The generated scanner calls it for the part of an automaton that
//! is too large to be written out as code.

use super::{Automaton, Outcome};
use crate::encoding::{DEAD, NO_MATCH, OutcomeCode};
use crate::fast::{Found, Host, LONGEST_REWIND};
use crate::traits::Scanner;

/// The token at `start`. The result is unsure if the match has conditions, needs a long rewind, or
/// could change with more input.
#[inline(always)]
pub fn walk<S: Scanner, H: Host>(mode: usize, input: &[u8], start: usize, host: &mut H) -> Found {
    // Each grammar gets a copy, in which the tables' widths are constants. Inlined, it would take
    // the scanner's registers.
    #[inline(never)]
    fn of<S: Scanner>(mode: usize, input: &[u8], start: usize, is_partial: bool) -> (u32, usize) {
        let found = S::AUTOMATON.longest_plain(mode, input, start, is_partial);
        (found.action, found.end)
    }
    if !H::MAY_WALK || start < host.failures_end() {
        return Found::unsure(start);
    }
    let (action, end) = of::<S>(mode, input, start, host.is_partial());
    Found::new(action, start, end)
}

impl Automaton {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn longest_plain(&self, mode: usize, input: &[u8], start: usize, is_partial: bool) -> Found {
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
            if self.outcomes.get(state) != const { OutcomeCode::Reject.encode() } {
                (matched, end) = (state, at);
            }
        }
        match self.outcome(matched) {
            _ if is_partial && at >= input.len() => Found::unsure(start),
            Outcome::Action(action) if at - end <= LONGEST_REWIND => Found::new(action, start, end),
            Outcome::Reject if at > start => Found::new(NO_MATCH, start, at),
            _ => Found::unsure(start),
        }
    }

    /// [`walk`], as stored files (see `fast/stored.rs`) call it. They do not say whether more input
    /// may follow, so this assumes that it may.
    #[inline(always)]
    pub fn walk(&self, mode: usize, input: &[u8], start: usize, failures_end: usize) -> Found {
        match start < failures_end {
            true => Found::unsure(start),
            false => self.longest_plain(mode, input, start, true),
        }
    }
}
