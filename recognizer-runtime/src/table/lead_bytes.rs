//! For the logos API: finds where an error would end if the automaton read bytes, as logos's does,
//! and not characters.

use super::Automaton;
use crate::Span;
use crate::encoding::{DEAD, lead_bit};
use crate::fast::char_width;

impl Automaton {
    /// The end of `error`, or of the non-ASCII character after it if the automaton could have read
    /// some character with the same first byte. `lead_bytes` has the set of first bytes of each
    /// class.
    #[cold]
    pub fn end_by_bytes(&self, bytes: &[u8], error: Span, lead_bytes: &[u64]) -> usize {
        let Some(&lead @ 0x80..) = bytes.get(error.end) else {
            return error.end;
        };
        let (state, _) = self.follow(self.start(0, bytes, error.start), &bytes[error.clone()]);
        let enters = |(class, leads): (usize, &u64)| {
            leads & lead_bit(lead) != 0 && self.step(state, class) != DEAD
        };
        match lead_bytes.iter().enumerate().any(enters) {
            true => error.end + char_width(lead),
            false => error.end,
        }
    }
}
