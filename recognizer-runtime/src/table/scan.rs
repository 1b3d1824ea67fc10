//! The longest match, found one symbol at a time.

mod candidates;
mod routines;

use super::filters::Filters;
use super::lookahead::{Ahead, Lookaheads};
use super::nested::Nesting;
use super::{Automaton, FailuresMut, Input, NeedMore};
use crate::Span;
use crate::encoding::NO_MATCH;
use crate::fast::Found;
use candidates::{Best, Openers};
pub use routines::Routines;

/// Answers each rule's `when`, by its number, for a candidate. `None` if there are none.
pub(crate) type Guards<'a> = Option<&'a mut dyn FnMut(u32, Span) -> bool>;

/// A shorter rewind is cheaper to repeat than to remember. Debug builds remember nearly all, so
/// that tests with short inputs reach that code.
const LONG_REWIND: usize = if cfg!(debug_assertions) { 2 } else { 24 };

/// The search for one token. It can stop at the end of a partial input and go on later.
pub(crate) struct Scan {
    /// Where the token starts. In a stream it moves on over blanks.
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
    watches_failures: bool,
    /// Whether a run of blanks is cut before each that could begin it as well.
    pub cuts_blanks: bool,
    /// Whether any match will do. What it finds then has no meaning beyond that there is one.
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

    /// Goes on from where it stopped. `input` must extend the one it last saw.
    pub fn run(
        &mut self,
        automaton: &Automaton,
        input: Input,
        failures: &mut FailuresMut,
        mut guards: Guards,
    ) -> Result<Found, NeedMore> {
        loop {
            self.walk(automaton, input, failures, &mut guards)?;
            let ahead = &mut self.ahead(automaton, input, failures);
            let Some(next) = (automaton.routines.close)(self, ahead, &mut guards)? else {
                break;
            };
            *self = Self {
                openers: Openers::from_closer(next),
                best: self.best,
                is_probe: self.is_probe,
                ..Self::new(automaton, input, self.start, self.mode, failures)
            };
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
            if let Some(mut failed) = failures.failed_scans(automaton) {
                let (state, at) = self.last_hit;
                failed.record(input.bytes, state, at, self.at);
            }
        }
        Ok(Found::new(action, self.start, end))
    }

    /// Reads until nothing more can match. After that it does nothing.
    fn walk(
        &mut self,
        automaton: &Automaton,
        input: Input,
        failures: &mut FailuresMut,
        guards: &mut Guards,
    ) -> Result<(), NeedMore> {
        loop {
            if self.tried != Self::JUDGED {
                self.judge(automaton, input, failures, guards)?;
                self.tried = Self::JUDGED;
            }
            if self.is_probe && self.best.is_some() {
                return Ok(());
            }
            let failed = (self.watches_failures)
                .then(|| failures.failed_scans(automaton))
                .flatten();
            // Without a match, an error's length still depends on where the scan gets stuck.
            if (failed.as_ref()).is_some_and(|failed| failed.is_hopeless(self.state, self.at))
                && (self.best.is_some() || automaton.searches(self.mode))
            {
                return Ok(());
            }
            let Some(step) = automaton.read(self.state, input, self.at)? else {
                return Ok(());
            };
            if let Some(mut failed) = failed {
                failed.step(self.at, step.class);
            }
            if !automaton.filters.is_empty() {
                self.filters.step(automaton, step.class);
            }
            if self.cuts_blanks
                && automaton.blank_states.contains(&step.target)
                && automaton.step(
                    automaton.any_start(self.mode, input.bytes, self.at),
                    step.class,
                ) == step.target
                && self.best.is_none_or(|best| best.end <= self.at)
                && self.openers.is_empty()
            {
                (self.start, self.best) = (self.at, None);
            }
            (self.state, self.at, self.tried) = (step.target, self.at + step.width, 0);
        }
    }

    #[inline(always)]
    fn ahead<'a, 'm>(
        &self,
        automaton: &'a Automaton,
        input: Input<'a>,
        memory: &'a mut FailuresMut<'m>,
    ) -> Ahead<'a, 'm> {
        Ahead {
            automaton,
            input,
            token_start: self.start,
            memory,
        }
    }

    /// Follows the input after its first `dropped` bytes are gone.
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
