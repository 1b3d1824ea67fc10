//! Complement, Brzozowski's derivative, and the operations that rewire NFAs.

use super::epsilon::sorted;
use super::shared_alphabet::SharedAlphabet;
use crate::ids::SetId;
use crate::nfa::Guard;
use crate::{ClassId, Dfa, Error, Limit, Limits, Nfa, StateId};

impl Dfa {
    /// The DFA for the texts over this DFA's alphabet that this DFA rejects.
    ///
    /// ```
    /// let dfa = automata_core::Dfa::parse_over("0*", "01")?.complement();
    /// assert!(dfa.accepts("01") && !dfa.accepts("00") && !dfa.accepts("2"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn complement(&self) -> Self {
        self.complete().relabel(|_, accepts| !accepts)
    }

    /// The DFA for the texts that this DFA accepts after `prefix`.
    ///
    /// ```
    /// let rest = automata_core::Dfa::parse("let|loop")?.derivative("l");
    /// assert!(rest.accepts("et") && rest.accepts("oop") && !rest.accepts("let"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn derivative(&self, prefix: impl AsRef<[u8]>) -> Self {
        let (prefix, mut dfa) = (prefix.as_ref(), self.clone());
        let start = match self.trace(prefix).last() {
            Some((read, state)) if read == prefix.len() => state,
            _ => dfa.add_state(false),
        };
        dfa.set_starts(vec![start]);
        dfa.trim()
    }

    /// The DFA for a text of this language followed by a text of `other`'s.
    ///
    /// # Errors
    /// If one automaton reads characters and the other bytes, or a limit is exceeded.
    pub fn concat(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        let nfa = Nfa::from_dfa(self).concat(&Nfa::from_dfa(other), limits)?;
        Self::from_nfa(&nfa, limits)
    }

    /// The DFA for any number of this language's texts in a row.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn star(&self, limits: &Limits) -> Result<Self, Error> {
        Self::from_nfa(&Nfa::from_dfa(self).star(limits)?, limits)
    }

    /// The DFA for this language's texts read backwards.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn reverse(&self, limits: &Limits) -> Result<Self, Error> {
        Self::from_nfa(&Nfa::from_dfa(self).reverse(limits)?, limits)
    }
}

/// These operations work on languages, so `a$` followed by `b` accepts `ab`. An operand with
/// assertions is first replaced by its minimal DFA.
impl Nfa {
    /// The NFA for the texts that either automaton accepts.
    ///
    /// # Errors
    /// If one automaton reads characters and the other bytes, or a limit is exceeded.
    pub fn union(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        Ok(self.beside(other, limits)?.0)
    }

    /// The NFA for a text of this language followed by a text of `other`'s.
    ///
    /// # Errors
    /// If one automaton reads characters and the other bytes, or a limit is exceeded.
    pub fn concat(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        let (mut nfa, first_of_other) = self.beside(other, limits)?;
        let (starts, later): (Vec<_>, _) = nfa.starts().partition(|&s| s < first_of_other);
        nfa.add_junction(first_of_other, later);
        nfa.set_starts(starts);
        nfa.within(limits)
    }

    /// The NFA for any number of this language's texts in a row.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn star(&self, limits: &Limits) -> Result<Self, Error> {
        let mut nfa = self.without_assertions(limits)?.into_owned();
        let junction = nfa.add_junction(StateId::new(nfa.state_count()), nfa.starts().collect());
        nfa.states[junction.index()].accepts = true;
        nfa.set_starts([junction]);
        nfa.within(limits)
    }

    /// The NFA for this language's texts read backwards.
    ///
    /// ```
    /// use automata_core::{Limits, Nfa, Pattern};
    ///
    /// let limits = Limits::default();
    /// assert!(Nfa::from_pattern(&Pattern::new("ab+")?, &limits)?.reverse(&limits)?.accepts("bba"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the NFA has assertions, and its DFA exceeds a limit.
    pub fn reverse(&self, limits: &Limits) -> Result<Self, Error> {
        let source = self.without_assertions(limits)?;
        let mut nfa = Self::blank(source.alphabet.clone(), source.sets.clone());
        for _ in source.states() {
            nfa.add_state(false);
        }
        for start in source.starts() {
            nfa.states[start.index()].accepts = true;
        }
        for (id, state) in source.states().zip(&source.states) {
            for edge in &state.edges {
                nfa.add_edge(edge.target, edge.guard, id);
            }
        }
        nfa.set_starts(source.states().filter(|&state| source.is_accepting(state)));
        Ok(nfa)
    }

    /// Puts both automata side by side in one NFA. Also returns where the states of `other` begin.
    fn beside(&self, other: &Self, limits: &Limits) -> Result<(Self, StateId), Error> {
        let left = self.without_assertions(limits)?;
        let right = other.without_assertions(limits)?;
        let shared = SharedAlphabet::new(&left.alphabet, &right.alphabet)?;
        let mut nfa = Self::blank(shared.alphabet.clone(), Vec::new());
        let mut starts = Vec::new();
        for (side, source) in [&left, &right].into_iter().enumerate() {
            let (first_state, first_set) = (nfa.states.len(), nfa.sets.len());
            let moved = |state: StateId| StateId::new(first_state + state.index());
            let mut parts = vec![Vec::new(); source.alphabet.class_count()];
            for (class, origin) in shared.alphabet.classes().zip(&shared.origins) {
                if let Some(origin) = origin[side] {
                    parts[origin.index()].push(class);
                }
            }
            let parts_of = |class: &ClassId| parts[class.index()].iter().copied();
            let refined = |set: &Vec<_>| sorted(set.iter().flat_map(parts_of).collect());
            nfa.sets.extend(source.sets.iter().map(refined));
            for state in &source.states {
                let id = nfa.add_state(state.accepts);
                for edge in &state.edges {
                    let guard = match edge.guard {
                        Guard::Read(set) => Guard::Read(SetId::new(first_set + set.index())),
                        _ => Guard::Empty,
                    };
                    nfa.add_edge(id, guard, moved(edge.target));
                }
            }
            starts.extend(source.starts().map(moved));
        }
        nfa.set_starts(starts);
        Ok((nfa.within(limits)?, StateId::new(left.state_count())))
    }

    /// Adds a state with ε-edges to `targets`. Each final state numbered below `end` gets an ε-edge
    /// to the new state, and stops being final.
    fn add_junction(&mut self, end: StateId, targets: Vec<StateId>) -> StateId {
        let junction = self.add_state(false);
        for state in self.states().take(end.index()) {
            if std::mem::take(&mut self.states[state.index()].accepts) {
                self.add_edge(state, Guard::Empty, junction);
            }
        }
        for target in targets {
            self.add_edge(junction, Guard::Empty, target);
        }
        junction
    }

    fn within(self, limits: &Limits) -> Result<Self, Error> {
        limits.check(Limit::NfaStates, self.state_count())?;
        Ok(self)
    }
}
