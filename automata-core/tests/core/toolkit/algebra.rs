//! Each operation meets its definition, and together they obey the laws.

use automata_core::{Dfa, Error, Limit, Limits, Nfa, Unit};

use super::{assert_same_language, for_seeds, random_dfa, texts};
use crate::limits::assert_limited;
use crate::support::{minimal, nfa};

fn splits(text: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=text.len()).map(|at| text.split_at(at))
}

fn is_in_star(dfa: &Dfa, text: &str) -> bool {
    let mut pieces = splits(text).skip(1);
    text.is_empty() || pieces.any(|(head, rest)| dfa.accepts(head) && is_in_star(dfa, rest))
}

#[test]
fn operations_meet_their_definitions() {
    let (limits, texts) = (&Limits::default(), texts(5));
    for_seeds(150, |rng| {
        let (a, b) = (random_dfa(rng), random_dfa(rng).canonical());
        let prefix = &texts[rng.usize(..15)];
        let check = |result: Result<Dfa, Error>, definition: &dyn Fn(&str) -> bool| {
            let dfa = result.unwrap();
            for text in &texts {
                assert_eq!(dfa.accepts(text), definition(text), "{text:?}");
            }
        };
        check(a.union(&b, limits), &|t| a.accepts(t) || b.accepts(t));
        check(a.intersection(&b, limits), &|t| {
            a.accepts(t) && b.accepts(t)
        });
        check(a.difference(&b, limits), &|t| a.accepts(t) && !b.accepts(t));
        check(Ok(a.complement()), &|t| !a.accepts(t));
        check(Ok(a.complete()), &|t| a.accepts(t));
        check(Ok(a.derivative(prefix)), &|t| a.accepts(prefix.clone() + t));
        check(a.star(limits), &|t| is_in_star(&a, t));
        check(a.reverse(limits), &|t| {
            a.accepts(String::from_iter(t.chars().rev()))
        });
        check(a.concat(&b, limits), &|t| {
            splits(t).any(|(x, y)| a.accepts(x) && b.accepts(y))
        });
        let either = Nfa::from_dfa(&a).union(&Nfa::from_dfa(&b), limits).unwrap();
        check(Dfa::from_nfa(&either, limits), &|t| {
            a.accepts(t) || b.accepts(t)
        });
    });
}

#[test]
fn the_laws_hold() {
    let limits = &Limits::default();
    let or = |a: &Dfa, b: &Dfa| a.union(b, limits).unwrap();
    let and = |a: &Dfa, b: &Dfa| a.intersection(b, limits).unwrap();
    let then = |a: &Dfa, b: &Dfa| a.concat(b, limits).unwrap().minimize();
    let star = |a: &Dfa| a.star(limits).unwrap().minimize();
    let back = |a: &Dfa| a.reverse(limits).unwrap().minimize();
    for_seeds(100, |rng| {
        let [a, b, c] = &[(); 3].map(|()| random_dfa(rng));
        for (left, right) in [
            (or(a, b).complement(), and(&a.complement(), &b.complement())),
            (and(a, &or(b, c)), or(&and(a, b), &and(a, c))),
            (then(a, &or(b, c)), or(&then(a, b), &then(a, c))),
            (then(a, &then(b, c)), then(&then(a, b), c)),
            (star(&or(a, b)), star(&then(&star(a), &star(b)))),
            (back(&then(a, b)), then(&back(b), &back(a))),
            (back(&back(a)), a.complement().complement()),
        ] {
            assert_same_language(&left, &right);
            assert!(left.minimize().is_isomorphic(&right.minimize()));
        }
    });
}

#[test]
fn operands_may_have_different_alphabets() {
    let (limits, bits) = (Limits::default(), Dfa::parse_over(".+", "01").unwrap());
    let letters = Dfa::parse(r"\p{L}").unwrap();
    let joined = bits.concat(&letters, &limits).unwrap();
    assert_same_language(&joined, &Dfa::parse(r"[01]+\p{L}").unwrap());
    assert!(joined.complement().accepts("?") && !bits.complement().accepts("?"));
    let bytes = minimal("0", Unit::Byte);
    assert_eq!(bits.union(&bytes, &limits), Err(Error::MixedUnits));
    assert_eq!(bits.check_equivalent(&bytes), Err(Error::MixedUnits));
}

#[test]
fn an_operands_assertions_see_only_its_own_text() {
    let (limits, word) = (Limits::default(), nfa(r"^a\b", Unit::Char));
    assert!(word.concat(&word, &limits).unwrap().accepts("aa"));
    assert!(word.star(&limits).unwrap().accepts("aaa"));
    assert!(word.reverse(&limits).unwrap().accepts("a"));
}

#[test]
fn growth_is_limited() {
    let [a, b] = ["(a{11})*", "(a{13})*"].map(|pattern| Dfa::parse(pattern).unwrap());
    assert_limited(Limit::DfaStates, 100, |limits| a.union(&b, limits));
    assert_limited(Limit::DfaSteps, 100, |limits| a.union(&b, limits));
    assert_limited(Limit::NfaStates, 20, |limits| a.concat(&b, limits));
    let early_a = Dfa::parse(".{8}a.*").unwrap();
    assert_limited(Limit::DfaStates, 100, |limits| early_a.reverse(limits));
}
