//! Lifts keywords out of a DFA.
//!
//! A keyword's state is one that few texts reach, and that reads on as a name's state does. Labelled
//! as a name, it merges with that state, and a hash table tells them apart once the name has ended.
//! Whatever else the state did, such as read the `"` of `L"` or the blank of `else if`, moves to a
//! state of its own, where the table resumes the scan.

mod spelling;
mod table;
mod twins;

use std::collections::HashSet;
use std::rc::Rc;

use automata_core::lexing::Neighbor;
use automata_core::{Alphabet, ClassId, Dfa, StateId, Unit};

use super::endings::Certainty;
use super::moves::Moves;
use super::{Draft, Ending, give_up_on};
use crate::gather::Gather;
use crate::graph::{self, members};
use crate::machine::{Action, ActionId, Machine};
use spelling::Spelling;
pub use spelling::spell;
pub use table::KeywordTable;
use table::Meaning;

/// `ſ` and the Kelvin sign, which ignoring case makes equal to `s` and `k`.
const RARE_FOLDS: [char; 2] = ['\u{17F}', '\u{212A}'];
/// Prefixes alone, such as the `0` of `0x`, are worth a table only before a run this wide.
const LETTERS: usize = 26;

/// One kind of name, with its keywords.
pub struct Names {
    /// What one that is no keyword is.
    pub ending: Ending,
    pub table: Rc<KeywordTable>,
    /// The starts of the DFA, by index, at which the table resumes.
    pub resumes: Vec<usize>,
}

struct Keyword {
    state: StateId,
    twin: StateId,
    /// The classes that it reads and its twin does not.
    extra: Vec<ClassId>,
}

/// `ascii_actions` has for each state what it matches unless a non-ASCII byte follows.
pub fn lift(draft: &mut Draft, ascii_actions: &[Option<ActionId>], machine: &Machine) {
    let mut keywords = candidates(&draft.dfa);
    // A name that is refused goes to the tables, and a `when` often refuses.
    keywords.retain(|keyword| match *draft.dfa.label(keyword.twin) {
        Ending::Choice(choice, Certainty::Maybe) => {
            (machine.choices[choice.0].iter()).all(|candidate| candidate.guard.is_none())
        }
        _ => true,
    });
    if keywords.is_empty() || u16::try_from(machine.actions.list.len()).is_err() {
        return;
    }
    // Spellings with a rare fold go to the tables. That is needless if no keyword ignores case.
    let mut rare = rare_classes(draft.dfa.alphabet());
    let mut spellings = spell(&draft.dfa, &rare);
    let is_folded = |keyword: &Keyword| {
        spellings[keyword.state.index()]
            .iter()
            .flatten()
            .any(Spelling::ignores_case)
    };
    if !rare.is_empty() && !keywords.iter().any(is_folded) {
        rare.clear();
        spellings = spell(&draft.dfa, &rare);
    }
    keywords.retain_mut(|keyword| {
        keyword.extra.retain(|class| !rare.contains(class));
        let differs = draft.dfa.label(keyword.state) != draft.dfa.label(keyword.twin);
        (differs || !keyword.extra.is_empty()) && spellings[keyword.state.index()].is_some()
    });
    if drop_disputed(draft, &mut keywords) {
        // A text that only a start given up could read is no keyword after any other character.
        spellings = spell(&draft.dfa, &rare);
        keywords.retain(|keyword| {
            (spellings[keyword.state.index()].as_ref()).is_some_and(|texts| !texts.is_empty())
        });
    }

    let dfa = &draft.dfa.clone();
    let (sources, moves) = (graph::reversed(&graph::of_dfa(dfa)), Moves::of(dfa));
    let (mut name_of, mut on_paths) = (vec![None; dfa.state_count()], Vec::new());
    while let Some(first) = keywords.first() {
        let ending = *dfa.label(first.twin);
        let (mut own, others): (Vec<_>, _) = keywords
            .into_iter()
            .partition(|each| *dfa.label(each.twin) == ending);
        keywords = others;
        let is_a_name = |action| match ending {
            Ending::Choice(choice, _) => {
                (machine.choices[choice.0].iter()).any(|candidate| candidate.action == action)
            }
            _ => ending == Ending::Action(action),
        };
        let action_of = |keyword: &Keyword| match *dfa.label(keyword.state) {
            _ if !keyword.extra.is_empty() => None,
            Ending::Action(action) => Some(action),
            // The code looks for a non-ASCII byte only after an action other than the name's.
            _ => (*ascii_actions.get(keyword.state.index())?).filter(|&it| !is_a_name(it)),
        };
        let mut resuming = 0;
        own.retain(|keyword| {
            resuming += usize::from(action_of(keyword).is_none());
            action_of(keyword).is_some() || resuming <= KeywordTable::MOST_RESUMES
        });
        let pays = |each: &Keyword| {
            *dfa.label(each.state) != ending || moves.looping_bytes(each.twin).len() >= LETTERS
        };
        let names = dfa.states().filter(|&state| *dfa.label(state) == ending);
        let ends: Vec<_> = names
            .chain(own.iter().map(|keyword| keyword.state))
            .gather();
        let leads = graph::reachable(&sources, ends.iter().map(|state| state.index()), |_| true);

        let (mut words, mut resumed) = (Vec::new(), Vec::new());
        for keyword in &own {
            let meaning =
                action_of(keyword).map_or(Meaning::Resume(resumed.len()), Meaning::Action);
            resumed.extend(action_of(keyword).is_none().then_some(keyword));
            words.extend(
                spellings[keyword.state.index()]
                    .iter()
                    .flatten()
                    .map(|text| (text, meaning)),
            );
        }
        let padding = padding(dfa, &leads).filter(|_| own.iter().any(pays));
        let Some(mut table) = padding.and_then(|padding| KeywordTable::new(&words, padding)) else {
            continue;
        };
        let is_hedged = |each: &Keyword| {
            action_of(each).is_some() && !matches!(dfa.label(each.state), Ending::Action(_))
        };
        table.selects = !matches!(ending, Ending::Action(name) if !matches!(machine.actions.get(name), Action::Plain(_)));
        table.needs_ascii_next = own.iter().any(is_hedged);
        let name = Ending::Name(
            draft.names.len(),
            ending.certainty().unwrap_or(Certainty::Maybe),
        );
        for state in ends {
            // A keyword of another kind of name keeps that kind.
            if name_of[state.index()].is_none() || own.iter().any(|keyword| keyword.state == state)
            {
                name_of[state.index()] = Some(name);
            }
        }
        on_paths.extend(members(&leads).map(StateId::new));
        let resumes = resumed
            .iter()
            .map(|keyword| split_off(&mut draft.dfa, keyword))
            .gather();
        draft.names.push(Names {
            ending,
            table: Rc::new(table),
            resumes,
        });
    }
    let relabel = |state: StateId, &own: &Ending| {
        name_of.get(state.index()).copied().flatten().unwrap_or(own)
    };
    draft.dfa = draft.dfa.relabel(relabel);
    if !rare.is_empty() {
        give_up_on(&mut draft.dfa, &on_paths, &rare);
    }
}

fn candidates(dfa: &Dfa<Ending>) -> Vec<Keyword> {
    let twins = twins::find(dfa, &graph::of_dfa(dfa));
    let keyword = |state: StateId| {
        let twin = twins[state.index()]?;
        let classes = dfa.transitions(state).map(|(class, _)| class);
        let extra = classes
            .filter(|&class| dfa.next(twin, class).is_none())
            .gather();
        (twins::is_match(*dfa.label(state)) && twins::is_match(*dfa.label(twin)))
            .then_some(Keyword { state, twin, extra })
    };
    dfa.states().filter_map(keyword).gather()
}

/// Moves the keyword's ending and extra transitions to a new start, and returns its index.
fn split_off(dfa: &mut Dfa<Ending>, keyword: &Keyword) -> usize {
    let rest = dfa.add_state(*dfa.label(keyword.state));
    for &class in &keyword.extra {
        dfa.set_next(rest, class, dfa.next(keyword.state, class));
        dfa.set_next(keyword.state, class, None);
    }
    dfa.set_starts([dfa.starts(), &[rest]].concat());
    dfa.starts().len() - 1
}

/// The table knows a keyword by its text alone, so that text must not be another name after some
/// other character. Where `\b` comes before keywords, that is so only inside a word, and a token
/// seldom starts there. Returns whether it has left such starts to the tables.
fn drop_disputed(draft: &mut Draft, keywords: &mut Vec<Keyword>) -> bool {
    let mut disputed = disputed_states(&draft.dfa, draft.entrances());
    let is_disputed = |keyword: &&Keyword| disputed[keyword.state.index()];
    let gives_up = keywords.iter().filter(is_disputed).count() > 1;
    if gives_up {
        let (mut starts, usual) = (draft.entrances().to_vec(), draft.usual_start());
        let dfa = &mut draft.dfa;
        let unsure = dfa.add_state(Ending::Unsure);
        let words = [Neighbor::AsciiWord as usize, Neighbor::UnicodeWord as usize];
        // The kinds after the neighbours' own are those that a lookbehind matches.
        for kind in words.into_iter().chain(Neighbor::ALL.len()..starts.len()) {
            let old = starts[kind];
            let new = dfa.add_state(*dfa.label(old));
            for class in dfa.alphabet().classes() {
                let target = dfa.next(old, class);
                dfa.set_next(
                    new,
                    class,
                    if target == dfa.next(usual, class) {
                        target
                    } else {
                        Some(unsure)
                    },
                );
            }
            starts[kind] = new;
        }
        dfa.set_starts(starts);
        disputed = disputed_states(dfa, dfa.starts());
    }
    keywords.retain(|keyword| !disputed[keyword.state.index()]);
    gives_up
}

/// For each state that few texts reach, whether one of them ends in another match from another start.
fn disputed_states(dfa: &Dfa<Ending>, starts: &[StateId]) -> Vec<bool> {
    let mut disputed = vec![false; dfa.state_count()];
    if starts.iter().all(|&start| start == starts[0]) {
        return disputed;
    }
    let is_endless = graph::after_cycles(&graph::of_dfa(dfa));
    let mut pending: Vec<_> = starts
        .iter()
        .flat_map(|&a| starts.iter().map(move |&b| (a, b)))
        .gather();
    let mut seen = HashSet::new();
    while let Some((state, other)) = pending.pop() {
        if state == other || is_endless[state.index()] || !seen.insert((state, other)) {
            continue;
        }
        disputed[state.index()] |= twins::is_match(*dfa.label(other));
        for (class, target) in dfa.transitions(state) {
            pending.extend(dfa.next(other, class).map(|next| (target, next)));
        }
    }
    disputed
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

/// The classes that hold nothing but a rare fold, or over bytes its first byte.
fn rare_classes(alphabet: &Alphabet) -> Vec<ClassId> {
    let symbols = RARE_FOLDS.map(|fold| match alphabet.unit() {
        Unit::Char => u32::from(fold),
        Unit::Byte => fold.encode_utf8(&mut [0; 4]).as_bytes()[0].into(),
    });
    let classes = symbols
        .iter()
        .filter_map(|&symbol| alphabet.class_of(symbol));
    classes
        .filter(|&class| alphabet.symbols(class).iter().all(|s| symbols.contains(&s)))
        .gather()
}
