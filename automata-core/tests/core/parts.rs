//! Automata whose subset construction is far larger than they are.

use automata_core::lexing::{
    Entry, Laziness, Neighbor, PatternId, Role, Source, compile_sources, determinize,
};
use automata_core::{Dfa, Error, Limit, Limits, Nfa, Pattern, Unit};
use fastrand::Rng;

use crate::support::{ASSERTIONS, minimal, nfa, parse, pick, random_pattern, whole_text_regex};

const ATOMS: &[&str] = &[
    "a", "a", "b", "[ab]", "[ab]", ".", "ab", "é", ".{0,3}", ".*", "[ab]{2}",
];

/// A limit just below what the subset construction needs makes the other ways take over.
#[test]
fn parts_give_the_same_automaton_as_subsets() {
    let (mut compared, limits) = (0, Limits::default());
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let leaves: &[_] = [&[ATOMS][..], &[ATOMS, ATOMS, ATOMS, ASSERTIONS]][seed as usize % 2];
        let unit = pick(rng, &[Unit::Char, Unit::Char, Unit::Byte]);
        let (mut texts, mut roles) = (Vec::new(), Vec::new());
        for index in 0..rng.usize(1..4) {
            let branches = (0..pick(rng, &[1, 1, 4])).map(|_| random_pattern(rng, leaves, 3));
            texts.push(format!("a?(?:{})b?", Vec::from_iter(branches).join("|")));
            let [greedy, lazy] = [Laziness::Ignored, Laziness::Honored].map(Role::Main);
            let choices = [greedy, greedy, lazy, Role::And, Role::Except];
            roles.push(pick(rng, &choices[..if index == 0 { 3 } else { 5 }]));
        }
        let patterns: Vec<_> = texts.iter().map(|it| parse(it, unit).unwrap()).collect();
        let sources = patterns.iter().zip(&roles);
        let sources: Vec<_> = sources.map(|(it, &role)| Source::new(it, role)).collect();
        let nfa = compile_sources(&sources, unit, &limits).unwrap();
        let entries = [Neighbor::Edge, Neighbor::AsciiWord].map(|before| Entry {
            patterns: (0..patterns.len()).map(PatternId::new).collect(),
            before,
        });
        let whole = determinize(&nfa, &entries, &limits).unwrap();
        let lower = limits
            .clone()
            .with(Limit::DfaStates, whole.state_count() - 1);
        if let Ok(joined) = determinize(&nfa, &entries, &lower) {
            assert!(
                joined.minimize() == whole.minimize(),
                "{texts:?} as {roles:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 250, "only {compared} were built in parts");
}

#[test]
fn branches_beside_lookaround_give_the_same_language() {
    const LOOKAROUND: &[&str] = &[
        "(?=a)",
        "(?!b.a)",
        "(?<=a)",
        "(?<!é)",
        "(?=.*b$)",
        "(?!aa|b.|é|.ab)",
        "$",
    ];
    let (mut compared, limits) = (0, Limits::default());
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let unit = pick(rng, &[Unit::Char, Unit::Byte]);
        let [lead, trail] = [(); 2].map(|()| pick(rng, LOOKAROUND));
        let branches = [(); 4].map(|()| random_pattern(rng, &[ATOMS, ATOMS, LOOKAROUND], 3));
        let text = format!("{lead}a?(?:{}){trail}b?", branches.join("|"));
        let nfa = nfa(&text, unit);
        let whole = Dfa::from_nfa(&nfa, &limits).unwrap();
        let lower = (limits.clone()).with(Limit::DfaStates, whole.state_count() - 1);
        if let Ok(joined) = Dfa::from_nfa(&nfa, &lower) {
            assert!(joined.minimize() == whole.minimize(), "{text}");
            compared += 1;
        }
    }
    assert!(compared > 50, "only {compared} were built in parts");
}

#[test]
fn searches_with_lookaround() {
    let searches = ".*one.*two.*three|.*four.*five.*six|.*seven.*eight.*nine\
        |.*ten.*eleven.*twelve|.*red.*green.*blue|.*cat.*dog.*bird|.*sun.*moon(?!s).*star";
    let texts = [
        "one two three",
        "sun moon star",
        "xone two three",
        "sun moons star",
    ];
    let verdicts = |pattern: String| {
        let dfa = minimal(&pattern, Unit::Char);
        texts.map(|text| dfa.accepts(text))
    };
    let any = format!("^(?!x)(?:{searches})$");
    assert_eq!(verdicts(any), [true, true, false, false]);
    let none = format!("^(?!{}).+$", searches.replace('|', ")(?!"));
    assert_eq!(verdicts(none), [false, false, false, true]);
}

#[test]
fn counts_that_overlap() {
    let rng = &mut Rng::with_seed(1);
    for (pattern, pieces) in [
        ("[ac]{0,15}a[ac]{0,15}", "a c ccc cccccc"),
        (r#"[^"]*coder[^"]{0,40}"#, "coder code x xxxxxxxxxxxxx"),
        ("[ab]*a[ab]{20}[ab]*", "a b bbbbbbb"),
        ("[ab]*a[ab]{30,}", "a b bbbbbbbbbb"),
        ("(?:[ab]{1,9}c?){1,12}", "a c abababab abababababababab"),
        (
            "(?:(?:[ab]{1,9}c?){1,12}d)+",
            "a c d abababababababababababab",
        ),
        (r".*\ba.{0,30}\b", "a - -a ------- aaaaaaaa"),
    ] {
        let (dfa, oracle) = (minimal(pattern, Unit::Char), whole_text_regex(pattern));
        let pieces: Vec<_> = pieces.split(' ').collect();
        for _ in 0..300 {
            let text: String = (0..rng.usize(..14)).map(|_| pick(rng, &pieces)).collect();
            let expected = oracle.is_match(text.as_bytes());
            assert_eq!(dfa.accepts(&text), expected, "{pattern} on {text}");
        }
    }
}

#[test]
fn a_higher_limit_is_advised_only_if_it_can_help() {
    let advice = |pattern: &str, limits: &Limits| {
        let built = Nfa::from_pattern(&Pattern::new(pattern).unwrap(), limits);
        match built.and_then(|nfa| Dfa::from_nfa(&nfa, limits)) {
            Err(Error::Limit { worth_trying, .. }) => worth_trying,
            _ => panic!("{pattern} passes no limit"),
        }
    };
    let limits = Limits::default().with(Limit::DfaStates, 2000);
    let limits = limits.with(Limit::NfaStates, 2000);
    for pattern in [
        "[ab]*a[ab]{40}",
        ".*word.{200}",
        "(?=[ab]*a[ab]{40}$).*",
        "((a{900}){900}){900}",
    ] {
        assert_eq!(advice(pattern, &limits), None, "{pattern}");
    }
    for pattern in ["[ab]*a[ab]{13}", "[ab]*a[ab]{12}c{300}", "(a{100}){200}"] {
        let value = advice(pattern, &limits).unwrap();
        let raised = limits.clone().with(Limit::DfaStates, value);
        assert!(
            Dfa::from_nfa(&nfa(pattern, Unit::Char), &raised).is_ok(),
            "{pattern}"
        );
    }
}
