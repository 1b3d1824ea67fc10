//! Interleaved timing. The races that are workspaces of their own include this file alone.

use anyhow::{Result, ensure};
use std::hint::black_box;
use std::time::Instant;

/// One engine's way through one workload.
pub struct Entrant<'a> {
    pub name: &'static str,
    /// Does the work once, and gives a digest of what it found.
    pub run: Box<dyn Fn() -> u64 + 'a>,
}

impl Entrant<'_> {
    pub fn seconds(&self) -> f64 {
        let start = Instant::now();
        black_box((self.run)());
        start.elapsed().as_secs_f64()
    }
}

/// Each entrant's name and speed in MB/s, after a warming run in which their digests must agree.
pub fn speeds(entrants: &[Entrant], bytes: usize, rounds: usize) -> Result<Vec<(String, f64)>> {
    check_agreement(entrants)?;
    time(entrants, bytes, rounds)
}

/// Runs each entrant once, and fails unless their digests agree.
pub fn check_agreement(entrants: &[Entrant]) -> Result<()> {
    let digests: Vec<_> = (entrants.iter())
        .map(|entrant| (entrant.name, (entrant.run)()))
        .collect();
    let agree = digests.windows(2).all(|pair| pair[0].1 == pair[1].1);
    ensure!(agree, "the engines' results differ: {digests:?}");
    Ok(())
}

/// Each entrant's name and speed in MB/s.
pub fn time(entrants: &[Entrant], bytes: usize, rounds: usize) -> Result<Vec<(String, f64)>> {
    let seconds = medians(
        entrants.len(),
        rounds,
        |index| Ok(entrants[index].seconds()),
    )?;
    let speed =
        |(entrant, seconds): (&Entrant, f64)| (entrant.name.into(), bytes as f64 / seconds / 1e6);
    Ok(entrants.iter().zip(seconds).map(speed).collect())
}

/// The median of each of `count` measurements. A round takes each once, in a shuffled order,
/// so that drift in the machine and what ran just before fall on all alike.
pub fn medians(
    count: usize,
    rounds: usize,
    mut measure: impl FnMut(usize) -> Result<f64>,
) -> Result<Vec<f64>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut order: Vec<_> = (0..count).collect();
    let mut samples = vec![Vec::new(); count];
    for _ in 0..rounds {
        random.shuffle(&mut order);
        for &index in &order {
            samples[index].push(measure(index)?);
        }
    }
    Ok(samples.into_iter().map(median).collect())
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    (samples[(samples.len() - 1) / 2] + samples[samples.len() / 2]) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn median_ignores_an_outlier() {
        assert_eq!(median(vec![900.0, 1.0, 2.0]), 2.0);
        assert_eq!(median(vec![4.0, 900.0, 1.0, 2.0]), 3.0);
    }

    #[test]
    fn each_round_measures_each_once() {
        let mut seen = Vec::new();
        let result = medians(3, 4, |index| {
            seen.push(index);
            Ok(index as f64)
        });
        assert_eq!(result.unwrap(), [0.0, 1.0, 2.0]);
        assert_eq!(seen.len(), 12);
        assert!(
            seen.chunks(3)
                .all(|round| (0..3).all(|index| round.contains(&index)))
        );
    }

    #[test]
    fn different_results_stop_the_race() {
        let entrant = |name, digest| Entrant {
            name,
            run: Box::new(move || digest),
        };
        assert!(speeds(&[entrant("a", 1), entrant("b", 1)], 1, 1).is_ok());
        assert!(speeds(&[entrant("a", 1), entrant("b", 2)], 1, 1).is_err());
    }
}
