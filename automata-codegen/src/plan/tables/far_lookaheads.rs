//! Finds the lookaheads that can read any distance. Only a grammar with one could take quadratic
//! time in its lookaheads, and only it pays to prevent that.

use std::ops::Range;

use crate::graph::{self, members};
use crate::machine::{EntryId, Machine, Outcome};

/// The lookaheads that can read any distance. They become the runtime's `FarLookaheads`.
pub struct FarLookaheads {
    pub entries: Vec<usize>,
    /// The states from which such a lookahead can still read any distance, as numbered in the
    /// tables.
    pub states: Range<usize>,
}

/// Returns the entries of the lookaheads that can read any distance, and for each state whether a
/// lookahead can still do so from there.
pub fn find(machine: &Machine) -> (Vec<usize>, Vec<bool>) {
    let dfa = &machine.dfa;
    let mut entries = lookaheads(machine);
    if entries.is_empty() {
        return (entries, vec![false; dfa.state_count()]);
    }
    let starts = |&entry: &usize| {
        machine
            .starts(EntryId(entry))
            .iter()
            .map(|start| start.index())
    };
    // A lookahead stops at its first match.
    let mut edges = graph::of_dfa(dfa);
    for state in dfa.states() {
        if matches!(dfa.label(state), Outcome::Action(_)) {
            edges[state.index()].clear();
        }
    }
    let reached = graph::reachable(&edges, entries.iter().flat_map(starts), |_| true);
    let cycles = graph::on_cycles(&edges, |state| reached[state]);
    let far = graph::reachable(&graph::reversed(&edges), members(&cycles), |state| {
        reached[state]
    });
    entries.retain(|entry| starts(entry).any(|start| far[start]));
    (entries, far)
}

/// The entries of all lookaheads: of rules, and of their closers.
fn lookaheads(machine: &Machine) -> Vec<usize> {
    let mut entries: Vec<Option<EntryId>> = Vec::new();
    for candidate in machine.choices.iter().flatten() {
        entries.extend([candidate.followed_by, candidate.not_followed_by]);
    }
    for closer in &machine.closers {
        entries.extend([closer.followed_by, closer.not_followed_by]);
        entries.extend(closer.conditions.iter().map(|&(_, entry)| Some(entry)));
    }
    let mut is_lookahead = vec![false; machine.dfa.starts().len()];
    for entry in entries.into_iter().flatten() {
        is_lookahead[entry.0] = true;
    }
    members(&is_lookahead).collect()
}
