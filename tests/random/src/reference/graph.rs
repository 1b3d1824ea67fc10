//! Breadth-first exploration of a deterministic machine.

use std::collections::HashMap;
use std::hash::Hash;

pub struct Graph<S> {
    pub states: Vec<S>,
    pub starts: Vec<usize>,
    /// By state, then by class. It is shorter than `states` if the limit was reached.
    pub next: Vec<Vec<Option<usize>>>,
}

impl<S: Clone + Eq + Hash> Graph<S> {
    /// Follows `step` on every class from at most `limit` states.
    pub fn explore(
        starts: impl IntoIterator<Item = S>,
        classes: usize,
        limit: usize,
        mut step: impl FnMut(&S, usize) -> Option<S>,
    ) -> Self {
        let (mut states, mut ids) = (Vec::new(), HashMap::new());
        let mut id_of = |states: &mut Vec<S>, state: S| {
            *ids.entry(state).or_insert_with_key(|state| {
                states.push(state.clone());
                states.len() - 1
            })
        };
        let starts = starts
            .into_iter()
            .map(|start| id_of(&mut states, start))
            .collect();
        let mut next = Vec::new();
        while next.len() < states.len().min(limit) {
            let state = states[next.len()].clone();
            let row = (0..classes).map(|class| Some(id_of(&mut states, step(&state, class)?)));
            next.push(row.collect());
        }
        Self {
            states,
            starts,
            next,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.next.len() == self.states.len()
    }
}
