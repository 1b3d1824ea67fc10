//! Each stage stops at its limit, and says which it was.

use std::fmt::Debug;

use automata_core::lexing::{Entry, Laziness, Neighbor, PatternId, compile, determinize};
use automata_core::{Dfa, Error, Limit, Limits, Nfa, Pattern, Syntax, Unit};

fn build(pattern: &str, limits: &Limits) -> Result<Dfa, Error> {
    let pattern = Pattern::parse(pattern, Syntax::default(), limits)?;
    Dfa::from_nfa(&Nfa::from_pattern(&pattern, limits)?, limits)
}

/// `run` fails with `limit` at `low`, and works with the defaults.
pub fn assert_limited<T: Debug>(
    limit: Limit,
    low: usize,
    run: impl Fn(&Limits) -> Result<T, Error>,
) {
    let error = run(&Limits::default().with(limit, low)).unwrap_err();
    assert!(matches!(error, Error::Limit { limit: l, value, .. } if l == limit && value == low));
    assert!(error.to_string().contains(&format!("{low} {limit}")));
    run(&Limits::default()).unwrap();
}

#[test]
fn each_limit_stops_its_stage() {
    assert_limited(Limit::Nesting, 3, |limits| build("((((a))))", limits));
    assert_limited(Limit::NfaStates, 20, |limits| build("a{30}", limits));
    assert_limited(Limit::DfaStates, 60, |limits| build(".*a.{5}", limits));
    assert_limited(Limit::DfaSteps, 500, |limits| build("(a?){40}", limits));
}

#[test]
fn a_limit_may_be_reached() {
    let limits = |limit, value| Limits::default().with(limit, value);
    for limit in [Limit::NfaStates, Limit::DfaStates] {
        assert!(build("abc", &limits(limit, 4)).is_ok());
        assert!(build("abc", &limits(limit, 3)).is_err());
    }
}

#[test]
fn the_defaults_stop_patterns_that_explode() {
    for (pattern, expected) in [
        ("(".repeat(300) + &")".repeat(300), Limit::Nesting),
        ("((a{1000}){1000}){1000}".into(), Limit::NfaStates),
        ("a{4294967295}".into(), Limit::NfaStates),
        ("[ab]*a[ab]{40}".into(), Limit::DfaStates),
    ] {
        let error = build(&pattern, &Limits::default()).unwrap_err();
        assert!(matches!(error, Error::Limit { limit, .. } if limit == expected));
    }
}

#[test]
fn the_pattern_to_blame_is_named() {
    let blamed = |culprit, limit| {
        let limits = Limits::default().with(limit, 300);
        let patterns = ["[a-z]+", culprit, "abba"].map(|text| Pattern::new(text).unwrap());
        let rules = patterns.each_ref().map(|rule| (rule, Laziness::Ignored));
        let entry = Entry {
            patterns: (0..3).map(PatternId::new).collect(),
            before: Neighbor::Edge,
        };
        let nfa = compile(&rules, Unit::Char, &limits);
        match nfa.and_then(|nfa| determinize(&nfa, &[entry], &limits)) {
            Err(Error::Limit { pattern, .. }) => pattern,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(blamed("a{400}", Limit::NfaStates), Some(1));
    assert_eq!(blamed("[ab]*a[ab]{12}", Limit::DfaStates), Some(1));
}

#[test]
fn deep_and_long_patterns_need_little_stack() {
    let run = || {
        let deep = "(a|".repeat(2000) + "b" + &")*".repeat(2000);
        let limits = Limits::default().with(Limit::Nesting, 10_000);
        assert!(build(&deep, &limits).unwrap().minimize().accepts("ab"));
        let long = build("a{20000}", &limits).unwrap();
        assert_eq!(long.minimize().state_count(), 20_001);
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(run);
    thread.unwrap().join().unwrap();
}

#[test]
fn splitting_the_alphabet_counts_as_steps() {
    // Each class covers the pieces that all the others cut.
    let classes: String = ('一'..).take(100).map(|c| format!("[^{c}]")).collect();
    let pattern = Pattern::new(&classes).unwrap();
    assert_limited(Limit::DfaSteps, 5_000, |limits| {
        Nfa::from_pattern(&pattern, limits)
    });
}
