//! Finds the openers of tokens that run on to a closer, and which of those the code can read.

use automata_core::{ClassId, StateId};
use recognizer_runtime::__private::encoding::OPENS;

use super::code::Delimiters;
use super::draft::{self, Draft, Ending, Gap};
use super::passes::keywords::spell;
use crate::graph;
use crate::machine::{ActionId, Candidate, Delimited, EntryId, Machine, Outcome};
use crate::plan::Closer;

/// Labels the states where an opener ends, and leaves to the tables what the code cannot measure.
pub fn prepare(draft: &mut Draft, machine: &Machine) {
    let opens = |candidate: &&Candidate| candidate.delimiters.is_some();
    if !machine.choices.iter().flatten().any(|it| opens(&it)) {
        return;
    }
    draft.dfa = draft.dfa.relabel(|_, &ending| {
        let Ending::Choice(choice, _) = ending else {
            return ending;
        };
        let candidates = &machine.choices[choice.0];
        match candidates.iter().filter(opens).count() {
            0 => ending,
            1 if delimiters(machine, &candidates[0]).is_some() => Ending::Opener(choice),
            _ => Ending::Tables(Gap::Delimiters),
        }
    });
    leave_out_rivals(draft, machine);
    for state in draft.dfa.states() {
        if let Ending::Tables(_) = draft.ending(state) {
            draft::clear(&mut draft.dfa, state);
        }
    }
}

/// How the token of an opener goes on, if it has no conditions and the code can tell.
pub fn delimiters(machine: &Machine, candidate: &Candidate) -> Option<Delimiters> {
    match candidate.delimiters.filter(|_| candidate.always_holds())? {
        Delimited::Nested(entry) => brackets(machine, entry),
        Delimited::Until(id) => {
            let closer = &machine.closers[id.0];
            (!closer.looks_ahead()).then(|| Delimiters::Until(Closer::new(closer, machine)))
        }
    }
}

/// The opener and closer of a nested token, if each is one exact text.
fn brackets(machine: &Machine, entry: EntryId) -> Option<Delimiters> {
    let dfa = machine
        .dfa
        .part(&machine.starts(entry)[..1])
        .relabel(|_, label| match *label {
            Outcome::Action(action) => Ending::Action(action),
            _ => Ending::Reject,
        });
    let (mut open, mut close) = (Vec::new(), Vec::new());
    for (state, spellings) in dfa.states().zip(spell(&dfa, &[])) {
        match *dfa.label(state) {
            Ending::Action(ActionId(OPENS)) => open.extend(spellings?),
            Ending::Action(_) => close.extend(spellings?),
            _ => {}
        }
    }
    match (&open[..], &close[..]) {
        ([open], [close]) => Some(Delimiters::Nested {
            open: open.exactly()?.to_vec(),
            close: close.exactly()?.to_vec(),
        }),
        _ => None,
    }
}

/// Leaves to the tables each token in which another rule reads on past an opener, and so might be
/// the longer.
fn leave_out_rivals(draft: &mut Draft, machine: &Machine) {
    let dfa = &draft.dfa;
    let opened = |state: StateId| match *dfa.label(state) {
        Ending::Opener(choice) => machine.choices[choice.0][0].delimiters,
        _ => None,
    };
    let openers: Vec<_> = dfa.states().filter(|&it| opened(it).is_some()).collect();
    let edges = graph::of_dfa(dfa);
    let rivals = |&opener: &StateId| -> Vec<ClassId> {
        // Only a longer opener of the same rule is no rival.
        let is_rival = |state: StateId| {
            let is_own =
                matches!(opened(state), own @ Some(Delimited::Until(_)) if own == opened(opener));
            *dfa.label(state) != Ending::Reject && !is_own
        };
        let mut targets = edges[opener.index()].clone();
        targets.retain(|&target| {
            let later = graph::reachable(&edges, [target], |_| true);
            graph::members(&later).map(StateId::new).any(is_rival)
        });
        let onward = dfa.transitions(opener);
        let contested = onward.filter(|(_, target)| targets.contains(&target.index()));
        contested.map(|(class, _)| class).collect()
    };
    let contested: Vec<_> = openers.iter().map(rivals).collect();
    for (opener, classes) in openers.into_iter().zip(contested) {
        draft.leave_out(&[opener], &classes, Gap::Rival);
    }
}
