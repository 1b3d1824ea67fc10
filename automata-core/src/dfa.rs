//! The deterministic automaton.

use std::hash::Hash;
use std::sync::Arc;

use crate::determinize::{Entry, Powerset};
use crate::interner::Interner;
use crate::{Alphabet, ClassId, Error, Limits, Nfa, StateId, Symbol, Unit};

/// What a [`Dfa`] says about a text that ends in a state. The default value rejects it.
pub trait Label: Clone + Default + Eq + Hash {}

impl<L: Clone + Default + Eq + Hash> Label for L {}

/// A table cell with no transition.
pub(crate) const NO_STATE: u32 = u32::MAX;

/// A deterministic finite automaton whose states carry labels: `bool` for a language, a rule for
/// a lexer. A missing transition rejects.
///
/// ```
/// use automata_core::{Dfa, Limits, Nfa, Pattern};
///
/// let limits = Limits::default();
/// let dfa = Dfa::from_nfa(&Nfa::from_pattern(&Pattern::new("é+")?, &limits)?, &limits)?;
/// let accent = dfa.alphabet().class_of('é'.into()).unwrap();
/// let state = dfa.next(dfa.start(), accent).unwrap();
/// assert!(*dfa.label(state) && !dfa.accepts("e"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<L = bool> {
    pub(crate) alphabet: Arc<Alphabet>,
    /// A row for each state and a column for each class: a state's index, or [`NO_STATE`].
    pub(crate) table: Vec<u32>,
    pub(crate) labels: Vec<L>,
    /// The start states: at least one. A lexer has one for each mode and each kind of preceding
    /// character.
    pub(crate) starts: Vec<StateId>,
}

impl Dfa {
    /// Builds a DFA for the language of `nfa` by the subset construction.
    ///
    /// Where that would make many equivalent states, this joins the minimal DFAs of the pattern's
    /// parts instead, or leaves needless NFA states out of the subsets.
    ///
    /// # Errors
    /// If the construction exceeds [`Limit::DfaStates`](crate::Limit::DfaStates) or
    /// [`Limit::DfaSteps`](crate::Limit::DfaSteps).
    pub fn from_nfa(nfa: &Nfa, limits: &Limits) -> Result<Self, Error> {
        let entries = [Entry::whole_text(nfa)];
        let mut powerset = Powerset::new(nfa, &entries, limits);
        let dfa = powerset.smaller()?;
        powerset.at_end_of_text(&dfa)
    }

    /// Whether the whole of `text` is in the language. A DFA over characters rejects invalid UTF-8.
    pub fn accepts(&self, text: impl AsRef<[u8]>) -> bool {
        let text = text.as_ref();
        let end = match (self.alphabet.unit(), std::str::from_utf8(text)) {
            (Unit::Byte, _) => self.walk(self.start(), text.iter().map(|&byte| byte.into())),
            (Unit::Char, Ok(text)) => self.walk(self.start(), text.chars().map(Symbol::from)),
            (Unit::Char, Err(_)) => None,
        };
        end.is_some_and(|state| *self.label(state))
    }
}

impl<L> Dfa<L> {
    /// The classes of symbols that the DFA reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// The states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<L> {
        (0..self.labels.len()).map(StateId::new)
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    /// The label of `state`.
    pub fn label(&self, state: StateId) -> &L {
        &self.labels[state.index()]
    }

    /// Where `state` goes on a symbol of `class`.
    #[inline(always)]
    pub fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        match self.row(state)[class.index()] {
            NO_STATE => None,
            target => Some(StateId(target)),
        }
    }

    /// The transitions of `state`, in the order of their classes.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> + '_ {
        let (row, mut class) = (self.row(state), 0);
        std::iter::from_fn(move || {
            while class < row.len() {
                class += 1;
                if row[class - 1] != NO_STATE {
                    return Some((ClassId(class as u32 - 1), StateId(row[class - 1])));
                }
            }
            None
        })
    }

    /// The state reached from `state` by reading all of `symbols`, or `None` if a transition is
    /// missing.
    pub fn walk(
        &self,
        state: StateId,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> Option<StateId> {
        let step = |state, symbol| self.next(state, self.alphabet.class_of(symbol)?);
        symbols.into_iter().try_fold(state, step)
    }

    /// The same automaton with other labels.
    pub fn relabel<M>(&self, mut label: impl FnMut(StateId, &L) -> M) -> Dfa<M> {
        Dfa {
            alphabet: self.alphabet.clone(),
            table: self.table.clone(),
            labels: self
                .states()
                .map(|state| label(state, self.label(state)))
                .collect(),
            starts: self.starts.clone(),
        }
    }

    /// A DFA with no states yet, and so no start.
    pub(crate) fn blank(alphabet: Arc<Alphabet>) -> Self {
        Self {
            alphabet,
            table: Vec::new(),
            labels: Vec::new(),
            starts: Vec::new(),
        }
    }

    /// Appends the table's column for `class` to `column`: the target of each state, in order.
    pub(crate) fn copy_column(&self, class: ClassId, column: &mut Vec<u32>) {
        let (table, width) = (self.table.as_slice(), self.alphabet.class_count());
        let mut place = column.len();
        column.resize(place + self.labels.len(), 0);
        let (column, mut cell) = (column.as_mut_slice(), class.index());
        while cell < table.len() {
            column[place] = table[cell];
            (place, cell) = (place + 1, cell + width);
        }
    }

    #[inline(always)]
    pub(crate) fn row(&self, state: StateId) -> &[u32] {
        let width = self.alphabet.class_count();
        &self.table[state.index() * width..(state.index() + 1) * width]
    }
}

/// Editing, for `automata-codegen`. Not a stable API.
#[doc(hidden)]
impl<L> Dfa<L> {
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn set_starts(&mut self, starts: Vec<StateId>) {
        assert!(!starts.is_empty(), "a DFA needs a start");
        self.starts = starts;
    }

    pub fn add_state(&mut self, label: L) -> StateId {
        self.labels.push(label);
        self.table
            .resize(self.labels.len() * self.alphabet.class_count(), NO_STATE);
        StateId::new(self.labels.len() - 1)
    }

    /// Appends the states of `other`, which must have the same classes.
    pub fn append(&mut self, other: Self) {
        let offset = self.labels.len() as u32;
        for target in other.table {
            self.table.push(target.saturating_add(offset));
        }
        self.labels.extend(other.labels);
    }

    pub fn set_next(&mut self, state: StateId, class: ClassId, target: Option<StateId>) {
        let cell = state.index() * self.alphabet.class_count() + class.index();
        self.table[cell] = target.map_or(NO_STATE, |target| target.0);
    }

    /// Merges the classes that have the same `key` and that no state tells apart. Returns the new
    /// class of each old class.
    pub fn merge_classes(&mut self, key: impl Fn(ClassId) -> u32) -> Vec<ClassId> {
        let width = self.alphabet.class_count();
        let (mut columns, mut kept, mut merged) = (Interner::new(), Vec::new(), Vec::new());
        for class in self.alphabet.classes() {
            let mut column = vec![key(class)];
            self.copy_column(class, &mut column);
            let number = columns.intern(&column);
            if number == kept.len() {
                kept.push(class.index());
            }
            merged.push(ClassId::new(number));
        }
        if kept.len() < width {
            let rows = self.table.chunks(width);
            self.table = rows
                .flat_map(|row| kept.iter().map(|&class| row[class]))
                .collect();
            self.alphabet = Arc::new(self.alphabet.merge(&merged));
        }
        merged
    }
}
