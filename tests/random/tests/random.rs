//! The derive against the reference lexer.

use std::env;
use std::path::{Path, PathBuf};

use random_grammars::{Build, FAMILIES, check};

/// Enough grammars to spread the cost of a crate.
const BATCH: u64 = 2 * FAMILIES;

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("random")
}

fn quick(name: &str, seeds: impl Iterator<Item = u64>, is_portable: bool, is_release: bool) {
    let build = Build {
        is_portable,
        is_release,
        generator: None,
    };
    if let Err(report) = check(&Vec::from_iter(seeds), build, &scratch(), name) {
        panic!("{report}");
    }
}

#[test]
fn vector_code_agrees() {
    quick("vector", 0..BATCH, false, false);
}

/// The round in which passes are left out.
#[test]
fn plainer_code_agrees() {
    quick("plainer", 2 * FAMILIES..3 * FAMILIES, false, false);
}

#[test]
fn portable_code_agrees() {
    quick("portable", 3 * FAMILIES..4 * FAMILIES, true, false);
}

/// Every family once: half of them plain, and half with the other features mixed in.
#[test]
fn optimized_code_agrees() {
    let seed = |family| (5 + family % 2) * FAMILIES + family;
    quick("optimized", (0..FAMILIES).map(seed), false, true);
}

/// `COUNT` grammars from `SEED`. `BUILD` may hold `portable` and `release`. `ONE_FAMILY` keeps
/// to the family of the first.
#[test]
#[ignore = "takes as long as it is asked to"]
fn long() {
    let number =
        |name, default| env::var(name).map_or(default, |text| text.parse().expect("a number"));
    let (first, count) = (number("SEED", 1000), number("COUNT", 2000));
    let words = env::var("BUILD").unwrap_or_default();
    let build = Build {
        is_portable: words.contains("portable"),
        is_release: words.contains("release"),
        generator: None,
    };
    let step = if env::var("ONE_FAMILY").is_ok() {
        FAMILIES
    } else {
        1
    };
    let seeds = Vec::from_iter((0..count).map(|index| first + index * step));
    let mut failures = 0;
    for batch in seeds.chunks(BATCH as usize) {
        let seeds = batch[0]..=batch[batch.len() - 1];
        match check(batch, build, &scratch(), &format!("long-{first}")) {
            Ok(inputs) => println!("seeds {seeds:?} agree on {inputs} inputs"),
            Err(report) => {
                println!("{report}");
                failures += 1;
            }
        }
    }
    assert_eq!(failures, 0, "batches failed");
}
