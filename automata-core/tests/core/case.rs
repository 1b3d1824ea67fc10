//! Large classes ignore case exactly as they do in `regex-syntax`, which folds them far more slowly.

use automata_core::{Error, Limit, Limits, Nfa, Pattern, SymbolSet};
use regex_syntax::hir::{Class, HirKind};

fn ours(class: &str) -> SymbolSet {
    let nfa = Nfa::from_pattern(&Pattern::new(class).unwrap(), &Limits::default()).unwrap();
    let dfa = automata_core::Dfa::from_nfa(&nfa, &Limits::default()).unwrap();
    let sets = dfa.transitions(dfa.start());
    let sets = sets.map(|(class, _)| dfa.alphabet().symbols(class).ranges());
    SymbolSet::from_ranges(sets.flatten().copied())
}

fn theirs(class: &str) -> SymbolSet {
    let hir = regex_syntax::parse(class).unwrap();
    let HirKind::Class(Class::Unicode(class)) = hir.kind() else {
        panic!("{class} is not a class");
    };
    let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
    let without_surrogates =
        |(first, last): (u32, u32)| [(first, last.min(0xD7FF)), (first.max(0xE000), last)];
    SymbolSet::from_ranges(ranges.flat_map(without_surrogates))
}

#[test]
fn classes_have_the_same_members() {
    for class in r"\p{Lu} \P{Lu} \p{Ll} \p{Lt} \p{gc!=Ll} \P{gc!=Ll} \p{Greek} \p{Mn} \p{So} \p{Nl}
        [^\p{Lu}] [\w] [^\W] [\d\s] [k\d] [\p{L}--k] [\p{Lu}&&\p{Ll}] [\p{Lu}~~[a-zß]] [[^a]&&[^K]]
        [[:^upper:]] [[:lower:]\d] [\x{100}-\x{1000}] [^\x{1E00}-\x{2200}s] [\p{Zl}a] [\x{390}\d]"
        .split_whitespace()
    {
        let class = format!("(?i){class}");
        assert!(ours(&class) == theirs(&class), "{class}");
    }
}

#[test]
fn the_flag_is_followed_through_groups() {
    for (class, same) in [
        (r"(?i:)\p{Lu}", r"\p{Lu}"),
        (r"(?i)(?-i:\p{Lu})", r"\p{Lu}"),
        (r"((?i))\p{Lu}", r"\p{Lu}"),
        (r"(?i)a|\p{Lu}", r"(?i)\p{Lu}"),
    ] {
        assert!(ours(class) == theirs(same), "{class}");
    }
}

#[test]
fn every_character_with_a_case_is_known_to_have_one() {
    let hir = regex_syntax::parse(r"\P{Changes_When_Casemapped}").unwrap();
    let HirKind::Class(Class::Unicode(others)) = hir.kind() else {
        panic!("it is a class");
    };
    for range in others.iter().filter(|range| range.start() < '\u{20000}') {
        for character in range.start()..=range.end().min('\u{20000}') {
            let alone = regex_syntax::hir::ClassUnicodeRange::new(character, character);
            let mut cases = regex_syntax::hir::ClassUnicode::new([alone]);
            cases.case_fold_simple();
            assert_eq!(cases.ranges(), [alone]);
        }
    }
}

#[test]
fn many_large_classes_are_read_or_stop_at_a_limit() {
    let repeated = |count| Pattern::new(&format!("(?i){}", r"[\s\S]\p{L}".repeat(count)));
    assert!(repeated(128).is_ok());
    let error = repeated(4000).unwrap_err();
    assert!(matches!(error, Error::Limit { limit, .. } if limit == Limit::AnalysisSteps));
}
