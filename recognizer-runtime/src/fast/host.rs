//! What a scanner asks of the lexer, stream or search that runs it.

use crate::Span;
use crate::encoding::LONGEST_REWIND_IN_CODE;
use crate::hint::cold_path;

/// The longest *rewind* that a generated scanner may always make: the text that it gives back when
/// it has read past its last match. Longer ones are rationed, and the table interpreter takes and
/// remembers the rest, so that lexing stays linear. Debug builds have a low limit, so that tests
/// with short inputs reach that code.
pub(crate) const LONGEST_REWIND: usize = if cfg!(debug_assertions) {
    8
} else {
    LONGEST_REWIND_IN_CODE
};

/// The lexer, stream or search that runs a generated scanner. Few tokens need its answers, so the
/// scanner asks for each where it needs it, instead of taking them all as arguments.
pub trait Host {
    /// Whether the scanner may read a token from the tables itself, with `walk`. It is false when
    /// the tokens that need the tables are being counted.
    const MAY_WALK: bool = true;

    /// Whether more input may follow.
    fn is_partial(&mut self) -> bool;

    /// Where the farthest scan stopped that the interpreter remembers as failed. A token that
    /// starts before there must not begin a scan that could be rewound far.
    fn failures_end(&mut self) -> usize;

    /// Runs the `when` callback numbered `guard` on the text at `candidate`.
    fn allows(&mut self, guard: u32, candidate: Span) -> bool;

    /// Whether the byte at `at` has yet to come.
    #[inline(always)]
    fn lacks(&mut self, input: &[u8], at: usize) -> bool {
        if at < input.len() {
            return false;
        }
        cold_path();
        self.is_partial()
    }

    /// Whether the scanner may give back `text`, which the next tokens will read again.
    #[inline(always)]
    fn may_rewind(&mut self, text: Span) -> bool {
        text.end - text.start <= LONGEST_REWIND || self.may_rewind_far(text)
    }

    /// Like [`may_rewind`](Self::may_rewind), for a text longer than `LONGEST_REWIND`. Only a
    /// host that keeps count of such rewinds can allow one.
    #[inline(always)]
    fn may_rewind_far(&mut self, _text: Span) -> bool {
        false
    }
}

/// A host made of plain values, for callers that have no lexer.
pub(crate) struct Answers<F> {
    pub is_partial: bool,
    pub failures_end: usize,
    pub allows: F,
}

impl<F: FnMut(u32, Span) -> bool> Host for Answers<F> {
    #[inline(always)]
    fn is_partial(&mut self) -> bool {
        self.is_partial
    }

    #[inline(always)]
    fn failures_end(&mut self) -> usize {
        self.failures_end
    }

    #[inline(always)]
    fn allows(&mut self, guard: u32, candidate: Span) -> bool {
        (self.allows)(guard, candidate)
    }
}
