//! Finds the seams of a pattern: the places where it can be cut into parts that are built apart.

use crate::nfa::{Edge, Guard};
use crate::{Nfa, StateId};

/// How many alternations, those with the most branches, are weighed as the place to cut.
const MOST_FORKS: usize = 8;

/// Finds an alternation to cut `pattern` at, and returns the state where it branches. It must hold
/// much of the pattern's `size` states, and no match may pass it twice.
pub fn fork(nfa: &Nfa, pattern: usize, size: usize) -> Option<StateId> {
    let fragment = &nfa.patterns[pattern];
    if fragment.is_ordered() {
        return None;
    }
    let first = nfa
        .states
        .partition_point(|it| it.pattern.index() < pattern);
    let edges = |state: usize| nfa.states[state].edges.as_slice();
    // Marks the states that `start` leads to, and counts those that were not yet marked.
    let reach = |start: StateId, seen: &mut [bool]| {
        let (mut pending, mut count) = (vec![start.index()], 0);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state - first], true) {
                count += 1;
                pending.extend(edges(state).iter().map(|edge| edge.target.index()));
            }
        }
        count
    };
    // A lookahead may be negated, so its branches cannot be built apart.
    let mut is_outside = vec![!fragment.has_lookaround; size];
    reach(fragment.start, &mut is_outside);
    let is_fork = |&state: &usize| {
        let edges = edges(state);
        is_outside[state - first]
            && edges.len() > 2
            && edges.iter().all(|edge| matches!(edge.guard, Guard::Empty))
    };
    let mut forks: Vec<_> = (first..first + size).filter(is_fork).collect();
    forks.sort_by_key(|&fork| usize::MAX - edges(fork).len());

    let mut best = (size / 4, None);
    for &fork in forks.iter().take(MOST_FORKS) {
        // What the first branch reaches includes all that follows the alternation.
        let (mut seen, mut weight) = (vec![false; size], 0);
        reach(edges(fork)[0].target, &mut seen);
        for edge in &edges(fork)[1..] {
            weight += reach(edge.target, &mut seen);
        }
        if weight > best.0 && !seen[fork - first] {
            best = (weight, Some(StateId::new(fork)));
        }
    }
    best.1
}

/// The lookaheads that every match of `pattern` passes at its start and nowhere else, each with
/// whether it must match.
pub fn leading_lookaheads(nfa: &Nfa, pattern: usize) -> Vec<(StateId, bool)> {
    let (fragment, mut leading) = (&nfa.patterns[pattern], Vec::new());
    if fragment.is_ordered() || !fragment.has_lookaround {
        return leading;
    }
    // For each state, how many edges lead to it, and how many test a lookahead that starts there.
    let (mut uses, mut askers) = (vec![0; nfa.states.len()], vec![0; nfa.states.len()]);
    for state in &nfa.states {
        for edge in &state.edges {
            uses[edge.target.index()] += 1;
            if let Guard::Ahead(start, _) = edge.guard {
                askers[start.index()] += 1;
            }
        }
    }
    let (mut state, mut ways_in) = (fragment.start.index(), 0);
    while let (&[Edge { guard, target }], true) =
        (&nfa.states[state].edges[..], uses[state] == ways_in)
    {
        match guard {
            Guard::Read(_) => break,
            Guard::Ahead(start, wanted) if askers[start.index()] == 1 => {
                leading.push((start, wanted))
            }
            _ => {}
        }
        (state, ways_in) = (target.index(), 1);
    }
    leading
}
