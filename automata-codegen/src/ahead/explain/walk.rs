//! Finds the texts on which a generated scanner gives up and leaves the token to the table
//! interpreter.
//!
//! It searches the scanner's DFA (its [`Draft`]) and the machine's DFA together, breadth first. The
//! draft tells where the scanner gives up, and the machine tells which rules the text belongs to.

use std::collections::{HashSet, VecDeque};

use automata_core::{StateId, Symbol, Unit};

use super::cause::Cause;
use super::symbols::Symbols;
use crate::ahead::rules::Matches;
use crate::graph;
use crate::machine::ActionId;
use crate::plan::{Certainty, Draft, Ending, Gap, Meaning, Names};

/// A text on which the scanner gives up, and why.
#[derive(Clone)]
pub struct Exit {
    pub cause: Cause,
    pub place: Place,
    pub blame: Blame,
}

/// Which of the rules that match at an exit, or after it, are its cause.
#[derive(Clone, Copy)]
pub enum Blame {
    All,
    Only(ActionId),
    /// Only the keywords, and not the rules for names, which merely share their states.
    Keywords,
}

/// A text, with the state of the machine's DFA that tells which rules it may match.
#[derive(Clone)]
pub struct Place {
    pub state: StateId,
    pub text: Vec<u8>,
    /// The kind of symbol before the text.
    pub before: usize,
}

/// A lookahead that the scanner may give up on. `action` is that of its rule, and `text` is an
/// example of what follows the match then.
pub struct SlowLookahead {
    pub cause: Cause,
    pub action: ActionId,
    pub text: Vec<u8>,
}

struct Walk<'a> {
    draft: &'a Draft,
    matches: &'a Matches,
    /// The slow lookaheads of each choice.
    lookaheads: &'a [Vec<SlowLookahead>],
    /// The machine's start state for each kind of preceding symbol.
    starts: &'a [StateId],
    pending: VecDeque<(StateId, Place)>,
    /// The pairs of a draft's state and a machine's state that have been queued.
    seen: HashSet<(StateId, StateId)>,
    /// The indices in [`Draft::names`] whose keywords have been followed, each with the start state
    /// that they were read from.
    listed: HashSet<(usize, StateId)>,
    exits: Vec<Exit>,
}

/// Every way in which the scanner of `draft` gives up, those with shorter texts first.
pub fn exits(
    draft: &Draft,
    matches: &Matches,
    lookaheads: &[Vec<SlowLookahead>],
    symbols: &Symbols,
    starts: &[StateId],
) -> Vec<Exit> {
    let mut walk = Walk {
        draft,
        matches,
        lookaheads,
        starts,
        pending: VecDeque::new(),
        seen: HashSet::new(),
        listed: HashSet::new(),
        exits: Vec::new(),
    };
    for (before, &start) in draft.entrances().iter().enumerate() {
        if let Some(Some(_)) = symbols.befores.get(before) {
            let (state, text) = (starts[before], Vec::new());
            walk.enter(
                start,
                Place {
                    state,
                    text,
                    before,
                },
            );
        }
    }
    let risks = draft.risks(&graph::of_dfa(&draft.dfa));
    while let Some((state, place)) = walk.pending.pop_front() {
        if risks.begins[state.index()] {
            walk.exit(Cause::Rescan, &place, Blame::All);
        }
        walk.ending(draft.ending(state), &place);
        for &class in &symbols.order {
            let next = (draft.dfa.next(state, class)).zip(matches.dfa.next(place.state, class));
            if let Some((target, state)) = next {
                let text = [&place.text, symbols.example(class)].concat();
                // Where another rule reads past an opener, both rules are to blame. So stay in the
                // opener's state, from which both can be reached.
                let is_rival = draft.ending(target) == Ending::Tables(Gap::Rival);
                let state = if is_rival { place.state } else { state };
                walk.enter(
                    target,
                    Place {
                        state,
                        text,
                        ..place
                    },
                );
            }
        }
    }
    walk.exits
}

impl Walk<'_> {
    fn enter(&mut self, state: StateId, place: Place) {
        if self.seen.insert((state, place.state)) {
            self.pending.push_back((state, place));
        }
    }

    fn exit(&mut self, cause: Cause, place: &Place, blame: Blame) {
        let place = place.clone();
        self.exits.push(Exit {
            cause,
            place,
            blame,
        });
    }

    /// Records the exits of a scan that stops at `place` with this `ending`.
    fn ending(&mut self, ending: Ending, place: &Place) {
        match ending {
            Ending::Reject | Ending::Action(_) => {}
            Ending::Tables(gap @ Gap::RareFold) => {
                self.exit(Cause::Gap(gap), place, Blame::Keywords)
            }
            Ending::Tables(gap) => self.exit(Cause::Gap(gap), place, Blame::All),
            Ending::Opener(_) => self.exit(Cause::Unclosed, place, Blame::All),
            Ending::Choice(choice, _) => {
                for slow in self.lookaheads.get(choice.0).into_iter().flatten() {
                    let text = [&place.text[..], &slow.text].concat();
                    self.exit(
                        slow.cause,
                        &Place { text, ..*place },
                        Blame::Only(slow.action),
                    );
                }
            }
            Ending::Name(index, certainty) => {
                let names = &self.draft.names[index];
                let is_keyword = || {
                    names
                        .words
                        .iter()
                        .any(|(it, _)| it.bytes.eq_ignore_ascii_case(&place.text))
                };
                if certainty == Certainty::Maybe && !is_keyword() {
                    self.exit(Cause::RefusedName, place, Blame::All);
                }
                self.ending(names.ending, place);
                if self.listed.insert((index, self.starts[place.before])) {
                    self.keywords(names, place.before);
                }
            }
        }
    }

    /// Follows each keyword in the table of `names`, since the draft has no states for them.
    fn keywords(&mut self, names: &Names, before: usize) {
        for (spelling, meaning) in &names.words {
            let (dfa, text) = (&self.matches.dfa, spelling.bytes.clone());
            let symbols: Vec<Symbol> = match dfa.alphabet().unit() {
                Unit::Char => String::from_utf8_lossy(&text)
                    .chars()
                    .map(Symbol::from)
                    .collect(),
                Unit::Byte => text.iter().map(|&byte| byte.into()).collect(),
            };
            let Some(state) = dfa.walk(self.starts[before], symbols) else {
                continue;
            };
            let mut place = Place {
                state,
                text,
                before,
            };
            match *meaning {
                Meaning::Resume(way) => {
                    self.enter(self.draft.dfa.starts()[names.resumes[way]], place)
                }
                Meaning::Action(action) if names.table.needs_ascii_next => {
                    place.text.extend("…".bytes());
                    self.exit(Cause::NonAsciiAfterKeyword, &place, Blame::Only(action));
                }
                Meaning::Action(_) => {}
            }
        }
    }
}
