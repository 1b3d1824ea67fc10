//! Works out, for each state, which earlier match a stuck scan returns to. Where every path agrees,
//! the code needs to remember nothing.

use automata_core::Dfa;

use super::{ByteSet, Verdict};
use crate::machine::ActionId;

/// A stream's last bytes go through the tables, as many as this allows, so it stays small.
const FARTHEST: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    /// Nothing has matched on any path.
    Nothing,
    /// This matched, that many bytes ago.
    To(ActionId, usize),
    /// It depends on the path.
    Unknown,
}

/// `class_bytes` is empty for the classes whose symbols take several bytes.
pub fn of_states(dfa: &Dfa<Verdict>, class_bytes: &[ByteSet]) -> Vec<Fallback> {
    let own = |state| match *dfa.label(state) {
        Verdict::Reject => None,
        Verdict::Action(action) => Some(Fallback::To(action, 0)),
        Verdict::Choice(_) | Verdict::Unsure => Some(Fallback::Unknown),
    };
    let mut fallbacks = vec![None; dfa.state_count()];
    let mut pending = vec![(dfa.start(), Fallback::Nothing)];
    while let Some((state, arriving)) = pending.pop() {
        let known = fallbacks[state.index()];
        let agrees = known.is_none_or(|known| known == arriving);
        let fallback = own(state).unwrap_or(if agrees { arriving } else { Fallback::Unknown });
        if fallbacks[state.index()].replace(fallback) == Some(fallback) {
            continue;
        }
        pending.extend(dfa.transitions(state).map(|(class, target)| {
            let is_one_byte = class_bytes[class.index()] != ByteSet::EMPTY;
            let passed = match fallback {
                Fallback::To(action, back) if is_one_byte && back < FARTHEST => {
                    Fallback::To(action, back + 1)
                }
                Fallback::Nothing => Fallback::Nothing,
                _ => Fallback::Unknown,
            };
            (target, passed)
        }));
    }
    fallbacks
        .into_iter()
        .map(|fallback| fallback.unwrap_or(Fallback::Unknown))
        .collect()
}
