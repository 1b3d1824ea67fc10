//! The longest match, found one symbol at a time.

use super::nested::Nesting;
use super::{Automaton, Candidate, FailuresMut, Input, NeedMore, Outcome};
use crate::Span;
use crate::encoding::{NO_MATCH, UNCLOSED};
use crate::fast::Found;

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
    /// How many of the state's candidates have been tried, or [`Self::JUDGED`].
    tried: usize,
    nesting: Option<Nesting>,
    best: Option<Best>,
    /// The state and offset where a candidate last held.
    last_hit: (usize, usize),
    watches_failures: bool,
    /// Whether a run of blanks is cut before each that could begin it as well.
    pub cuts_blanks: bool,
}

#[derive(Clone, Copy)]
struct Best {
    action: u32,
    end: usize,
    priority: u64,
}

impl Scan {
    const JUDGED: usize = usize::MAX;

    pub fn new(
        automaton: &Automaton,
        input: Input,
        at: usize,
        mode: usize,
        failures: &mut FailuresMut,
    ) -> Self {
        Self {
            start: at,
            mode,
            cuts_blanks: false,
            at,
            state: automaton.start(mode, input.bytes, at),
            tried: 0,
            nesting: None,
            best: None,
            last_hit: (0, at),
            watches_failures: failures.begin(automaton, input.bytes, at),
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
            if self.tried != Self::JUDGED {
                self.judge(automaton, input, &mut guards)?;
                self.tried = Self::JUDGED;
            }
            // Without a match, the error's length still depends on where the scan gets stuck.
            if self.watches_failures && self.best.is_some() && failures.contains(self.state) {
                break;
            }
            let Some(step) = automaton.read(self.state, input, self.at)? else {
                break;
            };
            if self.watches_failures {
                failures.step(automaton, step.class);
            }
            if self.cuts_blanks
                && automaton.blank_states.contains(&step.target)
                && automaton.step(automaton.start(self.mode, input.bytes, self.at), step.class)
                    == step.target
                && self.best.is_none_or(|best| best.end <= self.at)
            {
                (self.start, self.best) = (self.at, None);
            }
            (self.state, self.at, self.tried) = (step.target, self.at + step.width, 0);
        }

        let Some(best) = self.best else {
            if self.at == self.start && self.at < input.bytes.len() {
                self.at += automaton.classes.at(input.bytes, self.at).1;
            }
            return Ok(Found::new(NO_MATCH, self.start, self.at));
        };
        if self.at > best.end + LONG_REWIND {
            let (state, at) = self.last_hit;
            failures.record(automaton, input.bytes, state, at, self.at);
        }
        Ok(Found::new(best.action, self.start, best.end))
    }

    /// Follows the input after its first `dropped` bytes are gone.
    pub fn drop_front(&mut self, dropped: usize) {
        let ends = self.best.as_mut().map(|best| &mut best.end);
        let nested = self.nesting.as_mut().map(|nesting| &mut nesting.at);
        let own = [&mut self.start, &mut self.at, &mut self.last_hit.1];
        for offset in own.into_iter().chain(ends).chain(nested) {
            *offset -= dropped;
        }
    }

    /// Offers what matches in the present state.
    #[inline(always)]
    fn judge(
        &mut self,
        automaton: &Automaton,
        input: Input,
        guards: &mut Guards,
    ) -> Result<(), NeedMore> {
        match automaton.outcome(self.state) {
            Outcome::Reject => {}
            Outcome::Action(action) => self.offer(action, self.at, 0),
            Outcome::Choice(candidates) => self.choose(candidates, automaton, input, guards)?,
        }
        Ok(())
    }

    /// Nested candidates come first and are all tried, as their lengths differ.
    fn choose(
        &mut self,
        candidates: &[Candidate],
        automaton: &Automaton,
        input: Input,
        guards: &mut Guards,
    ) -> Result<(), NeedMore> {
        while let Some(candidate) = candidates.get(self.tried) {
            if let Some(delimiters) = candidate.delimiters {
                let nesting = self.nesting.get_or_insert(Nesting::opened_at(self.at));
                let (closed, end) = (nesting.read(automaton, delimiters, input)?, nesting.at);
                if !closed {
                    self.offer(UNCLOSED, end, candidate.priority);
                } else if automaton.holds(candidate, input, end)?
                    && self.is_allowed(candidate, end, guards)
                {
                    self.offer(candidate.action, end, candidate.priority);
                }
                self.nesting = None;
            } else if automaton.holds(candidate, input, self.at)?
                && self.is_allowed(candidate, self.at, guards)
            {
                self.offer(candidate.action, self.at, candidate.priority);
                break;
            }
            self.tried += 1;
        }
        Ok(())
    }

    fn is_allowed(&mut self, candidate: &Candidate, end: usize, guards: &mut Guards) -> bool {
        let (Some(guard), Some(ask)) = (candidate.guard, guards) else {
            return true;
        };
        // A `when` may answer otherwise next time, so its refusal proves no failure.
        self.last_hit = (self.state, self.at);
        ask(guard, self.start..end)
    }

    #[inline(always)]
    fn offer(&mut self, action: u32, end: usize, priority: u64) {
        self.last_hit = (self.state, self.at);
        if self
            .best
            .is_none_or(|best| (end, priority) > (best.end, best.priority))
        {
            self.best = Some(Best {
                action,
                end,
                priority,
            });
        }
    }
}
