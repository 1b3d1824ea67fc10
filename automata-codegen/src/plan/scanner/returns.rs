//! Works out, for each state, which earlier match a scan that is stuck there returns to.
//!
//! With the rules `.` and `...`, a scan of `..x` is stuck after two dots. The token is then the
//! match of `.`, one byte earlier.

use automata_core::StateId;

use super::draft::{Certainty, Draft, Ending};
use crate::plan::ByteSet;

/// The last match before a state, over all the paths that lead there.
#[derive(Clone, PartialEq, Eq)]
pub enum Earlier {
    /// Nothing has matched.
    Nothing,
    /// This ending matched, always this many bytes ago.
    Back(Ending, usize),
    /// This ending matched, but the distance varies or is not counted, so the scan must mark the
    /// offset.
    Marked(Ending),
    /// Different paths have different matches, so the scan must mark what matched as well as where.
    /// The list has the possible endings other than plain actions, with [`Ending::Reject`] for a
    /// path with no match.
    Recalled(Vec<Ending>),
    /// The scan came through the table of keywords, which keeps no record of the name's prefixes.
    Unknown,
}

/// Where stuck scans return to. Each list is indexed by state.
pub struct Returns {
    /// The last match before the state.
    pub earlier: Vec<Earlier>,
    /// The state's own match, which a scan that reads on may return to. [`Ending::Reject`] if there
    /// is none, or if it is a choice that may fail.
    pub left: Vec<Ending>,
    /// Whether the state tests its conditions as a scan passes through, and marks the last match
    /// that they allow. `earlier` counts that mark as one made before the state.
    pub asks: Vec<bool>,
}

/// Whether to count how many bytes ago a match was.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Distances {
    Counted,
    Ignored,
}

impl Returns {
    /// The returns of a scanner that never goes back, because only its last state matters.
    pub fn never(draft: &Draft) -> Self {
        Self {
            earlier: vec![Earlier::Nothing; draft.dfa.state_count()],
            left: vec![Ending::Reject; draft.dfa.state_count()],
            asks: vec![false; draft.dfa.state_count()],
        }
    }

    /// The returns without the `rewinds` pass: every match that a scan may return to is marked.
    pub fn by_marks(draft: &Draft) -> Self {
        let left = draft.dfa.states().map(|state| draft.ending(state));
        Self::new(draft, left.collect(), Distances::Ignored)
    }

    /// Spreads the matches in `left` along the transitions, until no state learns anything new.
    pub fn new(draft: &Draft, mut left: Vec<Ending>, distances: Distances) -> Self {
        let asks = take_conditional(draft, &mut left);
        let mut earlier: Vec<Option<Earlier>> = vec![None; left.len()];
        let mut pending: Vec<(StateId, Earlier)> = Vec::new();
        pending.extend(draft.entrances().iter().map(|&it| (it, Earlier::Nothing)));
        pending.extend(draft.resumes().iter().map(|&it| (it, Earlier::Unknown)));
        while let Some((state, mut arriving)) = pending.pop() {
            if asks[state.index()] {
                arriving = arriving.join(&Earlier::Recalled(Vec::new()));
            }
            let known = earlier[state.index()].take();
            let joined = known
                .as_ref()
                .map_or(arriving.clone(), |it| it.join(&arriving));
            let here = match left[state.index()] {
                Ending::Reject => (known.as_ref() != Some(&joined)).then(|| joined.clone()),
                ending => known.is_none().then_some(Earlier::Back(ending, 0)),
            };
            earlier[state.index()] = Some(joined);
            let Some(here) = here else {
                continue;
            };
            for (class, target) in draft.dfa.transitions(state) {
                // A state that surely matches has no use for an earlier match.
                if !draft.ending(target).is_sure() || earlier[target.index()].is_none() {
                    let is_one_byte = draft.class_bytes[class.index()] != ByteSet::EMPTY;
                    pending.push((
                        target,
                        here.after(is_one_byte && distances == Distances::Counted),
                    ));
                }
            }
        }
        let earlier = earlier.into_iter().map(|it| it.unwrap_or(Earlier::Unknown));
        Self {
            earlier: earlier.collect(),
            left,
            asks,
        }
    }
}

/// Removes from `left` the choices whose conditions may all fail: a scan that returned to one and
/// saw it fail could go back no further.
///
/// Returns [`Returns::asks`], which is true for those of their states that a scan may return to.
fn take_conditional(draft: &Draft, left: &mut [Ending]) -> Vec<bool> {
    let asks = |state: StateId| {
        let mut targets = draft.dfa.transitions(state).map(|(_, target)| target);
        matches!(draft.ending(state), Ending::Choice(_, Certainty::Maybe))
            && std::mem::take(&mut left[state.index()]) != Ending::Reject
            && targets.any(|target| !draft.ending(target).is_sure())
    };
    draft.dfa.states().map(asks).collect()
}

impl Earlier {
    /// The same match, seen from one symbol later.
    fn after(&self, counts_one_byte: bool) -> Self {
        match *self {
            Self::Back(ending, distance) if counts_one_byte => Self::Back(ending, distance + 1),
            Self::Back(ending, _) => Self::Marked(ending),
            _ => self.clone(),
        }
    }

    /// What is known of the last match in a state that some paths reach with `self`, and others
    /// with `other`.
    fn join(&self, other: &Self) -> Self {
        use Earlier::{Back, Marked, Recalled, Unknown};
        match (self, other) {
            _ if self == other => self.clone(),
            (Unknown, _) | (_, Unknown) => Unknown,
            (Back(a, _) | Marked(a), Back(b, _) | Marked(b)) if a == b => Marked(*a),
            _ => {
                let mut endings = Vec::new();
                for &ending in self.endings().iter().chain(other.endings()) {
                    if !matches!(ending, Ending::Action(_)) && !endings.contains(&ending) {
                        endings.push(ending);
                    }
                }
                Recalled(endings)
            }
        }
    }

    fn endings(&self) -> &[Ending] {
        match self {
            Self::Nothing | Self::Unknown => &[Ending::Reject],
            Self::Back(ending, _) | Self::Marked(ending) => std::slice::from_ref(ending),
            Self::Recalled(endings) => endings,
        }
    }
}
