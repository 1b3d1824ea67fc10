//! Settles assertions and lookaheads by the next byte alone, where that is enough.

use automata_core::lexing::Neighbor;

use super::ByteSet;
use crate::machine::{ActionId, Candidate, EntryId, Machine, Outcome};

/// For each action, the next bytes that give it the match.
pub type QuickChoice = Vec<(ByteSet, ActionId)>;

pub fn quick(machine: &Machine, candidates: &[Candidate]) -> QuickChoice {
    let mut winners: Vec<(ByteSet, ActionId)> = Vec::new();
    for byte in 0..0x80 {
        let mut verdicts = candidates
            .iter()
            .map(|candidate| (holds(machine, candidate, byte), candidate.action));
        let Some((Some(true), action)) = verdicts.find(|(holds, _)| *holds != Some(false)) else {
            continue;
        };
        match winners.iter_mut().find(|(_, known)| *known == action) {
            Some((bytes, _)) => *bytes = *bytes | ByteSet::range(byte, byte),
            None => winners.push((ByteSet::range(byte, byte), action)),
        }
    }
    winners
}

/// `None` if it takes more than `byte` to tell.
fn holds(machine: &Machine, candidate: &Candidate, byte: u8) -> Option<bool> {
    let ahead = |entry: Option<EntryId>, wanted| {
        entry.map_or(Some(true), |entry| {
            Some(matches(machine, entry, byte)? == wanted)
        })
    };
    let conditions = [
        Some(candidate.after.contains(Neighbor::of(byte.into()))),
        ahead(candidate.followed_by, true),
        ahead(candidate.not_followed_by, false),
    ];
    if conditions.contains(&Some(false)) {
        return Some(false);
    }
    (!conditions.contains(&None)).then_some(true)
}

/// Whether all text that starts with `byte` matches a lookahead, or none does.
fn matches(machine: &Machine, entry: EntryId, byte: u8) -> Option<bool> {
    let (dfa, starts) = (&machine.dfa, machine.starts(entry));
    let start = starts
        .iter()
        .all(|&start| start == starts[0])
        .then_some(starts[0])?;
    let next = dfa
        .walk(start, [byte.into()])
        .map(|state| dfa.label(state).outcome);
    match (dfa.label(start).outcome, next) {
        (Outcome::Action(_), _) | (_, Some(Outcome::Action(_))) => Some(true),
        (Outcome::Reject, None) => Some(false),
        _ => None,
    }
}
