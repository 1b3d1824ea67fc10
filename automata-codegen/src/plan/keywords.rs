//! Lifts keywords out of a DFA.
//!
//! A keyword's state is one that few texts reach, all of which an open-ended rule for names matches
//! too. Labelled as a name, it merges with the name's states, and a hash table tells them apart.

use automata_core::lexing::sort_by_key;
use automata_core::{Alphabet, ClassId, Dfa, StateId, Unit};

use super::keyword_table::Spelling;
use super::{ByteSet, KeywordTable, Verdict, byte_set, shortcut};
use crate::graph::{self, members};
use crate::machine::{ActionId, Label, Outcome};

/// A state with more spellings is a pattern rather than a keyword.
const MOST_SPELLINGS: usize = 256;
/// Bounds the work on automata that are not lists of words.
const MOST_BYTES: usize = 4 << 20;
/// `ſ` and the Kelvin sign, which ignoring case makes equal to `s` and `k`.
const RARE_FOLDS: [char; 2] = ['\u{17F}', '\u{212A}'];

/// Relabels the keywords of `dfa` in `verdicts`, which has the same states, and returns the table
/// for each action of names.
pub fn lift(dfa: &Dfa<Label>, verdicts: &mut Dfa<Verdict>) -> Vec<(ActionId, KeywordTable)> {
    let mut keywords: Vec<_> = dfa
        .states()
        .filter_map(|state| Some((state, dfa.label(state).runner_up?)))
        .collect();
    if keywords.is_empty() {
        return Vec::new();
    }
    let edges = graph::of_dfa(dfa);
    let is_endless = graph::after_cycles(&edges);
    // Spellings with a rare fold go to the tables. That is needless if no keyword ignores case.
    let mut rare = rare_classes(dfa.alphabet());
    let mut spellings = spell(dfa, &edges, &is_endless, &rare);
    let is_folded = |(state, _): &(StateId, _)| {
        spellings[state.index()]
            .iter()
            .flatten()
            .any(Spelling::ignores_case)
    };
    if !rare.is_empty() && !keywords.iter().any(is_folded) {
        rare.clear();
        spellings = spell(dfa, &edges, &is_endless, &rare);
    }

    let mut by_name: Vec<(ActionId, Vec<StateId>)> = Vec::new();
    keywords.retain(|(state, _)| spellings[state.index()].is_some());
    sort_by_key(&mut keywords, |&(_, name)| name);
    for (state, name) in keywords {
        match by_name.last_mut() {
            Some((last, states)) if *last == name => states.push(state),
            _ => by_name.push((name, vec![state])),
        }
    }
    let is_open_ended =
        |name| members(&is_endless).any(|state| action_of(dfa, StateId::new(state)) == Some(name));
    by_name.retain(|&(name, _)| is_open_ended(name));

    let sources = graph::reversed(&edges);
    let (mut tables, mut lifted, mut on_paths) = (Vec::new(), vec![None; edges.len()], Vec::new());
    for (name, states) in by_name {
        let names = dfa
            .states()
            .filter(|&state| action_of(dfa, state) == Some(name));
        let leads = graph::reachable(
            &sources,
            names.chain(states.clone()).map(StateId::index),
            |_| true,
        );
        let words = states.iter().flat_map(|&state| {
            let action = action_of(dfa, state).expect("a runner-up has a winner");
            spellings[state.index()]
                .iter()
                .flatten()
                .map(move |spelling| (spelling, action))
        });
        if reads_nul(dfa, &leads) {
            continue;
        }
        if let Some(table) = KeywordTable::new(words, name) {
            states
                .iter()
                .for_each(|state| lifted[state.index()] = Some(name));
            on_paths.extend(members(&leads).map(StateId::new));
            tables.push((name, table));
        }
    }
    *verdicts = verdicts.relabel(|state, &own| lifted[state.index()].map_or(own, Verdict::Action));
    if !rare.is_empty() {
        shortcut::give_up_on(verdicts, &on_paths, &rare);
    }
    tables
}

fn action_of(dfa: &Dfa<Label>, state: StateId) -> Option<ActionId> {
    match dfa.label(state).outcome {
        Outcome::Action(action) => Some(action),
        _ => None,
    }
}

/// The table pads with NULs, so a name must hold none.
fn reads_nul(dfa: &Dfa<Label>, leads: &[bool]) -> bool {
    let after_nul = |state| dfa.next(StateId::new(state), dfa.alphabet().class_of(0)?);
    members(leads)
        .filter_map(after_nul)
        .any(|target| leads[target.index()])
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
        .collect()
}

/// For each state, every text that reaches it without a `rare` class, unless there are too many.
fn spell(
    dfa: &Dfa<Label>,
    edges: &[Vec<usize>],
    is_endless: &[bool],
    rare: &[ClassId],
) -> Vec<Option<Vec<Spelling>>> {
    let class_bytes = byte_set::of_classes(dfa.alphabet());
    let mut spellings: Vec<_> = is_endless
        .iter()
        .map(|&endless| (!endless).then(Vec::new))
        .collect();
    if let Some(from_start) = &mut spellings[dfa.start().index()] {
        from_start.push(Spelling::default());
    }
    let mut budget = MOST_BYTES;
    for state in graph::postorder(edges, [dfa.start().index()], |state| !is_endless[state])
        .into_iter()
        .rev()
    {
        let own = spellings[state].clone();
        for &target in edges[state].iter().filter(|&&target| !is_endless[target]) {
            let transitions = dfa.transitions(StateId::new(state));
            let classes =
                transitions.filter(|(class, to)| to.index() == target && !rare.contains(class));
            let endings = endings(
                dfa.alphabet(),
                &class_bytes,
                classes.map(|(class, _)| class),
            );
            let extend = |mut known: Vec<Spelling>| {
                let (own, endings) = (own.as_ref()?, endings?);
                if known.len() + own.len() * endings.len() > MOST_SPELLINGS {
                    return None;
                }
                for prefix in own {
                    budget = budget.checked_sub((prefix.len() + 16) * endings.len())?;
                    known.extend(endings.iter().map(|ending| prefix.followed_by(ending)));
                }
                Some(known)
            };
            spellings[target] = spellings[target].take().and_then(extend);
        }
    }
    spellings
}

/// The spellings of the symbols of `classes`, with the two cases of an ASCII letter as one.
fn endings(
    alphabet: &Alphabet,
    class_bytes: &[ByteSet],
    classes: impl Iterator<Item = ClassId>,
) -> Option<Vec<Spelling>> {
    const MOST_SYMBOLS: usize = 8;
    let (mut bytes, mut endings) = (ByteSet::EMPTY, Vec::new());
    for class in classes {
        bytes = bytes | class_bytes[class.index()];
        if class_bytes[class.index()] == ByteSet::EMPTY {
            let characters = alphabet.symbols(class).iter().filter_map(char::from_u32);
            endings.extend(
                characters
                    .take(MOST_SYMBOLS + 1)
                    .map(|c| Spelling::exact(c.to_string().as_bytes())),
            );
        }
    }
    if bytes.len() + endings.len() > MOST_SYMBOLS {
        return None;
    }
    for byte in bytes.iter() {
        match byte.is_ascii_alphabetic() && bytes.contains(byte ^ 0x20) {
            true if byte.is_ascii_lowercase() => endings.push(Spelling::either_case(byte)),
            true => {}
            false => endings.push(Spelling::exact(&[byte])),
        }
    }
    Some(endings)
}
