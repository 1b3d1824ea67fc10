//! Finds the states where the opener of a `#[nested]` or `until` token ends, and decides whether
//! the generated scanner can search for the closer itself.

use automata_core::{ClassId, StateId};
use recognizer_runtime::__private::encoding::OPENS;

use super::code::Delimiters;
use super::draft::{self, Draft, Ending, Gap};
use super::passes::keywords::spell;
use crate::graph;
use crate::machine::{ActionId, Candidate, Delimited, EntryId, Machine, Outcome};
use crate::plan::Closer;

/// Labels each state where an opener ends as [`Ending::Opener`]. If the scanner cannot find the end
/// of that token, the state is left to the table interpreter instead.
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

/// How the scanner finds the end of the token that `candidate` opens. `None` if it opens none, has
/// conditions or lookaheads, or nests with delimiters that are not fixed texts.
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

/// Leaves to the table interpreter each token in which another rule reads on past an opener, as a
/// rule for `/**/` does past `/*`. Either rule might then have the longer match.
fn leave_out_rivals(draft: &mut Draft, machine: &Machine) {
    let dfa = &draft.dfa;
    let opened = |state: StateId| match *dfa.label(state) {
        Ending::Opener(choice) => machine.choices[choice.0][0].delimiters,
        _ => None,
    };
    let openers: Vec<_> = dfa.states().filter(|&it| opened(it).is_some()).collect();
    let edges = graph::of_dfa(dfa);
    let rivals = |&opener: &StateId| -> Vec<ClassId> {
        // Any later match is a rival, except a longer opener of the same `until` rule.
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
