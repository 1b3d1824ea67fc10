//! Steps over skipped text, such as spaces, before the token starts, so that it takes no scan of
//! its own.
//!
//! Assumes that the root tests its arms one by one. Keeps true: the token starts at an offset where
//! the draft would have ended a skipped match.

use automata_core::StateId;
use automata_core::lexing::{Befores, Neighbor};

use crate::machine::Machine;
use crate::plan::scanner::code::{Blanks, Code, Exceptions, Goal};
use crate::plan::scanner::draft::{Draft, Ending};
use crate::plan::{ByteSet, Run};

pub fn run(code: &mut Code, draft: &Draft, machine: &Machine) {
    if draft.goal != Goal::Token {
        return;
    }
    let skip = Ending::Action(machine.actions.skip());
    let always = always_skipped(draft, skip);
    if !always.contains(b' ') {
        code.blanks
            .extend(usually_skipped(draft, skip, &machine.befores));
    }
    code.blanks.extend(blanks(always, None));
    code.nodes[0].drop_bytes(always);
}

/// The bytes that are skipped wherever they stand: every start state takes them to a skipping
/// state, which reads on only over bytes that would begin the same skip anew.
fn always_skipped(draft: &Draft, skip: Ending) -> ByteSet {
    let (dfa, mut bytes) = (&draft.dfa, ByteSet::EMPTY);
    let begins = |class, state| {
        let mut starts = draft.entrances().iter();
        starts.all(|&start| dfa.next(start, class) == Some(state))
    };
    for (class, state) in dfa.transitions(draft.usual_start()) {
        let restarts = |(class, target)| target == state && begins(class, state);
        if draft.ending(state) == skip
            && begins(class, state)
            && dfa.transitions(state).all(restarts)
        {
            bytes = bytes | draft.class_bytes[class.index()];
        }
    }
    bytes
}

/// The run of blanks that a space begins, for a grammar in which another rule may sometimes want
/// it: as indentation at the start of a line, say.
fn usually_skipped(draft: &Draft, skip: Ending, befores: &Befores) -> Option<Blanks> {
    let (dfa, start) = (&draft.dfa, draft.usual_start());
    let state = dfa.walk(start, [b' '.into()]);
    let state = state.filter(|&state| draft.ending(state) == skip)?;
    let bytes = draft.bytes_between(start, state) & draft.bytes_between(state, state);
    let differs = |start: StateId| !draft.bytes_between(start, state).covers(bytes);
    let (mut before_it, mut after_it) = (ByteSet::EMPTY, ByteSet::EMPTY);
    for (&start, last_bytes) in draft.entrances().iter().zip(last_bytes(befores)) {
        if differs(start) {
            before_it = before_it | last_bytes;
        }
    }
    for (class, _) in dfa.transitions(state) {
        after_it = after_it | draft.first_bytes(class) & !bytes;
    }
    blanks(
        bytes,
        Some(Exceptions {
            before_it,
            after_it,
        }),
    )
}

fn blanks(set: ByteSet, exceptions: Option<Exceptions>) -> Option<Blanks> {
    let (controls, mut run) = (ByteSet::range(0, b' '), Run::of(set)?);
    if let Run::Vector { lead, .. } = &mut run {
        *lead = 0;
    }
    let is_cheap = set.ranges().len() == 1 || !controls.covers(set);
    Some(Blanks {
        hint: if is_cheap { set } else { controls },
        has_space: set.contains(b' '),
        run,
        exceptions,
    })
}

/// For each kind of preceding character, the bytes that it can end with.
fn last_bytes(befores: &Befores) -> Vec<ByteSet> {
    let mut sets = vec![ByteSet::EMPTY; befores.kinds.len().max(Neighbor::ALL.len())];
    let mut add = |kind: usize, bytes| sets[kind] = sets[kind] | bytes;
    add(Neighbor::Other as usize, ByteSet::NON_ASCII);
    let Some((classes, kinds)) = &befores.map else {
        add(Neighbor::UnicodeWord as usize, ByteSet::NON_ASCII);
        for byte in 0..0x80 {
            add(
                Neighbor::of(byte.into()) as usize,
                ByteSet::range(byte, byte),
            );
        }
        return sets;
    };
    for &(first, last, class) in classes.ranges() {
        match first < 0x80 {
            true => add(
                kinds[class.index()],
                ByteSet::range(first as u8, last as u8),
            ),
            false => add(kinds[class.index()], ByteSet::NON_ASCII),
        }
    }
    sets
}
