//! An automaton that finds the groups of any pattern, as Pike's simulation does.
//!
//! Pike's simulation keeps a list of live *threads*, the most preferred first. Each thread has its
//! own marks.

use std::sync::Arc;

use super::construction;
use crate::lookaround::Before;
use crate::thompson::{Laziness, Role, Source, compile_over};
use crate::{Alphabet, Error, Limits, Pattern, Unit};

/// Finds the marks that the `regex` crate would give for a match of the whole text. On a text that
/// does not match, the marks mean nothing.
pub struct TaggedAutomaton {
    /// Whether a state is a list of threads or a single thread.
    pub threading: Threading,
    /// The classes that the automaton reads. No class mixes ASCII with other symbols.
    pub alphabet: Arc<Alphabet>,
    /// The start state for each kind of preceding symbol. There is just one if the pattern has no
    /// assertion or lookbehind.
    pub starts: Vec<usize>,
    /// For each state, a transition for each class, and then the transitions for the end of the
    /// match. There is one end transition, or one for each kind of next neighbour if there are
    /// several starts. An end transition leaves the answer in thread 0.
    pub rows: Vec<Vec<Transition>>,
    /// The programs that transitions run. Program 0 is empty.
    pub programs: Vec<Vec<Operation>>,
    /// The most threads alive at once.
    pub threads: usize,
    /// Whether an end transition can lead to a state other than 0. The caller must then read on
    /// past the match until it reaches state 0, taking the first end transition if the text ends.
    pub reads_past_the_end: bool,
}

/// What can stand around a match.
#[derive(Clone, Copy)]
pub enum Surroundings<'a> {
    /// The match is the whole text.
    Nothing,
    /// The match lies in a longer text, and the symbol before it is one of these kinds.
    Text(&'a [Before]),
}

/// When the list of threads is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Threading {
    /// Ahead of time, giving a tagged DFA. A state is a whole list of threads, and a program moves
    /// the marks to the threads of the next list. The lists can far outnumber the states of a plain
    /// DFA.
    Determinized,
    /// At run time. A state is one thread, and a program names threads by their states. Each
    /// [`Operation::Copy`] forks the running thread into a state, unless another thread has reached
    /// that state first.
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
    /// `Copy(to, from)` gives thread `to` all the marks of thread `from`.
    Copy(usize, usize),
    /// `Mark(thread, mark)` sets that mark of the thread to the current offset.
    Mark(usize, usize),
}

impl TaggedAutomaton {
    /// The automaton for the `wanted` groups of `pattern`, in a match of a whole text.
    ///
    /// # Errors
    /// If the construction exceeds the limit on NFA states, DFA states or DFA steps.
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
    /// As [`new`](Self::new), and also if simulated threads would have to read past the match.
    pub fn amid(
        surroundings: Surroundings,
        pattern: &Pattern,
        wanted: &[u32],
        laziness: Laziness,
        threading: Threading,
        limits: &Limits,
    ) -> Result<Self, Error> {
        // An automaton over characters has far fewer states. Only a UTF-8 pattern can have Unicode
        // word boundaries, so an automaton over bytes never has to decide one.
        let unit = match pattern.is_utf8() {
            true => Unit::Char,
            false => Unit::Byte,
        };
        // This pattern never runs. It only keeps ASCII apart from other symbols in the alphabet.
        let ascii = Pattern::new("[[:ascii:]]")?;
        let sources = [pattern, &ascii].map(|it| Source::new(it, Role::Main(laziness)));
        let nfa = compile_over(&sources, unit, &unit.all(), wanted, limits)?;
        construction::build(&nfa, threading, surroundings, limits)
    }

    /// How many offsets the automaton stores at run time to find this many groups.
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
    /// Encodes the operation as two numbers. The first is the thread that changes. The second is
    /// `2 * from` for a copy, and `2 * mark + 1` for a mark.
    pub fn numbers(self) -> [u32; 2] {
        match self {
            Self::Copy(thread, other) => [thread as u32, 2 * other as u32],
            Self::Mark(thread, mark) => [thread as u32, 2 * mark as u32 + 1],
        }
    }
}
