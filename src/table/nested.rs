//! Finds the end of a balanced token.

use super::{Automaton, Input, NeedMore, Outcome};

/// The action of the opening delimiter in a delimiters' entry. The closing one has another.
const OPENS: u32 = 0;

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
        entry: usize,
        input: Input,
    ) -> Result<bool, NeedMore> {
        let start = automaton.start(entry, input.bytes, self.at);
        while self.depth > 0 {
            if self.at >= input.bytes.len() {
                return if input.complete {
                    Ok(false)
                } else {
                    Err(NeedMore)
                };
            }
            let (mut state, mut end, mut longest) = (start, self.at, None);
            while let Some(step) = automaton.read(state, input, end)? {
                (state, end) = (step.target, end + step.width);
                if let Outcome::Action(delimiter) = automaton.outcome(state) {
                    longest = Some((delimiter, end));
                }
            }
            match longest {
                Some((OPENS, end)) => (self.at, self.depth) = (end, self.depth + 1),
                Some((_, end)) => (self.at, self.depth) = (end, self.depth - 1),
                None => self.at += automaton.classes.at(input.bytes, self.at).1,
            }
        }
        Ok(true)
    }
}
