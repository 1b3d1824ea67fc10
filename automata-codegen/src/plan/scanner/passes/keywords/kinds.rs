//! Sorts keywords by their kind of name, and says what the table has for each.

use automata_core::{ClassId, StateId};

use super::candidates::Keyword;
use crate::machine::{Action, ActionId, Actions, Candidate, Machine};
use crate::numbering::index_of;
use crate::plan::ByteSet;
use crate::plan::scanner::code::{KeywordTable, Meaning, Spelling};
use crate::plan::scanner::draft::{Draft, Ending};
use crate::plan::scanner::verdicts::Verdicts;

/// Prefixes alone, such as the `0` of `0x`, are worth a table only before a run this wide.
const LETTERS: usize = 26;
/// More keywords than this, each testing a lookahead in every state, would be too large for code.
const MOST_KEPT: usize = 24;
/// Each is an arm of a match.
const MOST_RESUMES: usize = 64;

/// The keywords whose twins have one ending.
#[derive(Default)]
pub struct Kind {
    pub keywords: Vec<Keyword>,
    pub listing: Listing,
}

/// What the table of a kind holds.
#[derive(Clone, Default, PartialEq)]
pub struct Listing {
    /// That of the twins.
    pub ending: Ending,
    pub words: Vec<(Spelling, Meaning)>,
    /// By the index in [`Meaning::Resume`].
    pub rests: Vec<Rest>,
    needs_ascii_next: bool,
}

/// What is left of a keyword's state without its twin's part. The prefixes of a string share one.
#[derive(Clone, PartialEq)]
pub struct Rest {
    pub ending: Ending,
    pub transitions: Vec<(ClassId, StateId)>,
}

/// The kinds that are worth a table.
pub fn sort(draft: &Draft, keywords: Vec<Keyword>, verdicts: &Verdicts) -> Vec<Kind> {
    let (mut endings, mut kinds) = (Vec::new(), Vec::new());
    for keyword in keywords {
        let ending = draft.ending(keyword.twin);
        let index = index_of(&mut endings, ending);
        kinds.resize_with(endings.len(), Kind::default);
        kinds[index].listing.ending = ending;
        kinds[index].add(draft, keyword, verdicts);
    }
    kinds.retain(|kind| kind.pays(draft) && !kind.is_often_refused(verdicts.machine));
    kinds
}

impl Kind {
    pub fn table(&self, actions: &Actions, padding: u8) -> Option<KeywordTable> {
        let Listing { words, rests, .. } = &self.listing;
        Some(KeywordTable {
            needs_ascii_next: self.listing.needs_ascii_next,
            selects: match self.listing.ending {
                Ending::Action(name) => matches!(actions.get(name), Action::Plain(_)),
                _ => true,
            },
            ..KeywordTable::new(words, padding, actions.list.len(), rests.len())?
        })
    }

    /// Lists `keyword`, unless it must resume and there are too many such.
    fn add(&mut self, draft: &Draft, keyword: Keyword, verdicts: &Verdicts) {
        let winner = |bytes| {
            (keyword.extra.is_empty()).then(|| verdicts.winner(draft, keyword.state, bytes))?
        };
        let meaning = if let Some(action) = winner(!ByteSet::EMPTY) {
            Meaning::Action(action)
        } else if let Some(action) =
            winner(!ByteSet::NON_ASCII).filter(|&it| !self.names(it, verdicts.machine))
        {
            // The code looks for a non-ASCII byte, but only after an action other than the name's.
            self.listing.needs_ascii_next = true;
            Meaning::Action(action)
        } else {
            let (ending, transitions) = (draft.ending(keyword.state), keyword.extra.clone());
            let index = index_of(
                &mut self.listing.rests,
                Rest {
                    ending,
                    transitions,
                },
            );
            if index == MOST_RESUMES {
                return self.listing.rests.truncate(MOST_RESUMES);
            }
            Meaning::Resume(index)
        };
        let words = keyword.spellings.iter().map(|text| (text.clone(), meaning));
        self.listing.words.extend(words);
        self.keywords.push(keyword);
    }

    /// Whether a name of this kind can have `action`.
    fn names(&self, action: ActionId, machine: &Machine) -> bool {
        self.listing.ending == Ending::Action(action)
            || self
                .candidates(machine)
                .iter()
                .any(|it| it.action == action)
    }

    fn candidates<'m>(&self, machine: &'m Machine) -> &'m [Candidate] {
        match self.listing.ending {
            Ending::Choice(choice, _) => &machine.choices[choice.0],
            _ => &[],
        }
    }

    fn pays(&self, draft: &Draft) -> bool {
        self.keywords.iter().any(|&Keyword { state, twin, .. }| {
            draft.ending(state) != self.listing.ending
                || draft.bytes_between(twin, twin).len() >= LETTERS
        })
    }

    /// A name that has keywords goes to the interpreter if its conditions fail. A `when` often does
    /// and a lookahead may, but an assertion seldom.
    fn is_often_refused(&self, machine: &Machine) -> bool {
        let often_fails = |candidate: &Candidate| {
            let looks_ahead = candidate
                .followed_by
                .or(candidate.not_followed_by)
                .is_some();
            candidate.guard.is_some() || (looks_ahead && self.keywords.len() <= MOST_KEPT)
        };
        !self.listing.ending.is_sure() && self.candidates(machine).iter().any(often_fails)
    }
}
