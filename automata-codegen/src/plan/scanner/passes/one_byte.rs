//! Looks one-byte tokens up in a table, so that one branch stands for them all. That includes
//! *prefixes*: tokens such as `<`, when the next byte does not extend them to `<=`.
//!
//! Assumes plain nodes. Keeps true: the table has a byte only if its arm would accept at once.

use crate::machine::ActionId;
use crate::plan::scanner::code::{Advance, Arm, Code, NodeId, PrefixTables, SingleTables};
use crate::plan::{ByteSet, Table};

/// Looking at a second byte pays for its two loads once it covers this many operators.
const FEWEST_PREFIXES: usize = 3;
/// Each prefix takes a bit of a 32-bit entry in `PrefixTables`, where bit 0 is reserved.
const MOST_PREFIXES: usize = 31;

/// Bytes that are each a whole token with `action`, except before a byte of `unless`.
struct Single {
    bytes: ByteSet,
    action: ActionId,
    unless: ByteSet,
}

pub fn run(code: &mut Code) {
    // Choose for every node before editing any: a node's arms tell which bytes extend the tokens
    // that lead to it.
    let chosen: Vec<_> = (0..code.nodes.len())
        .map(|id| worth_a_table(code, NodeId(id)))
        .collect();
    for (node, singles) in code.nodes.iter_mut().zip(chosen) {
        for single in singles.iter().filter(|single| !single.is_prefix()) {
            node.drop_bytes(single.bytes);
        }
        if let Some(branch) = node.branch() {
            branch.singles = tables(&singles);
        }
    }
}

/// The one-byte tokens among the arms of the node `id`. Empty if they are too few for a table.
fn worth_a_table(code: &Code, id: NodeId) -> Vec<Single> {
    let all = code.nodes[id.0]
        .tests()
        .iter()
        .filter_map(|arm| single(code, id, arm));
    let (mut prefixes, mut singles): (Vec<_>, Vec<_>) = all.partition(Single::is_prefix);
    prefixes.retain(|prefix| prefix.bytes.len() == 1);
    prefixes.truncate(MOST_PREFIXES);
    if prefixes.len() >= FEWEST_PREFIXES {
        singles.extend(prefixes);
    }
    if singles.len() < 2 {
        singles.clear();
    }
    singles
}

fn single(code: &Code, from: NodeId, arm: &Arm) -> Option<Single> {
    let Advance::Byte(jump) = arm.advance else {
        return None;
    };
    let (action, onward) = match jump.direct_node().filter(|&to| to != from) {
        Some(to) => (
            code.nodes[to.0].stuck()?.accepted()?,
            code.nodes[to.0].tests(),
        ),
        None => (jump.accepted()?, &[][..]),
    };
    Some(Single {
        bytes: arm.bytes,
        action,
        unless: onward.iter().map(|arm| arm.bytes).collect(),
    })
}

impl Single {
    fn is_prefix(&self) -> bool {
        self.unless != ByteSet::EMPTY
    }
}

fn tables(singles: &[Single]) -> Option<SingleTables> {
    let none = singles.iter().map(|it| it.action.0 as usize + 1).max()?;
    let (mut actions, mut own, mut extending) = (Vec::new(), Vec::new(), [1; 256]);
    let mut bit = 1;
    for single in singles {
        bit <<= usize::from(single.is_prefix());
        actions.push((single.bytes, single.action.0 as usize));
        own.push((single.bytes, if single.is_prefix() { bit } else { 0 }));
        for byte in single.unless.iter() {
            extending[usize::from(byte)] |= bit;
        }
    }
    Some(SingleTables {
        #[cfg(feature = "generate")]
        listed: singles.iter().map(|single| single.action).collect(),
        actions: Table::by_byte(&actions, none),
        none,
        prefixes: (bit > 1).then(|| PrefixTables {
            own: Table::by_byte(&own, 1),
            extending: Table::new(&extending),
        }),
    })
}
