//! Finds the *twin* of each state that only finitely many texts reach: the state that those texts
//! would reach if no rule singled them out from names.
//!
//! With the rules `if` and `[a-z]+`, the states after `i` and `if` both have the looping state of
//! `[a-z]+` as their twin. A twin is a guess, and a wrong one only keeps the two from merging.

use automata_core::StateId;

use crate::graph;
use crate::plan::scanner::draft::{Draft, Ending};

/// Returns the twin of each state, if it has one. `draft` must have one start state.
pub fn find(draft: &Draft, edges: &[Vec<usize>]) -> Vec<Option<StateId>> {
    let (dfa, is_endless) = (&draft.dfa, graph::after_cycles(edges));
    let order = graph::postorder(edges, [dfa.start().index()], |state| !is_endless[state]);
    let mut twins: Vec<Option<StateId>> = vec![None; edges.len()];
    for state in graph::members(&is_endless) {
        if edges[state].contains(&state) && is_match(*dfa.label(StateId::new(state))) {
            twins[state] = Some(StateId::new(state));
        }
    }
    let reads_all_of = |state, twin| {
        dfa.transitions(twin)
            .all(|(class, _)| dfa.next(state, class).is_some())
    };

    // First guess: a state has the twin of the states that most of its bytes lead to.
    for state in order.iter().map(|&state| StateId::new(state)) {
        if !is_match(*dfa.label(state)) || state == dfa.start() {
            continue;
        }
        let mut votes: Vec<(StateId, usize)> = Vec::new();
        for (class, target) in dfa.transitions(state) {
            let Some(twin) = twins[target.index()] else {
                continue;
            };
            let weight = draft.class_bytes[class.index()].len();
            match votes.iter_mut().find(|(known, _)| *known == twin) {
                Some((_, total)) => *total += weight,
                None => votes.push((twin, weight)),
            }
        }
        votes.retain(|&(twin, _)| reads_all_of(state, twin));
        twins[state.index()] = votes
            .iter()
            .max_by_key(|(_, total)| *total)
            .map(|&(twin, _)| twin);
    }
    // A better guess, where it applies: if a class leads from one state to another, the same class
    // leads from the twin of the first to the twin of the second.
    for state in order.into_iter().rev().map(StateId::new) {
        let Some(twin) = twins[state.index()] else {
            continue;
        };
        for (class, target) in dfa.transitions(state) {
            if !is_endless[target.index()] && target != dfa.start() {
                let next = dfa
                    .next(twin, class)
                    .filter(|&next| reads_all_of(target, next));
                twins[target.index()] = next.or(twins[target.index()]);
            }
        }
    }
    graph::members(&is_endless).for_each(|state| twins[state] = None);
    twins
}

pub fn is_match(ending: Ending) -> bool {
    matches!(ending, Ending::Action(_) | Ending::Choice(..))
}
