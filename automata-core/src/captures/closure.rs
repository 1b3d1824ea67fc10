//! Follows ε-edges in order of preference, noting the marks on the way.

use super::Operation;
use crate::ids::SetId;
use crate::look::{Neighbor, holds};
use crate::nfa::{Edge, Guard};
use crate::thompson::Laziness;
use crate::{Nfa, StateId};

/// A path of ε-edges from a thread, and then an edge that reads or else the end of the match.
pub struct Way {
    pub thread: usize,
    /// The last of its marks in [`Closure::marks`].
    pub marks: Option<usize>,
    pub reads: Option<SetId>,
    pub target: StateId,
}

#[derive(Default)]
pub struct Closure {
    /// The most preferred first.
    pub ways: Vec<Way>,
    /// Each mark passed, with the one before it on its path.
    marks: Vec<(usize, Option<usize>)>,
    /// The edges followed.
    pub steps: usize,
}

impl Closure {
    /// `threads` are NFA states, each doubled, with one added if it continues the thread of the one
    /// before it. `is_new` holds only the first time that it is asked about a state.
    pub fn new(
        nfa: &Nfa,
        threads: &[u32],
        (before, after): (Neighbor, Neighbor),
        mut is_new: impl FnMut(StateId) -> bool,
    ) -> Self {
        let mut closure = Self::default();
        let mut pending = Vec::new();
        let mut started = 0;
        for &root in threads {
            started += usize::from(root % 2 == 0);
            let (thread, guard, target) = (started - 1, Guard::Empty, StateId(root / 2));
            pending.push((Edge { guard, target }, None));
            while let Some((Edge { guard, target }, mut marks)) = pending.pop() {
                closure.steps += 1;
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
                    Guard::Mark(mark) => {
                        closure.marks.push((mark as usize, marks));
                        marks = Some(closure.marks.len() - 1);
                    }
                    _ => {}
                }
                if !is_new(target) {
                    continue;
                }
                let state = &nfa.states[target.index()];
                if state.accepts {
                    closure.ways.push(Way { marks, ..way(None) });
                    if nfa.patterns[0].laziness == Laziness::Honored {
                        return closure;
                    }
                }
                pending.extend(state.edges.iter().rev().map(|&edge| (edge, marks)));
            }
        }
        closure
    }

    /// Sets the marks that `way` passes.
    pub fn marking(&self, way: &Way, thread: usize) -> impl Iterator<Item = Operation> {
        let links = std::iter::successors(way.marks, |&link| self.marks[link].1);
        links.map(move |link| Operation::Mark(thread, self.marks[link].0))
    }
}
