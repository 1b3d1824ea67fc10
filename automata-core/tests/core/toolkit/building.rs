//! Named states, ε-edges, subsets and direct simulation.

use std::collections::HashSet;

use automata_core::{Builder, Dfa, Error, Limit, Limits, StateId, SymbolSet, Unit};

use super::{assert_same_language, for_seeds};
use crate::limits::assert_limited;
use crate::support::*;

/// `a*b*`, with a state for each half and one that only passes on.
fn with_epsilons() -> Result<Builder, Error> {
    let mut builder = Builder::new(Unit::Char, "ab", ["p", "q", "r"])?;
    builder.start("p")?.accept("r")?;
    builder
        .epsilon("p", "q")?
        .epsilon("q", "r")?
        .epsilon("r", "q")?;
    builder
        .transition("p", "a", "p")?
        .transition("p", "b", "q")?;
    builder.transition("r", "b", "r")?;
    Ok(builder)
}

#[test]
fn closures_subsets_and_traces() {
    let (nfa, limits) = (with_epsilons().unwrap().nfa().unwrap(), Limits::default());
    let [p, q, r] = [0, 1, 2].map(StateId::new);
    assert_eq!(nfa.epsilon_closure([r]), [q, r]);
    let (dfa, subsets) = nfa.subset_construction(&limits).unwrap();
    assert_eq!(subsets, [vec![p, q, r], vec![q, r]]);
    assert_same_language(&dfa, &Dfa::parse("a*b*").unwrap());
    let trace: Vec<_> = nfa.trace("abab").collect();
    assert_eq!(
        trace,
        [(0, vec![p, q, r]), (1, vec![p, q, r]), (2, vec![q, r])]
    );
    assert!(nfa.diagram().dot().contains("s0 -> s1 [label=\"ε\"]"));
}

#[test]
fn faults_are_named() {
    type Edit = fn(&mut Builder) -> Result<&mut Builder, Error>;
    let cases: [(Edit, &str); 6] = [
        (|b| b.accept("z"), r#"no state is named "z""#),
        (
            |b| b.transition("p", "c", "q"),
            r#""c" is not in the alphabet"#,
        ),
        (|b| b.accept("p"), "no state is the start"),
        (|b| b.start("p")?.start("q"), r#""q" is a second start"#),
        (
            |b| b.start("p")?.epsilon("q", "p"),
            r#""q" has an ε-transition"#,
        ),
        (
            |b| {
                b.start("p")?
                    .transition("p", "ab", "p")?
                    .transition("p", "b", "q")
            },
            r#""p" has two targets on "b""#,
        ),
    ];
    for (edit, cause) in cases {
        let mut builder = Builder::new(Unit::Char, "ab", ["p", "q"]).unwrap();
        let error = edit(&mut builder).and_then(|b| b.dfa()).unwrap_err();
        assert!(error.to_string().ends_with(cause), "{error}");
    }
    assert!(Builder::new(Unit::Char, "a", ["p", "p"]).is_err());
    assert!(Builder::new(Unit::Byte, "Ā", ["p"]).is_err());
    assert!(Dfa::parse_over("a", SymbolSet::from_ranges([(0xD800, 0xD800)])).is_err());
}

#[test]
fn every_route_from_an_nfa_agrees_with_regex() {
    let limits = Limits::default();
    for_seeds(200, |rng| {
        let unit = pick(rng, &[Unit::Char, Unit::Byte]);
        let extra = pick(rng, &[ATOMS, ASSERTIONS, UNICODE_BOUNDARIES]);
        let pattern = random_pattern(rng, &[ATOMS, ATOMS, extra], 3);
        let (nfa, oracle) = (nfa(&pattern, unit), whole_text_regex(&pattern));
        let plain = nfa.remove_epsilons(&limits).unwrap();
        assert!(
            plain
                .states()
                .all(|s| plain.epsilon_targets(s).count() == 0)
        );
        let (dfa, subsets) = nfa.subset_construction(&limits).unwrap();
        assert_eq!(subsets.len(), dfa.state_count());
        for text in (0..30).map(|_| random_text(rng)) {
            let answers = [nfa.accepts(&text), plain.accepts(&text), dfa.accepts(&text)];
            assert_eq!(
                answers,
                [oracle.is_match(text.as_bytes()); 3],
                "{pattern} {text:?}"
            );
            if !nfa.has_assertions() {
                let subset = |(read, state): (_, StateId)| (read, subsets[state.index()].clone());
                assert!(dfa.trace(&text).map(subset).eq(nfa.trace(&text)));
                assert_eq!(HashSet::<_>::from_iter(&subsets).len(), subsets.len());
            }
        }
    });
}

#[test]
fn an_alphabet_may_be_empty() {
    let (dfa, limits) = (Dfa::parse_over("a*", "").unwrap(), Limits::default());
    assert!(dfa.check_universal().holds() && dfa.is_isomorphic(&dfa));
    assert_eq!(dfa.words().count(), 1);
    assert_eq!(dfa.to_pattern(&limits).unwrap(), "()");
}

#[test]
fn removing_epsilons_is_limited() {
    let nfa = nfa("(a?){50}", Unit::Char);
    assert_limited(Limit::AnalysisSteps, 1000, |limits| {
        nfa.remove_epsilons(limits)
    });
}
