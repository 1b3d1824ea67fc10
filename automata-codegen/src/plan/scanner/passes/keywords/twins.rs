//! Finds for each state that few texts reach its *twin*: the state of an open-ended rule for names
//! that the same texts would reach if no rule singled them out.
//!
//! It is a guess, and a wrong one only keeps the two from merging.

use automata_core::StateId;

use crate::graph;
use crate::plan::scanner::draft::{Draft, Ending};

/// `draft` has one start.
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

    // First by where most of its bytes lead.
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
    // Then, better, by where its predecessor's twin goes.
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
