//! Follows ε-edges in order of preference, noting the marks and the lookaheads on the way.
//!
//! A path that passes a lookahead is kept, under a condition. For any rest of the text, the paths
//! whose conditions hold are the ones that Pike's simulation would follow, in the same order.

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
    /// A thread with no condition.
    pub fn free(state: StateId) -> Self {
        let condition = Formula::TRUE;
        Self { state, condition }
    }
}

/// One way for a thread to go on: a path of ε-edges, and then either an edge that reads or the end
/// of the match.
#[derive(Clone, Copy)]
pub struct Way {
    /// The index of the way's thread among the threads given to [`Conditions::close`].
    pub thread: usize,
    /// The last mark on the path, as an index into [`Closure::marks`].
    pub marks: Option<usize>,
    pub condition: Formula,
    /// The classes that the last edge reads, or `None` if the way ends the match.
    pub reads: Option<SetId>,
    pub target: StateId,
}

impl Way {
    /// Whether both ways leave the same marks: they come from one thread, past the same marks.
    pub fn is_marked_like(&self, other: &Self) -> bool {
        self.thread == other.thread && self.marks == other.marks
    }
}

/// All the ways in which a list of threads can go on.
#[derive(Default)]
pub struct Closure {
    /// The ways, the most preferred first.
    pub ways: Vec<Way>,
    /// Each mark passed, with the index of the mark before it on its path.
    marks: Vec<(usize, Option<usize>)>,
    /// Whether the ways might differ if another kind of neighbour came next.
    pub asks_what_follows: bool,
}

impl Closure {
    /// The marks that `way` passes.
    pub fn marks(&self, way: &Way) -> impl Iterator<Item = usize> {
        std::iter::successors(way.marks, |&link| self.marks[link].1).map(|link| self.marks[link].0)
    }
}

impl Conditions<'_> {
    /// The ways in which `threads` can go on, if the neighbour `after` comes next. The threads of
    /// one pattern must be adjacent in the list.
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

    /// Claims `state` for a thread with `condition`. Returns the condition narrowed to the texts on
    /// which no earlier thread of this pass has reached the state.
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
