//! Lifts keywords out of the DFA, into a hash table.
//!
//! A keyword's state is one that few texts reach, and that reads on as a name's state does. Labelled
//! as a name, it merges with that state, and the table tells them apart once the name has ended.
//! Whatever else the state did, such as read the `"` of `L"` or the blank of `else if`, moves to a
//! state of its own, where the table resumes the scan. A keyword that cannot be lifted keeps its states.
//!
//! Assumes that no start is a resume yet. Keeps true: every text has the ending that it had, once
//! the table has been asked.

mod candidates;
mod placement;
mod spelling;
mod table;
mod twins;

use std::rc::Rc;

use automata_core::{Dfa, StateId, Unit};

use crate::gather::Gather;
use crate::graph::{self, members};
use crate::machine::{Action, ActionId};
use crate::plan::ByteSet;
use crate::plan::scanner::code::{KeywordTable, Meaning};
use crate::plan::scanner::draft::{Certainty, Draft, Ending, Gap, Names};
use crate::plan::scanner::verdicts::Verdicts;
use candidates::Keyword;
pub use spelling::spell;

/// Prefixes alone, such as the `0` of `0x`, are worth a table only before a run this wide.
const LETTERS: usize = 26;
/// Each is an arm of a match.
const MOST_RESUMES: usize = 64;

/// The table knows a keyword by its text alone, while assertions can make that text another token
/// after another character. So each start gets a copy of the DFA, and minimising joins what is alike.
pub fn run(draft: &mut Draft, verdicts: &Verdicts) {
    let mut lifter = Lifter {
        verdicts,
        names: Vec::new(),
        resumed: Vec::new(),
        starts: Vec::new(),
        offset: 0,
    };
    let (entrances, mut joined) = (draft.entrances(), None::<Dfa<Ending>>);
    lifter.starts = entrances.to_vec();
    for (kind, &start) in entrances.iter().enumerate() {
        if let Some(earlier) = entrances[..kind].iter().position(|&it| it == start) {
            lifter.starts[kind] = lifter.starts[earlier];
            continue;
        }
        let mut copy = draft.clone();
        copy.dfa.set_starts(vec![start]);
        lifter.starts[kind] = StateId::new(lifter.offset + start.index());
        lifter.lift(&mut copy);
        lifter.offset += copy.dfa.state_count();
        match &mut joined {
            Some(joined) => joined.append(copy.dfa),
            None => joined = Some(copy.dfa),
        }
    }
    if let Some(mut joined) = joined.filter(|_| !lifter.names.is_empty()) {
        joined.set_starts(lifter.starts);
        (draft.dfa, draft.names) = (joined, lifter.names);
    }
}

struct Lifter<'a> {
    verdicts: &'a Verdicts<'a>,
    names: Vec<Names>,
    /// For each of `names`, the states that its resumes were split from.
    resumed: Vec<Vec<StateId>>,
    /// Those of the joined DFA.
    starts: Vec<StateId>,
    /// The number of the present copy's first state in the joined DFA.
    offset: usize,
}

/// The keywords whose twins have one ending, each with its action unless it must resume.
struct Kind {
    ending: Ending,
    keywords: Vec<(Keyword, Option<ActionId>)>,
}

impl Lifter<'_> {
    /// Lifts the keywords of a copy with one start.
    fn lift(&mut self, copy: &mut Draft) {
        let edges = graph::of_dfa(&copy.dfa);
        let (keywords, rare) = candidates::find(copy, &edges);
        if keywords.is_empty() {
            return;
        }
        let (plain, sources) = (copy.clone(), graph::reversed(&edges));
        let (mut endings, mut before_names) = (vec![None; edges.len()], Vec::new());
        for kind in self.kinds(&plain, keywords) {
            let names = plain
                .dfa
                .states()
                .filter(|&it| plain.ending(it) == kind.ending)
                .gather();
            let ends = names.iter().copied().chain(kind.states());
            let leads = graph::reachable(&sources, ends.map(StateId::index), |_| true);
            let padding = padding(&plain.dfa, &leads).filter(|_| kind.pays(&plain));
            let Some(name) = padding.and_then(|padding| self.name(copy, &kind, padding)) else {
                continue;
            };
            // A name of this kind may be a keyword of another, and then stays that.
            for state in names {
                endings[state.index()].get_or_insert(name);
            }
            kind.states()
                .for_each(|state| endings[state.index()] = Some(name));
            before_names.extend(members(&leads).map(StateId::new));
        }
        let ending = |state: StateId, &own: &Ending| {
            endings.get(state.index()).copied().flatten().unwrap_or(own)
        };
        copy.dfa = copy.dfa.relabel(ending);
        copy.leave_out(&before_names, &rare, Gap::RareFold);
    }

    fn kinds(&self, plain: &Draft, keywords: Vec<Keyword>) -> Vec<Kind> {
        let mut kinds: Vec<Kind> = Vec::new();
        for keyword in keywords {
            let (ending, action) = (plain.ending(keyword.twin), self.action(plain, &keyword));
            let index = kinds
                .iter()
                .take_while(|kind| kind.ending != ending)
                .count();
            if index == kinds.len() {
                let keywords = Vec::new();
                kinds.push(Kind { ending, keywords });
            }
            if action.is_some() || kinds[index].resuming().count() < MOST_RESUMES {
                kinds[index].keywords.push((keyword, action));
            }
        }
        kinds
    }

    /// The action that the table can give for `keyword`, at least before an ASCII byte.
    fn action(&self, plain: &Draft, keyword: &Keyword) -> Option<ActionId> {
        let is_a_name = |action| match plain.ending(keyword.twin) {
            Ending::Choice(choice, _) => {
                (self.verdicts.machine.choices[choice.0].iter()).any(|it| it.action == action)
            }
            ending => ending == Ending::Action(action),
        };
        match plain.ending(keyword.state) {
            _ if !keyword.extra.is_empty() => None,
            Ending::Action(action) => Some(action),
            // The code looks for a non-ASCII byte only after an action other than the name's.
            Ending::Choice(choice, _) => (self.verdicts)
                .winner(plain, keyword.state, choice, !ByteSet::NON_ASCII)
                .filter(|&action| !is_a_name(action)),
            _ => None,
        }
    }

    /// Makes the table of `kind`, unless an earlier copy has the same, and splits its resumes off.
    /// Returns the ending that looks a name up there.
    fn name(&mut self, copy: &mut Draft, kind: &Kind, padding: u8) -> Option<Ending> {
        let (mut words, mut resumed) = (Vec::new(), Vec::new());
        for (keyword, action) in &kind.keywords {
            let meaning = action.map_or(Meaning::Resume(resumed.len()), Meaning::Action);
            resumed.extend(action.is_none().then_some(keyword.state));
            words.extend(keyword.spellings.iter().map(|text| (text.clone(), meaning)));
        }
        let actions = &self.verdicts.machine.actions;
        let mut table = KeywordTable::new(&words, padding, actions.list.len(), resumed.len())?;
        table.selects = match kind.ending {
            Ending::Action(name) => matches!(actions.get(name), Action::Plain(_)),
            _ => true,
        };
        table.needs_ascii_next = (kind.keywords.iter()).any(|(it, action)| {
            action.is_some() && matches!(copy.ending(it.state), Ending::Choice(..))
        });
        let rests = kind
            .resuming()
            .map(|keyword| split_off(&mut copy.dfa, keyword))
            .gather();

        let is_same = |(names, own): &(&Names, &Vec<StateId>)| {
            (names.ending, &names.words, *own) == (kind.ending, &words, &resumed)
                && (names.table.padding, names.table.needs_ascii_next)
                    == (padding, table.needs_ascii_next)
        };
        let index = self
            .names
            .iter()
            .zip(&self.resumed)
            .take_while(|it| !is_same(it))
            .count();
        if index == self.names.len() {
            let first = self.starts.len();
            self.starts.extend(
                rests
                    .iter()
                    .map(|rest| StateId::new(self.offset + rest.index())),
            );
            self.resumed.push(resumed);
            self.names.push(Names {
                ending: kind.ending,
                table: Rc::new(table),
                words,
                resumes: (first..self.starts.len()).gather(),
            });
        }
        let certainty = if kind.ending.is_sure() {
            Certainty::Sure
        } else {
            Certainty::Maybe
        };
        Some(Ending::Name(index, certainty))
    }
}

impl Kind {
    fn states(&self) -> impl Iterator<Item = StateId> {
        self.keywords.iter().map(|(keyword, _)| keyword.state)
    }

    fn resuming(&self) -> impl Iterator<Item = &Keyword> {
        let resuming = self.keywords.iter().filter(|(_, action)| action.is_none());
        resuming.map(|(keyword, _)| keyword)
    }

    fn pays(&self, plain: &Draft) -> bool {
        self.keywords
            .iter()
            .any(|(Keyword { state, twin, .. }, _)| {
                plain.ending(*state) != self.ending
                    || plain.bytes_between(*twin, *twin).len() >= LETTERS
            })
    }
}

/// Moves the keyword's ending and extra transitions to a new state.
fn split_off(dfa: &mut Dfa<Ending>, keyword: &Keyword) -> StateId {
    let rest = dfa.add_state(*dfa.label(keyword.state));
    for &class in &keyword.extra {
        dfa.set_next(rest, class, dfa.next(keyword.state, class));
        dfa.set_next(keyword.state, class, None);
    }
    rest
}

/// A byte that no text on the way to a name holds.
fn padding(dfa: &Dfa<Ending>, leads: &[bool]) -> Option<u8> {
    let is_unread = |&byte: &u8| {
        let after = |state| dfa.next(StateId::new(state), dfa.alphabet().class_of(byte.into())?);
        let is_never_utf8 = byte == u8::MAX && dfa.alphabet().unit() == Unit::Char;
        is_never_utf8
            || !members(leads)
                .filter_map(after)
                .any(|target| leads[target.index()])
    };
    [0, u8::MAX].into_iter().find(is_unread)
}
