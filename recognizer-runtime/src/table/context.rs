//! Matches that depend on the text around them: assertions and lookahead.

use super::{Automaton, Delimiters, Input, NeedMore, Outcome};
use crate::encoding::neighbor::{ANY, EDGE, OTHER, UNICODE_WORD, of_ascii};
use crate::fast::{Found, char_width};

/// A rule that matches the text read so far, if its conditions hold.
pub struct Candidate {
    pub action: u32,
    /// Decides between a nested token and another of its length.
    pub priority: u64,
    /// A bit for each kind of character that may come next.
    pub after: u8,
    /// The entry of a pattern that must match next.
    pub followed_by: Option<usize>,
    /// The entry of a pattern that must not.
    pub not_followed_by: Option<usize>,
    /// The number of its `when`.
    pub guard: Option<u32>,
    /// Present for the opener of a nested token.
    pub delimiters: Option<Delimiters>,
}

impl Automaton {
    /// For a generated scanner stuck at `end`: the first of a choice, with no nested token in it,
    /// that holds there.
    #[cold]
    pub fn choose(&self, choice: usize, bytes: &[u8], start: usize, end: usize) -> Found {
        // The scanner does not know whether the input is complete.
        let input = Input {
            bytes,
            complete: false,
        };
        for candidate in self.choices[choice] {
            match self.holds(candidate, input, end) {
                Ok(true) => return Found::new(candidate.action, start, end),
                Ok(false) => {}
                Err(NeedMore) => break,
            }
        }
        Found::unsure(start)
    }

    /// Whether all that the candidate asks of the text after `at` holds.
    pub(super) fn holds(
        &self,
        candidate: &Candidate,
        input: Input,
        at: usize,
    ) -> Result<bool, NeedMore> {
        let ahead = |entry: Option<usize>, wanted| match entry {
            Some(entry) => Ok(self.matches_at(entry, input, at)? == wanted),
            None => Ok(true),
        };
        let conditions = [
            self.next_is(candidate.after, input, at),
            ahead(candidate.followed_by, true),
            ahead(candidate.not_followed_by, false),
        ];
        // One that fails decides it, even while another waits for input.
        if conditions
            .iter()
            .any(|condition| matches!(condition, Ok(false)))
        {
            return Ok(false);
        }
        conditions
            .into_iter()
            .find(Result::is_err)
            .unwrap_or(Ok(true))
    }

    /// Whether the text from `at` starts with a match of `entry`.
    fn matches_at(&self, entry: usize, input: Input, mut at: usize) -> Result<bool, NeedMore> {
        let mut state = self.start(entry, input.bytes, at);
        loop {
            match self.outcome(state) {
                Outcome::Action(_) => return Ok(true),
                Outcome::Choice([only]) if self.next_is(only.after, input, at)? => return Ok(true),
                _ => {}
            }
            let Some(step) = self.read(state, input, at)? else {
                return Ok(false);
            };
            (state, at) = (step.target, at + step.width);
        }
    }

    fn next_is(&self, allowed: u8, input: Input, at: usize) -> Result<bool, NeedMore> {
        if allowed == ANY {
            return Ok(true);
        }
        Ok(allowed >> self.next_neighbor(input, at)? & 1 == 1)
    }

    /// What the character at `at` of a complete input is to an assertion.
    pub(crate) fn neighbor_after(&self, bytes: &[u8], at: usize) -> usize {
        let complete = true;
        self.next_neighbor(Input { bytes, complete }, at)
            .unwrap_or(EDGE)
    }

    fn next_neighbor(&self, input: Input, at: usize) -> Result<usize, NeedMore> {
        Ok(match input.bytes.get(at..).unwrap_or_default() {
            [] if input.complete => EDGE,
            [] => return Err(NeedMore),
            [byte @ ..0x80, ..] => of_ascii(*byte),
            rest @ [lead, ..] => {
                let character = &rest[..char_width(*lead).min(rest.len())];
                let is_cut =
                    || core::str::from_utf8(character).is_err_and(|e| e.error_len().is_none());
                if !input.complete && self.word_characters.is_some() && is_cut() {
                    return Err(NeedMore);
                }
                self.wide_neighbor(character)
            }
        })
    }

    /// What the character before `at` is to an assertion.
    pub fn neighbor_before(&self, bytes: &[u8], at: usize) -> usize {
        match bytes.get(..at).unwrap_or_default() {
            [] => EDGE,
            [.., byte @ ..0x80] => of_ascii(*byte),
            before => {
                let tail = before
                    .iter()
                    .rev()
                    .take(3)
                    .take_while(|&&byte| byte & 0xC0 == 0x80);
                self.wide_neighbor(&before[at.saturating_sub(tail.count() + 1)..])
            }
        }
    }

    /// `character` is one non-ASCII character, or bytes that are not UTF-8.
    fn wide_neighbor(&self, character: &[u8]) -> usize {
        let is_word = self.word_characters.as_ref().is_some_and(|map| {
            core::str::from_utf8(character).is_ok() && map.at(character, 0).0 == 1
        });
        if is_word { UNICODE_WORD } else { OTHER }
    }
}
