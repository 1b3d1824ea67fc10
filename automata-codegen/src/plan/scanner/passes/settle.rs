//! Drops the assertions and lookaheads that come out the same wherever a token can end. No letter
//! follows a keyword that ends a token, so a `\b` there costs nothing.
//!
//! Assumes that openers are labelled. Keeps true: a token has the same action wherever it can end.

use crate::plan::ByteSet;
use crate::plan::scanner::draft::{Draft, Ending};
use crate::plan::scanner::verdicts::Verdicts;

pub fn run(draft: &mut Draft, verdicts: &Verdicts) {
    draft.dfa = draft.dfa.relabel(|state, &ending| match ending {
        // A state that reads on waits for the next byte of a stream. Any other needs its choice for that.
        Ending::Choice(choice, _) if draft.dfa.transitions(state).next().is_some() => {
            let winner = verdicts.winner(draft, state, choice, !ByteSet::EMPTY);
            winner.map_or(ending, Ending::Action)
        }
        _ => ending,
    });
}
