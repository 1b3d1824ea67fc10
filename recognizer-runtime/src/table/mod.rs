//! The minimal DFA as tables, and its interpreter.
//!
//! The interpreter has no shortcuts, and it decides whatever the generated scanner leaves: long
//! rewinds, lookaheads that read far, and the end of a partial input. It reads *symbols*:
//! characters, or bytes under `utf8 = false`. There is one loop for each question:
//!
//! | Question | Loop |
//! |---|---|
//! | Which state does this whole text lead to? | `Automaton::follow`, which constants can call |
//! | Where is the last match, leaving conditions aside? | `glide`; `walk` is its form for one grammar, whose tables the compiler knows |
//! | Is there any match? | `lookahead` |
//! | What is the token, with all its conditions? | `scan`, which calls the last two |

mod bit_set;
mod classes;
mod context;
mod failures;
mod filters;
mod glide;
mod lead_bytes;
mod lookahead;
mod memory;
mod nested;
mod scan;
mod two_way;
mod until;
mod walk;

use crate::encoding::{DEAD, NO_MATCH, OutcomeCode, neighbor};
use crate::raw::element;
#[cfg(feature = "_work-counter")]
pub use crate::work_counter::counter::take_steps;
pub use classes::{CharMap, Classes, Wide};
pub use context::{Candidate, Lookbehind};
pub(crate) use memory::{Failures, FailuresMut};
pub use memory::{Words, failure_words, memory_words};
pub use nested::{Brackets, Delimiters};
pub use scan::Routines;
pub(crate) use scan::{Guards, Scan};
pub use until::{Closer, CloserMarks, Piece};
pub use walk::walk;

/// Unsigned little-endian numbers of `width` bytes: 1, 2 or 4. A byte string costs the compiler far
/// less than an array of integers.
#[derive(Clone, Copy)]
pub struct Table {
    pub bytes: &'static [u8],
    pub width: u8,
}

impl Table {
    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            2 => u16::from_le_bytes(element(self.bytes, index)) as usize,
            _ => u32::from_le_bytes(element(self.bytes, index)) as usize,
        }
    }
}

/// A DFA with several *entries*, each with its own start states: one entry for each mode, then
/// those of lookaheads, nested delimiters and filters.
pub struct Automaton {
    pub classes: Classes,
    pub class_count: usize,
    /// The transitions: a row for each state and a column for each class. State 0 is dead.
    pub next: Table,
    /// For each state, its [`OutcomeCode`].
    pub outcomes: Table,
    /// For each state whose match has conditions, the list of its candidates, the strongest first.
    pub choices: &'static [&'static [Candidate]],
    /// The closer of each rule with `until`.
    pub closers: &'static [Closer],
    /// The automata of `and` and `except` that run beside their rules: each one's entry, and
    /// whether it must match.
    pub filters: &'static [(usize, bool)],
    /// For each entry its start state; with assertions, one for each kind of preceding character.
    pub starts: Table,
    pub has_assertions: bool,
    /// Maps the non-ASCII word characters to 1. Present if an assertion asks about them.
    pub word_characters: Option<CharMap>,
    pub lookbehind: Option<Lookbehind>,
    /// States `1..=tracked_states` can lead into a long rewind, so `failures.rs` keeps a bit for
    /// each.
    pub tracked_states: usize,
    /// The states, one symbol from a start, whose text is skipped whatever follows it, as with
    /// `skip r"\s+"`. A stream can drop such text as it comes.
    pub blank_states: &'static [usize],
    /// The modes that search: where nothing matches they try again from the next symbol, as
    /// `#[fallback(merge)]` and `find` do. In them a failed scan is a rewind too.
    pub searching_modes: &'static [usize],
    pub routines: Routines,
}

/// What a state says about the text that led to it.
enum Outcome {
    Reject,
    Action(u32),
    Choice(&'static [Candidate]),
}

/// The text at hand, and whether more may follow it.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub bytes: &'a [u8],
    pub complete: bool,
}

/// The answer depends on input that has not come yet.
pub(crate) struct NeedMore;

impl Automaton {
    /// Stands in for the automaton of a grammar that has compile errors.
    pub const STUB: Self = {
        let zero = Table {
            bytes: &[0],
            width: 1,
        };
        Self {
            classes: Classes {
                narrow: zero,
                wide: Wide::Bytes,
            },
            class_count: 1,
            next: zero,
            outcomes: zero,
            choices: &[],
            closers: &[],
            filters: &[],
            starts: zero,
            has_assertions: false,
            word_characters: None,
            lookbehind: None,
            tracked_states: 0,
            blank_states: &[],
            searching_modes: &[],
            routines: Routines::NONE,
        }
    };

    #[inline(always)]
    pub(crate) fn searches(&self, mode: usize) -> bool {
        match self.searching_modes {
            [] => false,
            [only] => *only == mode,
            modes => modes.contains(&mode),
        }
    }

    #[inline(always)]
    const fn step(&self, state: usize, class: usize) -> usize {
        self.next.get(state * self.class_count + class)
    }

    #[inline(always)]
    const fn outcome(&self, state: usize) -> Outcome {
        match OutcomeCode::decode(self.outcomes.get(state)) {
            OutcomeCode::Reject => Outcome::Reject,
            OutcomeCode::Action(action) => Outcome::Action(action),
            OutcomeCode::Choice(choice) => Outcome::Choice(self.choices[choice]),
        }
    }

    /// How many start states each entry has: one for each kind of preceding character.
    #[inline(always)]
    const fn start_count(&self) -> usize {
        match &self.lookbehind {
            Some(lookbehind) => lookbehind.kind_count,
            None if self.has_assertions => neighbor::COUNT,
            None => 1,
        }
    }

    /// The start state of `entry` for a match at `at`.
    #[inline]
    fn start(&self, entry: usize, bytes: &[u8], at: usize) -> usize {
        match self.start_count() {
            1 => self.starts.get(entry),
            kinds => (self.starts).get(entry * kinds + self.neighbor_before(bytes, at)),
        }
    }

    /// Like [`Self::start`], but through [`Routines`], so that code which all automata share links
    /// the tests of the preceding character only if an automaton needs them.
    #[inline(always)]
    fn any_start(&self, entry: usize, bytes: &[u8], at: usize) -> usize {
        (self.routines.start)(self, entry, bytes, at)
    }

    /// The transition from `state` on the symbol at `at`, or `None` if the automaton is stuck.
    #[inline(always)]
    fn read(&self, state: usize, input: Input, at: usize) -> Result<Option<Move>, NeedMore> {
        crate::work_counter::count();
        if at >= input.bytes.len() {
            let is_stuck = input.complete || self.is_last(state);
            return if is_stuck { Ok(None) } else { Err(NeedMore) };
        }
        let (class, width) = self.classes.at(input.bytes, at);
        let target = self.step(state, class);
        Ok((target != DEAD).then_some(Move {
            class,
            target,
            width,
        }))
    }

    /// Whether `state` has no way on, so that more input cannot extend its match.
    fn is_last(&self, state: usize) -> bool {
        (0..self.class_count).all(|class| self.step(state, class) == DEAD)
    }

    /// Whether the first entry, which has no lookaheads, accepts all of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accepts(&self, bytes: &[u8]) -> bool {
        let (state, _) = self.follow(self.starts.get(0), bytes);
        match OutcomeCode::decode(self.outcomes.get(state)) {
            OutcomeCode::Reject => false,
            OutcomeCode::Action(_) => true,
            OutcomeCode::Choice(_) => {
                !self.filters.is_empty() && self.accepts_filtered(state, bytes)
            }
        }
    }

    /// The length of the longest prefix of `bytes` that some match of the first entry starts with.
    pub(crate) fn viable_prefix(&self, bytes: &[u8]) -> usize {
        self.follow(self.starts.get(0), bytes).1
    }

    /// The state that `bytes` lead to from `start`, and how many of them are read before the
    /// automaton gets stuck.
    #[inline(always)]
    const fn follow(&self, start: usize, bytes: &[u8]) -> (usize, usize) {
        let (mut state, mut at) = (start, 0);
        while at < bytes.len() {
            let (class, width) = self.classes.at(bytes, at);
            state = self.step(state, class);
            if state == DEAD {
                break;
            }
            at += width;
        }
        (state, at)
    }

    /// The length of the longest match of the first entry at the start of `bytes`.
    #[cold]
    pub(crate) fn longest_prefix<W: Words>(&self, bytes: &[u8]) -> Option<usize> {
        let (mut failures, mut scratch) = (Failures::<W>::NONE, [W::ZERO; 2]);
        let mut failures = failures.with(&mut scratch);
        let input = Input {
            bytes,
            complete: true,
        };
        let found = Scan::new(self, input, 0, 0, &mut failures)
            .run(self, input, &mut failures, None)
            .ok()?;
        (found.action != NO_MATCH).then_some(found.end)
    }
}

/// One transition taken.
struct Move {
    class: usize,
    target: usize,
    width: usize,
}
