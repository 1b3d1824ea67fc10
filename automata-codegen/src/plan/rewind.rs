//! Finds where a scan can run arbitrarily far past its last match. Only such a grammar could take
//! quadratic time, and only it pays to prevent that.
//!
//! With the rules `a` and `a+b`, each token of `aaaa…` reads to the end in search of a `b`, and is
//! then rewound to one `a`.

use automata_core::StateId;

use crate::graph::{self, members};

/// Whether a state accepts. `Maybe` is for a match with conditions that can fail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Accepts {
    Never,
    Maybe,
    Surely,
}

/// Counts each of `starts` as a possible match. A search goes back to its start after a failure,
/// just as a scan goes back to a match.
pub fn return_to(starts: &[StateId], accepts: &mut [Accepts]) {
    for start in starts {
        if accepts[start.index()] == Accepts::Never {
            accepts[start.index()] = Accepts::Maybe;
        }
    }
}

/// For each state, whether it is *risky*: it comes after a match, and lies on a cycle of states
/// that do not surely match.
pub fn risky_states(
    edges: &[Vec<usize>],
    starts: impl IntoIterator<Item = usize>,
    accepts: &[Accepts],
) -> Vec<bool> {
    let reached = graph::reachable(edges, starts, |_| true);
    let matches = members(&reached).filter(|&state| accepts[state] != Accepts::Never);
    let after_match = graph::reachable(edges, matches, |_| true);
    graph::on_cycles(edges, |state| {
        after_match[state] && accepts[state] != Accepts::Surely
    })
}

/// For each state, whether a scan can go from it to a `risky` one with no sure match on the way.
pub fn leading_to(risky: &[bool], edges: &[Vec<usize>], accepts: &[Accepts]) -> Vec<bool> {
    let sources = graph::reversed(edges);
    let on_the_way = graph::reachable(&sources, members(risky), |state| {
        accepts[state] != Accepts::Surely
    });
    let leads = |state: usize| edges[state].iter().any(|&target| on_the_way[target]);
    (0..edges.len()).map(leads).collect()
}

/// Where a scanner must guard against long rewinds. Each list is indexed by state.
pub struct Risks {
    /// Whether the state is where a scan enters the [risky states](risky_states).
    pub begins: Vec<bool>,
    /// Whether a scan in the state may be any distance past its last match.
    pub is_far: Vec<bool>,
}

impl Risks {
    pub fn of(edges: &[Vec<usize>], starts: &[usize], accepts: &[Accepts]) -> Self {
        let risky = risky_states(edges, starts.iter().copied(), accepts);
        let mut begins = vec![false; edges.len()];
        for source in (0..edges.len()).filter(|source| !risky[*source] || starts.contains(source)) {
            for &target in &edges[source] {
                begins[target] |= risky[target];
            }
        }
        let is_unsure = |state: usize| accepts[state] != Accepts::Surely;
        let is_far = graph::reachable(edges, members(&risky), is_unsure);
        Self { begins, is_far }
    }
}
