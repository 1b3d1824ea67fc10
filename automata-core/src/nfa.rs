//! The nondeterministic automaton.

use std::sync::Arc;

use regex_syntax::hir::{Look, LookSet};

use crate::ids::{PatternId, SetId};
use crate::look::Neighbor;
use crate::thompson::{Laziness, compile};
use crate::{Alphabet, ClassId, Error, Limits, Pattern, StateId, Unit};

/// A nondeterministic finite automaton with ε-edges.
///
/// ```
/// use automata_core::{Limits, Nfa, Pattern};
///
/// let nfa = Nfa::from_pattern(&Pattern::new("ab")?, &Limits::default())?;
/// assert_eq!(nfa.state_count(), 3);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Arc<Alphabet>,
    /// The states of one pattern are consecutive, and patterns are in order.
    pub(crate) states: Vec<State>,
    pub(crate) patterns: Vec<Fragment>,
    /// The classes of each [`SetId`].
    pub(crate) sets: Vec<Vec<ClassId>>,
    /// The assertions on its edges.
    pub(crate) looks: LookSet,
}

/// The part of an NFA that one pattern became.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    pub start: StateId,
    pub laziness: Laziness,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// In the order that a backtracking search would try them.
    pub edges: Vec<Edge>,
    pub pattern: PatternId,
    pub accepts: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub guard: Guard,
    pub target: StateId,
}

/// What it takes to follow an edge.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Guard {
    /// Nothing: an ε-edge.
    Empty,
    /// One symbol from these classes.
    Read(SetId),
    /// Nothing, where the assertion holds.
    Look(Look),
    /// Nothing, before a character that is this neighbour. See [`Nfa::neighbor_of`].
    Enter(Neighbor),
    /// Nothing: the edge after the last byte of a non-ASCII word character.
    LeaveWord,
    /// Nothing: the start or the end of a group. See [`crate::captures`].
    Mark(u32),
}

impl Nfa {
    /// Thompson's construction. Lazy and greedy repetitions give the same language.
    ///
    /// # Errors
    /// If it passes [`Limit::NfaStates`](crate::Limit::NfaStates).
    pub fn from_pattern(pattern: &Pattern, limits: &Limits) -> Result<Self, Error> {
        compile(&[(pattern, Laziness::Ignored)], pattern.unit(), limits)
    }

    /// The classes it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// How many states it has.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Whether it has any assertion.
    #[doc(hidden)]
    pub fn has_assertions(&self) -> bool {
        !self.looks.is_empty()
    }

    /// Whether its assertions need to know the non-ASCII word characters.
    #[doc(hidden)]
    pub fn has_unicode_word_assertions(&self) -> bool {
        self.looks.contains_word_unicode()
    }

    /// What the symbols of `class` are to this automaton's assertions.
    ///
    /// One byte does not tell whether a character is a word character, so a non-ASCII byte is
    /// `Other`, and the edges around a character's bytes say what it is.
    #[doc(hidden)]
    pub fn neighbor_of(&self, class: ClassId) -> Neighbor {
        let first = self.alphabet.first_symbol(class);
        if self.alphabet.unit() == Unit::Byte && first >= 0x80 {
            return Neighbor::Other;
        }
        Neighbor::of(first).seen_by(self.looks)
    }
}
