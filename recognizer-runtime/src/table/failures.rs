//! Keeps lexing linear when a scan runs far past its last match and is rewound.
//!
//! Such a scan proves that its state at the match can never accept again from that offset. The set
//! of such states is stepped beside later scans, and one that enters it stops. So each pair of a
//! state and an offset is passed in vain once, as in Reps's "Maximal-munch tokenization in linear
//! time", but in a bit for each state.

use super::Automaton;
use crate::encoding::DEAD;

const BITS: usize = usize::BITS as usize;

/// Room for `Failures`: nothing if no state is tracked, and else two offsets and a bit for each.
pub trait Words: Copy + AsMut<[usize]> + Send + Sync + Unpin + 'static {
    const ZERO: Self;

    /// Where the farthest failed scan stopped.
    fn end(&self) -> usize;
}

impl<const N: usize> Words for [usize; N] {
    const ZERO: Self = [0; N];

    #[inline(always)]
    fn end(&self) -> usize {
        if N > END { (self as &[usize])[END] } else { 0 }
    }
}

/// The length of the [`Words`] that track this many states.
pub const fn failure_words(tracked_states: usize) -> usize {
    match tracked_states {
        0 => 0,
        _ => SET + tracked_states / BITS + 1,
    }
}

/// The word with the offset that the known set speaks of.
const AT: usize = 0;
/// The word with the offset where the farthest failed scan stopped. The set is of no use from there.
const END: usize = 1;
/// The first word of the set.
const SET: usize = 2;

#[derive(Clone, Copy)]
pub(crate) struct Failures<W>(W);

impl<W: Words> Failures<W> {
    pub const NONE: Self = Self(W::ZERO);

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.0.end()
    }

    /// `scratch` must stay the same for as long as one scan lasts.
    #[inline(always)]
    pub fn with<'a>(&'a mut self, scratch: &'a mut [W; 2]) -> FailuresMut<'a> {
        let [current, spare] = scratch;
        FailuresMut(
            self.0
                .as_mut()
                .split_first_chunk_mut()
                .map(|(range, known)| Sets {
                    range,
                    known,
                    current: &mut current.as_mut()[SET..],
                    spare: &mut spare.as_mut()[SET..],
                }),
        )
    }
}

/// [`Failures`] of any size, so that the interpreter is compiled once for all grammars.
pub(crate) struct FailuresMut<'a>(Option<Sets<'a>>);

struct Sets<'a> {
    range: &'a mut [usize; SET],
    known: &'a mut [usize],
    /// The known set, stepped beside the present scan.
    current: &'a mut [usize],
    spare: &'a mut [usize],
}

impl FailuresMut<'_> {
    pub const NONE: Self = Self(None);

    /// Starts the current set at `at`. Returns false if nothing is known there.
    pub(super) fn begin(&mut self, automaton: &Automaton, bytes: &[u8], at: usize) -> bool {
        // A lexer that has gone back leaves the known set ahead of it.
        let Some(sets) = self.0.as_mut().filter(|sets| sets.covers(at)) else {
            return false;
        };
        sets.advance(automaton, bytes, at);
        sets.current.copy_from_slice(sets.known);
        true
    }

    pub(super) fn step(&mut self, automaton: &Automaton, class: usize) {
        if let Some(sets) = &mut self.0 {
            step(automaton, sets.current, sets.spare, class);
        }
    }

    pub(super) fn contains(&self, state: usize) -> bool {
        let word = self
            .0
            .as_ref()
            .and_then(|sets| sets.current.get(state / BITS));
        word.is_some_and(|word| word >> (state % BITS) & 1 == 1)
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
        if let Some(sets) = self
            .0
            .as_mut()
            .filter(|_| state <= automaton.tracked_states)
        {
            sets.advance(automaton, bytes, at);
            sets.known[state / BITS] |= 1 << (state % BITS);
            sets.range[END] = sets.range[END].max(end);
        }
    }

    /// Lets go of the first `dropped` bytes, none of them after `start`, where a token may yet start.
    pub fn drop_front(
        &mut self,
        automaton: &Automaton,
        bytes: &[u8],
        start: usize,
        dropped: usize,
    ) {
        if let Some(sets) = &mut self.0 {
            sets.advance(automaton, bytes, start.max(sets.range[AT]));
            *sets.range = sets.range.map(|offset| offset.saturating_sub(dropped));
        }
    }
}

impl Sets<'_> {
    fn covers(&self, at: usize) -> bool {
        (self.range[AT]..self.range[END]).contains(&at)
    }

    fn advance(&mut self, automaton: &Automaton, bytes: &[u8], to: usize) {
        if !self.covers(to) {
            self.known.fill(0);
            (self.range[AT], self.range[END]) = (to, 0);
        }
        while self.range[AT] < to {
            let (class, width) = automaton.classes.at(bytes, self.range[AT]);
            step(automaton, self.known, self.spare, class);
            self.range[AT] += width;
        }
    }
}

fn step(automaton: &Automaton, set: &mut [usize], spare: &mut [usize], class: usize) {
    spare.fill(0);
    for (index, mut word) in set.iter().copied().enumerate() {
        while word != 0 {
            crate::work_counter::count();
            let state = automaton.step(index * BITS + word.trailing_zeros() as usize, class);
            if state != DEAD && state <= automaton.tracked_states {
                spare[state / BITS] |= 1 << (state % BITS);
            }
            word &= word - 1;
        }
    }
    set.copy_from_slice(spare);
}
