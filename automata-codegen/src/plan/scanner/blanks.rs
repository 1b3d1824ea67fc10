//! Finds the skipped text that a scanner can step over before its token starts.

use automata_core::StateId;

use super::moves::Moves;
use super::{Draft, Ending};
use crate::gather::Gather;
use crate::machine::ActionId;
use crate::plan::{ByteSet, Run};

/// A run of skipped bytes.
pub struct Blanks {
    /// A set that holds them, and is cheap to test.
    pub hint: ByteSet,
    pub has_space: bool,
    pub run: Run,
    /// `None` if they are skipped wherever they stand.
    pub exceptions: Option<Exceptions>,
}

/// Beside these bytes, and at either end of the input, a run is left to the scanner proper.
pub struct Exceptions {
    pub before_it: ByteSet,
    pub after_it: ByteSet,
}

/// The runs to try in turn, and the bytes that cannot come next after them.
pub fn of_draft(draft: &Draft, moves: &Moves, skip: ActionId) -> (Vec<Blanks>, ByteSet) {
    let always = always_skipped(draft, moves, skip);
    let usually = (!always.contains(b' ')).then(|| usually_skipped(draft, moves, skip));
    let blanks = usually
        .flatten()
        .into_iter()
        .chain(Blanks::new(always, None));
    (blanks.gather(), always)
}

/// The bytes that are skipped one after another, wherever the skip is cut.
fn always_skipped(draft: &Draft, moves: &Moves, skip: ActionId) -> ByteSet {
    let (dfa, mut bytes) = (&draft.dfa, ByteSet::EMPTY);
    let begins = |class, state| {
        let mut starts = draft.entrances().iter();
        starts.all(|&start| dfa.next(start, class) == Some(state))
    };
    for (class, state) in dfa.transitions(draft.usual_start()) {
        let restarts = |(class, target)| target == state && begins(class, state);
        if *dfa.label(state) == Ending::Action(skip)
            && begins(class, state)
            && dfa.transitions(state).all(restarts)
        {
            bytes = bytes | moves.class_bytes[class.index()];
        }
    }
    bytes
}

/// The run that a space begins, where another rule may want it: at the start of a line, say.
fn usually_skipped(draft: &Draft, moves: &Moves, skip: ActionId) -> Option<Blanks> {
    let (dfa, start) = (&draft.dfa, draft.usual_start());
    let state = dfa.walk(start, [b' '.into()]);
    let state = state.filter(|&state| *dfa.label(state) == Ending::Action(skip))?;
    let bytes = moves.narrow_bytes(start, state) & moves.narrow_bytes(state, state);
    let differs = |start: StateId| !moves.narrow_bytes(start, state).covers(bytes);
    let mut before_it = ByteSet::EMPTY;
    for (&start, &last_bytes) in draft.entrances().iter().zip(&draft.last_bytes) {
        if differs(start) {
            before_it = before_it | last_bytes;
        }
    }
    let after_it = moves.onward_bytes(state) & !bytes;
    Blanks::new(
        bytes,
        Some(Exceptions {
            before_it,
            after_it,
        }),
    )
}

impl Blanks {
    fn new(set: ByteSet, exceptions: Option<Exceptions>) -> Option<Self> {
        let (controls, mut run) = (ByteSet::range(0, b' '), Run::of(set)?);
        if let Run::Vector { lead, .. } = &mut run {
            *lead = 0;
        }
        let is_cheap = set.ranges().len() == 1 || !controls.covers(set);
        Some(Self {
            hint: if is_cheap { set } else { controls },
            has_space: set.contains(b' '),
            run,
            exceptions,
        })
    }
}
