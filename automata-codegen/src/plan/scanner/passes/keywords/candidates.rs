//! Finds the keywords that could be lifted: their states, and the texts that reach those states.

use automata_core::{Alphabet, ClassId, StateId, Unit};

use super::spelling::spell;
use super::twins;
use crate::plan::scanner::code::Spelling;
use crate::plan::scanner::draft::Draft;

/// `ſ` and the Kelvin sign, which ignoring case makes equal to `s` and `k`.
const RARE_FOLDS: [char; 2] = ['\u{17F}', '\u{212A}'];

/// A matching state that only a few texts reach, and that differs from its twin.
pub struct Keyword {
    pub state: StateId,
    /// The state of the name that the same texts would be if the keyword had no rule.
    pub twin: StateId,
    /// The transitions of `state` on the classes that `twin` does not read, such as the `"` after
    /// `L`.
    pub extra: Vec<(ClassId, StateId)>,
    pub spellings: Vec<Spelling>,
}

/// Returns the keywords of a draft with one start state, and the classes of [`RARE_FOLDS`] that
/// their spellings leave out.
pub fn find(draft: &Draft, edges: &[Vec<usize>]) -> (Vec<Keyword>, Vec<ClassId>) {
    let (dfa, twins) = (&draft.dfa, twins::find(draft, edges));
    let pair = |state: StateId| {
        let twin = twins[state.index()]?;
        let both_match =
            twins::is_match(draft.ending(state)) && twins::is_match(draft.ending(twin));
        both_match.then_some((state, twin))
    };
    let pairs: Vec<_> = dfa.states().filter_map(pair).collect();
    if pairs.is_empty() {
        return (Vec::new(), Vec::new());
    }

    // With the rare folds, each keyword that ignores case would have many spellings.
    let mut rare = rare_classes(dfa.alphabet());
    let mut spellings = spell(dfa, &rare);
    let mut texts = pairs
        .iter()
        .flat_map(|(state, _)| &spellings[state.index()])
        .flatten();
    if !rare.is_empty() && !texts.any(Spelling::ignores_case) {
        rare.clear();
        spellings = spell(dfa, &rare);
    }

    let keyword = |(state, twin): (StateId, StateId)| {
        let is_extra =
            |(class, _): &(ClassId, _)| dfa.next(twin, *class).is_none() && !rare.contains(class);
        let extra: Vec<_> = dfa.transitions(state).filter(is_extra).collect();
        let differs = draft.ending(state) != draft.ending(twin) || !extra.is_empty();
        let spellings = spellings[state.index()].take().filter(|_| differs)?;
        Some(Keyword {
            state,
            twin,
            extra,
            spellings,
        })
    };
    (pairs.into_iter().filter_map(keyword).collect(), rare)
}

/// The classes that hold nothing but [`RARE_FOLDS`]; in a DFA over bytes, nothing but their first
/// bytes.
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
