//! The DFA that one scanner is made from: a copy of one entry's part of the machine, which the
//! first passes edit.

use std::rc::Rc;

use automata_core::lexing::Neighbor;
use automata_core::{ClassId, Dfa, StateId};

use super::code::{Goal, KeywordTable, Meaning, Spelling};
use crate::graph;
use crate::machine::{ActionId, Candidate, ChoiceId, EntryId, Machine, Outcome};
use crate::plan::rewind::{self, Accepts, Risks};
use crate::plan::{ByteSet, byte_set};

/// If more states than this lie after a loop, the passes would take too long, so the whole DFA is
/// left to the table interpreter. States before any loop do not count: a long list of keywords has
/// more than this.
const MOST_LOOPED_STATES: usize = 10_000;

/// A DFA on its way to becoming a scanner.
#[derive(Clone)]
pub struct Draft {
    /// The first `entrances` starts are those of the entry. The others are the *resumes*: states at
    /// which a scan goes on after the table of keywords has found a prefix such as the `L` of `L"`.
    pub dfa: Dfa<Ending>,
    entrances: usize,
    pub goal: Goal,
    /// Whether the mode searches: where nothing matches, it tries again from the next symbol.
    pub searches: bool,
    /// The tables that the `keywords` pass has made.
    pub names: Vec<Names>,
    /// For each class, its one-byte symbols. A class of non-ASCII characters has none.
    pub class_bytes: Vec<ByteSet>,
}

/// The label of a draft's state: what the token is if the scan can read no further there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ending {
    #[default]
    Reject,
    Action(ActionId),
    /// The match is the first candidate of this choice whose conditions hold.
    Choice(ChoiceId, Certainty),
    /// The text opens a `#[nested]` or `until` token, which is this choice's first candidate.
    Opener(ChoiceId),
    /// The text is a name that may be a keyword. The number is an index in [`Draft::names`].
    Name(usize, Certainty),
    /// The token is read again from the runtime's tables. Such a state has no transitions.
    Tables(Gap),
}

/// Whether an ending always gives a match, or has conditions that may all fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Certainty {
    Maybe,
    Sure,
}

/// Why a part of the DFA gets no nodes, and is left to the runtime's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Gap {
    /// The part has too many states.
    TooLarge,
    /// The scanner is small enough only without its transitions on non-ASCII characters.
    NonAscii,
    /// The part reads `ſ` or the Kelvin sign, which keywords that ignore case take for `s` and `k`.
    RareFold,
    /// An `and` or `except` runs as an automaton of its own, which only the interpreter can step.
    Filters,
    /// The generated scanner cannot search for this token's closer.
    Delimiters,
    /// Another rule reads on past an opener.
    Rival,
}

/// One kind of name, such as an identifier, with the table of the keywords that look like it.
#[derive(Clone)]
pub struct Names {
    /// How a name ends when the table does not list it as a keyword.
    pub ending: Ending,
    pub table: Rc<KeywordTable>,
    /// The keywords in `table`, for `automata explain`.
    #[cfg_attr(not(feature = "generate"), allow(dead_code))]
    pub words: Vec<(Spelling, Meaning)>,
    /// For each [`Meaning::Resume`] in `table`, the index of the DFA's start at which the scan goes
    /// on.
    pub resumes: Vec<usize>,
}

impl Ending {
    pub fn accepts(self) -> Accepts {
        match self {
            Self::Reject => Accepts::Never,
            Self::Choice(_, Certainty::Maybe) | Self::Name(_, Certainty::Maybe) => Accepts::Maybe,
            _ => Accepts::Surely,
        }
    }

    pub fn is_sure(self) -> bool {
        self.accepts() == Accepts::Surely
    }
}

impl Draft {
    pub fn of_entry(machine: &Machine, entry: EntryId, goal: Goal) -> Self {
        let ending = |_, outcome: &Outcome| match *outcome {
            Outcome::Reject => Ending::Reject,
            Outcome::Action(action) => Ending::Action(action),
            Outcome::Choice(choice) => {
                match machine.choices[choice.0]
                    .iter()
                    .any(Candidate::always_holds)
                {
                    true => Ending::Choice(choice, Certainty::Sure),
                    false => Ending::Choice(choice, Certainty::Maybe),
                }
            }
        };
        let mut dfa = machine.dfa.part(machine.starts(entry)).relabel(ending);
        if goal == Goal::Lookahead {
            // Any match will do, so the scan stops at the first.
            for state in dfa.states() {
                if dfa.label(state).is_sure() {
                    clear(&mut dfa, state);
                }
            }
        }
        let gap = (!machine.filters.is_empty()).then_some(Gap::Filters);
        Self {
            searches: machine.searching.contains(&entry),
            ..Self::new(dfa, goal, gap)
        }
    }

    pub fn of_language(dfa: &Dfa) -> Self {
        let ending = |_, &accepts: &bool| match accepts {
            true => Ending::Action(ActionId(0)),
            false => Ending::Reject,
        };
        Self::new(dfa.relabel(ending), Goal::Whole, None)
    }

    /// If there is a `gap`, or `dfa` is far too large, all of it is left to the runtime's tables.
    fn new(mut dfa: Dfa<Ending>, goal: Goal, gap: Option<Gap>) -> Self {
        let entrances = dfa.starts().len();
        if let Some(gap) = gap.or_else(|| is_hopeless(&dfa).then_some(Gap::TooLarge)) {
            let tables = dfa.add_state(Ending::Tables(gap));
            dfa = dfa.part(&vec![tables; entrances]);
        }
        Self {
            class_bytes: byte_set::of_classes(dfa.alphabet()),
            dfa,
            entrances,
            goal,
            searches: false,
            names: Vec::new(),
        }
    }

    /// The entry's start states: one for each kind of preceding character, or just one if no rule
    /// asks about that character.
    pub fn entrances(&self) -> &[StateId] {
        &self.dfa.starts()[..self.entrances]
    }

    /// The states at which a scan goes on after a lookup in a table of keywords.
    pub fn resumes(&self) -> &[StateId] {
        &self.dfa.starts()[self.entrances..]
    }

    /// Whether any part of the draft is left to the runtime's tables for the reason `gap`.
    pub fn has_gap(&self, gap: Gap) -> bool {
        self.dfa
            .states()
            .any(|state| self.ending(state) == Ending::Tables(gap))
    }

    /// The start after a character that is nothing special to any assertion.
    pub fn usual_start(&self) -> StateId {
        self.dfa.starts()[(Neighbor::Other as usize).min(self.entrances - 1)]
    }

    pub fn ending(&self, state: StateId) -> Ending {
        *self.dfa.label(state)
    }

    /// The bytes with which a symbol of `class` may start.
    pub fn first_bytes(&self, class: ClassId) -> ByteSet {
        self.class_bytes[class.index()].or_non_ascii()
    }

    /// The one-byte symbols that lead from the state `from` to the state `to`.
    pub fn bytes_between(&self, from: StateId, to: StateId) -> ByteSet {
        let moves = self.dfa.transitions(from).filter(|&(_, it)| it == to);
        moves
            .map(|(class, _)| self.class_bytes[class.index()])
            .collect()
    }

    /// Finds the states where a scan may read any distance and then be rewound. That can take
    /// quadratic time only if the scanner is run again after its match, so other scanners have
    /// none.
    pub fn risks(&self, edges: &[Vec<usize>]) -> Risks {
        let states = self.dfa.states();
        let mut accepts: Vec<_> = states.map(|state| self.ending(state).accepts()).collect();
        if self.searches {
            rewind::return_to(self.entrances(), &mut accepts);
        }
        let is_repeated = self.goal == Goal::Token || self.searches;
        let starts = self.dfa.starts().iter().filter(|_| is_repeated);
        Risks::of(
            edges,
            &starts.map(|start| start.index()).collect::<Vec<_>>(),
            &accepts,
        )
    }

    /// Leaves to the runtime's tables every token that meets one of `classes` in one of `states`.
    pub fn leave_out(&mut self, states: &[StateId], classes: &[ClassId], gap: Gap) {
        let tables = self.dfa.add_state(Ending::Tables(gap));
        for &state in states {
            for &class in classes {
                self.dfa.set_next(state, class, Some(tables));
            }
        }
    }

    /// For each state, the states that a scan can go to next, by a symbol or by a keyword's resume.
    pub fn successors(&self) -> Vec<Vec<usize>> {
        let mut edges = graph::of_dfa(&self.dfa);
        for state in self.dfa.states() {
            if let Ending::Name(names, _) = self.ending(state) {
                let resumes = self.names[names].resumes.iter();
                edges[state.index()].extend(resumes.map(|&it| self.dfa.starts()[it].index()));
            }
        }
        edges
    }
}

/// Removes all transitions out of `state`.
pub(super) fn clear(dfa: &mut Dfa<Ending>, state: StateId) {
    for class in 0..dfa.alphabet().class_count() {
        dfa.set_next(state, ClassId::new(class), None);
    }
}

/// Whether ASCII text reaches more than [`MOST_LOOPED_STATES`] states after one that loops on
/// itself.
fn is_hopeless(dfa: &Dfa<Ending>) -> bool {
    if dfa.state_count() <= MOST_LOOPED_STATES {
        return false;
    }
    let is_ascii = |&class: &ClassId| dfa.alphabet().first_symbol(class) < 0x80;
    let ascii: Vec<_> = dfa.alphabet().classes().filter(is_ascii).collect();
    // For each state, whether it has been reached without a loop, and after one.
    let mut seen = vec![[false; 2]; dfa.state_count()];
    let mut pending: Vec<_> = dfa.starts().iter().map(|&start| (start, false)).collect();
    let mut count = 0;
    while let Some((state, has_looped)) = pending.pop() {
        count += usize::from(has_looped);
        if count > MOST_LOOPED_STATES {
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
