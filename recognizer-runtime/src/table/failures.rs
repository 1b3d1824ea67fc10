//! Keeps lexing linear when a scan runs far past its last match and is rewound.
//!
//! Such a scan proves that its state at the match can never accept again from that offset. The set
//! of such states is stepped beside later scans, and one that enters it stops. So each pair of a
//! state and an offset is passed in vain once, and memory is a few bits for each state.

use super::{Automaton, DEAD};

/// Three equal bit sets over the tracked states: known, current and scratch.
pub trait Words: Copy + AsMut<[u64]> + Send + Sync + Unpin + 'static {
    const ZERO: Self;
}

impl<const N: usize> Words for [u64; N] {
    const ZERO: Self = [0; N];
}

#[derive(Clone, Copy)]
pub(crate) struct Failures<W> {
    range: Range,
    words: W,
}

#[derive(Clone, Copy)]
struct Range {
    /// The offset that the known set speaks of.
    at: usize,
    /// Where the farthest failed scan stopped. The set is of no use from here.
    end: usize,
}

impl<W: Words> Failures<W> {
    pub const NONE: Self = Self {
        range: Range { at: 0, end: 0 },
        words: W::ZERO,
    };

    #[inline(always)]
    pub fn end(&self) -> usize {
        if size_of::<W>() == 0 {
            0
        } else {
            self.range.end
        }
    }

    #[inline(always)]
    pub fn as_mut(&mut self) -> FailuresMut<'_> {
        FailuresMut {
            range: &mut self.range,
            words: self.words.as_mut(),
        }
    }
}

/// [`Failures`] of any size, so that the interpreter is compiled once for all grammars.
pub(crate) struct FailuresMut<'a> {
    range: &'a mut Range,
    words: &'a mut [u64],
}

#[derive(Clone, Copy)]
enum Set {
    Known,
    /// The known set, stepped beside the present scan.
    Current,
    Scratch,
}

impl FailuresMut<'_> {
    /// Starts the current set at `at`. Returns false if nothing is known there.
    pub(super) fn begin(&mut self, automaton: &Automaton, bytes: &[u8], at: usize) -> bool {
        // A peeked token that was dropped leaves the known set ahead of the lexer.
        if at >= self.range.end || at < self.range.at {
            return false;
        }
        self.advance(automaton, bytes, at);
        self.copy(Set::Known, Set::Current);
        true
    }

    pub(super) fn step(&mut self, automaton: &Automaton, class: usize) {
        self.step_set(automaton, Set::Current, class);
    }

    pub(super) fn contains(&mut self, state: usize) -> bool {
        self.set(Set::Current)
            .get(state / 64)
            .is_some_and(|word| word >> (state % 64) & 1 == 1)
    }

    /// Notes that nothing accepts after `state` at `at`, as a scan found on its way to `end`.
    pub(super) fn record(
        &mut self,
        automaton: &Automaton,
        bytes: &[u8],
        state: usize,
        at: usize,
        end: usize,
    ) {
        if state <= automaton.tracked_states && !self.words.is_empty() {
            self.advance(automaton, bytes, at);
            self.set(Set::Known)[state / 64] |= 1 << (state % 64);
            self.range.end = self.range.end.max(end);
        }
    }

    /// Lets go of the first `dropped` bytes, none of them after the next token's `start`.
    pub fn drop_front(
        &mut self,
        automaton: &Automaton,
        bytes: &[u8],
        start: usize,
        dropped: usize,
    ) {
        self.advance(automaton, bytes, start);
        *self.range = Range {
            at: start - dropped,
            end: self.range.end.saturating_sub(dropped),
        };
    }

    fn advance(&mut self, automaton: &Automaton, bytes: &[u8], to: usize) {
        if to >= self.range.end || to < self.range.at {
            self.set(Set::Known).fill(0);
            *self.range = Range { at: to, end: 0 };
        }
        while self.range.at < to {
            let (class, width) = automaton.classes.at(bytes, self.range.at);
            self.step_set(automaton, Set::Known, class);
            self.range.at += width;
        }
    }

    fn step_set(&mut self, automaton: &Automaton, set: Set, class: usize) {
        self.set(Set::Scratch).fill(0);
        for index in 0..self.set(set).len() {
            let mut word = self.set(set)[index];
            while word != 0 {
                crate::steps::count();
                let state = automaton.step(index * 64 + word.trailing_zeros() as usize, class);
                if state != DEAD && state <= automaton.tracked_states {
                    self.set(Set::Scratch)[state / 64] |= 1 << (state % 64);
                }
                word &= word - 1;
            }
        }
        self.copy(Set::Scratch, set);
    }

    fn set(&mut self, set: Set) -> &mut [u64] {
        let length = self.words.len() / 3;
        &mut self.words[set as usize * length..][..length]
    }

    fn copy(&mut self, from: Set, to: Set) {
        let length = self.words.len() / 3;
        let from = from as usize * length;
        self.words
            .copy_within(from..from + length, to as usize * length);
    }
}
