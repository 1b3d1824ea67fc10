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
    /// Every kind of assertion on the NFA's edges.
    pub(crate) looks: LookSet,
    pub(crate) has_lookaround: bool,
    pub(crate) behinds: Vec<Behind>,
    /// The start of an extra automaton that reads one non-ASCII word character. It exists only in
    /// an NFA over bytes that has both lookaround and Unicode word assertions.
    pub(crate) word_character: Option<StateId>,
    /// Whether a Unicode word assertion can follow bytes that were read singly. No edge then says
    /// where a word character ends, so `word_character` must be run over the text that is read.
    pub(crate) has_unmarked_words: bool,
    /// For each alternation, an id and the state whose edges are its branches. A counted repetition
    /// makes several copies of an alternation, which share the id.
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

    /// Whether the order of the pattern's threads matters, so that a subset must keep it.
    pub fn is_ordered(&self) -> bool {
        matches!(self.role, Role::Main(Laziness::Honored) | Role::Cases(_))
    }

    /// Whether the pattern is a filter: an `and` or `except` that limits the main pattern before
    /// it.
    pub fn is_filter(&self) -> bool {
        matches!(self.role, Role::And | Role::Except)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The edges out of the state, in the order that a backtracking search would try them.
    pub edges: Vec<Edge>,
    pub pattern: PatternId,
    pub accepts: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub guard: Guard,
    pub target: StateId,
}

/// What it takes to follow an edge. Only `Read` consumes input.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Guard {
    /// A plain ε-edge.
    Empty,
    /// Reads one symbol from these classes.
    Read(SetId),
    /// The assertion must hold.
    Look(Look),
    /// The next character must be this kind of neighbour. An NFA over bytes has this edge before
    /// the bytes of a non-ASCII character: see [`Nfa::neighbor_of`].
    Enter(Neighbor),
    /// An ε-edge which records that the last byte of a non-ASCII word character was just read.
    LeaveWord,
    /// An ε-edge that sets a mark: the start or the end of a group. See [`crate::captures`].
    Mark(u32),
    /// A lookahead. The rest of the text must (`true`) or must not (`false`) start with a match
    /// from this state.
    Ahead(StateId, bool),
    /// A lookbehind. The [`Behind`] that ends in this state must (`true`) or must not (`false`)
    /// have just matched.
    Behind(StateId, bool),
}

impl Nfa {
    /// Builds the NFA of `pattern` by Thompson's construction. Lazy and greedy repetitions give the
    /// same language.
    ///
    /// # Errors
    /// If the NFA exceeds [`Limit::NfaStates`](crate::Limit::NfaStates).
    pub fn from_pattern(pattern: &Pattern, limits: &Limits) -> Result<Self, Error> {
        compile(&[(pattern, Laziness::Ignored)], pattern.unit(), limits)
    }

    /// The classes of symbols that the NFA reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Whether the NFA has any assertion or lookaround.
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

    /// The classes of `set` that can start a character of the kind `next`.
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

    /// Whether the NFA has a Unicode word assertion, and so must know the non-ASCII word
    /// characters.
    #[doc(hidden)]
    pub fn has_unicode_word_assertions(&self) -> bool {
        self.looks.contains_word_unicode()
    }

    /// The kind of neighbour that the symbols of `class` are, as this NFA's assertions see them.
    ///
    /// One byte does not tell whether a character is a word character, so a non-ASCII byte is
    /// `Other`. The `Enter` and `LeaveWord` edges around a character's bytes give its real kind.
    #[doc(hidden)]
    pub fn neighbor_of(&self, class: ClassId) -> Neighbor {
        let first = self.alphabet.first_symbol(class);
        if self.alphabet.unit() == Unit::Byte && first >= 0x80 {
            return Neighbor::Other;
        }
        Neighbor::of(first).seen_by(self.looks)
    }
}
