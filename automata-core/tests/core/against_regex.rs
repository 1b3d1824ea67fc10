//! Seeded random patterns match what the `regex` crate says they match.

use automata_core::lexing::{Entry, Laziness, Match, Neighbor, PatternId, compile, determinize};
use automata_core::{Dfa, Error, Limits, Symbol, Unit};
use fastrand::Rng;
use regex::bytes::Regex;

use crate::support::*;

const PATTERNS: u64 = 250;
const TEXTS: usize = 60;

/// For each seed in turn, the leaves that its patterns are made of.
fn leaves(unit: Unit, seed: u64) -> &'static [&'static [&'static str]] {
    match (unit, seed % 4) {
        (_, 0) => &[ATOMS],
        (_, 1) => &[ATOMS, ATOMS, UNICODE_BOUNDARIES, ASSERTIONS],
        (Unit::Byte, 2) => &[ATOMS, ATOMS, RAW_BYTES, ASSERTIONS],
        _ => &[ATOMS, ATOMS, ASSERTIONS],
    }
}

fn whole_texts_agree(unit: Unit) {
    let mut matches = 0;
    for seed in 0..PATTERNS {
        let rng = &mut Rng::with_seed(seed);
        let pattern = random_pattern(rng, leaves(unit, seed), 3);
        let (dfa, oracle) = (minimal(&pattern, unit), whole_text_regex(&pattern));
        for _ in 0..TEXTS {
            let mut text = random_text(rng).into_bytes();
            if !text.is_empty() && rng.u8(..5) == 0 {
                text.remove(rng.usize(..text.len()));
            }
            let expected = oracle.is_match(&text);
            assert_eq!(dfa.accepts(&text), expected, "{pattern} on {text:?}");
            matches += usize::from(expected && !text.is_empty());
        }
    }
    assert!(matches > 200, "only {matches} texts matched");
}

#[test]
fn whole_texts_of_characters() {
    whole_texts_agree(Unit::Char);
}

#[test]
fn whole_texts_of_bytes() {
    whole_texts_agree(Unit::Byte);
}

#[test]
fn every_assertion_between_every_two_neighbors() {
    let sides = CHARACTERS.map(String::from);
    let sides = || sides.iter().map(String::as_str).chain([""]);
    for assertion in ASSERTIONS.iter().chain(UNICODE_BOUNDARIES) {
        for pattern in ["(?s).@.", "(?s)@.", "(?s).@", "@"].map(|p| p.replace('@', assertion)) {
            let oracle = whole_text_regex(&pattern);
            for dfa in [Unit::Char, Unit::Byte].map(|unit| minimal(&pattern, unit)) {
                for text in sides().flat_map(|a| sides().map(move |b| [a, b].concat())) {
                    let expected = oracle.is_match(text.as_bytes());
                    assert_eq!(dfa.accepts(&text), expected, "{pattern} on {text:?}");
                }
            }
        }
    }
}

#[test]
fn large_unicode_classes() {
    for pattern in [
        r"\w",
        r"(?i)\p{Lu}",
        r"[\p{Greek}~~\p{Ll}]",
        r"\b.\b",
        r"\D",
    ] {
        let oracle = whole_text_regex(pattern);
        for unit in [Unit::Char, Unit::Byte] {
            let dfa = minimal(pattern, unit);
            for character in ('\0'..'\u{400}').chain(('\0'..=char::MAX).step_by(211)) {
                let text = character.to_string();
                let expected = oracle.is_match(text.as_bytes());
                assert_eq!(dfa.accepts(&text), expected, "{pattern} on {text:?}");
            }
        }
    }
}

fn neighbor(character: Option<char>) -> Neighbor {
    let is = |neighbor: &Neighbor, c: char| neighbor.characters().contains(c.into());
    character.map_or(Neighbor::Edge, |character| {
        let found = Neighbor::ALL.into_iter().find(|n| is(n, character));
        found.unwrap_or(Neighbor::Other)
    })
}

/// The patterns side by side, with a start for each preceding neighbour.
fn lexer(patterns: &[String], unit: Unit) -> Dfa<Vec<Match>> {
    let limits = Limits::default();
    let parsed: Vec<_> = patterns.iter().map(|p| parse(p, unit).unwrap()).collect();
    let rules: Vec<_> = parsed.iter().map(|p| (p, Laziness::Honored)).collect();
    let entries = Neighbor::ALL.map(|before| Entry {
        patterns: (0..patterns.len()).map(PatternId::new).collect(),
        before,
    });
    let nfa = compile(&rules, unit, &limits).unwrap();
    determinize(&nfa, &entries, &limits).unwrap().minimize()
}

/// Where the longest match of one pattern from `start` ends.
fn longest(dfa: &Dfa<Vec<Match>>, pattern: usize, text: &str, start: usize) -> Option<usize> {
    let mut state = dfa.starts()[neighbor(text[..start].chars().next_back()) as usize];
    let (mut at, mut end) = (start, None);
    loop {
        let next = text.get(at..).map(|rest| rest.chars().next());
        let after = next.map_or(Neighbor::Other, neighbor);
        let ends_here = |m: &Match| m.pattern.index() == pattern && m.after.contains(after);
        if dfa.label(state).iter().any(ends_here) {
            end = Some(at);
        }
        let read = match dfa.alphabet().unit() {
            Unit::Char => next.flatten().map(|c| (Symbol::from(c), c.len_utf8())),
            Unit::Byte => text.as_bytes().get(at).map(|&byte| (byte.into(), 1)),
        };
        match read.and_then(|(symbol, width)| Some((dfa.walk(state, [symbol])?, width))) {
            Some((target, width)) => (state, at) = (target, at + width),
            None => return end,
        }
    }
}

fn assert_searches_agree(patterns: &[String], unit: Unit, texts: &[String]) {
    let dfa = lexer(patterns, unit);
    for (index, pattern) in patterns.iter().enumerate() {
        let oracle = Regex::new(pattern).unwrap();
        for text in texts {
            for start in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
                // The leftmost match is the anchored one, if there is one.
                let found = oracle.find_at(text.as_bytes(), start);
                let expected = found.filter(|m| m.start() == start).map(|m| m.end());
                let end = longest(&dfa, index, text, start);
                assert_eq!(
                    end, expected,
                    "{index} of {patterns:?}: {text:?} at {start}"
                );
            }
        }
    }
}

fn searches_agree(unit: Unit) {
    for seed in 0..PATTERNS / 2 {
        let rng = &mut Rng::with_seed(seed);
        let patterns = [seed, seed / 4].map(|kind| random_pattern(rng, leaves(unit, kind), 3));
        let texts: Vec<_> = (0..TEXTS / 2).map(|_| random_text(rng)).collect();
        assert_searches_agree(&patterns, unit, &texts);
    }
}

#[test]
fn lazy_patterns_of_characters_end_where_a_search_ends() {
    searches_agree(Unit::Char);
}

#[test]
fn lazy_patterns_of_bytes_end_where_a_search_ends() {
    searches_agree(Unit::Byte);
}

#[test]
fn a_word_boundary_in_one_pattern_leaves_the_preferences_of_another() {
    let patterns = [r"(?:«|(?-u:.))a??", r"a\b"].map(String::from);
    assert_searches_agree(&patterns, Unit::Byte, &["«a".into()]);
}

#[test]
fn a_unicode_word_boundary_among_raw_bytes_is_refused() {
    let Err(Error::Syntax(error)) = parse(r"(?-u:.)+\b", Unit::Byte) else {
        panic!("the boundary cannot see that the bytes of `é` are a letter");
    };
    assert!(error.message.contains(r"(?-u:\b)"));
    assert!(minimal(r"(?-u:.+\b)", Unit::Byte).accepts(b"\xFFa"));
}
