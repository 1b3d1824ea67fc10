//! Finds the end of a `#[nested]` token, where its openers and closers balance.

use super::{Automaton, Candidate, Input, NeedMore};
use crate::encoding::{OPENS, OutcomeCode, UNCLOSED};
use crate::fast::{Block, Stops, run};

/// How a token goes on after its opener.
#[derive(Clone, Copy)]
pub enum Delimiters {
    /// The token ends where its brackets balance.
    Nested(Brackets),
    /// The token ends with the closer at this index in the automaton's `closers`.
    Until(usize),
    /// Like `Nested`, with the action for a token that is still open at the end of the input.
    NestedOr(Brackets, u32),
    /// Like `Until`, with the action for a token that is still open at the end of the input.
    UntilOr(usize, u32),
}

impl Candidate {
    /// The action of this candidate's token if the input ends before the closer.
    pub(super) fn left_open(&self) -> u32 {
        match self.delimiters {
            Some(Delimiters::NestedOr(_, action) | Delimiters::UntilOr(_, action)) => action,
            _ => UNCLOSED,
        }
    }
}

/// What opens and closes a nested token.
#[derive(Clone, Copy)]
pub struct Brackets {
    /// The entry of the automaton that matches an opener or a closer.
    pub entry: usize,
    /// Every byte that starts an opener or a closer, repeated to fill the array. `None` if there
    /// are more than four, or one is not a whole symbol.
    pub first_bytes: Option<[u8; 4]>,
}

/// How far a nested token has been read. It can go on when more input comes.
#[derive(Clone, Copy)]
pub(super) struct Nesting {
    pub at: usize,
    depth: usize,
}

impl Nesting {
    pub fn opened_at(at: usize) -> Self {
        Self { at, depth: 1 }
    }

    /// Reads on to where the token ends, and says whether it is closed there.
    pub fn read(
        &mut self,
        automaton: &Automaton,
        Brackets { entry, first_bytes }: Brackets,
        input: Input,
    ) -> Result<bool, NeedMore> {
        let start = automaton.any_start(entry, input.bytes, self.at);
        while self.depth > 0 {
            if let Some(first_bytes @ [a, b, c, d]) = first_bytes {
                let stops = |block: Block| {
                    Stops::at(block.is(a).or(block.is(b)).or(block.is(c).or(block.is(d))))
                };
                self.at = run::<0, false>(input.bytes, self.at, stops, |byte| {
                    !first_bytes.contains(&byte)
                });
            }
            if self.at >= input.bytes.len() {
                return if input.complete {
                    Ok(false)
                } else {
                    Err(NeedMore)
                };
            }
            let glide = automaton.glide(start, input.bytes, self.at, |_, _| false);
            // At the end of a partial input, a longer delimiter may yet come.
            automaton.read(glide.state, input, glide.at)?;
            match glide.last_match {
                Some((OutcomeCode::Action(OPENS), _, end)) => {
                    (self.at, self.depth) = (end, self.depth + 1)
                }
                Some((_, _, end)) => (self.at, self.depth) = (end, self.depth - 1),
                None => self.at += automaton.classes.at(input.bytes, self.at).1,
            }
        }
        Ok(true)
    }
}
