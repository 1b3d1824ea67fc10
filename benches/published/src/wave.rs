//! Values in the WebAssembly Value Encoding, of which no package ships more than a few kilobytes.

use bench_harness::inputs::random_word;
use fastrand::Rng;

const BYTES: usize = 400_000;
const DEEPEST: usize = 4;

/// A list of records.
pub fn values() -> String {
    let (random, mut text) = (&mut Rng::with_seed(1), String::from("[\n"));
    while text.len() < BYTES {
        text += &format!("  {},\n", record(random, 1));
    }
    text + "]"
}

fn value(random: &mut Rng, depth: usize) -> String {
    let inner = |random: &mut Rng| value(random, depth + 1);
    match random.u8(..if depth < DEEPEST { 16 } else { 10 }) {
        0..3 => random.i32(-100..100_000).to_string(),
        3 => format!("{:.3}", random.f64() * 1000.0),
        4..7 => format!("\"{}\"", several(random, 5, " ", word)),
        7 => ["true", "false", "none"][random.usize(..3)].into(),
        8 => format!("'{}'", random.alphanumeric()),
        9 => label(random),
        10 => format!("some({})", inner(random)),
        11 => format!("{}({})", label(random), inner(random)),
        12 => format!("({})", several(random, 3, ", ", inner)),
        13 => format!("[{}]", several(random, 6, ", ", inner)),
        _ => record(random, depth + 1),
    }
}

fn record(random: &mut Rng, depth: usize) -> String {
    let field = |random: &mut Rng| format!("{}: {}", label(random), value(random, depth));
    format!("{{{}}}", several(random, 6, ", ", field))
}

fn label(random: &mut Rng) -> String {
    several(random, 2, "-", word)
}

fn word(random: &mut Rng) -> String {
    random_word(random, 'a'..='z', 2..=8)
}

fn several(
    random: &mut Rng,
    most: usize,
    between: &str,
    one: impl Fn(&mut Rng) -> String,
) -> String {
    let items: Vec<_> = (0..random.usize(1..=most)).map(|_| one(random)).collect();
    items.join(between)
}
