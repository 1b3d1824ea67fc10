//! Finds a byte that every match holds, and that is rarer than those that start one.

use automata_core::{ClassId, Dfa, StateId};

use crate::machine::Outcome;
use crate::plan::{ByteSet, Run};

/// Each byte that is tried costs a walk over the automaton.
const MOST_STATES: usize = 1000;

/// Such as the `@` of an address. A search goes to the next, and back to where a match could start.
pub struct Landmark {
    /// On every other byte.
    pub run: Run,
    /// The bytes that a match may hold before its first landmark.
    pub before: ByteSet,
}

impl Landmark {
    pub fn new(
        dfa: &Dfa<Outcome>,
        starts: &[StateId],
        class_bytes: &[ByteSet],
        first_bytes: ByteSet,
    ) -> Option<Self> {
        (dfa.state_count() <= MOST_STATES).then_some(())?;
        let (mut best, mut to_beat) = (None, frequency(first_bytes) / 2);
        for class in dfa.alphabet().classes() {
            let bytes = class_bytes[class.index()];
            if bytes.len() != 1 || frequency(bytes) >= to_beat {
                continue;
            }
            if let Some(before) = bytes_before(dfa, starts, class_bytes, class) {
                let run = Run::of(!bytes)?;
                (best, to_beat) = (Some(Self { run, before }), frequency(bytes));
            }
        }
        best
    }
}

/// The bytes that can be read before `landmark`, unless some match does without it.
fn bytes_before(
    dfa: &Dfa<Outcome>,
    starts: &[StateId],
    class_bytes: &[ByteSet],
    landmark: ClassId,
) -> Option<ByteSet> {
    let (mut seen, mut pending) = (vec![false; dfa.state_count()], starts.to_vec());
    let mut before = ByteSet::EMPTY;
    while let Some(state) = pending.pop() {
        (*dfa.label(state) == Outcome::Reject).then_some(())?;
        for (class, target) in dfa.transitions(state) {
            if class != landmark {
                before = before | class_bytes[class.index()].or_non_ascii();
                if !std::mem::replace(&mut seen[target.index()], true) {
                    pending.push(target);
                }
            }
        }
    }
    Some(before)
}

/// A guess at how often prose and code hold one of `bytes`.
fn frequency(bytes: ByteSet) -> usize {
    let mut sum = 0;
    for byte in bytes.iter() {
        sum += match byte {
            b' ' => 30,
            b'a'..=b'z' => 10,
            b'\n' | b'\t' | b'.' | b',' | b'_' | b'(' | b')' | b'"' | b'0' | b'1' => 4,
            b'A'..=b'Z' | b'2'..=b'9' | b'-' | b'*' | b'/' | b':' | b';' | b'=' => 2,
            _ => 1,
        };
    }
    sum
}
