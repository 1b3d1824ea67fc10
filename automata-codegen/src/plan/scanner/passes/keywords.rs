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

use automata_core::{ClassId, Dfa, StateId, Unit};

use crate::gather::Gather;
use crate::graph::{self, members};
use crate::machine::{Action, ActionId};
use crate::plan::ByteSet;
use crate::plan::scanner::code::{KeywordTable, Meaning, Spelling};
use crate::plan::scanner::draft::{Certainty, Draft, Ending, Gap, Names};
use crate::plan::scanner::verdicts::Verdicts;
use candidates::Keyword;
pub use spelling::spell;

/// Prefixes alone, such as the `0` of `0x`, are worth a table only before a run this wide.
const LETTERS: usize = 26;
/// More keywords than this, each testing a lookahead in every state, would be too large for code.
const MOST_KEPT: usize = 24;
/// Each is an arm of a match.
const MOST_RESUMES: usize = 64;

/// The table knows a keyword by its text alone, while assertions can make that text another token
/// after another character. So each start gets a copy of the DFA, and minimising joins what is alike.
pub fn run(draft: &mut Draft, verdicts: &Verdicts) {
    let mut lifter = Lifter {
        verdicts,
        names: Vec::new(),
        rests: Vec::new(),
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
    /// For each of `names`.
    rests: Vec<Vec<Rest>>,
    /// Those of the joined DFA.
    starts: Vec<StateId>,
    /// The number of the present copy's first state in the joined DFA.
    offset: usize,
}

/// The keywords whose twins have one ending.
struct Kind {
    ending: Ending,
    keywords: Vec<(Keyword, Meaning)>,
    /// By the index in [`Meaning::Resume`].
    rests: Vec<Rest>,
}

/// What is left of a keyword's state without its twin's part. The prefixes of a string share one.
#[derive(Clone, PartialEq)]
struct Rest {
    ending: Ending,
    transitions: Vec<(ClassId, StateId)>,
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
            let keywords = kind.keywords.iter().map(|(keyword, _)| keyword.state);
            let ends = names.iter().copied().chain(keywords);
            let leads = graph::reachable(&sources, ends.map(StateId::index), |_| true);
            let padding = padding(&plain.dfa, &leads);
            let Some(name) = padding.and_then(|padding| self.name(copy, &kind, padding)) else {
                continue;
            };
            // A name of this kind may be a keyword of another, and then stays that.
            for state in names {
                endings[state.index()].get_or_insert(name);
            }
            for (keyword, _) in &kind.keywords {
                endings[keyword.state.index()] = Some(name);
                for &(class, _) in &keyword.extra {
                    copy.dfa.set_next(keyword.state, class, None);
                }
            }
            before_names.extend(members(&leads).map(StateId::new));
        }
        let ending = |state: StateId, &own: &Ending| {
            endings.get(state.index()).copied().flatten().unwrap_or(own)
        };
        copy.dfa = copy.dfa.relabel(ending);
        copy.leave_out(&before_names, &rare, Gap::RareFold);
    }

    /// A name that has keywords goes to the interpreter if its conditions fail. A `when` often does
    /// and a lookahead may, but an assertion seldom.
    fn is_often_refused(&self, kind: &Kind) -> bool {
        let Ending::Choice(choice, Certainty::Maybe) = kind.ending else {
            return false;
        };
        self.verdicts.machine.choices[choice.0].iter().any(|it| {
            let looks_ahead = it.followed_by.or(it.not_followed_by).is_some();
            it.guard.is_some() || (looks_ahead && kind.keywords.len() <= MOST_KEPT)
        })
    }

    fn kinds(&self, plain: &Draft, keywords: Vec<Keyword>) -> Vec<Kind> {
        let mut kinds: Vec<Kind> = Vec::new();
        for keyword in keywords {
            let ending = plain.ending(keyword.twin);
            let index = kinds
                .iter()
                .take_while(|kind| kind.ending != ending)
                .count();
            if index == kinds.len() {
                let (keywords, rests) = (Vec::new(), Vec::new());
                kinds.push(Kind {
                    ending,
                    keywords,
                    rests,
                });
            }
            let action = self.action(plain, &keyword).map(Meaning::Action);
            let meaning = action.or_else(|| kinds[index].resume(plain, &keyword));
            kinds[index]
                .keywords
                .extend(meaning.map(|meaning| (keyword, meaning)));
        }
        kinds.retain(|kind| kind.pays(plain) && !self.is_often_refused(kind));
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
        let winner = |bytes| self.verdicts.winner(plain, keyword.state, bytes);
        // The code looks for a non-ASCII byte only after an action other than the name's.
        let before_ascii = || winner(!ByteSet::NON_ASCII).filter(|&action| !is_a_name(action));
        (winner(!ByteSet::EMPTY).or_else(before_ascii)).filter(|_| keyword.extra.is_empty())
    }

    /// The ending that looks a name up among the keywords of `kind`, whose rests become states.
    fn name(&mut self, copy: &mut Draft, kind: &Kind, padding: u8) -> Option<Ending> {
        let mut words = Vec::new();
        for (keyword, meaning) in &kind.keywords {
            words.extend(
                keyword
                    .spellings
                    .iter()
                    .map(|text| (text.clone(), *meaning)),
            );
        }
        let table = self.table(copy, kind, &words, padding)?;
        // An earlier copy may have the same keywords, and then the two can merge.
        let is_same = |(names, rests): &(&Names, &Vec<Rest>)| {
            (names.ending, &names.words, *rests) == (kind.ending, &words, &kind.rests)
                && (names.table.padding, names.table.needs_ascii_next)
                    == (padding, table.needs_ascii_next)
        };
        let index = self
            .names
            .iter()
            .zip(&self.rests)
            .take_while(|it| !is_same(it))
            .count();
        if index == self.names.len() {
            let first = self.starts.len();
            for rest in &kind.rests {
                let state = rest.add_to(&mut copy.dfa);
                self.starts.push(StateId::new(self.offset + state.index()));
            }
            self.rests.push(kind.rests.clone());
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

    fn table(
        &self,
        copy: &Draft,
        kind: &Kind,
        words: &[(Spelling, Meaning)],
        padding: u8,
    ) -> Option<KeywordTable> {
        let actions = &self.verdicts.machine.actions;
        let needs_ascii_next = |(keyword, meaning): &(Keyword, Meaning)| {
            let always = || self.verdicts.winner(copy, keyword.state, !ByteSet::EMPTY);
            matches!(meaning, Meaning::Action(_)) && always().is_none()
        };
        Some(KeywordTable {
            needs_ascii_next: kind.keywords.iter().any(needs_ascii_next),
            selects: match kind.ending {
                Ending::Action(name) => matches!(actions.get(name), Action::Plain(_)),
                _ => true,
            },
            ..KeywordTable::new(words, padding, actions.list.len(), kind.rests.len())?
        })
    }
}

impl Kind {
    /// `None` if there are too many resumes, and the keyword must keep its states.
    fn resume(&mut self, plain: &Draft, keyword: &Keyword) -> Option<Meaning> {
        let rest = Rest {
            ending: plain.ending(keyword.state),
            transitions: keyword.extra.clone(),
        };
        let index = self
            .rests
            .iter()
            .take_while(|known| **known != rest)
            .count();
        if index == self.rests.len() && index < MOST_RESUMES {
            self.rests.push(rest);
        }
        (index < MOST_RESUMES).then_some(Meaning::Resume(index))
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

impl Rest {
    fn add_to(&self, dfa: &mut Dfa<Ending>) -> StateId {
        let state = dfa.add_state(self.ending);
        for &(class, target) in &self.transitions {
            dfa.set_next(state, class, Some(target));
        }
        state
    }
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
