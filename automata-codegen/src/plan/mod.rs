//! Decides how each state is coded. The result is plain data; only `emit` writes Rust.

mod branch;
mod byte_set;
mod captures;
mod char_map;
mod choices;
mod code;
mod diagram;
mod fallback;
mod keyword_table;
mod keywords;
mod layout;
mod moves;
mod nodes;
mod rewind;
mod run;
mod shape;
mod shortcut;
mod tables;
mod whole;

use automata_core::StateId;
use automata_core::lexing::{Diagram, sort_by_key};

use crate::grammar::{Grammar, Kind};
use crate::machine::{Actions, EntryId, Machine};
use crate::patterns::ParsedRule;
pub use byte_set::ByteSet;
pub use captures::{FillMethod, Filler, MarkStep, TaggedTables};
pub use char_map::CharMap;
pub use choices::QuickChoice;
pub use code::*;
pub use keyword_table::KeywordTable;
pub use layout::Layout;
pub use run::{Blanks, Run, Term};
pub use shape::Shape;
pub use tables::{Table, Tables, WideClasses};
pub use whole::{Whole, WholeMethod};

pub struct Plan {
    pub actions: Actions,
    pub tables: Tables,
    /// For each mode, its ways in.
    pub modes: Vec<Vec<Entrance>>,
    /// For a struct, how `is_match` works.
    pub whole: Option<Whole>,
    /// One for each rule with named fields.
    pub fillers: Vec<Filler>,
    pub diagram: Option<Diagram>,
}

/// The scanner for some kinds of preceding character. Without lookbehind a mode has just one.
pub struct Entrance {
    /// Indices of [`Neighbor::ALL`](automata_core::lexing::Neighbor::ALL).
    pub neighbors: Vec<usize>,
    /// `None` if it would be too large, and the tables do all the work.
    pub code: Option<Code>,
}

impl Plan {
    pub fn new(grammar: &Grammar, rules: &[ParsedRule], machine: Machine) -> Self {
        let entries = grammar.modes().map(|mode| EntryId(mode.0.into()));
        Self {
            tables: Tables::of_machine(grammar, &machine),
            modes: entries
                .map(|entry| entrances(grammar.kind, &machine, machine.starts(entry)))
                .collect(),
            whole: machine.whole.as_ref().map(Whole::new),
            fillers: Filler::all(rules, &machine),
            diagram: grammar
                .settings
                .diagram
                .then(|| diagram::of_modes(grammar, &machine)),
            actions: machine.actions,
        }
    }

    /// One-byte tokens to test for in every caller, before the call of the scanner. That pays in a
    /// data format, where they are half of all tokens, and not where there are names and operators.
    pub fn punctuation(&self) -> &[Single] {
        let [entrances] = &self.modes[..] else {
            return &[];
        };
        let [
            Entrance {
                code: Some(code), ..
            },
        ] = &entrances[..]
        else {
            return &[];
        };
        let is_whole = |single: &Single| single.unless == ByteSet::EMPTY;
        match &code.nodes[0].step {
            Step::Branch { branch, .. }
                if branch.first.is_none() && branch.singles.iter().all(is_whole) =>
            {
                &branch.singles
            }
            _ => &[],
        }
    }

    /// How far past a token's end the code may look before it settles on that token.
    pub fn reach(&self) -> usize {
        let codes = self
            .modes
            .iter()
            .flatten()
            .filter_map(|entrance| entrance.code.as_ref());
        codes.map(|code| code.reach).max().unwrap_or(0)
    }
}

fn entrances(kind: Kind, machine: &Machine, starts: &[StateId]) -> Vec<Entrance> {
    let mut distinct = starts.to_vec();
    sort_by_key(&mut distinct, |&state| state);
    distinct.dedup();
    let goal = match kind {
        Kind::Recognizer => Goal::Prefix,
        // Stepping over blanks would change the preceding character.
        Kind::Tokenizer if distinct.len() > 1 => Goal::Token { blank: None },
        Kind::Tokenizer => Goal::Token {
            blank: Some(machine.actions.skip()),
        },
    };
    let entrance = |&start: &StateId| Entrance {
        neighbors: (0..starts.len())
            .filter(|&neighbor| starts[neighbor] == start)
            .collect(),
        code: shortcut::code_from(machine, start, goal),
    };
    distinct.iter().map(entrance).collect()
}
