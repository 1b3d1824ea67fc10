//! Plans the code of one scanner: the part of a DFA that is worth writing out, with its shortcuts.

mod blanks;
mod branch;
mod code;
mod endings;
mod fallback;
mod keywords;
mod layout;
mod moves;
mod nodes;
mod openers;

use automata_core::lexing::{Befores, Neighbor};
use automata_core::{ClassId, Dfa, StateId};

use super::ByteSet;
use crate::gather::Gather;
use crate::machine::{EntryId, Machine};
pub use blanks::Blanks;
pub use code::*;
pub use endings::Ending;
pub use keywords::KeywordTable;
use keywords::Names;
pub use layout::Layout;
use nodes::MOST_STATES;

/// A DFA on its way to being code.
struct Draft {
    /// Its first `entrances` starts are one entry's. The others are where keywords go on.
    dfa: Dfa<Ending>,
    entrances: usize,
    /// For each of those, the bytes that the character before it can end with.
    last_bytes: Vec<ByteSet>,
    names: Vec<Names>,
    /// Whether a failure only sends a search on to the next symbol.
    searches: bool,
}

/// The scanner for one entry of `machine`, unless it would be too large.
pub fn of_entry(machine: &Machine, entry: EntryId, goal: Goal) -> Option<Code> {
    // Only the tables run filters.
    machine.filters.is_empty().then_some(())?;
    let (dfa, ascii_actions) = endings::of_entry(machine, entry, goal);
    let mut draft = Draft::new(dfa)?;
    draft.last_bytes = last_bytes(&machine.befores);
    draft.searches = machine.searching.contains(&entry);
    if goal != Goal::Lookahead {
        keywords::lift(&mut draft, &ascii_actions, machine);
    }
    draft.dfa = draft.dfa.minimize();
    draft.code(Some(machine), goal)
}

/// The scanner for a minimal DFA whose endings ask nothing of the text around a match.
pub fn of_dfa(dfa: Dfa<Ending>, goal: Goal) -> Option<Code> {
    Draft::new(dfa)?.code(None, goal)
}

impl Draft {
    /// `None` if no part of it could become code, which spares the largest automata every pass.
    fn new(dfa: Dfa<Ending>) -> Option<Self> {
        (!is_hopeless(&dfa)).then(|| Self {
            entrances: dfa.starts().len(),
            dfa,
            last_bytes: Vec::new(),
            names: Vec::new(),
            searches: false,
        })
    }

    /// The start for each kind of preceding character, or the only one.
    fn entrances(&self) -> &[StateId] {
        &self.dfa.starts()[..self.entrances]
    }

    /// The start after a character that is nothing special to any assertion.
    fn usual_start(&self) -> StateId {
        self.dfa.starts()[(Neighbor::Other as usize).min(self.entrances - 1)]
    }

    /// Its code, or else that of its ASCII part, unless that is too large as well.
    fn code(mut self, machine: Option<&Machine>, goal: Goal) -> Option<Code> {
        nodes::build(&self, machine, goal).or_else(|| {
            let (dfa, alphabet) = (&self.dfa, self.dfa.alphabet());
            let is_wide = |&class: &ClassId| alphabet.first_symbol(class) >= 0x80;
            let wide: Vec<_> = alphabet.classes().filter(is_wide).gather();
            let reads_wide =
                |&state: &StateId| wide.iter().any(|&class| dfa.next(state, class).is_some());
            let readers: Vec<_> = dfa.states().filter(reads_wide).gather();
            if readers.is_empty() {
                return None;
            }
            give_up_on(&mut self.dfa, &readers, &wide);
            self.dfa = self.dfa.minimize();
            nodes::build(&self, machine, goal)
        })
    }
}

/// Whether ASCII text reaches too many states after one that loops. Those are no keywords, and the
/// ASCII part has them too.
fn is_hopeless(dfa: &Dfa<Ending>) -> bool {
    if dfa.state_count() <= MOST_STATES {
        return false;
    }
    let is_ascii = |&class: &ClassId| dfa.alphabet().first_symbol(class) < 0x80;
    let ascii: Vec<_> = dfa.alphabet().classes().filter(is_ascii).gather();
    // For each state, whether it has been reached without a loop, and after one.
    let mut seen = vec![[false; 2]; dfa.state_count()];
    let mut pending: Vec<_> = dfa.starts().iter().map(|&start| (start, false)).gather();
    let mut count = 0;
    while let Some((state, has_looped)) = pending.pop() {
        count += usize::from(has_looped);
        if count > MOST_STATES {
            return true;
        }
        for &class in &ascii {
            if let Some(next) = dfa.next(state, class) {
                let has_looped = has_looped || next == state;
                if !std::mem::replace(&mut seen[next.index()][usize::from(has_looped)], true) {
                    pending.push((next, has_looped));
                }
            }
        }
    }
    false
}

/// For each kind of preceding character, the bytes that it can end with.
fn last_bytes(befores: &Befores) -> Vec<ByteSet> {
    let mut sets = vec![ByteSet::EMPTY; befores.kinds.len().max(Neighbor::ALL.len())];
    let mut add = |kind: usize, bytes| sets[kind] = sets[kind] | bytes;
    add(Neighbor::Other as usize, ByteSet::NON_ASCII);
    let Some((classes, kinds)) = &befores.map else {
        add(Neighbor::UnicodeWord as usize, ByteSet::NON_ASCII);
        for byte in 0..0x80 {
            add(
                Neighbor::of(byte.into()) as usize,
                ByteSet::range(byte, byte),
            );
        }
        return sets;
    };
    for &(first, last, class) in classes.ranges() {
        match first < 0x80 {
            true => add(
                kinds[class.index()],
                ByteSet::range(first as u8, last as u8),
            ),
            false => add(kinds[class.index()], ByteSet::NON_ASCII),
        }
    }
    sets
}

/// Leaves to the tables every token that meets one of `classes` in one of `states`.
fn give_up_on(dfa: &mut Dfa<Ending>, states: &[StateId], classes: &[ClassId]) {
    let unsure = dfa.add_state(Ending::Unsure);
    for &state in states {
        for &class in classes {
            dfa.set_next(state, class, Some(unsure));
        }
    }
}
