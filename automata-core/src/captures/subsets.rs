//! The subset construction of a [`TaggedAutomaton`], which keeps NFA states in order of preference.

use std::collections::HashSet;

use super::closure::{Closure, Way};
use super::{Operation, TaggedAutomaton, Threading, Transition};
use crate::interner::Interner;
use crate::look::Neighbor;
use crate::nfa::{Edge, Guard};
use crate::{Error, Limit, Limits, Nfa, StateId, Unit};

/// The automaton for the first pattern of `nfa`.
pub fn build(nfa: &Nfa, threading: Threading, limits: &Limits) -> Result<TaggedAutomaton, Error> {
    Builder {
        nfa,
        limits,
        lists: Interner::new(),
        program_ids: Interner::new(),
        seen: vec![0; nfa.states.len()],
        pass: 0,
        steps: 0,
        automaton: TaggedAutomaton {
            alphabet: nfa.alphabet.clone(),
            threading,
            starts: Vec::new(),
            rows: Vec::new(),
            programs: Vec::new(),
            threads: 1,
        },
    }
    .run()
}

struct Builder<'a> {
    nfa: &'a Nfa,
    limits: &'a Limits,
    /// For each state, its threads as [`Closure::new`] takes them, then the preceding [`Neighbor`].
    lists: Interner,
    program_ids: Interner,
    /// An NFA state has been seen in the current pass if its entry equals `pass`.
    seen: Vec<u64>,
    pass: u64,
    steps: usize,
    automaton: TaggedAutomaton,
}

impl Builder<'_> {
    fn run(mut self) -> Result<TaggedAutomaton, Error> {
        self.intern(Vec::new());
        let nfa = self.nfa;
        let count = if nfa.has_assertions() {
            Neighbor::ALL.len()
        } else {
            1
        };
        let neighbors = Neighbor::ALL.map(|neighbor| neighbor.seen_by(nfa.looks));
        for &before in &neighbors[..count] {
            let start = self
                .lists
                .intern(&[2 * nfa.patterns[0].start.0, before as u32]);
            self.automaton.starts.push(start);
        }

        let classes = nfa.alphabet.classes().map(|class| nfa.neighbor_of(class));
        let columns: Vec<_> = classes.chain(neighbors.into_iter().take(count)).collect();

        while self.automaton.rows.len() < self.lists.len() {
            let mut threads = self.lists.get(self.automaton.rows.len()).to_vec();
            let before = Neighbor::ALL[threads.pop().unwrap_or_default() as usize];
            let mut row = vec![Transition::default(); columns.len()];
            for after in Neighbor::ALL
                .into_iter()
                .filter(|&n| n.seen_by(nfa.looks) == n)
            {
                self.pass += 1;
                let closure =
                    Closure::new(nfa, &threads, (before, after), |state| self.is_new(state));
                self.steps += closure.steps;
                let ways = self.by_class(&closure);
                for column in (0..row.len()).filter(|&column| columns[column] == after) {
                    row[column] = match ways.get(column) {
                        Some(ways) => self.read(&closure, ways, after),
                        None => self.end(&closure),
                    };
                    self.check_limits()?;
                }
            }
            self.automaton.rows.push(row);
        }
        if self.automaton.threading == Threading::Simulated {
            let roots = (0..self.lists.len()).map(|state| self.lists.get(state)[0]);
            self.automaton.threads = roots.collect::<HashSet<_>>().len();
        }
        Ok(self.automaton)
    }

    fn is_new(&mut self, state: StateId) -> bool {
        std::mem::replace(&mut self.seen[state.index()], self.pass) != self.pass
    }

    fn by_class<'c>(&mut self, closure: &'c Closure) -> Vec<Vec<&'c Way>> {
        let mut ways = vec![Vec::new(); self.nfa.alphabet.class_count()];
        self.steps += ways.len();
        for way in &closure.ways {
            let classes = way.reads.map_or(&[][..], |set| &self.nfa.sets[set.index()]);
            self.steps += classes.len();
            (classes.iter()).for_each(|class| ways[class.index()].push(way));
        }
        ways
    }

    /// The transition on a symbol that `ways` read, and that is `before` to the next assertion.
    fn read(&mut self, closure: &Closure, ways: &[&Way], before: Neighbor) -> Transition {
        self.pass += 1;
        let mut ways = ways.to_vec();
        ways.retain(|way| self.is_new(way.target));
        if ways.is_empty() {
            return Transition::default();
        }
        if self.automaton.threading == Threading::Simulated {
            let state = |way: &&Way| self.lists.intern(&[2 * way.target.0, before as u32]);
            let states: Vec<_> = ways.iter().map(state).collect();
            return self.forks(closure, &ways, &states);
        }
        // A large class has hundreds of paths through UTF-8, which need only one set of marks.
        let (mut threads, mut list) = (Vec::<&Way>::new(), Vec::new());
        for way in ways {
            let is_twin = |last: &&Way| (last.thread, last.marks) == (way.thread, way.marks);
            let continues = threads.last().is_some_and(is_twin) && self.is_in_character(way.target);
            threads.extend((!continues).then_some(way));
            list.push(2 * way.target.0 + u32::from(continues));
        }
        list.push(before as u32);
        self.automaton.threads = self.automaton.threads.max(threads.len());
        Transition {
            program: self.program(closure, &threads),
            target: Some(self.lists.intern(&list)),
        }
    }

    /// Whether `state` waits for a continuation byte. Sharing marks is sound anywhere, but elsewhere
    /// it could multiply the states.
    fn is_in_character(&self, state: StateId) -> bool {
        let (nfa, edges) = (self.nfa, &self.nfa.states[state.index()].edges);
        let continues = |&class| matches!(nfa.alphabet.first_symbol(class), 0x80..0xC0);
        nfa.alphabet.unit() == Unit::Byte
            && matches!(edges[..], [Edge { guard: Guard::Read(set), .. }]
                if nfa.sets[set.index()].first().is_some_and(continues))
    }

    fn end(&mut self, closure: &Closure) -> Transition {
        let accepted = closure.ways.iter().find(|way| way.reads.is_none());
        accepted.map_or_else(Transition::default, |way| match self.automaton.threading {
            Threading::Simulated => self.forks(closure, &[way], &[0]),
            Threading::Determinized => Transition {
                program: self.program(closure, &[way]),
                target: Some(0),
            },
        })
    }

    /// The transition of a simulated thread that becomes one in each of `states`.
    fn forks(&mut self, closure: &Closure, ways: &[&Way], states: &[usize]) -> Transition {
        let mut program = Vec::new();
        for (way, &state) in ways.iter().zip(states) {
            program.push(Operation::Copy(state, 0));
            program.extend(closure.marking(way, state));
        }
        Transition {
            program: self.intern(program),
            target: None,
        }
    }

    fn check_limits(&self) -> Result<(), Error> {
        let used = [
            (Limit::DfaStates, self.lists.len()),
            (Limit::DfaSteps, self.steps),
        ];
        let passed = used
            .iter()
            .find(|&&(limit, used)| used > self.limits.get(limit));
        passed.map_or(Ok(()), |&(limit, _)| Err(self.limits.passed(limit, None)))
    }

    /// The program that gives each of `ways`, as a new thread, its marks.
    fn program(&mut self, closure: &Closure, ways: &[&Way]) -> usize {
        // Threads keep their order, so this order reads each before anything overwrites it.
        let moves = ways.iter().map(|way| way.thread).enumerate();
        let forward = moves.clone().filter(|(new, old)| new < old);
        let backward = moves.rev().filter(|(new, old)| new > old);
        let copies = forward.chain(backward);
        let mut program: Vec<_> = copies.map(|(new, old)| Operation::Copy(new, old)).collect();
        for (thread, way) in ways.iter().enumerate() {
            program.extend(closure.marking(way, thread));
        }
        self.intern(program)
    }

    fn intern(&mut self, program: Vec<Operation>) -> usize {
        self.steps += program.len();
        let key: Vec<_> = program.iter().flat_map(|op| op.numbers()).collect();
        let id = self.program_ids.intern(&key);
        if id == self.automaton.programs.len() {
            self.automaton.programs.push(program);
        }
        id
    }
}
