//! Random patterns, through the real derive, against the `regex` crate.
//!
//! The test writes a small program, builds it with cargo, and checks the groups that it prints.
//! `CAPTURES_SEED` and `CAPTURES_PATTERNS` choose other patterns, and more.

mod lookaround;
mod oracle;
mod patterns;
mod program;
mod search;

use fastrand::Rng;

use oracle::Oracle;
use patterns::{Case, Input};

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect(name))
}

/// The derive refuses a rule that matches nothing, and a long one may pass its limits.
fn is_usable(case: &Case, oracle: &mut Oracle) -> bool {
    if case.pattern.len() > 170 {
        return false;
    }
    let is_match = |input: &Input| oracle.groups(input, 0..input.len()).is_some();
    case.inputs.iter().any(is_match) && (!case.is_enum || oracle.finds_a_token(&case.inputs))
}

#[test]
fn groups_are_those_of_the_regex_crate() {
    const BATCH: u64 = 200;
    let mut random = Rng::with_seed(setting("CAPTURES_SEED", 1));
    let (count, mut compared) = (setting("CAPTURES_PATTERNS", 50), 0);
    for done in (0..count).step_by(BATCH as usize) {
        let (mut cases, mut oracles) = (Vec::new(), Vec::new());
        while cases.len() < BATCH.min(count - done) as usize {
            let case = Case::random(&mut random);
            let mut oracle = Oracle::new(&case);
            if is_usable(&case, &mut oracle) {
                cases.push(case);
                oracles.push(oracle);
            }
        }
        for found in program::run(&cases) {
            let (case, oracle) = (&cases[found.case], &mut oracles[found.case]);
            let input = &case.inputs[found.input];
            assert_eq!(
                found.groups,
                oracle.groups(input, found.span.clone()),
                "at {:?} of \"{}\" in\n{}",
                found.span,
                input.escape_ascii(),
                program::declaration(case),
            );
            compared += u64::from(found.groups.is_some());
        }
    }
    println!("compared {compared} matches of {count} patterns");
    assert!(compared > 10 * count);
}
