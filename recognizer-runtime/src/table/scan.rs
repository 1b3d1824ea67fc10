//! The table interpreter's main loop, which finds the longest match one symbol at a time.

mod candidates;
mod routines;
mod standalone;

use super::filters::Filters;
use super::lookahead::{Ahead, Lookaheads};
use super::nested::Nesting;
use super::{Automaton, FailuresMut, Input, Move, NeedMore};
use crate::Span;
use crate::encoding::{NO_MATCH, OutcomeCode};
use crate::fast::Found;
use candidates::{Best, Openers};
pub use routines::Routines;

/// Runs a rule's `when` callback, given its number and the span of a candidate. `None` if the
/// grammar has no such callback.
pub(crate) type Guards<'a> = Option<&'a mut dyn FnMut(u32, Span) -> bool>;

/// A shorter rewind is cheaper to repeat than to remember. Debug builds remember nearly all, so
/// that tests with short inputs reach that code.
const LONG_REWIND: usize = if cfg!(debug_assertions) { 2 } else { 24 };

/// The search for one token. It can stop at the end of a partial input and go on later.
pub(crate) struct Scan {
    /// Where the token starts. With `cuts_blanks`, it moves on over skipped text.
    pub start: usize,
    mode: usize,
    at: usize,
    state: usize,
    filters: Filters,
    /// How many of the state's candidates have been tried, or [`Self::JUDGED`].
    tried: usize,
    lookaheads: Lookaheads,
    nesting: Option<Nesting>,
    openers: Openers,
    best: Option<Best>,
    /// The state and offset where a candidate last held, or else those of the start.
    last_hit: (usize, usize),
    /// Whether the scan is in text where earlier scans have failed, and so checks for their states.
    watches_failures: bool,
    /// Whether to move `start` up to each blank that could also begin the skipped text. A stream
    /// sets this, so that it can drop a long run of blanks as it comes.
    pub cuts_blanks: bool,
    /// Whether only the existence of a match matters. The scan then stops at the first, whose
    /// action and end mean nothing.
    pub is_probe: bool,
}

impl Scan {
    const JUDGED: usize = usize::MAX;

    #[inline(never)]
    pub fn new(
        automaton: &Automaton,
        input: Input,
        at: usize,
        mode: usize,
        failures: &mut FailuresMut,
    ) -> Self {
        let state = automaton.any_start(mode, input.bytes, at);
        Self {
            start: at,
            mode,
            cuts_blanks: false,
            is_probe: false,
            at,
            state,
            filters: Filters::new(automaton, input.bytes, at),
            tried: 0,
            lookaheads: Lookaheads::default(),
            nesting: None,
            openers: Openers::from_closer(0),
            best: None,
            last_hit: (state, at),
            watches_failures: (failures.failed_scans(automaton))
                .is_some_and(|mut failed| failed.begin(input.bytes, at)),
        }
    }

    /// Reads the token, going on from where the last call ran out of input. `input` must extend
    /// that call's input.
    pub fn run(
        &mut self,
        automaton: &Automaton,
        input: Input,
        failures: &mut FailuresMut,
        mut guards: Guards,
    ) -> Result<Found, NeedMore> {
        let ahead = &mut Ahead {
            automaton,
            input,
            token_start: self.start,
            memory: failures,
        };
        loop {
            self.read_until_stuck(ahead, &mut guards)?;
            if self.openers.is_empty() || !(automaton.routines.close)(self, ahead, &mut guards)? {
                break;
            }
        }

        let searches = automaton.searches(self.mode);
        let (action, end) = match self.best {
            Some(best) => (best.action, best.end),
            None if self.start == input.bytes.len() => (NO_MATCH, self.start),
            // A search goes on from the next symbol, which is a rewind like any other.
            None if searches || self.at == self.start => {
                let (_, width) = automaton.classes.at(input.bytes, self.start);
                (NO_MATCH, self.start + width)
            }
            None => (NO_MATCH, self.at),
        };
        if self.at > end + LONG_REWIND {
            if let Some(mut failed) = ahead.memory.failed_scans(automaton) {
                let (state, at) = self.last_hit;
                failed.record(input.bytes, state, at, self.at);
            }
        }
        Ok(Found::new(action, self.start, end))
    }

    /// Reads until nothing more can match. A further call does nothing.
    #[inline(always)]
    fn read_until_stuck(&mut self, ahead: &mut Ahead, guards: &mut Guards) -> Result<(), NeedMore> {
        let (automaton, input) = (ahead.automaton, ahead.input);
        loop {
            if self.tried != Self::JUDGED {
                self.judge(ahead, guards)?;
                self.tried = Self::JUDGED;
            }
            if self.is_probe && self.best.is_some() {
                return Ok(());
            }
            let is_alone = !self.watches_failures && automaton.filters.is_empty();
            if is_alone && self.glide(automaton, input.bytes) {
                return Ok(());
            }
            let Some(step) = automaton.read(self.state, input, self.at)? else {
                return Ok(());
            };
            if self.watches_failures && self.is_hopeless(ahead, step.class) {
                return Ok(());
            }
            if !automaton.filters.is_empty() {
                self.filters.step(automaton, step.class);
            }
            if self.cuts_blanks && self.begins_blanks(automaton, input.bytes, &step) {
                (self.start, self.best) = (self.at, None);
            }
            (self.state, self.at, self.tried) = (step.target, self.at + step.width, 0);
        }
    }

    /// Reads on in the fast loop, up to a symbol that needs more than a plain transition. Returns
    /// true if the automaton gets stuck first.
    #[inline(always)]
    fn glide(&mut self, automaton: &Automaton, bytes: &[u8]) -> bool {
        let needs_care = |state, outcome| match outcome {
            OutcomeCode::Reject => false,
            OutcomeCode::Action(_) => {
                self.is_probe || (self.cuts_blanks && automaton.blank_states.contains(&state))
            }
            OutcomeCode::Choice(_) => true,
        };
        let glide = automaton.glide(self.state, bytes, self.at, needs_care);
        (self.state, self.at) = (glide.state, glide.at);
        if let Some((OutcomeCode::Action(action), state, end)) = glide.last_match {
            self.accept(action, state, end);
        }
        glide.is_stuck
    }

    /// Whether an earlier scan has failed from this state and offset. If not, this steps the set of
    /// failed states over the next symbol, which is of `class`.
    #[inline(always)]
    fn is_hopeless(&mut self, ahead: &mut Ahead, class: usize) -> bool {
        let Some(mut failed) = ahead.memory.failed_scans(ahead.automaton) else {
            return false;
        };
        // Without a match, an error's length still depends on where the scan gets stuck.
        let is_hopeless = failed.contains(self.state, self.at)
            && (self.best.is_some() || ahead.automaton.searches(self.mode));
        if !is_hopeless {
            self.watches_failures = failed.step(self.at, class);
        }
        is_hopeless
    }

    /// Whether the symbol that `step` reads could begin the skipped text as well as go on with it.
    fn begins_blanks(&self, automaton: &Automaton, bytes: &[u8], step: &Move) -> bool {
        let start = || automaton.any_start(self.mode, bytes, self.at);
        automaton.blank_states.contains(&step.target)
            && automaton.step(start(), step.class) == step.target
            && self.best.is_none_or(|best| best.end <= self.at)
            && self.openers.is_empty()
    }

    /// Adjusts the offsets after a stream has dropped the first `dropped` bytes of its buffer.
    pub fn drop_front(&mut self, dropped: usize) {
        let ends = self.best.as_mut().map(|best| &mut best.end);
        let nested = self.nesting.as_mut().map(|nesting| &mut nesting.at);
        let own = [&mut self.start, &mut self.at, &mut self.last_hit.1];
        for offset in own.into_iter().chain(ends).chain(nested) {
            *offset -= dropped;
        }
        self.openers.drop_front(dropped);
        self.lookaheads.drop_front(dropped);
    }
}
