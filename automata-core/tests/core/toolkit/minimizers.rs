//! Partitions, quotients, morphisms and monoids.

use std::collections::HashSet;

use automata_core::{Dfa, Limit, Limits, Partition, StateId};

use super::{accepts_from, assert_same_language, for_seeds, random_dfa, table, text, texts};
use crate::limits::assert_limited;

#[test]
fn the_three_minimizers_agree_with_the_definition() {
    let limits = Limits::default();
    for_seeds(400, |rng| {
        let dfa = random_dfa(rng);
        let up_to = |length| {
            let texts = texts(length);
            let row = |state| Vec::from_iter(texts.iter().map(|t| accepts_from(&dfa, state, t)));
            Partition::by_key(dfa.states().map(row))
        };
        let (rounds, expected) = (dfa.moore_rounds(&limits).unwrap(), up_to(6));
        assert_eq!(rounds, Vec::from_iter((0..rounds.len()).map(up_to)));
        assert_eq!(rounds.last(), Some(&expected));
        assert_eq!(dfa.equivalent_states(), expected);
        assert_eq!(dfa.pair_table(&limits).unwrap().partition(), expected);
        let quotient = dfa.quotient(&expected).unwrap();
        assert!(quotient.trim().is_isomorphic(&dfa.minimize()));
    });
}

#[test]
fn a_quotient_keeps_the_language_or_is_refused() {
    for_seeds(2000, |rng| {
        let dfa = random_dfa(rng);
        let partition = Partition::by_key(dfa.states().map(|_| rng.u8(..4)));
        if let Ok(quotient) = dfa.quotient(&partition) {
            assert_eq!(quotient.state_count(), partition.block_count());
            assert_same_language(&quotient, &dfa);
        }
    });
    let dfa = Dfa::parse("ab").unwrap();
    let cause = |keys: &[u8]| dfa.quotient(&Partition::by_key(keys)).unwrap_err();
    assert!(cause(&[0, 1]).to_string().contains("has 2 states"));
    assert!(cause(&[0, 1, 1]).to_string().contains("mixes final"));
    assert!(cause(&[0, 0, 1]).to_string().contains("two blocks"));
}

#[test]
fn every_dfa_maps_onto_its_minimal_one() {
    let texts = texts(5);
    for_seeds(300, |rng| {
        let dfa = random_dfa(rng).complete();
        let small = dfa.minimize().complete();
        let images = dfa.morphism(&small).unwrap();
        for text in &texts {
            let end = |dfa: &Dfa| dfa.trace(text).last().unwrap().1;
            assert_eq!(images[end(&dfa).index()], Some(end(&small)));
        }
        let is_minimal = dfa.canonical().state_count() == small.state_count();
        assert_eq!(small.morphism(&dfa).is_some(), is_minimal);
        assert_eq!(small.is_isomorphic(&dfa), is_minimal);
        assert_eq!(dfa.morphism(&small.complement()), None);
        assert_eq!(dfa.nerode_classes().count(), small.state_count());
    });
}

#[test]
fn isomorphism_ignores_only_the_numbers() {
    let dfa = |rows| table("ab", rows, "z").dfa().unwrap();
    let original = dfa("x:y,z y:y,x z:z,z");
    assert!(original.is_isomorphic(&dfa("x:y,z z:z,z y:y,x")));
    assert!(!original.is_isomorphic(&dfa("x:z,y y:x,y z:z,z")));
}

#[test]
fn a_monoid_holds_the_action_of_every_text() {
    let texts = texts(6);
    for_seeds(100, |rng| {
        let dfa = random_dfa(rng);
        let action = |text: &str| -> Vec<Option<StateId>> {
            let moved = |state| dfa.walk(state, text.chars().map(u32::from));
            dfa.states().map(moved).collect()
        };
        let monoid = dfa.transition_monoid(&Limits::default()).unwrap();
        let images = |element| Vec::from_iter(dfa.states().map(|s| monoid.image(element, s)));
        let count = monoid.element_count();
        let all: HashSet<_> = (0..count).map(images).collect();
        assert!(all.len() == count && texts.iter().all(|t| all.contains(&action(t))));
        for _ in 0..20 {
            let (x, y) = (rng.usize(..count), rng.usize(..count));
            let joined = [text(&monoid.word(x)), text(&monoid.word(y))].concat();
            assert_eq!(images(monoid.product(x, y)), action(&joined));
        }
    });
}

#[test]
fn explanations_are_limited() {
    let dfa = Dfa::parse("a{40}").unwrap();
    assert_limited(Limit::AnalysisSteps, 500, |limits| dfa.moore_rounds(limits));
    assert_limited(Limit::AnalysisSteps, 500, |limits| dfa.pair_table(limits));
    assert_limited(Limit::AnalysisSteps, 500, |limits| {
        dfa.transition_monoid(limits)
    });
    assert_limited(Limit::MonoidElements, 30, |limits| {
        dfa.transition_monoid(limits)
    });
}
