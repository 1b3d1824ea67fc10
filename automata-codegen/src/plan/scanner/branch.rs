//! Chooses how to dispatch on a byte. Nothing is known of the input, so sets' sizes stand in for
//! how often they are met.

use automata_core::lexing::sort_by_key;

use super::{Advance, Arm, Branch, PrefixTables, Single, SingleTables};
use crate::gather::Gather;
use crate::plan::{ByteSet, Table};

/// Up to this many arms, a chain of tests beats a jump through a table.
const MOST_TESTS: usize = 8;
/// Where there is a table as well, this many arms into runs are tested before it.
const MOST_EARLY_TESTS: usize = 2;
/// An arm with this many ASCII bytes starts names.
const WIDE_ARM: usize = 16;
/// Looking at a second byte pays for its two loads once it covers this many operators.
const FEWEST_PREFIXES: usize = 3;
/// Each has a bit in a table of the following bytes.
const MOST_PREFIXES: usize = 31;

/// An arm, with what is known of its target.
pub struct Way {
    pub arm: Arm,
    /// How many bytes the target loops on.
    pub run_size: usize,
    /// The token that ends in the target, if one does.
    pub single: Option<Single>,
}

impl Way {
    /// A way of whose target nothing is known.
    pub fn plain(bytes: ByteSet, advance: Advance) -> Self {
        Self {
            arm: Arm { bytes, advance },
            run_size: 0,
            single: None,
        }
    }
}

pub fn arrange(mut ways: Vec<Way>) -> Branch {
    let ascii = |way: &Way| (way.arm.bytes & !ByteSet::NON_ASCII).len();
    sort_by_key(&mut ways, |way| {
        // Small letters are commoner than as many capitals.
        std::cmp::Reverse((
            ascii(way) * (1 + way.run_size),
            way.arm.bytes.contains(b'a'),
        ))
    });

    let singles = singles(&ways);
    let is_settled = |way: &Way| {
        singles
            .iter()
            .any(|s| s.bytes == way.arm.bytes && s.unless == ByteSet::EMPTY)
    };
    ways.retain(|way| !is_settled(way));
    let has_names = ways.first().is_some_and(|way| ascii(way) >= WIDE_ARM);
    let first = has_names.then(|| ways.remove(0).arm);
    let tested = match ways.len() {
        few @ ..=MOST_TESTS => few,
        _ => ways
            .iter()
            .take(MOST_EARLY_TESTS)
            .take_while(|way| way.run_size > 0)
            .count(),
    };
    let mut arms = ways.into_iter().map(|way| way.arm);
    let tests = arms.by_ref().take(tested).gather();
    let switch: Vec<_> = arms.gather();
    let numbered: Vec<_> = switch.iter().map(|arm| arm.bytes).zip(0..).gather();
    Branch {
        first,
        singles: single_tables(&singles),
        tests,
        switch_table: (!switch.is_empty()).then(|| Table::by_byte(&numbered, switch.len())),
        switch,
    }
}

fn single_tables(singles: &[Single]) -> Option<SingleTables> {
    let (mut actions, mut own, mut extending) = (Vec::new(), Vec::new(), [1; 256]);
    let mut bit = 1;
    for single in singles {
        let is_prefix = single.unless != ByteSet::EMPTY;
        bit <<= usize::from(is_prefix);
        actions.push((single.bytes, single.action.0 as usize));
        own.push((single.bytes, if is_prefix { bit } else { 0 }));
        for byte in single.unless.iter() {
            extending[usize::from(byte)] |= bit;
        }
    }
    let none = actions.iter().map(|&(_, action)| action + 1).max()?;
    Some(SingleTables {
        #[cfg(feature = "generate")]
        listed: singles.iter().map(|single| single.action).gather(),
        actions: Table::by_byte(&actions, none),
        none,
        prefixes: (bit > 1).then(|| PrefixTables {
            own: Table::by_byte(&own, 1),
            extending: Table::new(&extending),
        }),
    })
}

/// The tokens worth a table: those of one byte, and operators that only may go on, such as `<`.
/// One branch then stands for them all.
fn singles(ways: &[Way]) -> Vec<Single> {
    let all = || ways.iter().filter_map(|way| way.single);
    let mut singles: Vec<_> = all()
        .filter(|single| single.unless == ByteSet::EMPTY)
        .gather();
    let is_prefix = |single: &Single| single.unless != ByteSet::EMPTY && single.bytes.len() == 1;
    let prefixes: Vec<_> = all().filter(is_prefix).take(MOST_PREFIXES).gather();
    if prefixes.len() >= FEWEST_PREFIXES {
        singles.extend(prefixes);
    }
    if singles.len() > 1 {
        singles
    } else {
        Vec::new()
    }
}
