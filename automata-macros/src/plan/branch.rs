//! Chooses how to dispatch on a byte.

use super::{Advance, Arm, Branch, ByteSet, Jump, Target};

/// Up to this many arms, a chain of tests beats a jump through a table.
const MOST_TESTS: usize = 4;

/// `is_root` says that this is the first byte of a token, where the widest choice is made.
pub fn arrange(mut arms: Vec<Arm>, is_root: bool) -> Branch {
    let mut branch = Branch::default();
    // Nothing is known of the input, but larger ASCII sets tend to be met more often.
    arms.sort_by_key(|arm| std::cmp::Reverse((arm.bytes & !ByteSet::NON_ASCII).len()));

    let single = |arm: &Arm| match arm.advance {
        Advance::Byte(Jump {
            target: Target::Accept(action),
            ..
        }) => Some((arm.bytes, action)),
        _ => None,
    };
    if arms.iter().filter_map(single).count() > 1 {
        branch.singles = arms.iter().filter_map(single).collect();
        arms.retain(|arm| single(arm).is_none());
    }
    if arms.len() <= MOST_TESTS {
        branch.tests = arms;
        return branch;
    }
    if is_root && arms[0].bytes.len() >= 16 {
        branch.tests.push(arms.remove(0));
    }
    branch.switch = arms;
    branch
}
