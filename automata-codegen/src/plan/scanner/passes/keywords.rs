//! Lifts keywords out of the DFA, into a hash table.
//!
//! With the rules `if` and `[a-z]+`, the state after `if` reads on just as the state of a name
//! does, and differs only in its label. This pass labels both as "a name that may be a keyword", so
//! that minimising merges them. The scanner then looks each name up once it has ended.
//!
//! A keyword's state may do more, such as read the `"` of `L"` or the blank of `else if`. That part
//! moves to a new start state, a *resume*, where the scan goes on after the lookup. A keyword that
//! cannot be lifted keeps its states.
//!
//! Assumes that no start is a resume yet. Keeps true: every text has the ending that it had, once
//! the table has been asked.

mod candidates;
mod kinds;
mod placement;
mod spelling;
mod table;
mod twins;

use std::rc::Rc;

use automata_core::{Dfa, StateId, Unit};

use crate::graph::{self, members};
use crate::numbering::index_of;
use crate::plan::scanner::draft::{Certainty, Draft, Ending, Gap, Names};
use crate::plan::scanner::verdicts::Verdicts;
use kinds::{Kind, Listing};
pub use spelling::spell;

/// Lifts the keywords of `draft`.
///
/// A table knows a keyword by its text alone, but with assertions the same text can be another
/// token after another character. So each start state gets its own copy of the DFA to lift keywords
/// from. The copies are then joined, and minimising merges what is alike.
pub fn run(draft: &mut Draft, verdicts: &Verdicts) {
    let mut lifter = Lifter {
        verdicts,
        names: Vec::new(),
        listings: Vec::new(),
        starts: draft.entrances().to_vec(),
        offset: 0,
    };
    let (entrances, mut joined) = (draft.entrances(), None::<Dfa<Ending>>);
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
    /// For each of `names`, the contents of its table and the byte that pads its keys.
    listings: Vec<(Listing, u8)>,
    /// The start states of the joined DFA: the entry's own, and then the resumes.
    starts: Vec<StateId>,
    /// The number of the present copy's first state in the joined DFA.
    offset: usize,
}

impl Lifter<'_> {
    /// Lifts the keywords of `copy`, a draft with one start state.
    fn lift(&mut self, copy: &mut Draft) {
        let edges = graph::of_dfa(&copy.dfa);
        let (keywords, rare) = candidates::find(copy, &edges);
        if keywords.is_empty() {
            return;
        }
        let (plain, sources) = (copy.clone(), graph::reversed(&edges));
        let (mut endings, mut before_names) = (vec![None; edges.len()], Vec::new());
        for kind in kinds::sort(&plain, keywords, self.verdicts) {
            let is_name = |&state: &StateId| plain.ending(state) == kind.listing.ending;
            let names: Vec<_> = plain.dfa.states().filter(is_name).collect();
            let keywords = kind.keywords.iter().map(|keyword| keyword.state);
            let ends = names.iter().copied().chain(keywords);
            let leads = graph::reachable(&sources, ends.map(StateId::index), |_| true);
            let padding = padding(&plain.dfa, &leads);
            let Some(name) = padding.and_then(|padding| self.name(copy, &kind, padding)) else {
                continue;
            };
            // A name of this kind may be a keyword of another kind, whose table then keeps it.
            for state in names {
                endings[state.index()].get_or_insert(name);
            }
            for keyword in &kind.keywords {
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

    /// Builds the table for `kind`, adds a resume state for each of its rests, and returns the
    /// ending that looks a name up there. `None` if no table can be built.
    fn name(&mut self, copy: &mut Draft, kind: &Kind, padding: u8) -> Option<Ending> {
        let table = Rc::new(kind.table(&self.verdicts.machine.actions, padding)?);
        // An earlier copy may have the same keywords, and then the two can merge.
        let index = index_of(&mut self.listings, (kind.listing.clone(), padding));
        let Listing {
            ending,
            words,
            rests,
            ..
        } = kind.listing.clone();
        if index == self.names.len() {
            let first = self.starts.len();
            for rest in rests {
                let state = copy.dfa.add_state(rest.ending);
                for (class, target) in rest.transitions {
                    copy.dfa.set_next(state, class, Some(target));
                }
                self.starts.push(StateId::new(self.offset + state.index()));
            }
            let resumes: Vec<_> = (first..self.starts.len()).collect();
            self.names.push(Names {
                ending,
                table,
                words,
                resumes,
            });
        }
        Some(match ending.is_sure() {
            true => Ending::Name(index, Certainty::Sure),
            false => Ending::Name(index, Certainty::Maybe),
        })
    }
}

/// Picks a byte to pad short keys with: 0 or 0xFF, whichever cannot occur in a name or keyword.
/// `leads` flags the states on the way to one.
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
