//! A tagged DFA, which finds the groups of any pattern.
//!
//! It is a Pike simulation worked out ahead of time. A state is the list of live *threads*, the
//! most preferred first. At run time each thread has only its marks, which a transition moves to
//! the threads that descend from it.

use std::sync::Arc;

use super::subsets;
use crate::thompson::{Laziness, compile_marked};
use crate::{Alphabet, Error, Limits, Pattern, Syntax};

/// Gives the marks of the `regex` crate's match of a whole text. Other texts give nonsense.
pub struct TaggedDfa {
    /// No class mixes ASCII with other symbols.
    pub alphabet: Arc<Alphabet>,
    /// The start state after each kind of neighbour; just one without assertions.
    pub starts: Vec<usize>,
    /// Whether it reads bytes and tells the non-ASCII word characters apart.
    pub marks_words: bool,
    /// For each state, a transition for each class. If `marks_words`, each class then has another,
    /// for the first byte of such a character. Last come as many as there are starts, for the end
    /// of the match before each kind of neighbour, which leave the answer in thread 0.
    pub rows: Vec<Vec<Transition>>,
    /// The first is empty.
    pub programs: Vec<Vec<Operation>>,
    /// The most threads in a state.
    pub threads: usize,
}

/// What happens on a symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Transition {
    /// The index of the program to run before passing the symbol.
    pub program: usize,
    /// The next state, or `None` if no match goes this way.
    pub target: Option<usize>,
}

/// A change to one thread's marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// The first thread takes all the marks of the second.
    Copy(usize, usize),
    /// This thread sets this mark to the current offset.
    Mark(usize, usize),
}

impl TaggedDfa {
    /// The automaton for the `wanted` groups of `pattern`.
    ///
    /// # Errors
    /// If it passes the limit on NFA states, DFA states or DFA steps.
    pub fn new(
        pattern: &Pattern,
        wanted: &[u32],
        laziness: Laziness,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let unit = pattern.unit();
        let syntax = Syntax {
            unit,
            ..Syntax::default()
        };
        // It never runs, and only splits the alphabet.
        let ascii = Pattern::parse("[[:ascii:]]", syntax, &Limits::default())?;
        let patterns = [(pattern, laziness), (&ascii, Laziness::Ignored)];
        let nfa = compile_marked(&patterns, unit, &unit.all(), wanted, limits)?;
        subsets::build(&nfa, limits)
    }

    /// Whether the marks of a match can depend on the character after it.
    pub fn looks_past_the_end(&self) -> bool {
        self.rows.iter().any(|row| {
            let ends = row[row.len() - self.starts.len()..].iter();
            let mut ends = ends.filter(|end| end.target.is_some());
            ends.next().is_some_and(|one| ends.any(|end| end != one))
        })
    }
}

impl Operation {
    /// The thread that it changes, then twice the other thread, or twice the mark and one more.
    pub fn numbers(self) -> [u32; 2] {
        match self {
            Self::Copy(thread, other) => [thread as u32, 2 * other as u32],
            Self::Mark(thread, mark) => [thread as u32, 2 * mark as u32 + 1],
        }
    }
}
