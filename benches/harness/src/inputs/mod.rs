//! The texts to race on. All that is random is seeded.

pub mod candidates;
mod json;
pub mod packages;
pub mod records;
pub mod samples;
mod unicode;
pub mod workloads;

use std::ops::RangeInclusive;

pub fn random_word(
    random: &mut fastrand::Rng,
    letters: RangeInclusive<char>,
    lengths: RangeInclusive<usize>,
) -> String {
    (0..random.usize(lengths))
        .map(|_| random.char(letters.clone()))
        .collect()
}

fn pick<'a, T>(random: &mut fastrand::Rng, choices: &'a [T]) -> &'a T {
    &choices[random.usize(..choices.len())]
}

pub fn read(path: &std::path::Path) -> anyhow::Result<String> {
    use anyhow::Context;
    std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
