//! Hopcroft's algorithm against the definition of equivalent states.

use std::collections::HashSet;

use automata_core::{Dfa, StateId, Unit};
use fastrand::Rng;

use crate::support::{minimal, scrambled};

/// A state, or the dead state that a missing transition leads to.
type Place = Option<StateId>;

/// Every pair of places that one text leads to from `start`.
fn pairs(left: &Dfa<u8>, right: &Dfa<u8>, start: (Place, Place)) -> HashSet<(Place, Place)> {
    let (mut seen, mut pending) = (HashSet::from([start]), vec![start]);
    while let Some((p, q)) = pending.pop() {
        for class in left.alphabet().classes() {
            let step = |dfa: &Dfa<u8>, place: Place| dfa.next(place?, class);
            let pair = (step(left, p), step(right, q));
            if seen.insert(pair) {
                pending.push(pair);
            }
        }
    }
    seen
}

fn equivalent(left: &Dfa<u8>, right: &Dfa<u8>, start: (Place, Place)) -> bool {
    let label = |dfa: &Dfa<u8>, place: Place| place.map_or(0, |state| *dfa.label(state));
    let agree = |&(p, q): &(Place, Place)| label(left, p) == label(right, q);
    pairs(left, right, start).iter().all(agree)
}

/// One state for each class that a start reaches; a dead one counts only as a start.
fn reference_size(dfa: &Dfa<u8>) -> usize {
    let mut kept: Vec<Place> = Vec::new();
    for &start in dfa.starts() {
        for (place, _) in pairs(dfa, dfa, (Some(start), None)) {
            let is_needed = place == Some(start) || !equivalent(dfa, dfa, (place, None));
            if is_needed && !kept.iter().any(|&k| equivalent(dfa, dfa, (k, place))) {
                kept.push(place);
            }
        }
    }
    kept.len()
}

#[test]
fn random_automata_shrink_to_the_reference_size_and_keep_their_labels() {
    let templates = ["", "a", "a|bb"].map(|pattern| minimal(pattern, Unit::Char));
    let mut shrunk = 0;
    for seed in 0..900 {
        let rng = &mut Rng::with_seed(seed);
        let labels = rng.u8(2..4);
        let mut dfa = scrambled(rng, &templates[seed as usize % 3], 9, labels);
        let starts = (0..rng.usize(1..4)).map(|_| StateId::new(rng.usize(..dfa.state_count())));
        dfa.set_starts(starts.collect());

        let (small, trimmed) = (dfa.minimize(), dfa.trim());
        assert_eq!(small.state_count(), reference_size(&dfa), "seed {seed}");
        for other in [&small, &trimmed] {
            for (&p, &q) in dfa.starts().iter().zip(other.starts()) {
                assert!(equivalent(&dfa, other, (Some(p), Some(q))), "seed {seed}");
            }
        }
        assert_eq!(small.minimize(), small, "seed {seed}");
        shrunk += usize::from(small.state_count() < trimmed.state_count());
    }
    assert!(shrunk > 50, "only {shrunk} automata had states to merge");
}
