//! Decides at compile time which candidate of a choice wins, where the next byte is enough to tell.
//!
//! For `[0-9]+\b`, the candidate holds before a space and fails before a letter. A pass that knows
//! the next byte can then drop the test.

use std::cell::OnceCell;

use automata_core::lexing::Neighbor;
use automata_core::{ClassId, StateId};

use super::draft::{Draft, Ending};
use crate::machine::{ActionId, Candidate, ChoiceId, EntryId, Machine, Outcome};
use crate::plan::ByteSet;

/// The result of a choice, given some set of possible next bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Wins(ActionId),
    /// No candidate holds.
    Fails,
    /// The result depends on which of the bytes comes, on later text or on a `when` callback.
    Open,
}

pub struct Verdicts<'a> {
    pub machine: &'a Machine,
    /// For each choice that has been asked about, the next bytes that give each verdict.
    known: Vec<OnceCell<Vec<(Verdict, ByteSet)>>>,
}

/// What comes after a match, as far as one byte tells.
#[derive(Clone, Copy)]
enum Next {
    End,
    Ascii(u8),
    NonAscii,
}

impl<'a> Verdicts<'a> {
    pub fn of(machine: &'a Machine) -> Self {
        let known = vec![OnceCell::new(); machine.choices.len()];
        Self { machine, known }
    }

    /// The verdict on `choice` when the next byte is one of `bytes`. It is `Open` if they disagree,
    /// and `Fails` if `bytes` is empty.
    pub fn before(&self, choice: ChoiceId, bytes: ByteSet) -> Verdict {
        let all = self.known[choice.0].get_or_init(|| self.by_byte(choice));
        let mut given = all.iter().filter(|(_, own)| *own & bytes != ByteSet::EMPTY);
        match (given.next(), given.next()) {
            (None, _) => Verdict::Fails,
            (Some(&(only, _)), None) => only,
            _ => Verdict::Open,
        }
    }

    /// The one action that wins whenever a token ends in `state`, at the end of the input or before
    /// one of `bytes`. `None` if that varies.
    ///
    /// A token never ends before a symbol that leads on to a sure match, so such symbols do not
    /// count. Beside a rule for `\w+`, the `\b` of `if\b` thus always holds: a word character would
    /// make a name.
    pub fn winner(&self, draft: &Draft, state: StateId, bytes: ByteSet) -> Option<ActionId> {
        let choice = match draft.ending(state) {
            Ending::Action(action) => return Some(action),
            // In a stream, a state with transitions waits for the next byte anyway. A state with
            // none waits only because of its choice, so that choice must stay.
            Ending::Choice(choice, _) if draft.dfa.transitions(state).next().is_some() => choice,
            _ => return None,
        };
        let Verdict::Wins(action) = self.verdict(choice, Next::End) else {
            return None;
        };
        let is_sure = |next| draft.ending(next).is_sure();
        let ending: ByteSet = (draft.dfa.alphabet().classes())
            .filter(|&class| !draft.dfa.next(state, class).is_some_and(is_sure))
            .map(|class| draft.first_bytes(class) & bytes)
            .collect();
        (ending == ByteSet::EMPTY || self.before(choice, ending) == Verdict::Wins(action))
            .then_some(action)
    }

    /// Groups all next bytes by the verdict that they give on `choice`.
    fn by_byte(&self, choice: ChoiceId) -> Vec<(Verdict, ByteSet)> {
        let mut all = vec![(self.verdict(choice, Next::NonAscii), ByteSet::NON_ASCII)];
        for byte in 0..0x80 {
            let (verdict, byte) = (
                self.verdict(choice, Next::Ascii(byte)),
                ByteSet::range(byte, byte),
            );
            match all.iter_mut().find(|(known, _)| *known == verdict) {
                Some((_, bytes)) => *bytes = *bytes | byte,
                None => all.push((verdict, byte)),
            }
        }
        all
    }

    fn verdict(&self, choice: ChoiceId, next: Next) -> Verdict {
        for candidate in &self.machine.choices[choice.0] {
            match holds(self.machine, candidate, next) {
                Some(true) => return Verdict::Wins(candidate.action),
                Some(false) => {}
                None => return Verdict::Open,
            }
        }
        Verdict::Fails
    }
}

/// Whether the conditions of `candidate` hold before `next`. `None` if it takes more to tell.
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

/// Whether the lookahead at `entry` matches a text that starts with `next`. `None` if that may
/// depend on the rest of the text, or on the character before it.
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
