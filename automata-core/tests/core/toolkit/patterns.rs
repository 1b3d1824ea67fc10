//! Patterns written from automata mean the same, and can be read.

use automata_core::{Dfa, Limit, Limits, SymbolSet, Unit};

use super::{assert_same_language, for_seeds, random_dfa, texts};
use crate::limits::assert_limited;
use crate::support::*;

#[test]
fn regex_reads_the_pattern_of_a_random_dfa() {
    let texts = texts(6);
    for_seeds(400, |rng| {
        let dfa = random_dfa(rng);
        let pattern = dfa.to_pattern(&Limits::default()).unwrap();
        let oracle = whole_text_regex(&pattern);
        for text in &texts {
            assert_eq!(
                oracle.is_match(text.as_bytes()),
                dfa.accepts(text),
                "{pattern}"
            );
        }
        assert_same_language(&Dfa::parse(&pattern).unwrap(), &dfa);
    });
}

#[test]
fn random_patterns_survive_the_round_trip() {
    let limits = Limits::default();
    for_seeds(400, |rng| {
        let (unit, kinds, depth): (_, &[&[&str]], _) = match rng.u8(..4) {
            0 => (Unit::Char, &[ATOMS, ATOMS, ASSERTIONS], 3),
            1 => (Unit::Byte, &[&["a", "é", r"\n"], RAW_BYTES], 3),
            _ => (Unit::Char, &[&["a", "a", "b", "ab", ""]], 4),
        };
        let pattern = random_pattern(rng, kinds, depth);
        let dfa = minimal(&pattern, unit);
        for written in [
            dfa.to_pattern(&limits),
            nfa(&pattern, unit).to_pattern(&limits),
        ] {
            assert_same_language(&minimal(&written.unwrap(), unit), &dfa);
        }
    });
}

#[test]
fn classes_survive_the_round_trip() {
    let pieces = [
        r"\w",
        r"\d",
        r"\s",
        r"\pL",
        r"\p{Greek}",
        r"\-",
        "&",
        "~",
        ":",
        r"\]",
        "ε",
        "a-f",
    ];
    for_seeds(80, |rng| {
        let [a, b, c] = [(); 3].map(|()| pick(rng, &pieces));
        let class = format!("[{}[{a}][{b}]--[{c}]]", pick(rng, &["", "^"]));
        let dfa = minimal(&class, Unit::Char);
        let written = dfa.to_pattern(&Limits::default()).unwrap();
        assert_same_language(&minimal(&written, Unit::Char), &dfa);
    });
    for byte in 0..=0xFF {
        let atom = SymbolSet::from_ranges([(byte, byte)]).to_pattern(Unit::Byte);
        let dfa = minimal(&format!("(?-u){atom}"), Unit::Byte);
        assert!(dfa.words().flat_map(|word| word.symbols()).eq([byte]));
    }
}

#[test]
fn simple_languages_get_simple_patterns() {
    for pattern in [
        "()",
        r"[^\s\S]",
        "(?s:.)*",
        "hello",
        "a|b+",
        "(ab)+",
        "(01|10)*",
        "[ab]*abb",
        "[ab]*a[ab]{8}",
        "a{2,500}",
        "a{3000}",
        r"-?[0-9]+(\.[0-9]+)?",
        r"\p{XID_Start}\p{XID_Continue}*",
        r#""([^"\\]|\\.)*""#,
    ] {
        let written = Dfa::parse(pattern).unwrap().to_pattern(&Limits::default());
        assert_eq!(written.unwrap(), pattern);
    }
}

#[test]
fn writing_is_limited() {
    let dfa = Dfa::parse("(a(b(c(de)*f)*g)*h)*").unwrap();
    assert_limited(Limit::PatternSize, 5, |limits| dfa.to_pattern(limits));
    assert_limited(Limit::AnalysisSteps, 5, |limits| dfa.to_pattern(limits));
    assert_limited(Limit::Nesting, 5, |limits| dfa.to_pattern(limits));
}
