//! Times `automata-core`. An argument of `build` or `scaling` runs just that half.

mod build;
mod scaling;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// No new round starts after this long.
const PATIENCE: Duration = Duration::from_secs(10);

fn main() -> ExitCode {
    match std::env::args().nth(1).as_deref() {
        Some("build") => build::run(),
        Some("scaling") => scaling::run(),
        None => {
            build::run();
            println!();
            scaling::run();
        }
        Some(other) => {
            eprintln!("error: {other:?} is neither `build` nor `scaling`");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

/// The median milliseconds of each job, run in turn for up to `rounds` rounds. A job returns a count,
/// so that its work cannot be dropped.
fn medians<const N: usize>(rounds: usize, jobs: [&dyn Fn() -> usize; N]) -> [f64; N] {
    let mut times = [(); N].map(|()| Vec::new());
    let began = Instant::now();
    for _ in (0..rounds).take_while(|_| began.elapsed() < PATIENCE) {
        for (job, times) in jobs.iter().zip(&mut times) {
            let start = Instant::now();
            black_box(job());
            times.push(start.elapsed().as_secs_f64() * 1e3);
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    })
}
