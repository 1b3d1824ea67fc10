//! Orders the arms of each branch, likeliest first, and replaces a long chain of tests by one jump
//! through a table. Nothing is known of the input, so an arm with more bytes counts as likelier.
//!
//! Assumes that nodes test their arms one by one. Keeps true: each byte has the arm that it had.

use std::cmp::Reverse;

use crate::plan::scanner::code::{Advance, Arm, Branch, Code};
use crate::plan::{ByteSet, Run, Table};

/// Up to this many arms, a chain of tests beats a jump through a table.
const MOST_TESTS: usize = 8;
/// In a branch with a table, up to this many arms that lead into runs are still tested before it.
const MOST_EARLY_TESTS: usize = 2;
/// An arm with at least this many ASCII bytes probably starts names, and is tested first.
const WIDE_ARM: usize = 16;

pub fn run(code: &mut Code) {
    let nodes = code.nodes.iter();
    let run_sizes: Vec<_> = nodes
        .map(|node| node.run.as_ref().map_or(0, size))
        .collect();
    let run_size = |arm: &Arm| match arm.advance {
        Advance::Byte(jump) => jump.node().map_or(0, |target| run_sizes[target.0]),
        _ => 0,
    };
    for branch in code.nodes.iter_mut().filter_map(|node| node.branch()) {
        arrange(branch, &run_size);
    }
}

/// How many different bytes `run` steps over.
fn size(run: &Run) -> usize {
    match run {
        Run::Everything | Run::UntilPair(..) => usize::from(u8::MAX),
        Run::Scalar(set) | Run::Vector { set, .. } => set.len(),
    }
}

/// Sorts the arms of `branch` into `first`, `tests` and `switch`. `run_size` says how many bytes an
/// arm's target loops on.
fn arrange(branch: &mut Branch, run_size: &dyn Fn(&Arm) -> usize) {
    let ascii = |arm: &Arm| (arm.bytes & !ByteSet::NON_ASCII).len();
    let arms = &mut branch.tests;
    // Small letters are commoner than as many capitals.
    arms.sort_by_key(|arm| Reverse((ascii(arm) * (1 + run_size(arm)), arm.bytes.contains(b'a'))));
    if arms.first().is_some_and(|arm| ascii(arm) >= WIDE_ARM) {
        branch.first = Some(arms.remove(0));
    }
    if arms.len() > MOST_TESTS {
        let early = arms[..MOST_EARLY_TESTS]
            .iter()
            .take_while(|arm| run_size(arm) > 0);
        branch.switch = arms.split_off(early.count());
        let numbered: Vec<_> = branch.switch.iter().map(|arm| arm.bytes).zip(0..).collect();
        branch.switch_table = Some(Table::by_byte(&numbered, numbered.len()));
    }
}
