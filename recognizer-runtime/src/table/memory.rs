//! Room for what the interpreter remembers from one token to the next, to keep lexing linear.
//!
//! It is an array of words, whose length the generator works out for each grammar. First come the
//! [failed scans](super::failures), then any [answers of lookaheads](super::lookahead).

use super::Automaton;
use super::failures::{self, FailedScans};
use super::lookahead::{self, Answers};

/// An array of words, as long as [`failure_words`] or [`memory_words`] says.
pub trait Words: Copy + AsMut<[usize]> + Send + Sync + Unpin + 'static {
    const ZERO: Self;

    /// Where the farthest failed scan stopped.
    fn end(&self) -> usize;
}

impl<const N: usize> Words for [usize; N] {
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

/// What a lexer or a search has learnt of the text ahead of it.
#[derive(Clone, Copy)]
pub(crate) struct Failures<W>(W);

impl<W: Words> Failures<W> {
    pub const NONE: Self = Self(W::ZERO);

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.0.end()
    }

    /// Whether generated code may make a long rewind over `text`.
    #[inline(always)]
    pub fn charge(&mut self, text: crate::Span) -> bool {
        failures::charge(self.0.as_mut(), text)
    }

    /// `scratch` must stay the same for as long as one scan lasts.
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
    /// Each is as long as `kept`.
    scratch: [&'a mut [usize]; 2],
}

impl<'a> FailuresMut<'a> {
    /// What is kept, and the two scratch copies, each in a third of `words`.
    pub(super) fn within(words: &'a mut [usize]) -> Self {
        let (kept, scratch) = words.split_at_mut(words.len() / Automaton::MEMORY_COPIES);
        let scratch = scratch.split_at_mut(kept.len()).into();
        Self { kept, scratch }
    }
}

impl FailuresMut<'_> {
    /// It has no room, and so remembers nothing.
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

    /// Lets go of the first `dropped` bytes, none of them after `start`, where a token may yet start.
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
        // To find these again takes time in proportion to the text that the stream has just moved.
        let skipped = failures::words(automaton.tracked_states);
        self.kept.get_mut(skipped..).unwrap_or_default().fill(0);
    }
}
