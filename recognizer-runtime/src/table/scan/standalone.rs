//! The interpreter with no generated scanner, for tables that are built at run time, as
//! `automata lex` builds them.

use super::Scan;
use crate::Span;
use crate::encoding::{DEAD, NO_MATCH, OutcomeCode, STOP};
use crate::fast::Found;
use crate::table::{Automaton, FailuresMut, Input, Table, failures};

impl Automaton {
    /// The `memory` of [`interpret`](Self::interpret) must be this many times as long as
    /// [`memory_words`](crate::table::memory_words) says.
    pub const MEMORY_COPIES: usize = 3;

    /// The width in bytes that [`walk_alone`](Self::walk_alone) needs of the tables of classes and
    /// transitions.
    pub const WALKED_WIDTH: u8 = 4;

    /// The token at `start`, if it is ASCII and ends where the automaton gets stuck, as most tokens
    /// do. After `None`, call [`interpret`](Self::interpret) with the same arguments.
    #[inline]
    pub fn walk_alone(
        &self,
        mode: usize,
        bytes: &[u8],
        start: usize,
        memory: &[usize],
    ) -> Option<Found> {
        // With a constant width, a table is read without a branch.
        let width = Self::WALKED_WIDTH;
        let wide = |table: Table| (table.width == width).then_some(Table { width, ..table });
        let (classes, next) = (wide(self.classes.narrow)?, wide(self.next)?);
        if start < failures_end(memory) {
            return None;
        }
        let (mut state, mut at) = (self.start(mode, bytes, start), start);
        while let Some(&byte) = bytes.get(at) {
            if !byte.is_ascii() {
                return None;
            }
            match next.get(state * self.class_count + classes.get(byte.into())) {
                DEAD => break,
                target => (state, at) = (target, at + 1),
            }
        }
        match OutcomeCode::decode(self.outcomes.get(state)) {
            OutcomeCode::Action(action) => Some(Found::new(action, start, at)),
            _ => None,
        }
    }

    /// Whether generated code with this `memory` would make a long rewind over `text` by itself.
    pub fn allows_long_rewind(memory: &mut [usize], text: Span) -> bool {
        failures::charge(memory, text)
    }

    /// The token or the error at `at`, which is before the end of a complete input. Every `when`
    /// counts as true. `memory` starts as zeros, and serves one input from its start to its end.
    pub fn interpret(&self, mode: usize, bytes: &[u8], at: usize, memory: &mut [usize]) -> Found {
        let walked = self.walk(mode, bytes, at, failures_end(memory));
        if walked.action < STOP {
            return walked;
        }
        let memory = &mut FailuresMut::within(memory);
        let input = Input {
            bytes,
            complete: true,
        };
        let mut scan = |at, is_probe| {
            let mut scan = Scan::new(self, input, at, mode, memory);
            scan.is_probe = is_probe;
            // Only a partial input can end too soon.
            let all_left = Found::new(NO_MATCH, at, bytes.len());
            scan.run(self, input, memory, None).unwrap_or(all_left)
        };
        let mut found = scan(at, false);
        // In a mode that searches, each try that fails is one symbol long.
        while found.action == NO_MATCH && self.searches(mode) && found.end < bytes.len() {
            match scan(found.end, true) {
                next if next.action == NO_MATCH => found.end = next.end,
                _ => break,
            }
        }
        found
    }
}

#[inline]
fn failures_end(memory: &[usize]) -> usize {
    memory.get(failures::END).copied().unwrap_or(0)
}
