//! Follows ε-edges in order of preference, noting the marks and the lookaheads on the way.
//!
//! Whatever the rest of the text is, the ways whose conditions it satisfies are those of Pike's
//! simulation, in its order.

use super::{Conditions, Formula, Past};
use crate::StateId;
use crate::ids::SetId;
use crate::look::{Neighbor, holds};
use crate::nfa::{Edge, Guard};

/// An NFA state, reached if the rest of the text satisfies a condition.
#[derive(Clone, Copy)]
pub struct Thread {
    pub state: StateId,
    pub condition: Formula,
}

impl Thread {
    pub fn free(state: StateId) -> Self {
        let condition = Formula::TRUE;
        Self { state, condition }
    }
}

/// A path of ε-edges from a thread, and then an edge that reads or else the end of the match.
#[derive(Clone, Copy)]
pub struct Way {
    /// Its thread's place among those given.
    pub thread: usize,
    /// The last of its marks in [`Closure::marks`].
    pub marks: Option<usize>,
    pub condition: Formula,
    pub reads: Option<SetId>,
    pub target: StateId,
}

impl Way {
    /// Whether the two give the same marks.
    pub fn is_marked_like(&self, other: &Self) -> bool {
        self.thread == other.thread && self.marks == other.marks
    }
}

#[derive(Default)]
pub struct Closure {
    /// The most preferred first.
    pub ways: Vec<Way>,
    /// Each mark passed, with the one before it on its path.
    marks: Vec<(usize, Option<usize>)>,
    /// Whether another next neighbour might give other ways.
    pub asks_what_follows: bool,
}

impl Closure {
    /// The marks that `way` passes.
    pub fn marks(&self, way: &Way) -> impl Iterator<Item = usize> {
        std::iter::successors(way.marks, |&link| self.marks[link].1).map(|link| self.marks[link].0)
    }
}

impl Conditions<'_> {
    /// The ways on from `threads`, of which those of one pattern are together.
    pub fn close(&mut self, threads: &[Thread], past: Past, after: Neighbor) -> Closure {
        let (nfa, before) = (self.nfa, self.pasts.neighbor(past));
        let (mut closure, mut pending) = (Closure::default(), Vec::new());
        // A lazy pattern's match ends all of its less preferred threads.
        let (mut pattern, mut finished) = (u32::MAX, Formula::FALSE);
        self.begin_pass();
        for (thread, &Thread { state, condition }) in threads.iter().enumerate() {
            if nfa.states[state.index()].pattern.0 != pattern {
                (pattern, finished) = (nfa.states[state.index()].pattern.0, Formula::FALSE);
            }
            let (guard, target) = (Guard::Empty, state);
            pending.push((Edge { guard, target }, None, condition));
            while let Some((Edge { guard, target }, mut marks, condition)) = pending.pop() {
                let mut condition = self.formulas.and_not(condition, finished);
                let mut reads = None;
                closure.asks_what_follows |= matches!(guard, Guard::Look(_) | Guard::Enter(_));
                match guard {
                    Guard::Read(set) => reads = Some(set),
                    Guard::Look(look) if !holds(look, before, after) => continue,
                    Guard::Enter(neighbor) if neighbor != after => continue,
                    Guard::Behind(end, wanted) if self.pasts.has(past, end) != wanted => continue,
                    Guard::Ahead(start, wanted) if !self.assumed.contains(&start) => {
                        condition = self.and_ahead(condition, start, wanted);
                    }
                    Guard::Mark(mark) => {
                        closure.marks.push((mark as usize, marks));
                        marks = Some(closure.marks.len() - 1);
                    }
                    _ => {}
                }
                if reads.is_none() {
                    condition = self.claim(target, condition);
                }
                if condition.0 == Formula::FALSE.0 {
                    continue;
                }
                let state = &nfa.states[target.index()];
                if reads.is_some() || state.accepts {
                    closure.ways.push(Way {
                        thread,
                        marks,
                        condition,
                        reads,
                        target,
                    });
                }
                if reads.is_none() {
                    if state.accepts && nfa.patterns[pattern as usize].is_lazy() {
                        finished = self.formulas.or(finished, condition);
                    }
                    let edges = match &self.fork {
                        Some((fork, branches)) if *fork == target => &state.edges[branches.clone()],
                        _ => &state.edges,
                    };
                    for &edge in edges.iter().rev() {
                        pending.push((edge, marks, condition));
                    }
                }
            }
        }
        closure
    }

    /// Forgets which states have been claimed.
    pub fn begin_pass(&mut self) {
        self.seen.resize(self.nfa.states.len(), (0, Formula::FALSE));
        self.pass += 1;
    }

    /// The part of `condition` under which no earlier thread of this pass has reached `state`.
    pub fn claim(&mut self, state: StateId, condition: Formula) -> Formula {
        let (pass, claimed) = &mut self.seen[state.index()];
        if *pass != self.pass {
            (*pass, *claimed) = (self.pass, condition);
            return condition;
        }
        let new = self.formulas.and_not(condition, *claimed);
        *claimed = self.formulas.or(*claimed, condition);
        new
    }
}
