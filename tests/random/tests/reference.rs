//! The reference lexer's own automata against the `regex` crate.

use fastrand::Rng;
use random_grammars::{Grammar, Reference, inputs, random_pattern};
use regex::Regex;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

#[test]
fn it_agrees_with_regex() {
    let (rng, mut compared) = (&mut Rng::with_seed(1), 0);
    for _ in 0..40 {
        let pattern = random_pattern(rng);
        let Some(reference) = Reference::new(Grammar::of_pattern(&pattern), rng) else {
            continue;
        };
        let is_lazy = regex_syntax::parse(&pattern).is_ok_and(|hir| has_lazy(&hir));
        let kind = if is_lazy {
            MatchKind::LeftmostFirst
        } else {
            MatchKind::All
        };
        let prefix = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .build(&pattern)
            .unwrap();
        let (whole, mut cache) = (
            Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap(),
            prefix.create_cache(),
        );
        for input in inputs(&reference).iter().step_by(7) {
            let text = std::str::from_utf8(&input.bytes).unwrap();
            let found = prefix.find(&mut cache, Input::new(text).anchored(Anchored::Yes));
            let expected = format!(
                "{} {:?}",
                whole.is_match(text),
                found.map(|found| found.end())
            );
            assert_eq!(
                reference.expect(&input.bytes).text,
                expected,
                "{pattern} on {text:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 1000, "only {compared} inputs");
}

fn has_lazy(hir: &regex_syntax::hir::Hir) -> bool {
    let is_lazy = matches!(hir.kind(), regex_syntax::hir::HirKind::Repetition(r) if !r.greedy);
    is_lazy || hir.kind().subs().iter().any(has_lazy)
}
