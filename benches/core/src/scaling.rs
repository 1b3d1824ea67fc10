//! Minimisation of up to a million states. The last column is level for n log n time, until
//! the states outgrow the processor's caches.

use automata_core::{ClassId, Dfa, StateId};

use crate::medians;

const ROUNDS: usize = 3;

/// Fibonacci numbers, for the sake of the ring.
const SIZES: [usize; 4] = [17_711, 75_025, 317_811, 1_346_269];

pub fn run() {
    println!("| Automaton | states | minimal | ms | ns / (n log2 n) |");
    println!("|---|---|---|---|---|");
    for (name, make) in [
        ("chain", chain as fn(usize) -> Dfa),
        ("Fibonacci ring", fibonacci_ring),
        ("random", random),
    ] {
        for size in SIZES {
            let dfa = make(size);
            let minimal = dfa.minimize().state_count();
            let [time] = medians(ROUNDS, [&|| dfa.minimize().state_count()]);
            let scaled = time * 1e6 / (size as f64 * (size as f64).log2());
            println!("| {name} | {size} | {minimal} | {time:.1} | {scaled:.1} |");
        }
    }
}

/// Moore's refinement needs a round for each state of it.
fn chain(size: usize) -> Dfa {
    let labels = (0..size).map(|state| state + 1 == size).collect();
    automaton(labels, |state| (state + 1).min(size - 1))
}

/// A ring whose final states spell a Fibonacci word: the worst case of Hopcroft's algorithm.
fn fibonacci_ring(size: usize) -> Dfa {
    let (mut word, mut previous) = (vec![false, true], 1);
    while word.len() < size {
        let length = word.len();
        word.extend_from_within(..previous);
        previous = length;
    }
    automaton(word, |state| (state + 1) % size)
}

fn random(size: usize) -> Dfa {
    let mut rng = fastrand::Rng::with_seed(1);
    let labels = (0..size).map(|_| rng.bool()).collect();
    automaton(labels, |_| rng.usize(..size))
}

/// An automaton over two symbols, which asks `next` for each transition.
fn automaton(labels: Vec<bool>, mut next: impl FnMut(usize) -> usize) -> Dfa {
    let mut dfa = Dfa::parse_over("a*", "ab")
        .unwrap()
        .relabel(|_, _| labels[0]);
    for &label in &labels[1..] {
        dfa.add_state(label);
    }
    for state in dfa.states() {
        for class in [0, 1].map(ClassId::new) {
            dfa.set_next(state, class, Some(StateId::new(next(state.index()))));
        }
    }
    dfa
}
