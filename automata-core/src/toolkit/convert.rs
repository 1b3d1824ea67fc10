//! Conversions from a pattern to an automaton, and from one kind of automaton to another.

use std::borrow::Cow;
use std::sync::Arc;

use regex_syntax::hir::LookSet;

use crate::dfa::NO_STATE;
use crate::ids::{PatternId, SetId};
use crate::nfa::{Edge, Fragment, Guard, State};
use crate::thompson::{Laziness, Role, Source, compile_over};
use crate::{Alphabet, ClassId, Dfa, Error, Limits, Nfa, Pattern, StateId, SymbolSet, Unit};

impl Dfa {
    /// The minimal DFA of a pattern, over all of Unicode and with the default limits.
    ///
    /// # Errors
    /// If the pattern is not valid or exceeds a limit.
    pub fn parse(pattern: &str) -> Result<Self, Error> {
        Self::parse_over(pattern, Unit::Char.all())
    }

    /// Like [`parse`](Self::parse), but the only symbols are those of `alphabet`.
    ///
    /// ```
    /// let dfa = automata_core::Dfa::parse_over(".*1", "01")?;
    /// assert!(dfa.accepts("01") && !dfa.accepts("21"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the pattern is not valid or exceeds a limit.
    pub fn parse_over(pattern: &str, alphabet: impl Into<SymbolSet>) -> Result<Self, Error> {
        let limits = Limits::default();
        let nfa = Nfa::from_pattern_over(&Pattern::new(pattern)?, alphabet, &limits)?;
        Ok(Self::from_nfa(&nfa, &limits)?.minimize())
    }

    /// The automaton with every missing transition sent to a dead state. If a rejecting state
    /// already leads only to itself, that state is used. Otherwise a new state is added last.
    ///
    /// ```
    /// let dfa = automata_core::Dfa::parse_over("0*", "01")?;
    /// assert_eq!((dfa.state_count(), dfa.complete().state_count()), (1, 2));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn complete(&self) -> Self {
        let mut dfa = self.clone();
        if dfa.table.contains(&NO_STATE) {
            let stays = |state| self.transitions(state).all(|(_, target)| target == state);
            let dead = self.states().find(|&s| !self.label(s) && stays(s));
            let dead = dead.unwrap_or_else(|| dfa.add_state(false));
            for cell in dfa.table.iter_mut().filter(|cell| **cell == NO_STATE) {
                *cell = dead.0;
            }
        }
        dfa
    }

    /// Like [`next`](Self::next), where `None` is the dead state behind missing transitions.
    pub(super) fn step(&self, state: Option<StateId>, class: Option<ClassId>) -> Option<StateId> {
        self.next(state?, class?)
    }

    pub(super) fn is_final(&self, state: Option<StateId>) -> bool {
        state.is_some_and(|state| *self.label(state))
    }
}

impl Nfa {
    /// Like [`from_pattern`](Self::from_pattern), but the only symbols are those of `alphabet`.
    ///
    /// # Errors
    /// If the NFA exceeds [`Limit::NfaStates`](crate::Limit::NfaStates), or `alphabet` holds a
    /// number that is not a symbol of the pattern's unit.
    pub fn from_pattern_over(
        pattern: &Pattern,
        alphabet: impl Into<SymbolSet>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let (unit, alphabet) = (pattern.unit(), alphabet.into());
        check_symbols(unit, &alphabet)?;
        let source = Source::new(pattern, Role::Main(Laziness::Ignored));
        compile_over(&[source], unit, &alphabet, &[], limits)
    }

    /// The same states and transitions, as an NFA.
    pub fn from_dfa(dfa: &Dfa) -> Self {
        let sets = dfa.alphabet.classes().map(|class| vec![class]).collect();
        let mut nfa = Self::blank(dfa.alphabet.clone(), sets);
        for state in dfa.states() {
            nfa.add_state(*dfa.label(state));
            for (class, target) in dfa.transitions(state) {
                nfa.add_edge(state, Guard::Read(SetId(class.0)), target);
            }
        }
        nfa.set_starts([dfa.start()]);
        nfa
    }

    /// This NFA, or its minimal DFA if it has assertions. In a rewired NFA, assertions would see
    /// the wrong neighbours.
    pub(super) fn without_assertions(&self, limits: &Limits) -> Result<Cow<'_, Self>, Error> {
        if !self.has_assertions() {
            return Ok(Cow::Borrowed(self));
        }
        let dfa = Dfa::from_nfa(self, limits)?.minimize();
        Ok(Cow::Owned(Self::from_dfa(&dfa)))
    }

    pub(super) fn blank(alphabet: Arc<Alphabet>, sets: Vec<Vec<ClassId>>) -> Self {
        Self {
            alphabet,
            states: Vec::new(),
            patterns: Vec::new(),
            sets,
            looks: LookSet::empty(),
            has_lookaround: false,
            behinds: Vec::new(),
            word_character: None,
            has_unmarked_words: false,
            alternations: Vec::new(),
        }
    }

    pub(super) fn add_state(&mut self, accepts: bool) -> StateId {
        self.states.push(State {
            edges: Vec::new(),
            pattern: PatternId(0),
            accepts,
        });
        StateId::new(self.states.len() - 1)
    }

    pub(super) fn add_edge(&mut self, from: StateId, guard: Guard, target: StateId) {
        self.states[from.index()].edges.push(Edge { guard, target });
    }

    pub(super) fn set_starts(&mut self, starts: impl IntoIterator<Item = StateId>) {
        let fragment = |start| Fragment {
            start,
            role: Role::Main(Laziness::Ignored),
            has_lookaround: false,
        };
        self.patterns = starts.into_iter().map(fragment).collect();
    }
}

pub(super) fn check_symbols(unit: Unit, symbols: &SymbolSet) -> Result<(), Error> {
    let noun = match unit {
        Unit::Char => "character",
        Unit::Byte => "byte",
    };
    match symbols.without(&unit.all()).iter().next() {
        Some(stray) => Err(Error::Invalid(format!("{stray:#X} is not a {noun}"))),
        None => Ok(()),
    }
}
