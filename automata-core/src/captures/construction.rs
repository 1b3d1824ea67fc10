//! The subset construction of a [`TaggedAutomaton`], which keeps NFA states in order of preference,
//! after Laurikari.

mod endings;

use super::{Operation, Surroundings, TaggedAutomaton, Threading, Transition};
use crate::interner::Interner;
use crate::look::Neighbor;
use crate::lookaround::{Closure, Conditions, Formula, Past, Thread, Way};
use crate::nfa::{Edge, Guard};
use crate::{ClassId, Error, Limit, Limits, Nfa, StateId, Unit};

/// The automaton for the first pattern of `nfa`.
pub fn build(
    nfa: &Nfa,
    threading: Threading,
    surroundings: Surroundings,
    limits: &Limits,
) -> Result<TaggedAutomaton, Error> {
    Builder {
        nfa,
        limits,
        surroundings,
        conditions: Conditions::new(nfa, limits.get(Limit::DfaSteps)),
        lists: Interner::new(),
        program_ids: Interner::new(),
        automaton: TaggedAutomaton {
            alphabet: nfa.alphabet.clone(),
            threading,
            starts: Vec::new(),
            rows: Vec::new(),
            programs: Vec::new(),
            threads: 1,
            reads_past_the_end: false,
        },
    }
    .run()
}

struct Builder<'a> {
    nfa: &'a Nfa,
    limits: &'a Limits,
    surroundings: Surroundings<'a>,
    conditions: Conditions<'a>,
    /// For each state, a pair of numbers for each of its NFA states, and then the [`Past`]. The
    /// first of a pair is twice the NFA state, plus one if it shares the previous pair's thread; or
    /// it is [`ENDED`]. The second is the condition.
    lists: Interner,
    program_ids: Interner,
    automaton: TaggedAutomaton,
}

/// In place of an NFA state, for a thread that reached the end of the match.
const ENDED: u32 = u32::MAX - 1;

impl Builder<'_> {
    fn run(mut self) -> Result<TaggedAutomaton, Error> {
        self.intern(Vec::new());
        let nfa = self.nfa;
        let is_plain = nfa.looks.is_empty() && nfa.behinds.is_empty();
        let edge = [Neighbor::Edge.into()];
        let (befores, end_count) = match self.surroundings {
            Surroundings::Text(befores) if !is_plain => (befores, Neighbor::ALL.len()),
            Surroundings::Nothing if !is_plain => (&[edge[0]; 6][..], Neighbor::ALL.len()),
            _ => (&edge[..], 1),
        };
        for &before in befores {
            let past = self.conditions.pasts.start(before);
            let start = [2 * nfa.patterns[0].start.0, Formula::TRUE.0, past.0];
            self.automaton.starts.push(self.lists.intern(&start));
        }

        let classes = nfa.alphabet.classes().map(|class| nfa.neighbor_of(class));
        let ends = Neighbor::ALL.map(|neighbor| neighbor.seen_by(nfa.looks));
        let columns: Vec<_> = classes.chain(ends.into_iter().take(end_count)).collect();

        while self.automaton.rows.len() < self.lists.len() {
            let mut list = self.lists.get(self.automaton.rows.len()).to_vec();
            let past = Past(list.pop().unwrap_or_default());
            let mut row = vec![Transition::default(); columns.len()];
            match list[0] {
                ENDED => self.fill_past_the_end(&list, past, &mut row),
                _ => self.fill(&list, past, &columns, &mut row)?,
            }
            self.check_limits()?;
            self.automaton.rows.push(row);
        }
        if self.automaton.threading == Threading::Simulated {
            let mut threads = Interner::new();
            for state in 0..self.lists.len() {
                threads.intern(&self.lists.get(state)[..2]);
            }
            self.automaton.threads = threads.len();
        }
        Ok(self.automaton)
    }

    /// Fills the row of the state with the threads in `list`. `columns` gives the next neighbour
    /// for each cell: the one that the cell reads, or that follows the end of the match.
    fn fill(
        &mut self,
        list: &[u32],
        past: Past,
        columns: &[Neighbor],
        row: &mut [Transition],
    ) -> Result<(), Error> {
        let (mut threads, mut numbers, mut started) = (Vec::new(), Vec::new(), 0);
        for pair in list.chunks(2) {
            started += usize::from(pair[0] % 2 == 0);
            numbers.push(started - 1);
            threads.push(Thread {
                state: StateId(pair[0] / 2),
                condition: Formula(pair[1]),
            });
        }
        for (after, _) in Neighbor::groups(self.nfa.looks) {
            let mut closure = self.conditions.close(&threads, past, after);
            for way in &mut closure.ways {
                way.thread = numbers[way.thread];
            }
            let ways = self.by_class(&closure);
            for column in (0..row.len()).filter(|&column| columns[column] == after) {
                row[column] = match ways.get(column) {
                    Some(ways) => self.read(&closure, ways, past, ClassId::new(column)),
                    None => self.end(&closure, past)?,
                };
                self.check_limits()?;
            }
        }
        Ok(())
    }

    fn by_class<'c>(&mut self, closure: &'c Closure) -> Vec<Vec<&'c Way>> {
        let mut ways = vec![Vec::new(); self.nfa.alphabet.class_count()];
        self.conditions.formulas.steps += ways.len();
        for way in &closure.ways {
            let classes = way.reads.map_or(&[][..], |set| &self.nfa.sets[set.index()]);
            self.conditions.formulas.steps += classes.len();
            (classes.iter()).for_each(|class| ways[class.index()].push(way));
        }
        ways
    }

    /// The transition on `class`. `all_ways` are the ways of `closure` that read the class.
    fn read(
        &mut self,
        closure: &Closure,
        all_ways: &[&Way],
        past: Past,
        class: ClassId,
    ) -> Transition {
        let mut ways = Vec::new();
        for &&way in all_ways {
            let condition = self.conditions.after(way.condition, past, Some(class));
            ways.push(Way { condition, ..way });
        }
        self.conditions.begin_pass();
        ways.retain_mut(|way| {
            way.condition = self.conditions.claim(way.target, way.condition);
            way.condition != Formula::FALSE
        });
        if ways.is_empty() {
            return Transition::default();
        }
        let past = self.conditions.pasts.row(past)[class.index()];
        if self.automaton.threading == Threading::Simulated {
            let state =
                |way: &Way| (self.lists).intern(&[2 * way.target.0, way.condition.0, past.0]);
            let states: Vec<_> = ways.iter().map(state).collect();
            return self.forks(closure, &ways, &states);
        }
        // A large class has hundreds of paths through UTF-8, which need only one set of marks.
        let (mut threads, mut list) = (Vec::<Way>::new(), Vec::new());
        for way in ways {
            let is_twin = |last: &Way| last.is_marked_like(&way);
            let continues = threads.last().is_some_and(is_twin) && self.is_in_character(way.target);
            threads.extend((!continues).then_some(way));
            list.extend_from_slice(&[2 * way.target.0 + u32::from(continues), way.condition.0]);
        }
        list.push(past.0);
        self.automaton.threads = self.automaton.threads.max(threads.len());
        Transition {
            program: self.program(closure, &threads),
            target: Some(self.lists.intern(&list)),
        }
    }

    /// Whether `state` waits for a UTF-8 continuation byte. Only such states share a thread's
    /// marks. Sharing is sound anywhere, but elsewhere it could multiply the states.
    fn is_in_character(&self, state: StateId) -> bool {
        let (nfa, edges) = (self.nfa, &self.nfa.states[state.index()].edges);
        let continues = |&class| matches!(nfa.alphabet.first_symbol(class), 0x80..0xC0);
        nfa.alphabet.unit() == Unit::Byte
            && matches!(edges[..], [Edge { guard: Guard::Read(set), .. }]
                if nfa.sets[set.index()].first().is_some_and(continues))
    }

    /// The transition of a simulated thread that forks along `ways`, into the matching `states`.
    fn forks(&mut self, closure: &Closure, ways: &[Way], states: &[usize]) -> Transition {
        let mut program = Vec::new();
        for (way, &state) in ways.iter().zip(states) {
            program.push(Operation::Copy(state, 0));
            program.extend(closure.marks(way).map(|mark| Operation::Mark(state, mark)));
        }
        Transition {
            program: self.intern(program),
            target: None,
        }
    }

    fn check_limits(&self) -> Result<(), Error> {
        let checked = (self.limits).check_dfa(self.lists.len(), self.conditions.formulas.steps);
        checked.map_err(|limit| self.limits.passed(limit, None))
    }

    /// The number of the program that makes `ways[i]` the new thread `i`. It copies the marks of
    /// the way's old thread, then sets the marks on its path.
    fn program(&mut self, closure: &Closure, ways: &[Way]) -> usize {
        // Threads keep their relative order, so copying in this order reads each thread before
        // anything overwrites it.
        let moves = ways.iter().map(|way| way.thread).enumerate();
        let forward = moves.clone().filter(|(new, old)| new < old);
        let backward = moves.rev().filter(|(new, old)| new > old);
        let copies = forward.chain(backward);
        let mut program: Vec<_> = copies.map(|(new, old)| Operation::Copy(new, old)).collect();
        for (thread, way) in ways.iter().enumerate() {
            program.extend(closure.marks(way).map(|mark| Operation::Mark(thread, mark)));
        }
        self.intern(program)
    }

    fn intern(&mut self, program: Vec<Operation>) -> usize {
        self.conditions.formulas.steps += program.len();
        let key: Vec<_> = program.iter().flat_map(|op| op.numbers()).collect();
        let id = self.program_ids.intern(&key);
        if id == self.automaton.programs.len() {
            self.automaton.programs.push(program);
        }
        id
    }
}
