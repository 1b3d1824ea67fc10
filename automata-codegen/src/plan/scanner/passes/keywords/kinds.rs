//! Groups keywords by the kind of name that they look like, and decides what each kind's table
//! holds.

use automata_core::{ClassId, StateId};

use super::candidates::Keyword;
use crate::machine::{Action, ActionId, Actions, Candidate, Machine};
use crate::numbering::index_of;
use crate::plan::ByteSet;
use crate::plan::scanner::code::{KeywordTable, Meaning, Spelling};
use crate::plan::scanner::draft::{Draft, Ending};
use crate::plan::scanner::verdicts::Verdicts;

/// If a kind's keywords are all mere prefixes, such as the `0` of `0x`, it gets a table only if the
/// name loops on at least this many bytes.
const LETTERS: usize = 26;
/// If a name has a lookahead, up to this many keywords stay in the DFA. More would make the scanner
/// too large, since each of their states would test the lookahead.
const MOST_KEPT: usize = 24;
/// The most resumes for one table. Each takes a test in the generated scanner.
const MOST_RESUMES: usize = 64;

/// A kind of name, such as an identifier, with the keywords whose twins have its ending.
#[derive(Default)]
pub struct Kind {
    pub keywords: Vec<Keyword>,
    pub listing: Listing,
}

/// What the table of a kind holds.
#[derive(Clone, Default, PartialEq)]
pub struct Listing {
    /// The ending of the name, which applies to a text that is not in `words`.
    pub ending: Ending,
    pub words: Vec<(Spelling, Meaning)>,
    /// The state in which the scan goes on, for each index in a [`Meaning::Resume`].
    pub rests: Vec<Rest>,
    needs_ascii_next: bool,
}

/// What a keyword's state does beyond what its twin does: its own ending, and its extra
/// transitions. Keywords with equal rests, such as the `L` and `u` that may prefix a string, share
/// one.
#[derive(Clone, PartialEq)]
pub struct Rest {
    pub ending: Ending,
    pub transitions: Vec<(ClassId, StateId)>,
}

/// Groups `keywords` into kinds, and returns the kinds that are worth a table.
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

    /// Adds `keyword` to this kind, unless it needs a new resume and there are too many already.
    fn add(&mut self, draft: &Draft, keyword: Keyword, verdicts: &Verdicts) {
        let winner = |bytes| {
            (keyword.extra.is_empty()).then(|| verdicts.winner(draft, keyword.state, bytes))?
        };
        let meaning = if let Some(action) = winner(!ByteSet::EMPTY) {
            Meaning::Action(action)
        } else if let Some(action) =
            winner(!ByteSet::NON_ASCII).filter(|&it| !self.names(it, verdicts.machine))
        {
            // The scanner must check for a non-ASCII byte after this keyword. It tells keywords
            // from names by their action there, so the two must differ.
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

    /// Whether a table is worth its lookup: some keyword is a token other than the name, or the
    /// name loops on many bytes.
    fn pays(&self, draft: &Draft) -> bool {
        self.keywords.iter().any(|&Keyword { state, twin, .. }| {
            draft.ending(state) != self.listing.ending
                || draft.bytes_between(twin, twin).len() >= LETTERS
        })
    }

    /// Whether the name's own conditions fail too often for it to have a table. Each failure would
    /// send the token to the table interpreter. A `when` callback often fails and a lookahead may,
    /// but an assertion seldom does.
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
