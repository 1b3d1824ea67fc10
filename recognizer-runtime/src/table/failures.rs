//! Keeps lexing linear when a scan runs far past its last match and is rewound.
//!
//! With the rules `a` and `a*b`, each scan of `aaaa` reads to the end and goes back. Such a scan
//! proves that its state at the match can never accept again from that offset. The set of such
//! states, the *known set*, is stepped beside later scans, and a scan that enters it stops. So each
//! pair of a state and an offset is passed in vain once, as in Reps's "Maximal-munch tokenization
//! in linear time", but the memory is only a bit for each state.

use super::{Automaton, bit_set};
use crate::Span;
use crate::encoding::DEAD;

/// The index of the word that holds the offset at which the known set applies.
const AT: usize = 0;
/// The index of the word that holds where the farthest failed scan stopped. The set is of no use
/// from there on.
pub const END: usize = 1;
/// The index of the word that holds the offset up to which the text has paid for the generated
/// scanner's long rewinds. See [`charge`].
const PAID: usize = 2;
/// The index of the known set's first word.
const SET: usize = 3;

/// How often, on average, generated code may read a byte in vain. Debug builds allow less, so that
/// tests with short inputs reach the interpreter.
const REREADS: usize = if cfg!(debug_assertions) { 1 } else { 4 };

/// Whether the generated scanner may make a long rewind over `text`. Each byte of the input can pay
/// for [`REREADS`] bytes of rewinding. The rewind is charged to the first bytes from its start that
/// have not paid, and is refused if all of `text` has. So the rewinds that are allowed add up to a
/// multiple of the input's length.
#[inline(always)]
pub fn charge(words: &mut [usize], text: Span) -> bool {
    crate::hint::cold_path();
    let Some(paid) = words.get_mut(PAID).filter(|paid| **paid < text.end) else {
        return false;
    };
    *paid = text.start.max(*paid) + (text.end - text.start) / REREADS;
    true
}

/// The number of words that [`FailedScans`] needs.
pub const fn words(tracked_states: usize) -> usize {
    SET + bit_set::words(tracked_states)
}

/// A view of the words that remember failed scans.
pub struct FailedScans<'a> {
    automaton: &'a Automaton,
    /// The offsets at [`AT`], [`END`] and [`PAID`].
    range: &'a mut [usize; SET],
    known: &'a mut [usize],
    /// A copy of the known set, stepped beside the current scan.
    current: &'a mut [usize],
    spare: &'a mut [usize],
}

impl<'a> FailedScans<'a> {
    #[inline(always)]
    pub fn new(
        automaton: &'a Automaton,
        kept: &'a mut [usize],
        [current, spare]: [&'a mut [usize]; 2],
    ) -> Option<Self> {
        let (range, known) = kept.split_first_chunk_mut()?;
        Some(Self {
            automaton,
            range,
            current: &mut current[..known.len()],
            known,
            spare,
        })
    }

    /// Sets up `current` for a scan from `start`. Returns false if no failure is known after there.
    pub fn begin(&mut self, bytes: &[u8], start: usize) -> bool {
        if start >= self.range[END] {
            return false;
        }
        self.advance(bytes, start);
        bit_set::copy(self.current, self.known);
        true
    }

    /// Steps `current` as the scan reads a symbol of `class` at `at`. If the scan started before
    /// the known set's offset, `current` waits until it gets there. Returns false once the set is
    /// of no more use.
    #[inline(always)]
    pub fn step(&mut self, at: usize, class: usize) -> bool {
        if at >= self.range[AT] {
            step(self.automaton, self.current, self.spare, class);
        }
        at < self.range[END]
    }

    /// Whether the scan, which is in `state` at `at`, can never match again.
    #[inline(always)]
    pub fn contains(&self, state: usize, at: usize) -> bool {
        at >= self.range[AT] && bit_set::contains(self.current, state)
    }

    /// Notes that nothing accepts after `state` at `at`, as a scan found on its way to `end`.
    pub fn record(&mut self, bytes: &[u8], mut state: usize, mut at: usize, end: usize) {
        if state > self.automaton.tracked_states {
            return;
        }
        // The known set lies ahead after a `when` has refused a match, or the lexer has gone back.
        // Each scan that starts in the gap may read across it, so the set is kept only if it saves
        // more than that.
        let gap = self.range[AT].saturating_sub(at);
        if gap.saturating_mul(gap) > self.range[END].saturating_sub(self.range[AT]) {
            self.restart(at);
        }
        self.advance(bytes, at);
        while at < self.range[AT] {
            let (class, width) = self.automaton.classes.at(bytes, at);
            (state, at) = (self.automaton.step(state, class), at + width);
        }
        if state != DEAD {
            bit_set::insert(self.known, state);
        }
        self.range[END] = self.range[END].max(end);
    }

    pub fn drop_front(&mut self, bytes: &[u8], start: usize, dropped: usize) {
        self.advance(bytes, start);
        *self.range = self.range.map(|offset| offset.saturating_sub(dropped));
    }

    /// Steps the known set on to `to`, if it lies before there.
    fn advance(&mut self, bytes: &[u8], to: usize) {
        if to >= self.range[END] {
            self.restart(to);
        }
        while self.range[AT] < to {
            let (class, width) = self.automaton.classes.at(bytes, self.range[AT]);
            step(self.automaton, self.known, self.spare, class);
            self.range[AT] += width;
        }
    }

    fn restart(&mut self, at: usize) {
        self.known.fill(0);
        (self.range[AT], self.range[END]) = (at, 0);
    }
}

#[inline(always)]
fn step(automaton: &Automaton, set: &mut [usize], spare: &mut [usize], class: usize) {
    let is_tracked = |&state: &usize| state != DEAD && state <= automaton.tracked_states;
    bit_set::step(set, spare, |state| {
        Some(automaton.step(state, class)).filter(is_tracked)
    });
}
