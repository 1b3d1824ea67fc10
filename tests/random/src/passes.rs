//! Turns some of the plan's passes off, which must change no token.

use crate::FAMILIES;

const PASSES: [&str; 11] = [
    "keywords",
    "rewinds",
    "behind",
    "blanks",
    "one_byte",
    "runs",
    "literals",
    "dispatch",
    "shape",
    "head_and_run",
    "shift",
];

/// In one round of five, the setting that leaves out one pass, some, or all.
pub fn setting(seed: u64) -> Option<String> {
    let (mut random, mut passes) = (fastrand::Rng::with_seed(seed), PASSES);
    random.shuffle(&mut passes);
    let count = random.choice([1, 4, 6, PASSES.len()])?;
    let passes = passes[..count].join(", ");
    (seed / FAMILIES % 5 == 2).then(|| format!("#[recognizer(__without({passes}))]"))
}
