//! Saves a scanner from marking its last match, where a stuck scan can tell from its state how far
//! back that is. Stuck after `1.` in `[0-9]+(\.[0-9]+)?`, it returns to the number one byte
//! earlier.
//!
//! Assumes a minimal draft. Keeps true: each state returns to the last match before it.

use automata_core::StateId;

use crate::plan::ByteSet;
use crate::plan::scanner::draft::{Draft, Ending};
use crate::plan::scanner::returns::{Distances, Returns};
use crate::plan::scanner::verdicts::{Verdict, Verdicts};

pub fn run(draft: &Draft, verdicts: &Verdicts) -> Returns {
    let left = draft
        .dfa
        .states()
        .map(|it| left_behind(draft, it, verdicts));
    Returns::new(draft, left.collect(), Distances::Counted)
}

/// The match that a scan may return to once it has read on from `state`.
///
/// Such a scan has seen the next byte, which often decides the state's choice: a number that needs
/// `\b` has not matched where another digit follows.
fn left_behind(draft: &Draft, state: StateId, verdicts: &Verdicts) -> Ending {
    let ending @ Ending::Choice(choice, _) = draft.ending(state) else {
        return draft.ending(state);
    };
    let onward: ByteSet = (draft.dfa.transitions(state))
        .filter(|&(_, target)| !draft.ending(target).is_sure())
        .map(|(class, _)| draft.first_bytes(class))
        .collect();
    match verdicts.before(choice, onward) {
        Verdict::Wins(action) => Ending::Action(action),
        Verdict::Fails => Ending::Reject,
        Verdict::Open => ending,
    }
}
