//! An automaton that finds the groups of any pattern, as Pike's simulation does.
//!
//! That keeps a list of live *threads*, the most preferred first, each with its own marks.

use std::sync::Arc;

use super::construction;
use crate::lookaround::Before;
use crate::thompson::{Laziness, Role, Source, compile_over};
use crate::{Alphabet, Error, Limits, Pattern, Unit};

/// Gives the marks of the `regex` crate's match of a whole text. Other texts give nonsense.
pub struct TaggedAutomaton {
    /// What its states and programs mean.
    pub threading: Threading,
    /// No class mixes ASCII with other symbols.
    pub alphabet: Arc<Alphabet>,
    /// The start state for each kind of preceding symbol; just one if nothing asks.
    pub starts: Vec<usize>,
    /// For each state, a transition for each class. Then come those for the end of the match: one, or
    /// with several starts one before each kind of neighbour. They leave the answer in thread 0.
    pub rows: Vec<Vec<Transition>>,
    /// The first is empty.
    pub programs: Vec<Vec<Operation>>,
    /// The most threads alive at once.
    pub threads: usize,
    /// Whether the end of a match can lead to a state other than 0. Then it must read on until it
    /// reaches state 0, taking the first end transition at the end of the text.
    pub reads_past_the_end: bool,
}

/// What can stand around a match.
#[derive(Clone, Copy)]
pub enum Surroundings<'a> {
    /// It is the whole text.
    Nothing,
    /// Any text, of which what comes before is one of these kinds.
    Text(&'a [Before]),
}

/// When the list of threads is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Threading {
    /// Ahead of time, giving a tagged DFA. A state is a whole list, and a program moves the marks to
    /// the threads of the next. The lists can far outnumber the states of a plain DFA.
    Determinized,
    /// At run time. A state is one thread, and a program names threads by their states: each
    /// [`Operation::Copy`] forks the running thread, unless another has reached that state.
    Simulated,
}

/// What happens on a symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Transition {
    /// The index of the program to run before passing the symbol.
    pub program: usize,
    /// The next state; `None` if no match goes this way, or if threads are simulated.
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

impl TaggedAutomaton {
    /// The automaton for the `wanted` groups of `pattern`, in a match of a whole text.
    ///
    /// # Errors
    /// If it passes the limit on NFA states, DFA states or DFA steps.
    pub fn new(
        pattern: &Pattern,
        wanted: &[u32],
        laziness: Laziness,
        threading: Threading,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let surroundings = Surroundings::Nothing;
        Self::amid(surroundings, pattern, wanted, laziness, threading, limits)
    }

    /// Like [`new`](Self::new), for a match with these `surroundings`.
    ///
    /// # Errors
    /// Also if a simulation would have to read past the end of the match.
    pub fn amid(
        surroundings: Surroundings,
        pattern: &Pattern,
        wanted: &[u32],
        laziness: Laziness,
        threading: Threading,
        limits: &Limits,
    ) -> Result<Self, Error> {
        // Read as characters, text takes far fewer states. Only such a pattern can have Unicode
        // word boundaries, so an automaton over bytes never has to decide one.
        let unit = match pattern.is_utf8() {
            true => Unit::Char,
            false => Unit::Byte,
        };
        // It never runs, and only splits the alphabet.
        let ascii = Pattern::new("[[:ascii:]]")?;
        let sources = [pattern, &ascii].map(|it| Source::new(it, Role::Main(laziness)));
        let nfa = compile_over(&sources, unit, &unit.all(), wanted, limits)?;
        construction::build(&nfa, threading, surroundings, limits)
    }

    /// How many offsets it keeps at run time, to find this many groups.
    pub fn offsets(&self, groups: usize) -> usize {
        match self.threading {
            Threading::Determinized => self.threads * 2 * groups,
            // Two lists, in which each thread also has its state.
            Threading::Simulated => 2 * self.threads * (2 * groups + 1),
        }
    }

    /// Whether the marks of a match can depend on the character after it.
    pub fn looks_past_the_end(&self) -> bool {
        self.rows.iter().any(|row| {
            let ends = row[self.alphabet.class_count()..].iter();
            // Where one simulated thread fails, another may match.
            let is_simulated = self.threading == Threading::Simulated;
            let mut ends = ends.filter(|end| is_simulated || end.target.is_some());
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
