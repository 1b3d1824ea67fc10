//! Automata from named states and transitions.

use std::collections::HashMap;
use std::sync::Arc;

use super::convert::check_symbols;
use crate::ids::SetId;
use crate::nfa::Guard;
use crate::{Alphabet, Dfa, Error, Nfa, StateId, SymbolSet, Unit, Word};

/// Builds an automaton from named states, which are numbered in the order given.
///
/// ```
/// use automata_core::{Builder, Unit};
///
/// let mut builder = Builder::new(Unit::Char, "01", ["even", "odd"])?;
/// builder.start("even")?.accept("odd")?;
/// builder.transition("even", "1", "odd")?.transition("odd", "1", "even")?;
/// builder.transition("even", "0", "even")?.transition("odd", "0", "odd")?;
/// assert!(builder.dfa()?.accepts("1011"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    unit: Unit,
    universe: SymbolSet,
    names: Vec<String>,
    ids: HashMap<String, StateId>,
    starts: Vec<StateId>,
    accepts: Vec<bool>,
    sets: HashMap<SymbolSet, SetId>,
    edges: Vec<(StateId, Guard, StateId)>,
}

impl Builder {
    /// Starts an automaton over `alphabet` with these states and no transitions.
    ///
    /// # Errors
    /// If a name comes twice, or `alphabet` holds a number that is not a symbol of `unit`.
    pub fn new(
        unit: Unit,
        alphabet: impl Into<SymbolSet>,
        states: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        let universe = alphabet.into();
        check_symbols(unit, &universe)?;
        let names: Vec<String> = states.into_iter().map(Into::into).collect();
        let mut ids = HashMap::new();
        for (index, name) in names.iter().enumerate() {
            if ids.insert(name.clone(), StateId::new(index)).is_some() {
                return Err(Error::Invalid(format!("two states are named {name:?}")));
            }
        }
        Ok(Self {
            unit,
            universe,
            accepts: vec![false; names.len()],
            names,
            ids,
            starts: Vec::new(),
            sets: HashMap::new(),
            edges: Vec::new(),
        })
    }

    /// The name of each state, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The state with this name.
    ///
    /// # Errors
    /// If no state has the name.
    pub fn state(&self, name: &str) -> Result<StateId, Error> {
        let unknown = || Error::Invalid(format!("no state is named {name:?}"));
        self.ids.get(name).copied().ok_or_else(unknown)
    }

    /// Makes a state a start. An NFA may have several.
    ///
    /// # Errors
    /// If the state is unknown.
    pub fn start(&mut self, state: &str) -> Result<&mut Self, Error> {
        self.starts.push(self.state(state)?);
        Ok(self)
    }

    /// Makes a state final.
    ///
    /// # Errors
    /// If the state is unknown.
    pub fn accept(&mut self, state: &str) -> Result<&mut Self, Error> {
        let state = self.state(state)?;
        self.accepts[state.index()] = true;
        Ok(self)
    }

    /// Adds a transition on each of `symbols`.
    ///
    /// # Errors
    /// If a state is unknown, or a symbol is not in the alphabet.
    pub fn transition(
        &mut self,
        from: &str,
        symbols: impl Into<SymbolSet>,
        to: &str,
    ) -> Result<&mut Self, Error> {
        let (from, symbols, to) = (self.state(from)?, symbols.into(), self.state(to)?);
        check_symbols(self.unit, &symbols)?;
        if let Some(stray) = symbols.without(&self.universe).iter().next() {
            let stray = Word::new(self.unit, [stray]);
            return Err(Error::Invalid(format!("{stray} is not in the alphabet")));
        }
        let fresh = SetId::new(self.sets.len());
        let set = *self.sets.entry(symbols).or_insert(fresh);
        self.edges.push((from, Guard::Read(set), to));
        Ok(self)
    }

    /// Adds a transition that reads nothing.
    ///
    /// # Errors
    /// If a state is unknown.
    pub fn epsilon(&mut self, from: &str, to: &str) -> Result<&mut Self, Error> {
        let edge = (self.state(from)?, Guard::Empty, self.state(to)?);
        self.edges.push(edge);
        Ok(self)
    }

    /// The automaton as an NFA.
    ///
    /// # Errors
    /// If no state is a start.
    pub fn nfa(&self) -> Result<Nfa, Error> {
        if self.starts.is_empty() {
            return Err(Error::Invalid("no state is the start".into()));
        }
        let mut sets = vec![SymbolSet::default(); self.sets.len()];
        for (set, id) in &self.sets {
            sets[id.index()] = set.clone();
        }
        let (alphabet, sets) = Alphabet::partition(self.unit, &self.universe, &sets);
        let mut nfa = Nfa::blank(Arc::new(alphabet), sets);
        for &accepts in &self.accepts {
            nfa.add_state(accepts);
        }
        for &(from, guard, to) in &self.edges {
            nfa.add_edge(from, guard, to);
        }
        nfa.set_starts(super::epsilon::sorted(self.starts.clone()));
        Ok(nfa)
    }

    /// The automaton as a DFA, in which a missing transition rejects.
    ///
    /// # Errors
    /// If the automaton is not deterministic. It must have one start, no ε-transition, and at most
    /// one target for each state and symbol.
    pub fn dfa(&self) -> Result<Dfa, Error> {
        let nfa = self.nfa()?;
        let fault = |state: StateId, fault: &str| {
            let name = &self.names[state.index()];
            Error::Invalid(format!("not a DFA: state {name:?} {fault}"))
        };
        let mut dfa = Dfa {
            alphabet: nfa.alphabet.clone(),
            table: Vec::new(),
            labels: Vec::new(),
            starts: nfa.starts().collect(),
        };
        if let Some(&second) = dfa.starts.get(1) {
            return Err(fault(second, "is a second start"));
        }
        for state in nfa.states() {
            dfa.add_state(nfa.is_accepting(state));
            if nfa.epsilon_targets(state).next().is_some() {
                return Err(fault(state, "has an ε-transition"));
            }
            for (class, target) in nfa.transitions(state) {
                if dfa.next(state, class).is_some_and(|held| held != target) {
                    let symbol = Word::new(self.unit, nfa.alphabet.symbols(class).iter().take(1));
                    return Err(fault(state, &format!("has two targets on {symbol}")));
                }
                dfa.set_next(state, class, Some(target));
            }
        }
        Ok(dfa)
    }
}
