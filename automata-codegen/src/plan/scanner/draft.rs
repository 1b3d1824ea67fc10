//! The DFA that a scanner writes out: one entry's part of the machine, which the first passes edit.

use std::rc::Rc;

use automata_core::lexing::Neighbor;
use automata_core::{ClassId, Dfa, StateId};

use super::code::{Goal, KeywordTable, Meaning, Spelling};
use crate::graph;
use crate::machine::{ActionId, Candidate, ChoiceId, EntryId, Machine, Outcome};
use crate::plan::rewind::{self, Accepts, Risks};
use crate::plan::{ByteSet, byte_set};

/// Passes take too long on an automaton with more states than this after a loop. Keywords, which
/// are often more, come before any loop.
const MOST_LOOPED_STATES: usize = 10_000;

#[derive(Clone)]
pub struct Draft {
    /// Its first `entrances` starts are the entry's. The others are where keywords go on.
    pub dfa: Dfa<Ending>,
    entrances: usize,
    pub goal: Goal,
    /// Whether a failure only sends a search on to the next symbol.
    pub searches: bool,
    pub names: Vec<Names>,
    /// See [`byte_set::of_classes`].
    pub class_bytes: Vec<ByteSet>,
}

/// What a state makes of a scan that ends there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ending {
    #[default]
    Reject,
    Action(ActionId),
    /// The first candidate that holds.
    Choice(ChoiceId, Certainty),
    /// The opener of the token that is this choice's first candidate.
    Opener(ChoiceId),
    /// A name that may be a keyword, by its index in [`Draft::names`].
    Name(usize, Certainty),
    /// The tables read the token again. Such a state has no transitions.
    Tables(Gap),
}

/// Whether an ending always matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Certainty {
    Maybe,
    Sure,
}

/// Why a part of the automaton is not written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Gap {
    /// It has too many states.
    TooLarge,
    /// It would have too many with its non-ASCII characters.
    NonAscii,
    /// It spells keywords that ignore case with `ſ` or the Kelvin sign.
    RareFold,
    /// An `and` or `except` runs beside its rule.
    Filters,
    /// The code cannot search for this token's closer.
    Delimiters,
    /// Another rule reads on past an opener.
    Rival,
}

/// One kind of name, with its keywords.
#[derive(Clone)]
pub struct Names {
    /// How a name ends when the table does not list it as a keyword.
    pub ending: Ending,
    pub table: Rc<KeywordTable>,
    /// What the table holds, for `explain`.
    #[cfg_attr(not(feature = "generate"), allow(dead_code))]
    pub words: Vec<(Spelling, Meaning)>,
    /// The starts of the DFA, by index, at which the table resumes.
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

    /// With a `gap`, all of `dfa` is left to the tables.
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

    /// The start for each kind of preceding character, or the only one.
    pub fn entrances(&self) -> &[StateId] {
        &self.dfa.starts()[..self.entrances]
    }

    /// The starts at which keywords go on.
    pub fn resumes(&self) -> &[StateId] {
        &self.dfa.starts()[self.entrances..]
    }

    /// Whether any part of it is left out for this reason.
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

    /// The symbols of one byte that lead from one state to another.
    pub fn bytes_between(&self, from: StateId, to: StateId) -> ByteSet {
        let mut bytes = ByteSet::EMPTY;
        for (class, _) in self.dfa.transitions(from).filter(|&(_, it)| it == to) {
            bytes = bytes | self.class_bytes[class.index()];
        }
        bytes
    }

    /// Where a scan may go on to be rewound any distance. Only a scanner that is run again after
    /// its match could then take quadratic time.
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

    /// Leaves to the tables every token that meets one of `classes` in one of `states`.
    pub fn leave_out(&mut self, states: &[StateId], classes: &[ClassId], gap: Gap) {
        let tables = self.dfa.add_state(Ending::Tables(gap));
        for &state in states {
            for &class in classes {
                self.dfa.set_next(state, class, Some(tables));
            }
        }
    }

    /// For each state, those that a scan can come to next, by a symbol or through a keyword.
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

/// Takes all transitions from `state`.
pub(super) fn clear(dfa: &mut Dfa<Ending>, state: StateId) {
    for class in 0..dfa.alphabet().class_count() {
        dfa.set_next(state, ClassId::new(class), None);
    }
}

/// Whether ASCII text reaches more than [`MOST_LOOPED_STATES`] after a state that loops.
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
