//! Room for what the interpreter remembers from one token to the next, to keep lexing linear.
//!
//! It is an array of words, whose length the generator works out for each grammar. First come the
//! [failed scans](super::failures), then any [answers of lookaheads](super::lookahead).

use super::Automaton;
use super::failures::{self, FailedScans};
use super::lookahead::{self, Answers};
use crate::bounds::Seal;

/// The fixed room in which a lexer or a search remembers what it has learnt of the text ahead, to
/// keep its time linear: the bound on [`Scanner::Words`](crate::bounds::Scanner).
///
/// The derive picks the array's length, which is 0 for a grammar that needs no such room. The trait
/// is sealed: no other type can implement it.
pub trait Words: Copy + AsMut<[usize]> + Send + Sync + Unpin + 'static {
    #[doc(hidden)]
    const __SEAL: Seal;
    #[doc(hidden)]
    const ZERO: Self;

    /// Where the farthest failed scan stopped.
    #[doc(hidden)]
    fn end(&self) -> usize;
}

impl<const N: usize> Words for [usize; N] {
    const __SEAL: Seal = Seal;
    const ZERO: Self = [0; N];

    #[inline(always)]
    fn end(&self) -> usize {
        if N > failures::END {
            (self as &[usize])[failures::END]
        } else {
            0
        }
    }
}

/// The length of the [`Words`] that track this many states through rewinds.
pub const fn failure_words(tracked_states: usize) -> usize {
    match tracked_states {
        0 => 0,
        _ => failures::words(tracked_states),
    }
}

/// Like [`failure_words`], with room for this many states of lookaheads that can read far.
pub const fn memory_words(tracked_states: usize, lookahead_states: usize) -> usize {
    match lookahead_states {
        0 => failure_words(tracked_states),
        _ => failures::words(tracked_states) + lookahead::words(lookahead_states),
    }
}

/// What a lexer or a search has learnt of the text ahead of it: its failed scans, and the answers
/// of its lookaheads.
#[derive(Clone, Copy)]
pub(crate) struct Failures<W>(W);

impl<W: Words> Failures<W> {
    pub const NONE: Self = Self(W::ZERO);

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.0.end()
    }

    /// Whether the generated scanner may make a long rewind over `text`. If so, the rewind is
    /// counted.
    #[inline(always)]
    pub fn charge(&mut self, text: crate::Span) -> bool {
        failures::charge(self.0.as_mut(), text)
    }

    /// Lends this memory to the interpreter. `scratch` must stay the same for as long as one scan
    /// lasts.
    #[inline(always)]
    pub fn with<'a>(&'a mut self, [first, second]: &'a mut [W; 2]) -> FailuresMut<'a> {
        FailuresMut {
            kept: self.0.as_mut(),
            scratch: [first.as_mut(), second.as_mut()],
        }
    }
}

/// [`Failures`] of any size, so that the interpreter is compiled once for all grammars.
pub(crate) struct FailuresMut<'a> {
    kept: &'a mut [usize],
    /// Working space for one scan. Each slice is as long as `kept`.
    scratch: [&'a mut [usize]; 2],
}

impl<'a> FailuresMut<'a> {
    /// Splits `words` into thirds: the kept memory and the two scratch copies.
    pub(super) fn within(words: &'a mut [usize]) -> Self {
        let (kept, scratch) = words.split_at_mut(words.len() / Automaton::MEMORY_COPIES);
        let scratch = scratch.split_at_mut(kept.len()).into();
        Self { kept, scratch }
    }
}

impl FailuresMut<'_> {
    /// A memory with no room, which remembers nothing.
    pub(super) fn none() -> Self {
        Self {
            kept: &mut [],
            scratch: [&mut [], &mut []],
        }
    }

    #[inline(always)]
    pub(super) fn failed_scans<'a>(
        &'a mut self,
        automaton: &'a Automaton,
    ) -> Option<FailedScans<'a>> {
        let (length, [first, second]) =
            (failures::words(automaton.tracked_states), &mut self.scratch);
        let kept = self.kept.get_mut(..length)?;
        FailedScans::new(automaton, kept, [first, second])
    }

    pub(super) fn answers(&mut self, automaton: &Automaton) -> Option<Answers<'_>> {
        let (skipped, [first, second]) =
            (failures::words(automaton.tracked_states), &mut self.scratch);
        let kept = self.kept.get_mut(skipped..)?;
        Answers::new(kept, [&mut first[skipped..], &mut second[skipped..]])
    }

    /// Adjusts the memory before a stream drops the first `dropped` of `bytes`. A token may yet
    /// start at `start`, which is not before `dropped`.
    pub fn drop_front(
        &mut self,
        automaton: &Automaton,
        bytes: &[u8],
        start: usize,
        dropped: usize,
    ) {
        if let Some(mut failed) = self.failed_scans(automaton) {
            failed.drop_front(bytes, start, dropped);
        }
        // Forget the answers of lookaheads. Finding them again takes time in proportion to the text
        // that the stream has just moved.
        let skipped = failures::words(automaton.tracked_states);
        self.kept.get_mut(skipped..).unwrap_or_default().fill(0);
    }
}
