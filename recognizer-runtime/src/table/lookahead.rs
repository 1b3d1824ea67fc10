//! Decides lookaheads, in time that is linear over a whole input.
//!
//! Two things keep a lookahead from reading the same text again and again. A lookahead that waits
//! for more of a stream goes on from where it stopped. And lookaheads that can read any distance
//! share their answers.

mod answers;

use super::{Automaton, Candidate, FailuresMut, Input, NeedMore, Outcome};
pub use answers::{Answers, FarLookaheads, words};

/// What a scan's lookaheads need: the automaton, the input, and the memory for shared answers.
pub(super) struct Ahead<'a, 'm> {
    pub automaton: &'a Automaton,
    pub input: Input<'a>,
    /// The start of the current token. No later lookahead starts before it, unless the lexer goes
    /// back.
    pub token_start: usize,
    pub memory: &'a mut FailuresMut<'m>,
}

/// The progress of the last negative lookahead and of the last positive one, so that each can go on
/// when more input comes.
#[derive(Default)]
pub(super) struct Lookaheads([Option<Reading>; 2]);

/// The lookahead `entry`, asked about the text from `start`, and read as far as `walker`.
#[derive(Clone, Copy)]
struct Reading {
    entry: usize,
    start: usize,
    walker: Walker,
}

/// A lookahead's state at an offset.
#[derive(Clone, Copy)]
struct Walker {
    state: usize,
    at: usize,
}

impl Lookaheads {
    /// Whether the text after `at` meets all the conditions of `candidate`: on the next character,
    /// and its two lookaheads.
    #[inline(always)]
    pub fn hold(
        &mut self,
        candidate: &Candidate,
        at: usize,
        ahead: &mut Ahead,
    ) -> Result<bool, NeedMore> {
        // One condition that fails decides it, even while another waits for input.
        let mut verdict = ahead.automaton.next_is(candidate.after, ahead.input, at);
        for (entry, must_match) in [
            (candidate.followed_by, true),
            (candidate.not_followed_by, false),
        ] {
            if let (Some(entry), Ok(true) | Err(NeedMore)) = (entry, &verdict) {
                match self.one_holds(entry, must_match, at, ahead) {
                    Ok(true) => {}
                    other => verdict = other,
                }
            }
        }
        verdict
    }

    /// Whether the text from `at` starts with a match of `entry`, or does not, as `must_match`
    /// asks.
    pub fn one_holds(
        &mut self,
        entry: usize,
        must_match: bool,
        at: usize,
        ahead: &mut Ahead,
    ) -> Result<bool, NeedMore> {
        let (automaton, last) = (ahead.automaton, &mut self.0[usize::from(must_match)]);
        let begin = || Reading {
            entry,
            start: at,
            walker: Walker::new(automaton, entry, ahead.input, at),
        };
        let same = last.filter(|last| (last.entry, last.start) == (entry, at));
        let reading = last.insert(same.unwrap_or_else(begin));
        let matches = match &automaton.routines.far_lookaheads {
            Some(far) => far.decide(reading, ahead),
            None => reading.walker.finish(automaton, ahead.input),
        };
        Ok(matches? == must_match)
    }

    /// Adjusts the offsets after a stream has dropped the first `dropped` bytes of its buffer.
    pub fn drop_front(&mut self, dropped: usize) {
        for last in &mut self.0 {
            *last = last.filter(|last| last.start >= dropped);
            if let Some(last) = last {
                last.start -= dropped;
                last.walker.at -= dropped;
            }
        }
    }
}

impl Walker {
    fn new(automaton: &Automaton, entry: usize, input: Input, at: usize) -> Self {
        let state = automaton.any_start(entry, input.bytes, at);
        Self { state, at }
    }

    /// Reads on until it is decided whether the lookahead matches.
    fn finish(&mut self, automaton: &Automaton, input: Input) -> Result<bool, NeedMore> {
        loop {
            if let Some(matches) = self.step(automaton, input)? {
                return Ok(matches);
            }
        }
    }

    /// Returns whether the lookahead matches, if that is decided here. Otherwise reads one symbol
    /// and returns `None`.
    #[inline(always)]
    fn step(&mut self, automaton: &Automaton, input: Input) -> Result<Option<bool>, NeedMore> {
        if self.has_matched(automaton, input)? {
            return Ok(Some(true));
        }
        let Some(step) = automaton.read(self.state, input, self.at)? else {
            return Ok(Some(false));
        };
        (self.state, self.at) = (step.target, self.at + step.width);
        Ok(None)
    }

    #[inline(always)]
    fn has_matched(self, automaton: &Automaton, input: Input) -> Result<bool, NeedMore> {
        match automaton.outcome(self.state) {
            Outcome::Action(_) => Ok(true),
            Outcome::Choice([only]) => automaton.next_is(only.after, input, self.at),
            _ => Ok(false),
        }
    }
}
