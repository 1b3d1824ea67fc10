//! The subset construction.
//!
//! A DFA state is a *kernel*: the NFA states just reached by reading a symbol, and what that
//! symbol is to an assertion. Its ε-closure is taken once for each kind of next symbol, which is
//! when assertions are decided.

use std::collections::HashSet;

use crate::dfa::NO_STATE;
use crate::ids::{PatternId, SetId};
use crate::interner::Interner;
use crate::look::{Neighbor, Neighbors, holds};
use crate::nfa::Guard;
use crate::sort::sort_by_key;
use crate::thompson::Laziness;
use crate::{Dfa, Error, Limit, Limits, Nfa, StateId, Unit};

/// One way into the automaton.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The patterns that run from here, in ascending order.
    pub patterns: Vec<PatternId>,
    /// What precedes the text.
    pub before: Neighbor,
}

impl Entry {
    /// All of `nfa`, from the start of a text.
    pub(crate) fn whole_text(nfa: &Nfa) -> Self {
        Self {
            patterns: (0..nfa.patterns.len()).map(PatternId::new).collect(),
            before: Neighbor::Edge,
        }
    }
}

/// A pattern that matches the text read so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    /// The pattern.
    pub pattern: PatternId,
    /// What the text ends with, as far as the automaton's assertions care.
    pub before: Neighbor,
    /// What may follow the text for the pattern's assertions to hold.
    pub after: Neighbors,
}

impl Dfa<Vec<Match>> {
    /// Accepts where some pattern matches if the text ends there.
    pub(crate) fn at_end_of_text(&self) -> Dfa {
        self.relabel(|_, found| found.iter().any(|m| m.after.contains(Neighbor::Edge)))
    }
}

/// Builds the DFA with a start for each of `entries`. Labels are in the order of the patterns.
///
/// # Errors
/// If it passes [`Limit::DfaStates`] or [`Limit::DfaSteps`].
pub fn determinize(
    nfa: &Nfa,
    entries: &[Entry],
    limits: &Limits,
) -> Result<Dfa<Vec<Match>>, Error> {
    Determinizer::new(nfa, limits).run(entries)
}

pub(crate) struct Determinizer<'a> {
    nfa: &'a Nfa,
    limits: &'a Limits,
    /// Each is a list of NFA states, then the preceding [`Neighbor`].
    pub kernels: Interner,
    neighbor_of: Vec<Neighbor>,
    /// Whether the NFA reads bytes and its edges say which of them form word characters.
    marks_words: bool,
    has_lazy: bool,
    /// For each class, the NFA states that the current kernel reaches on it.
    targets: Vec<Vec<u32>>,
    pending: Vec<StateId>,
    /// An NFA state has been seen in the current pass if its mark equals `pass`.
    marks: Vec<u64>,
    pass: u64,
    steps: usize,
}

impl<'a> Determinizer<'a> {
    pub fn new(nfa: &'a Nfa, limits: &'a Limits) -> Self {
        Self {
            nfa,
            limits,
            kernels: Interner::new(),
            neighbor_of: nfa
                .alphabet
                .classes()
                .map(|class| nfa.neighbor_of(class))
                .collect(),
            marks_words: nfa.alphabet.unit() == Unit::Byte && nfa.looks.contains_word_unicode(),
            has_lazy: nfa
                .patterns
                .iter()
                .any(|pattern| pattern.laziness == Laziness::Honored),
            targets: vec![Vec::new(); nfa.alphabet.class_count()],
            pending: Vec::new(),
            marks: vec![0; nfa.states.len()],
            pass: 0,
            steps: 0,
        }
    }

    pub fn run(&mut self, entries: &[Entry]) -> Result<Dfa<Vec<Match>>, Error> {
        let nfa = self.nfa;
        let mut starts = Vec::new();
        for entry in entries {
            let fragments = entry.patterns.iter().map(|id| &nfa.patterns[id.index()]);
            let mut kernel = fragments.map(|fragment| fragment.start.0).collect();
            starts.push(StateId(
                self.intern(&mut kernel, entry.before.seen_by(nfa.looks)),
            ));
        }

        let lookaheads = self.lookaheads();
        let (mut table, mut labels, mut kernel) = (Vec::new(), Vec::new(), Vec::new());
        while labels.len() < self.kernels.len() {
            kernel.clear();
            kernel.extend_from_slice(self.kernels.get(labels.len()));
            let before = Neighbor::ALL[kernel.pop().unwrap_or_default() as usize];
            let mut found = Vec::new();
            for &(after, stands_for) in &lookaheads {
                self.close(&kernel, before, after, &mut |pattern| {
                    found.push(Match {
                        pattern,
                        before,
                        after: stands_for,
                    });
                });
            }
            labels.push(join_matches(found));
            self.fill_row(&mut table);
            self.check_limits()?;
        }
        Ok(Dfa {
            alphabet: nfa.alphabet.clone(),
            table,
            labels,
            starts,
        })
    }

    /// The next neighbours that the assertions tell apart, with those that each stands for.
    fn lookaheads(&self) -> Vec<(Neighbor, Neighbors)> {
        let mut groups = Neighbor::ALL.map(|neighbor| (neighbor, Neighbors::NONE));
        for neighbor in Neighbor::ALL {
            let (_, group) = &mut groups[neighbor.seen_by(self.nfa.looks) as usize];
            *group = group.union(Neighbors::only(neighbor));
        }
        groups
            .into_iter()
            .filter(|&(_, group)| group != Neighbors::NONE)
            .collect()
    }

    /// Follows ε-edges from `kernel` in order of preference, reporting matches and filling
    /// `targets` for the classes that are `after`.
    fn close(
        &mut self,
        kernel: &[u32],
        before: Neighbor,
        after: Neighbor,
        found: &mut dyn FnMut(PatternId),
    ) {
        let nfa = self.nfa;
        self.pass += 1;
        // A lazy pattern's match ends all of its less preferred threads.
        let mut finished = None;
        for &root in kernel {
            self.pending.push(StateId(root));
            while let Some(id) = self.pending.pop() {
                let state = &nfa.states[id.index()];
                if self.marks[id.index()] == self.pass || finished == Some(state.pattern.0) {
                    continue;
                }
                self.marks[id.index()] = self.pass;
                if state.accepts {
                    found(state.pattern);
                    if nfa.patterns[state.pattern.index()].laziness == Laziness::Honored {
                        finished = Some(state.pattern.0);
                    }
                }
                self.steps += state.edges.len();
                let mut edges = state.edges.as_slice();
                while let [rest @ .., edge] = edges {
                    edges = rest;
                    match edge.guard {
                        Guard::Read(set) => self.read(set, after, edge.target),
                        Guard::Look(look) if !holds(look, before, after) => {}
                        Guard::Enter(neighbor) if neighbor != after => {}
                        _ => self.pending.push(edge.target),
                    }
                }
            }
        }
    }

    fn read(&mut self, set: SetId, mut after: Neighbor, target: StateId) {
        let (neighbor_of, targets) = (self.neighbor_of.as_slice(), self.targets.as_mut_slice());
        let mut classes = self.nfa.sets[set.index()].as_slice();
        if self.marks_words && after == Neighbor::UnicodeWord {
            // Such a character's bytes are `Other`, but so are some ASCII ones.
            let is_ascii = |&class: &_| self.nfa.alphabet.first_symbol(class) < 0x80;
            classes = &classes[classes.partition_point(is_ascii)..];
            after = Neighbor::Other;
        }
        self.steps += classes.len();
        while let [class, rest @ ..] = classes {
            classes = rest;
            if neighbor_of[class.index()] as u8 == after as u8 {
                targets[class.index()].push(target.0);
            }
        }
    }

    fn fill_row(&mut self, table: &mut Vec<u32>) {
        let mut targets = std::mem::take(&mut self.targets);
        // Most classes go where the one before them went.
        let (mut previous, mut previous_cell) = (Vec::new(), NO_STATE);
        let mut previous_neighbor = Neighbor::Edge;
        for (class, reached) in targets.iter_mut().enumerate() {
            if reached.is_empty() {
                table.push(NO_STATE);
                continue;
            }
            let neighbor = self.neighbor_of[class];
            if neighbor != previous_neighbor || *reached != previous {
                previous.clear();
                previous.extend_from_slice(reached);
                previous_neighbor = neighbor;
                previous_cell = self.intern(reached, neighbor);
            }
            table.push(previous_cell);
            reached.clear();
        }
        self.steps += targets.len();
        self.targets = targets;
    }

    /// The DFA state for these NFA states. Leaves `kernel` changed.
    fn intern(&mut self, kernel: &mut Vec<u32>, mut before: Neighbor) -> u32 {
        let nfa = self.nfa;
        if self.has_lazy {
            self.pass += 1;
            let (marks, pass) = (&mut self.marks, self.pass);
            kernel.retain(|&id| std::mem::replace(&mut marks[id as usize], pass) != pass);
            // Order is preference within a lazy pattern, and means nothing elsewhere.
            sort_by_key(kernel, |&id| {
                let fragment = &nfa.patterns[nfa.states[id as usize].pattern.index()];
                if fragment.laziness == Laziness::Honored {
                    fragment.start.0
                } else {
                    id
                }
            });
        } else if !ascends(kernel) {
            kernel.sort_unstable();
            kernel.dedup();
        }
        let leaves_word = |&id: &u32| {
            let first_edge = nfa.states[id as usize].edges.first();
            first_edge.is_some_and(|edge| matches!(edge.guard, Guard::LeaveWord))
        };
        if self.marks_words && kernel.iter().any(leaves_word) {
            before = Neighbor::UnicodeWord;
        }
        kernel.push(before as u32);
        self.kernels.intern(kernel) as u32
    }

    fn check_limits(&self) -> Result<(), Error> {
        for (limit, used) in [
            (Limit::DfaStates, self.kernels.len()),
            (Limit::DfaSteps, self.steps),
        ] {
            if used > self.limits.get(limit) {
                return Err(self.limits.passed(limit, self.most_varied_pattern()));
            }
        }
        Ok(())
    }

    /// The pattern with the most distinct parts in the newest states: the one that multiplies them.
    fn most_varied_pattern(&self) -> Option<PatternId> {
        const SAMPLE: usize = 500;
        let pattern_of = |id: u32| self.nfa.states[id as usize].pattern;
        let mut parts = HashSet::new();
        let mut counts = vec![0; self.nfa.patterns.len()];
        for number in self.kernels.len().saturating_sub(SAMPLE)..self.kernels.len() {
            let (_, kernel) = self.kernels.get(number).split_last()?;
            for part in kernel.chunk_by(|&a, &b| pattern_of(a) == pattern_of(b)) {
                counts[pattern_of(part[0]).index()] += usize::from(parts.insert(part));
            }
        }
        (0..counts.len())
            .max_by_key(|&pattern| counts[pattern])
            .map(PatternId::new)
    }
}

fn ascends(mut list: &[u32]) -> bool {
    while let [first, rest @ ..] = list {
        if matches!(rest, [second, ..] if *second <= *first) {
            return false;
        }
        list = rest;
    }
    true
}

/// One match for each pattern, in order.
fn join_matches(mut found: Vec<Match>) -> Vec<Match> {
    if found.len() > 1 {
        sort_by_key(&mut found, |found| found.pattern);
        found.dedup_by(|later, kept| {
            let same = later.pattern == kept.pattern;
            if same {
                kept.after = kept.after.union(later.after);
            }
            same
        });
    }
    found
}
