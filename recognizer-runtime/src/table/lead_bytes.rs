//! Where an error would end if the automaton read bytes, as logos's does.

use super::Automaton;
use crate::Span;
use crate::encoding::{DEAD, lead_bit};
use crate::fast::char_width;

impl Automaton {
    /// The end of `error`, or of the character after it if one with the same first byte could have
    /// come next. `lead_bytes` has the first bytes of each class.
    #[cold]
    pub fn end_by_bytes(&self, bytes: &[u8], error: Span, lead_bytes: &[u64]) -> usize {
        let Some(&lead @ 0x80..) = bytes.get(error.end) else {
            return error.end;
        };
        let (mut state, mut at) = (self.start(0, bytes, error.start), error.start);
        while at < error.end {
            let (class, width) = self.classes.at(bytes, at);
            (state, at) = (self.step(state, class), at + width);
        }
        let enters = |(class, leads): (usize, &u64)| {
            leads & lead_bit(lead) != 0 && self.step(state, class) != DEAD
        };
        match lead_bytes.iter().enumerate().any(enters) {
            true => error.end + char_width(lead),
            false => error.end,
        }
    }
}
