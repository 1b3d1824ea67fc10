//! Finds the lookaheads that a generated scanner may leave to the table interpreter.

use std::collections::HashMap;

use super::cause::Cause;
use super::symbols::Symbols;
use super::walk::{self, SlowLookahead};
use crate::ahead::rules::Matches;
use crate::grammar::Passes;
use crate::machine::{Candidate, EntryId, Machine};
use crate::plan::{self, Goal};

/// For each of the machine's choices, the slow lookaheads of its candidates: those that are too
/// large to write out, or that loop and so may read far.
pub fn slow(machine: &Machine, matches: &Matches, passes: Passes) -> Vec<Vec<SlowLookahead>> {
    let symbols = Symbols::of(matches);
    let find_cause = |entry: EntryId| {
        let (code, draft) = plan::of_entry(machine, entry, Goal::Lookahead, passes);
        let exits = walk::exits(&draft, matches, &[], &symbols, machine.starts(entry));
        match exits.into_iter().next() {
            Some(exit) => Some((Cause::LargeLookahead, exit.place.text)),
            None => code.loops().then(|| (Cause::FarLookahead, Vec::new())),
        }
    };
    let mut known = HashMap::new();
    let mut of_candidate = |candidate: &Candidate| {
        let entries = [candidate.followed_by, candidate.not_followed_by]
            .into_iter()
            .flatten();
        let causes =
            entries.filter_map(|it| known.entry(it).or_insert_with(|| find_cause(it)).clone());
        let (cause, text) = causes.min()?;
        let action = candidate.action;
        Some(SlowLookahead {
            cause,
            action,
            text,
        })
    };
    let choices = machine.choices.iter();
    choices
        .map(|it| it.iter().filter_map(&mut of_candidate).collect())
        .collect()
}
