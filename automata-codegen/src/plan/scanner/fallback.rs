//! Works out, for each state, which earlier match a stuck scan returns to. Where every path agrees
//! on the match and the distance, the code needs to remember nothing.

use super::endings::Certainty;
use super::{Draft, Ending};
use crate::gather::Gather;
use crate::plan::ByteSet;

/// A stream's last bytes go through the tables, as many as this allows, so it stays small.
const FARTHEST: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    /// Nothing has matched on any path.
    Nothing,
    /// This matched, that many bytes ago.
    Back(Ending, usize),
    /// This matched, at a place that the scan must mark.
    Marked(Ending),
    /// One of several actions matched, or none. The scan must mark which, and where.
    MarkedAction,
    /// Only the tables can tell.
    Unknown,
}

impl Fallback {
    fn join(self, other: Self) -> Self {
        use Fallback::{Back, Marked, MarkedAction, Nothing, Unknown};
        let is_action = |fallback| {
            matches!(
                fallback,
                Nothing | MarkedAction | Back(Ending::Action(_), _) | Marked(Ending::Action(_))
            )
        };
        match (self, other) {
            _ if self == other => self,
            (Back(a, _) | Marked(a), Back(b, _) | Marked(b)) if a == b => Marked(a),
            _ if is_action(self) && is_action(other) => MarkedAction,
            _ => Unknown,
        }
    }
}

/// For each state, the last match before it. `class_bytes` is empty for the classes whose symbols
/// take several bytes. A state that `asks` marks its own matches, so they count as before it.
pub fn of_states(draft: &Draft, class_bytes: &[ByteSet], asks: &[bool]) -> Vec<Fallback> {
    let dfa = &draft.dfa;
    let mut fallbacks: Vec<Option<Fallback>> = vec![None; dfa.state_count()];
    let mut pending = Vec::new();
    for (index, &start) in dfa.starts().iter().enumerate() {
        let is_entrance = index < draft.entrances;
        pending.push((
            start,
            if is_entrance {
                Fallback::Nothing
            } else {
                Fallback::Unknown
            },
        ));
    }
    while let Some((state, mut arriving)) = pending.pop() {
        if asks[state.index()] {
            arriving = arriving.join(Fallback::MarkedAction);
        }
        let known = fallbacks[state.index()];
        let before = known.map_or(arriving, |known| known.join(arriving));
        fallbacks[state.index()] = Some(before);
        let ending = *dfa.label(state);
        let here = match ending.certainty().filter(|_| !asks[state.index()]) {
            None if known == Some(before) => continue,
            None => before,
            Some(_) if known.is_some() => continue,
            Some(Certainty::Maybe) => Fallback::Unknown,
            Some(Certainty::Sure) => Fallback::Back(ending, 0),
        };
        pending.extend(dfa.transitions(state).map(|(class, target)| {
            let is_one_byte = class_bytes[class.index()] != ByteSet::EMPTY;
            let passed = match here {
                Fallback::Back(ending, back) if is_one_byte && back < FARTHEST => {
                    Fallback::Back(ending, back + 1)
                }
                Fallback::Back(ending, _) => Fallback::Marked(ending),
                other => other,
            };
            (target, passed)
        }));
    }
    let or_unknown = |fallback: Option<Fallback>| fallback.unwrap_or(Fallback::Unknown);
    fallbacks.into_iter().map(or_unknown).gather()
}
