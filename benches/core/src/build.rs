//! From a pattern's text to its minimal DFA, beside regex-automata's dense builder.
//!
//! The peer reads bytes. Ours is timed over characters, as it is used, and over bytes as well.

use std::cell::OnceCell;
use std::hint::black_box;

use automata_core::{Dfa, Limits, Nfa, Pattern, Syntax, Unit};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

use crate::medians;

const ROUNDS: usize = 7;

const PATTERNS: [&str; 7] = [
    r"\p{XID_Start}\p{XID_Continue}*",
    r"\w+@\w+\.\w+",
    r"\w{5}",
    r"(?i)\p{Greek}+\s\d{1,4}",
    r"\p{Lu}\p{Ll}+( \p{Lu}\p{Ll}+)*",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"[ab]*a[ab]{14}",
];

pub fn run() {
    println!("| Pattern | regex-automata, ms | characters, ms | speed-up | bytes, ms | speed-up |");
    println!("|---|---|---|---|---|---|");
    for pattern in PATTERNS {
        // One build by the peer can take many seconds, so the check uses a timed one.
        let built = OnceCell::new();
        let [peer, chars, bytes] = medians(
            ROUNDS,
            [
                &|| usize::from(built.set(black_box(theirs(pattern))).is_ok()),
                &|| ours(pattern, Unit::Char).state_count(),
                &|| ours(pattern, Unit::Byte).state_count(),
            ],
        );
        check_agreement(pattern, built.get().unwrap());
        let shown = pattern.replace('|', r"\|");
        let (by_chars, by_bytes) = (peer / chars, peer / bytes);
        println!(
            "| `{shown}` | {peer:.3} | {chars:.3} | {by_chars:.1} | {bytes:.3} | {by_bytes:.1} |"
        );
    }
}

fn ours(pattern: &str, unit: Unit) -> Dfa {
    let (mut syntax, limits) = (Syntax::default(), Limits::default());
    syntax.unit = unit;
    let pattern = Pattern::parse(pattern, syntax, &limits).unwrap();
    let nfa = Nfa::from_pattern(&pattern, &limits).unwrap();
    Dfa::from_nfa(&nfa, &limits).unwrap().minimize()
}

/// The same language, with none of the work that only searching needs.
fn theirs(pattern: &str) -> dense::DFA<Vec<u32>> {
    let config = dense::Config::new()
        .minimize(true)
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false);
    dense::Builder::new()
        .configure(config)
        .build(pattern)
        .unwrap()
}

/// Compares the three automata on every prefix of random walks, with some wrong turns.
fn check_agreement(pattern: &str, peer: &dense::DFA<Vec<u32>>) {
    let (chars, bytes) = (ours(pattern, Unit::Char), ours(pattern, Unit::Byte));
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..200 {
        let (mut state, mut text) = (chars.start(), String::new());
        while text.len() < 60
            && let Some((class, target)) = rng.choice(Vec::from_iter(chars.transitions(state)))
        {
            let &(first, last) = rng
                .choice(chars.alphabet().symbols(class).ranges())
                .unwrap();
            let stray = u32::from(rng.u8(..20) == 0);
            text.extend(char::from_u32(rng.u32(first..=last) + stray));
            state = target;

            let found = peer.try_search_fwd(&Input::new(&text).anchored(Anchored::Yes));
            let expected = found.unwrap().is_some_and(|end| end.offset() == text.len());
            assert_eq!(
                [chars.accepts(&text), bytes.accepts(&text)],
                [expected; 2],
                "{text:?}"
            );
            accepted += usize::from(expected);
        }
    }
    assert!(accepted > 0, "no walk matched {pattern}");
}
