//! The subset construction of a [`TaggedDfa`], which keeps NFA states in order of preference.

use super::{Operation, TaggedDfa, Transition};
use crate::ids::SetId;
use crate::interner::Interner;
use crate::look::{Neighbor, holds};
use crate::nfa::{Edge, Guard};
use crate::thompson::Laziness;
use crate::{Error, Limit, Limits, Nfa, StateId, Unit};

/// The automaton for the first pattern of `nfa`.
pub fn build(nfa: &Nfa, limits: &Limits) -> Result<TaggedDfa, Error> {
    Builder {
        nfa,
        limits,
        lists: Interner::new(),
        program_ids: Interner::new(),
        seen: vec![0; nfa.states.len()],
        pass: 0,
        steps: 0,
        dfa: TaggedDfa {
            alphabet: nfa.alphabet.clone(),
            starts: Vec::new(),
            marks_words: nfa.alphabet.unit() == Unit::Byte && nfa.looks.contains_word_unicode(),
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
    /// For each state, the NFA states of its threads, then the preceding [`Neighbor`]. Each NFA
    /// state is doubled, with one added if it continues the thread of the one before it.
    lists: Interner,
    program_ids: Interner,
    /// An NFA state has been seen in the current pass if its entry equals `pass`.
    seen: Vec<u64>,
    pass: u64,
    steps: usize,
    dfa: TaggedDfa,
}

/// A path of ε-edges from a thread, and then an edge that reads or else the end of the match.
struct Way {
    thread: usize,
    /// The last of its marks in [`Closure::marks`].
    marks: Option<usize>,
    reads: Option<SetId>,
    target: StateId,
}

#[derive(Default)]
struct Closure {
    /// The most preferred first.
    ways: Vec<Way>,
    /// Each mark passed, with the one before it on its path.
    marks: Vec<(usize, Option<usize>)>,
}

impl Builder<'_> {
    fn run(mut self) -> Result<TaggedDfa, Error> {
        self.program(&Closure::default(), &[]);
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
            self.dfa.starts.push(start);
        }

        let mut columns: Vec<_> = nfa
            .alphabet
            .classes()
            .map(|c| Some(nfa.neighbor_of(c)))
            .collect();
        if self.dfa.marks_words {
            let is_wide = |class| nfa.alphabet.symbols(class).ranges()[0].0 >= 0x80;
            let classes = nfa.alphabet.classes();
            columns.extend(classes.map(|class| is_wide(class).then_some(Neighbor::UnicodeWord)));
        }
        columns.extend(neighbors[..count].iter().copied().map(Some));

        while self.dfa.rows.len() < self.lists.len() {
            let mut threads = self.lists.get(self.dfa.rows.len()).to_vec();
            let before = Neighbor::ALL[threads.pop().unwrap_or_default() as usize];
            let mut row = vec![Transition::default(); columns.len()];
            for after in Neighbor::ALL
                .into_iter()
                .filter(|&n| n.seen_by(nfa.looks) == n)
            {
                let closure = self.close(&threads, before, after);
                let ways = self.by_class(&closure);
                for column in (0..row.len()).filter(|&column| columns[column] == Some(after)) {
                    row[column] = match column < columns.len() - count {
                        true => self.read(&closure, &ways[column % ways.len()], after),
                        false => self.end(&closure),
                    };
                    self.check_limits()?;
                }
            }
            self.dfa.rows.push(row);
        }
        Ok(self.dfa)
    }

    fn close(&mut self, threads: &[u32], before: Neighbor, after: Neighbor) -> Closure {
        let mut closure = Closure::default();
        let mut pending = Vec::new();
        self.pass += 1;
        let mut started = 0;
        for &root in threads {
            started += usize::from(root % 2 == 0);
            let (thread, guard, target) = (started - 1, Guard::Empty, StateId(root / 2));
            pending.push((Edge { guard, target }, None));
            while let Some((Edge { guard, target }, mut marks)) = pending.pop() {
                self.steps += 1;
                let way = move |reads| Way {
                    thread,
                    marks,
                    reads,
                    target,
                };
                match guard {
                    Guard::Read(set) => {
                        closure.ways.push(way(Some(set)));
                        continue;
                    }
                    Guard::Look(look) if !holds(look, before, after) => continue,
                    Guard::Enter(neighbor) if neighbor != after => continue,
                    Guard::Mark(mark) => {
                        closure.marks.push((mark as usize, marks));
                        marks = Some(closure.marks.len() - 1);
                    }
                    _ => {}
                }
                if !self.is_new(target) {
                    continue;
                }
                let state = &self.nfa.states[target.index()];
                if state.accepts {
                    closure.ways.push(Way { marks, ..way(None) });
                    if self.nfa.patterns[0].laziness == Laziness::Honored {
                        return closure;
                    }
                }
                pending.extend(state.edges.iter().rev().map(|&edge| (edge, marks)));
            }
        }
        closure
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

    /// The transition on a symbol that `ways` read, and that is `neighbor` to an assertion.
    fn read(&mut self, closure: &Closure, ways: &[&Way], neighbor: Neighbor) -> Transition {
        self.pass += 1;
        let mut ways = ways.to_vec();
        ways.retain(|way| self.is_new(way.target));
        if ways.is_empty() {
            return Transition::default();
        }
        let leaves_word = |way: &&Way| {
            let first_edge = self.nfa.states[way.target.index()].edges.first();
            first_edge.is_some_and(|edge| matches!(edge.guard, Guard::LeaveWord))
        };
        let before = match self.dfa.marks_words && ways.iter().any(leaves_word) {
            true => Neighbor::UnicodeWord,
            false => neighbor,
        };
        // A large class has hundreds of paths through UTF-8, which need only one set of marks.
        let (mut threads, mut list) = (Vec::<&Way>::new(), Vec::new());
        for way in ways {
            let is_twin = |last: &&Way| (last.thread, last.marks) == (way.thread, way.marks);
            let continues = threads.last().is_some_and(is_twin) && self.is_in_character(way.target);
            threads.extend((!continues).then_some(way));
            list.push(2 * way.target.0 + u32::from(continues));
        }
        list.push(before as u32);
        self.dfa.threads = self.dfa.threads.max(threads.len());
        Transition {
            program: self.program(closure, &threads),
            target: Some(self.lists.intern(&list)),
        }
    }

    /// Whether `state` waits for a continuation byte. Sharing marks is sound anywhere, but elsewhere
    /// it could multiply the states.
    fn is_in_character(&self, state: StateId) -> bool {
        let (nfa, edges) = (self.nfa, &self.nfa.states[state.index()].edges);
        let continues = |&class| matches!(nfa.alphabet.symbols(class).ranges()[0].0, 0x80..0xC0);
        nfa.alphabet.unit() == Unit::Byte
            && matches!(edges[..], [Edge { guard: Guard::Read(set), .. }]
                if nfa.sets[set.index()].first().is_some_and(continues))
    }

    fn end(&mut self, closure: &Closure) -> Transition {
        let accepted = closure.ways.iter().find(|way| way.reads.is_none());
        accepted.map_or_else(Transition::default, |way| Transition {
            program: self.program(closure, &[way]),
            target: Some(0),
        })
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
            let mut link = way.marks;
            while let Some((mark, earlier)) = link.map(|link| closure.marks[link]) {
                program.push(Operation::Mark(thread, mark));
                link = earlier;
            }
        }
        self.steps += program.len();
        let key: Vec<_> = program.iter().flat_map(|op| op.numbers()).collect();
        let id = self.program_ids.intern(&key);
        if id == self.dfa.programs.len() {
            self.dfa.programs.push(program);
        }
        id
    }
}
