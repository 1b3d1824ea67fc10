//! Witnesses are right, and no shorter text would do.

use std::collections::HashSet;

use automata_core::{Dfa, Limit, Limits, Pumping, Verdict};

use super::{accepts_from, for_seeds, random_dfa, text, texts};
use crate::limits::assert_limited;

/// The longest text that brute force tries.
const MOST: usize = 7;

#[track_caller]
fn assert_shortest(verdict: Verdict, texts: &[String], shows: impl Fn(&str) -> bool) {
    let first = texts.iter().find(|text| shows(text)).map(String::len);
    let witness = verdict.witness();
    assert!(witness.iter().all(|word| shows(text(word))));
    let length = witness.map(|word| text(&word).len());
    assert_eq!(length.filter(|&length| length <= MOST), first);
}

#[test]
fn every_no_has_a_shortest_witness() {
    let (limits, texts) = (&Limits::default(), &texts(MOST));
    for_seeds(400, |rng| {
        let a = random_dfa(rng);
        // A near copy differs only on longer texts.
        let flipped = rng.usize(..a.state_count());
        let near = a.relabel(|state, &label| label != (state.index() == flipped));
        let b = &if rng.bool() {
            near.minimize()
        } else {
            random_dfa(rng)
        };
        assert_shortest(a.check_empty(), texts, |t| a.accepts(t));
        assert_shortest(a.check_universal(), texts, |t| !a.accepts(t));
        let disjoint = a.check_disjoint(b, limits).unwrap();
        assert_shortest(disjoint, texts, |t| a.accepts(t) && b.accepts(t));
        let subset = a.check_subset(b, limits).unwrap();
        assert_shortest(subset, texts, |t| a.accepts(t) && !b.accepts(t));
        let equivalent = a.check_equivalent(b).unwrap();
        assert_shortest(equivalent, texts, |t| a.accepts(t) != b.accepts(t));
    });
}

#[test]
fn two_states_are_told_apart_by_a_shortest_text() {
    let texts = &texts(MOST);
    for_seeds(100, |rng| {
        let dfa = &random_dfa(rng);
        let table = dfa.pair_table(&Limits::default()).unwrap();
        for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
            for witness in [table.witness(p, q), dfa.equate(p, q).err()] {
                let differ = |t: &str| accepts_from(dfa, p, t) != accepts_from(dfa, q, t);
                assert_shortest(witness.map_or(Verdict::Yes, Verdict::No), texts, differ);
            }
        }
    });
}

/// Checks that `parts` can be pumped, and returns their text.
fn pumped(dfa: &Dfa, parts: &Pumping) -> String {
    let [x, y, z] = [&parts.prefix, &parts.cycle, &parts.suffix].map(text);
    assert!(!y.is_empty() && (0..4).all(|n| dfa.accepts([x, &y.repeat(n), z].concat())));
    [x, y, z].concat()
}

#[test]
fn infinite_languages_pump() {
    let texts = &texts(MOST);
    for_seeds(400, |rng| {
        let dfa = random_dfa(rng).minimize();
        let repeats = |t: &str| HashSet::<_>::from_iter(dfa.trace(t).map(|c| c.1)).len() <= t.len();
        let mut shortest = None;
        for t in texts {
            let parts = dfa.pump(t);
            assert_eq!(parts.is_some(), dfa.accepts(t) && repeats(t));
            if let Some(parts) = parts {
                assert_eq!(&pumped(&dfa, &parts), t);
                assert!(t.len() - text(&parts.suffix).len() <= dfa.state_count());
                shortest.get_or_insert(t.len());
            }
        }
        let witness = dfa.check_finite(&Limits::default()).unwrap().witness();
        assert_eq!(witness.is_some(), dfa.words().nth(64).is_some());
        let length = witness.map(|parts| pumped(&dfa, &parts).len());
        assert_eq!(length.filter(|&length| length <= MOST), shortest);
    });
}

#[test]
fn long_rings_and_chains_take_linear_work() {
    let limits = Limits::default().with(Limit::AnalysisSteps, 50_000);
    for (pattern, is_finite) in [
        ("(a{3000})*", false),
        ("a{3000}b*", false),
        ("a{3000}", true),
    ] {
        let verdict = Dfa::parse(pattern).unwrap().check_finite(&limits);
        assert_eq!(verdict.unwrap().holds(), is_finite);
    }
    let ring = Dfa::parse("(a{50})*").unwrap();
    assert_limited(Limit::AnalysisSteps, 10, |limits| ring.check_finite(limits));
}

#[test]
fn an_early_witness_needs_no_large_product() {
    let [a, b] = ["b|(a{101})+", "b|(a{103})+"].map(|pattern| Dfa::parse(pattern).unwrap());
    let verdict = a.check_disjoint(&b, &Limits::default().with(Limit::DfaStates, 10));
    assert_eq!(text(&verdict.unwrap().witness().unwrap()), "b");
}

#[test]
fn words_come_in_length_order() {
    let texts = &texts(MOST);
    for_seeds(300, |rng| {
        let dfa = random_dfa(rng).canonical();
        let words = dfa.words().map(|word| text(&word).to_owned());
        let short: Vec<_> = words.take_while(|word| word.len() <= MOST).collect();
        assert!(short.iter().eq(texts.iter().filter(|t| dfa.accepts(t))));
    });
    let around_surrogates = Dfa::parse(r"[\u{D7FF}-\u{E000}\u{10FFFF}]").unwrap();
    let symbols = around_surrogates.words().flat_map(|word| word.symbols());
    assert!(symbols.eq([0xD7FF, 0xE000, 0x10_FFFF]));
}
