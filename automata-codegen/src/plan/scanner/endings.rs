//! Says what each state makes of a scan that ends there, and settles the assertions and lookaheads
//! that come out the same wherever that can happen.

use automata_core::lexing::Neighbor;
use automata_core::{ClassId, Dfa, StateId, Unit};

use super::{Goal, openers};
use crate::gather::Gather;
use crate::machine::{ActionId, Candidate, ChoiceId, EntryId, Machine, Outcome};
use crate::plan::{ByteSet, byte_set};

/// What a state of a scanner's DFA says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ending {
    #[default]
    Reject,
    Action(ActionId),
    /// The first candidate that holds; and whether one always does.
    Choice(ChoiceId, Certainty),
    /// The opener of the token that is this choice's first candidate.
    Opener(ChoiceId),
    /// A name that may be a keyword, by its index among the draft's names.
    Name(usize, Certainty),
    /// The tables decide. Such a state has no transitions.
    Unsure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Certainty {
    Maybe,
    Sure,
}

impl Ending {
    /// `None` if nothing matches.
    pub fn certainty(self) -> Option<Certainty> {
        match self {
            Self::Reject => None,
            Self::Choice(_, certainty) | Self::Name(_, certainty) => Some(certainty),
            Self::Action(_) | Self::Opener(_) | Self::Unsure => Some(Certainty::Sure),
        }
    }
}

/// The part of `machine` that `entry` reaches. With it, for each state that is left a choice, the
/// action that wins unless a non-ASCII byte comes next.
pub fn of_entry(
    machine: &Machine,
    entry: EntryId,
    goal: Goal,
) -> (Dfa<Ending>, Vec<Option<ActionId>>) {
    let mut dfa = machine.dfa.relabel(|_, label| match *label {
        Outcome::Reject => Ending::Reject,
        Outcome::Action(action) => Ending::Action(action),
        Outcome::Choice(choice) => of_choice(machine, choice),
    });
    dfa.set_starts(machine.starts(entry).to_vec());
    let classes: Vec<_> = dfa.alphabet().classes().gather();
    let has_openers = openers::give_up_on_rivals(machine, &mut dfa);
    let mut is_whole = dfa.starts() == machine.dfa.starts() && !has_openers;
    for state in dfa.states() {
        match *dfa.label(state) {
            // Any match of a lookahead will do.
            Ending::Action(_) if goal == Goal::Lookahead => {}
            Ending::Unsure => {}
            _ => continue,
        }
        classes
            .iter()
            .for_each(|&class| dfa.set_next(state, class, None));
        is_whole = false;
    }
    // The whole of a minimal automaton is trim already.
    settle(machine, &if is_whole { dfa } else { dfa.trim() })
}

fn of_choice(machine: &Machine, choice: ChoiceId) -> Ending {
    let candidates = &machine.choices[choice.0];
    match candidates
        .iter()
        .filter(|each| each.delimiters.is_some())
        .count()
    {
        0 if candidates.iter().any(Candidate::always_holds) => {
            Ending::Choice(choice, Certainty::Sure)
        }
        0 => Ending::Choice(choice, Certainty::Maybe),
        1 if openers::delimiters(machine, &candidates[0]).is_some() => Ending::Opener(choice),
        _ => Ending::Unsure,
    }
}

/// A choice counts only where what comes next leads to no sure match. After a keyword's last letter
/// that is never a letter, so a `\b` there costs nothing.
fn settle(machine: &Machine, dfa: &Dfa<Ending>) -> (Dfa<Ending>, Vec<Option<ActionId>>) {
    let class_bytes = byte_set::of_classes(dfa.alphabet());
    let mut known: Vec<Option<Option<(ActionId, ByteSet)>>> = vec![None; machine.choices.len()];
    let mut ascii_actions = vec![None; dfa.state_count()];
    let settled = dfa.relabel(|state, &ending| {
        let Ending::Choice(choice, _) = ending else {
            return ending;
        };
        let winner = known[choice.0].get_or_insert_with(|| winner_at_end(machine, choice));
        let Some((action, mut fine)) = *winner else {
            return ending;
        };
        let goes_on = |class| {
            dfa.next(state, class)
                .is_some_and(|next| surely_matches(*dfa.label(next)))
        };
        let mut all_wide_go_on = dfa.alphabet().unit() == Unit::Char;
        for class in dfa.alphabet().classes() {
            match (goes_on(class), class_bytes[class.index()]) {
                (true, bytes) => fine = fine | bytes,
                (false, ByteSet::EMPTY) => all_wide_go_on = false,
                (false, _) => {}
            }
        }
        if !fine.covers(!ByteSet::NON_ASCII) {
            return ending;
        }
        if all_wide_go_on || fine.covers(ByteSet::NON_ASCII) {
            return Ending::Action(action);
        }
        ascii_actions[state.index()] = Some(action);
        ending
    });
    (settled, ascii_actions)
}

fn surely_matches(ending: Ending) -> bool {
    ending.certainty() == Some(Certainty::Sure)
}

/// What comes after a match, as far as one byte tells.
#[derive(Clone, Copy)]
enum Next {
    End,
    Ascii(u8),
    NonAscii,
}

/// The action that wins at the end of the input, and the next bytes before which it wins too.
fn winner_at_end(machine: &Machine, choice: ChoiceId) -> Option<(ActionId, ByteSet)> {
    let winner = |next| {
        let mut candidates = machine.choices[choice.0].iter();
        let (holds, action) = candidates.find_map(|candidate| {
            let holds = holds(machine, candidate, next);
            (holds != Some(false)).then_some((holds, candidate.action))
        })?;
        holds.map(|_| action)
    };
    let action = winner(Next::End)?;
    let mut bytes = ByteSet::EMPTY;
    for byte in (0..0x80).filter(|&byte| winner(Next::Ascii(byte)) == Some(action)) {
        bytes = bytes | ByteSet::range(byte, byte);
    }
    if winner(Next::NonAscii) == Some(action) {
        bytes = bytes | ByteSet::NON_ASCII;
    }
    Some((action, bytes))
}

/// `None` if it takes more than `next` to tell.
fn holds(machine: &Machine, candidate: &Candidate, next: Next) -> Option<bool> {
    let allows = |neighbor| candidate.after.contains(neighbor);
    let after = match next {
        Next::End => Some(allows(Neighbor::Edge)),
        Next::Ascii(byte) => Some(allows(Neighbor::of(byte.into()))),
        Next::NonAscii => Some(allows(Neighbor::Other)).filter(|&other| {
            !machine.has_unicode_word_assertions || other == allows(Neighbor::UnicodeWord)
        }),
    };
    let ahead = |entry: Option<EntryId>, wanted| {
        entry.map_or(Some(true), |entry| {
            Some(matches(machine, entry, next)? == wanted)
        })
    };
    let conditions = [
        after,
        ahead(candidate.followed_by, true),
        ahead(candidate.not_followed_by, false),
        candidate.guard.is_none().then_some(true),
    ];
    if conditions.contains(&Some(false)) {
        return Some(false);
    }
    (!conditions.contains(&None)).then_some(true)
}

/// Whether all text that starts with `next` matches a lookahead, or none does.
fn matches(machine: &Machine, entry: EntryId, next: Next) -> Option<bool> {
    let (dfa, starts) = (&machine.dfa, machine.starts(entry));
    let start = starts
        .iter()
        .all(|&start| start == starts[0])
        .then_some(starts[0])?;
    let at_once = match *dfa.label(start) {
        Outcome::Choice(choice) => holds(machine, &machine.choices[choice.0][0], next),
        outcome => Some(outcome != Outcome::Reject),
    };
    let after = |state: Option<StateId>| match (at_once, state.map(|state| *dfa.label(state))) {
        (Some(true), _) | (_, Some(Outcome::Action(_))) => Some(true),
        (Some(false), None) => Some(false),
        _ => None,
    };
    match next {
        Next::End => after(None),
        Next::Ascii(byte) => after(dfa.walk(start, [byte.into()])),
        Next::NonAscii => {
            let is_wide = |&class: &ClassId| dfa.alphabet().first_symbol(class) >= 0x80;
            let wide = dfa.alphabet().classes().filter(is_wide);
            let mut answers = wide.map(|class| after(dfa.next(start, class)));
            let first = answers.next()?;
            first.filter(|_| answers.all(|answer| answer == first))
        }
    }
}
