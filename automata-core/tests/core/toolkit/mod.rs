//! The toolkit, checked by brute force over short texts.

mod algebra;
mod building;
mod decisions;
mod minimizers;
mod patterns;
mod worked_examples;

use automata_core::{Builder, Dfa, StateId, Unit, Word};
use fastrand::Rng;

use crate::support::scrambled;

/// Every text over `a` and `b` of up to `most` symbols, in length order.
fn texts(most: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    for at in 0..(1 << most) - 1 {
        texts.extend(["a", "b"].map(|symbol| texts[at].clone() + symbol));
    }
    texts
}

/// A DFA over `a` and `b` with up to six states, some of them unreachable or dead.
fn random_dfa(rng: &mut Rng) -> Dfa {
    let template = Dfa::parse_over("a*", "ab").unwrap();
    scrambled(rng, &template, 5, 2).relabel(|_, &label| label == 1)
}

/// Runs `check` with a generator for each of many seeds, and names the seed that fails.
fn for_seeds(count: u64, check: impl Fn(&mut Rng) + std::panic::RefUnwindSafe) {
    for seed in 0..count {
        let outcome = std::panic::catch_unwind(|| check(&mut Rng::with_seed(seed)));
        assert!(outcome.is_ok(), "seed {seed}");
    }
}

fn accepts_from(dfa: &Dfa, state: StateId, text: &str) -> bool {
    let end = dfa.walk(state, text.chars().map(u32::from));
    end.is_some_and(|end| *dfa.label(end))
}

#[track_caller]
fn assert_same_language(left: &Dfa, right: &Dfa) {
    assert_eq!(left.check_equivalent(right).unwrap().witness(), None);
}

fn text(word: &Word) -> &str {
    word.as_str().unwrap()
}

/// Reads rows such as `A:B,C`, which give a target for each symbol. The first is the start.
fn table(alphabet: &str, rows: &str, finals: &str) -> Builder {
    let rows: Vec<_> = rows.split(' ').filter_map(|r| r.split_once(':')).collect();
    let mut builder = Builder::new(Unit::Char, alphabet, rows.iter().map(|row| row.0)).unwrap();
    builder.start(rows[0].0).unwrap();
    for (state, targets) in rows {
        for (symbol, target) in alphabet.split_inclusive(|_| true).zip(targets.split(',')) {
            builder.transition(state, symbol, target).unwrap();
        }
    }
    for state in finals.split(' ') {
        builder.accept(state).unwrap();
    }
    builder
}
