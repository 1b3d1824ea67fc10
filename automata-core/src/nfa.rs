//! The nondeterministic automaton.

use std::sync::Arc;

use regex_syntax::hir::{Look, LookSet};

use crate::ids::{PatternId, SetId};
use crate::look::Neighbor;
use crate::lookaround::Behind;
use crate::thompson::{Laziness, Role, compile};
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
    pub(crate) has_lookaround: bool,
    pub(crate) behinds: Vec<Behind>,
    /// Over bytes, if lookaheads must know them, where the non-ASCII word characters are read from.
    pub(crate) word_character: Option<StateId>,
    /// The states whose edges are the branches of an alternation, each after a number that the
    /// copies of that alternation share.
    pub(crate) alternations: Vec<(usize, StateId)>,
}

/// The part of an NFA that one pattern became.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    pub start: StateId,
    pub role: Role,
    pub has_lookaround: bool,
}

impl Fragment {
    pub fn is_lazy(&self) -> bool {
        matches!(
            self.role,
            Role::Main(Laziness::Honored) | Role::Cases(Laziness::Honored)
        )
    }

    /// Whether the order of its threads matters.
    pub fn is_ordered(&self) -> bool {
        matches!(self.role, Role::Main(Laziness::Honored) | Role::Cases(_))
    }

    pub fn is_filter(&self) -> bool {
        matches!(self.role, Role::And | Role::Except)
    }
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
    /// Nothing, where the rest of the text does or does not start with a match from this state.
    Ahead(StateId, bool),
    /// Nothing, where the [`Behind`] that ends in this state has or has not just matched.
    Behind(StateId, bool),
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

    /// Whether it has any assertion or lookaround.
    #[doc(hidden)]
    pub fn has_assertions(&self) -> bool {
        !self.looks.is_empty() || self.has_lookaround
    }

    pub(crate) fn fragment_of(&self, state: StateId) -> &Fragment {
        &self.patterns[self.states[state.index()].pattern.index()]
    }

    /// How many states each pattern has.
    pub(crate) fn pattern_sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.patterns.len()];
        for state in &self.states {
            sizes[state.pattern.index()] += 1;
        }
        sizes
    }

    /// The classes of `set` that may start the neighbour `next`.
    pub(crate) fn classes_starting(&self, set: SetId, next: Neighbor) -> Vec<ClassId> {
        let is_byte = self.alphabet.unit() == Unit::Byte;
        let mut classes = self.sets[set.index()].clone();
        classes.retain(|&class| match next {
            Neighbor::UnicodeWord if is_byte => self.alphabet.first_symbol(class) >= 0x80,
            _ => self.neighbor_of(class) == next,
        });
        classes
    }

    /// Whether `state` comes after the last byte of a non-ASCII word character.
    pub(crate) fn leaves_word(&self, state: StateId) -> bool {
        let first_edge = self.states[state.index()].edges.first();
        first_edge.is_some_and(|edge| matches!(edge.guard, Guard::LeaveWord))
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
