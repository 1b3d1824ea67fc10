//! Lets *far* lookaheads share their answers. Those can read any distance, as `(?=.*;)` can, so
//! reading each afresh would take quadratic time.
//!
//! Two lookaheads that reach one state at one offset have the same answer. So a [`Snapshot`] holds,
//! for one offset, the answer for each state that some earlier lookahead is in there. To move a
//! snapshot on by a symbol, we start every far lookahead at its offset, and step all its states.
//! Each new lookahead is read only until it meets a state of the snapshot, so each pair of a state
//! and an offset is read once.
//!
//! A snapshot starts lookaheads that no rule has asked about, as it cannot move back to add one
//! later. These must not read text that a stream does not have or need. So none reads past the
//! *horizon*, the farthest offset reached by a lookahead that a rule did ask about. If a rule's
//! lookahead is still undecided at the horizon, it is read on alone. That moves the horizon, and
//! clears the snapshots. It is rare enough: lookaheads that end at different horizons never meet,
//! so no more of them pass any offset than there are states.

use core::ops::Range;

use super::{Ahead, Reading, Walker};
use crate::table::{Automaton, Input, NeedMore, bit_set};

/// The lookaheads of an automaton that can read any distance.
pub struct FarLookaheads {
    entries: &'static [usize],
    /// The states from which a lookahead can still read any distance.
    states: Range<usize>,
    /// A pointer to [`decide`], so that only a program with far lookaheads links it.
    decide: fn(&Self, &mut Reading, &mut Ahead) -> Result<bool, NeedMore>,
}

impl FarLookaheads {
    pub const fn new(entries: &'static [usize], states: Range<usize>) -> Self {
        Self {
            entries,
            states,
            decide,
        }
    }

    /// Whether the lookahead of `reading` matches.
    pub(super) fn decide(
        &self,
        reading: &mut Reading,
        ahead: &mut Ahead,
    ) -> Result<bool, NeedMore> {
        (self.decide)(self, reading, ahead)
    }

    /// The bit of `state` in a snapshot's sets, if it is one of `states`.
    #[inline(always)]
    fn bit(&self, state: usize) -> Option<usize> {
        self.states
            .contains(&state)
            .then(|| state - self.states.start)
    }
}

/// The number of words that [`Answers`] needs for this many states: two words, and two snapshots.
pub const fn words(states: usize) -> usize {
    2 + 2 * (1 + 2 * bit_set::words(states))
}

/// A view of the words that remember the answers of far lookaheads.
pub struct Answers<'a> {
    horizon: &'a mut usize,
    /// How many bytes have been read again since the horizon last moved.
    reread: &'a mut usize,
    /// A snapshot at or before the token's start. After a rewind, `latest` starts again from it.
    earliest: Snapshot<'a>,
    /// A snapshot at the start of the last lookahead that a snapshot has answered.
    latest: Snapshot<'a>,
    /// A copy of a snapshot, which moves beside a new lookahead until the lookahead enters one of
    /// its states.
    companion: Snapshot<'a>,
    spare: &'a mut [usize],
}

impl<'a> Answers<'a> {
    pub fn new(kept: &'a mut [usize], [companion, spare]: [&'a mut [usize]; 2]) -> Option<Self> {
        let ([horizon, reread], snapshots) = kept.split_first_chunk_mut()?;
        let (earliest, latest) = snapshots.split_at_mut(snapshots.len() / 2);
        Some(Self {
            horizon,
            reread,
            companion: Snapshot::new(&mut companion[..latest.len()])?,
            earliest: Snapshot::new(earliest)?,
            latest: Snapshot::new(latest)?,
            spare,
        })
    }
}

/// Whether the lookahead of `reading` matches: from the snapshots if they pay, and otherwise by
/// reading it.
fn decide(far: &FarLookaheads, reading: &mut Reading, ahead: &mut Ahead) -> Result<bool, NeedMore> {
    let (automaton, input, walker) = (ahead.automaton, ahead.input, &mut reading.walker);
    let is_far = far.states.contains(&walker.state);
    let Some(answers) = ahead.memory.answers(automaton).filter(|_| is_far) else {
        return walker.finish(automaton, input);
    };
    let Answers {
        horizon,
        reread,
        mut earliest,
        mut latest,
        companion,
        spare,
    } = answers;

    // Snapshots cost a step of each far lookahead for each symbol, so they are not begun until
    // reading again has cost as much.
    let cost = far
        .entries
        .len()
        .saturating_mul(horizon.saturating_sub(*earliest.at));
    let is_new = walker.at == reading.start;
    let uses_snapshots = is_new && walker.at < *horizon && *reread > cost;
    if uses_snapshots {
        let mut mover = Mover {
            far,
            automaton,
            input,
            horizon: *horizon,
            companion,
            spare,
        };
        if walker.at < *latest.at {
            if ahead.token_start < *earliest.at {
                earliest.restart(ahead.token_start);
            }
            mover.advance(&mut earliest, ahead.token_start);
            latest.copy_from(&earliest);
        }
        mover.advance(&mut latest, walker.at);
        match mover.learn(&mut latest, walker.state) {
            Answer::Matches => return Ok(true),
            Answer::Fails => return Ok(false),
            Answer::Open if !input.complete && *horizon == input.bytes.len() => {
                return Err(NeedMore);
            }
            Answer::Open => {}
        }
    }

    let from = walker.at;
    let answer = walker.finish(automaton, input);
    let reached = if answer.is_ok() {
        walker.at
    } else {
        input.bytes.len()
    };
    if reached > *horizon || uses_snapshots {
        (*horizon, *reread) = (reached.max(*horizon), 0);
        earliest.restart(reading.start);
        latest.restart(reading.start);
    } else {
        *reread = reread.saturating_add(reached - from);
    }
    answer
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Matches,
    Fails,
    /// The lookahead is still undecided at the horizon.
    Open,
}

/// The answers that are known at an offset. A state whose answer is open is in both sets.
struct Snapshot<'a> {
    at: &'a mut usize,
    may_match: &'a mut [usize],
    may_fail: &'a mut [usize],
}

impl<'a> Snapshot<'a> {
    fn new(words: &'a mut [usize]) -> Option<Self> {
        let (at, sets) = words.split_first_mut()?;
        let (may_match, may_fail) = sets.split_at_mut(sets.len() / 2);
        Some(Self {
            at,
            may_match,
            may_fail,
        })
    }

    fn restart(&mut self, at: usize) {
        *self.at = at;
        self.may_match.fill(0);
        self.may_fail.fill(0);
    }

    fn copy_from(&mut self, other: &Snapshot) {
        *self.at = *other.at;
        bit_set::copy(self.may_match, other.may_match);
        bit_set::copy(self.may_fail, other.may_fail);
    }

    fn get(&self, bit: usize) -> Option<Answer> {
        match (
            bit_set::contains(self.may_match, bit),
            bit_set::contains(self.may_fail, bit),
        ) {
            (true, true) => Some(Answer::Open),
            (true, false) => Some(Answer::Matches),
            (false, true) => Some(Answer::Fails),
            (false, false) => None,
        }
    }

    fn set(&mut self, bit: usize, answer: Answer) {
        if answer != Answer::Fails {
            bit_set::insert(self.may_match, bit);
        }
        if answer != Answer::Matches {
            bit_set::insert(self.may_fail, bit);
        }
    }

    /// Moves the snapshot over one symbol. A lookahead that has matched, or can no longer read far,
    /// leaves the snapshot.
    fn step(
        &mut self,
        far: &FarLookaheads,
        automaton: &Automaton,
        input: Input,
        spare: &mut [usize],
    ) {
        let at = *self.at;
        let (class, width) = automaton.classes.at(input.bytes, at);
        let successor = |bit| {
            let state = far.states.start + bit;
            let has_matched =
                matches!(Walker { state, at }.has_matched(automaton, input), Ok(true));
            far.bit(automaton.step(state, class))
                .filter(|_| !has_matched)
        };
        bit_set::step(self.may_match, spare, successor);
        bit_set::step(self.may_fail, spare, successor);
        *self.at += width;
    }
}

/// Moves snapshots forwards through the input.
struct Mover<'a> {
    far: &'a FarLookaheads,
    automaton: &'a Automaton,
    input: Input<'a>,
    horizon: usize,
    companion: Snapshot<'a>,
    spare: &'a mut [usize],
}

impl Mover<'_> {
    /// Moves `snapshot` on to `to`, with every far lookahead that starts on the way.
    fn advance(&mut self, snapshot: &mut Snapshot, to: usize) {
        while *snapshot.at < to {
            for &entry in self.far.entries {
                let walker = Walker::new(self.automaton, entry, self.input, *snapshot.at);
                self.learn(snapshot, walker.state);
            }
            snapshot.step(self.far, self.automaton, self.input, self.spare);
        }
    }

    /// The answer for `state` at the offset of `snapshot`. A new answer is added to the snapshot.
    fn learn(&mut self, snapshot: &mut Snapshot, state: usize) -> Answer {
        crate::work_counter::count();
        let Some(bit) = self.far.bit(state) else {
            return Answer::Open;
        };
        snapshot.get(bit).unwrap_or_else(|| {
            self.companion.copy_from(snapshot);
            let answer = self.read_beside_companion(state);
            snapshot.set(bit, answer);
            answer
        })
    }

    fn read_beside_companion(&mut self, state: usize) -> Answer {
        let mut walker = Walker {
            state,
            at: *self.companion.at,
        };
        loop {
            match walker.step(self.automaton, self.input) {
                Ok(Some(true)) => return Answer::Matches,
                Ok(Some(false)) => return Answer::Fails,
                Ok(None) if walker.at <= self.horizon => {}
                Ok(None) | Err(NeedMore) => return Answer::Open,
            }
            self.companion
                .step(self.far, self.automaton, self.input, self.spare);
            if let Some(answer) = self
                .far
                .bit(walker.state)
                .and_then(|bit| self.companion.get(bit))
            {
                return answer;
            }
        }
    }
}
