//! Rabin and Scott's subset construction.
//!
//! A DFA state is a *kernel*: the NFA states just reached by reading a symbol, and the
//! [`Past`](crate::lookaround::Past). A kernel's ε-closure is taken once for each kind of next
//! symbol, which is when assertions are decided.

mod expand;
mod kernel;

use std::ops::Range;

use super::Entry;
use super::labels::Labels;
use super::simulation::Simulation;
use crate::ids::PatternId;
use crate::interner::Interner;
use crate::look::{Neighbor, Neighbors};
use crate::lookaround::{Before, Conditions};
use crate::{Dfa, Error, Limit, Limits, Nfa, StateId, Unit};

/// The part of an NFA that one run of the subset construction covers.
#[derive(Clone)]
pub struct Scope {
    pub patterns: Range<usize>,
    /// If present, only this range of branches is followed out of this alternation's state.
    pub fork: Option<(StateId, Range<usize>)>,
}

impl Scope {
    pub fn of(patterns: Range<usize>) -> Self {
        let fork = None;
        Self { patterns, fork }
    }

    pub fn whole(nfa: &Nfa) -> Self {
        Self::of(0..nfa.states.last().map_or(0, |last| last.pattern.index() + 1))
    }
}

/// How many states and steps a run may take before it is dropped in favour of smaller parts.
#[derive(Clone, Copy)]
pub struct Patience {
    states: usize,
    steps: usize,
    /// The extra steps allowed for each table cell that has been filled.
    steps_per_cell: usize,
}

impl Patience {
    /// Real grammars have about as many DFA states as NFA states, and take 2 to 4 steps a cell.
    pub fn for_whole(nfa_states: usize) -> Self {
        Self {
            states: 4000 + 3 * nfa_states,
            steps: 300_000 + 8 * nfa_states,
            steps_per_cell: 32,
        }
    }

    pub fn for_part(nfa_states: usize) -> Self {
        Self {
            states: 100 + 2 * nfa_states,
            steps: 1000 + 4 * nfa_states,
            steps_per_cell: 6,
        }
    }
}

/// The subset construction of one NFA. It can be run several times, on different [`Scope`]s.
pub struct Powerset<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) entries: &'a [Entry<Before>],
    pub(super) limits: &'a Limits,
    pub(super) conditions: Conditions<'a>,
    pub(super) labels: Labels,
    /// If present, a kernel leaves out each NFA state that another of its states simulates.
    pub(super) simulation: Option<Simulation>,
    /// The kernels of the last run, by DFA state. Each is a list of members, then a past. A
    /// *member* is the number of a thread: its NFA state if it has no condition, or else see
    /// `conditional`.
    pub(super) kernels: Interner,
    /// The threads with conditions, as pairs of a state and a formula. The member for pair `i` is
    /// `i` plus the number of NFA states.
    conditional: Interner,
    scope: Scope,
    neighbor_of: Vec<Neighbor>,
    /// The groups of next neighbours that the assertions tell apart. See [`Neighbor::groups`].
    next_neighbors: Vec<(Neighbor, Neighbors)>,
    /// Whether the NFA reads bytes and its edges say which of them form word characters.
    marks_words: bool,
    has_ordered: bool,
    /// For each class, the members that the current kernel reaches on it.
    targets: Vec<Vec<u32>>,
    pending: Vec<StateId>,
    /// An NFA state has been seen in the current pass if its mark equals `pass`.
    marks: Vec<u64>,
    pass: u64,
}

impl<'a> Powerset<'a> {
    pub fn new(nfa: &'a Nfa, entries: &'a [Entry<Before>], limits: &'a Limits) -> Self {
        let classes = nfa.alphabet.classes();
        Self {
            nfa,
            entries,
            limits,
            conditions: Conditions::new(nfa, limits.get(Limit::DfaSteps)),
            labels: Labels::new(),
            simulation: None,
            kernels: Interner::new(),
            conditional: Interner::new(),
            scope: Scope::whole(nfa),
            neighbor_of: classes.map(|class| nfa.neighbor_of(class)).collect(),
            next_neighbors: Neighbor::groups(nfa.looks),
            marks_words: nfa.alphabet.unit() == Unit::Byte && nfa.looks.contains_word_unicode(),
            has_ordered: nfa.patterns.iter().any(|pattern| pattern.is_ordered()),
            targets: vec![Vec::new(); nfa.alphabet.class_count()],
            pending: Vec::new(),
            marks: vec![0; nfa.states.len()],
            pass: 0,
        }
    }

    /// Discards all results so far, and resets the count of steps.
    pub(super) fn restart(&mut self) {
        *self = Self::new(self.nfa, self.entries, self.limits);
    }

    pub(super) fn steps(&self) -> usize {
        self.conditions.formulas.steps
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.conditions.formulas.steps += steps;
    }

    pub(super) fn complete(&mut self, scope: &Scope) -> Result<Dfa<u32>, Error> {
        Ok(self.run(scope, None)?.expect("only patience runs out"))
    }

    /// Builds the DFA of `scope`, with a start for each entry. `None` if `patience` runs out first.
    pub(super) fn run(
        &mut self,
        scope: &Scope,
        patience: Option<Patience>,
    ) -> Result<Option<Dfa<u32>>, Error> {
        (self.scope, self.kernels) = (scope.clone(), Interner::new());
        self.conditions.fork.clone_from(&scope.fork);
        let (mut dfa, steps_before) = (Dfa::blank(self.nfa.alphabet.clone()), self.steps());
        for entry in self.entries {
            let mut kernel = self.starts(&entry.patterns);
            let past = self.conditions.pasts.start(entry.before);
            dfa.starts.push(StateId(self.intern(&mut kernel, past)));
        }
        while dfa.labels.len() < self.kernels.len() {
            let label = self.expand(dfa.labels.len(), &mut dfa.table);
            dfa.labels.push(label);
            let states = self.kernels.len();
            match (self.limits.check_dfa(states, self.steps()), patience) {
                (Err(Limit::DfaStates), Some(_)) => return Ok(None),
                (Err(limit), _) => return Err(self.passed(limit)),
                (Ok(()), Some(patience)) => {
                    let steps = patience.steps + patience.steps_per_cell * dfa.table.len();
                    if states > patience.states || self.steps() - steps_before > steps {
                        return Ok(None);
                    }
                }
                (Ok(()), None) => {}
            }
        }
        Ok(Some(dfa))
    }

    /// The NFA start states of an entry's `patterns`, for the patterns that are in scope.
    fn starts(&mut self, patterns: &[PatternId]) -> Vec<u32> {
        let nfa = self.nfa;
        if self.lookahead_of(patterns).is_some() {
            return Vec::new();
        }
        // An NFA from the toolkit has several starts, which all belong to one pattern.
        let start = |id: &PatternId| nfa.patterns[id.index()].start;
        let before = |end: usize| {
            patterns.partition_point(|id| nfa.states[start(id).index()].pattern.index() < end)
        };
        let within = &patterns[before(self.scope.patterns.start)..before(self.scope.patterns.end)];
        self.spend(1);
        within.iter().map(|id| start(id).0).collect()
    }
}
