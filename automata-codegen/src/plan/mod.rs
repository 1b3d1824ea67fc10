//! Plans everything that is generated for a checked machine: scanners, tables, searches and fields.
//! The result is plain data; only `emit` writes Rust.

pub mod byte_set;
mod captures;
mod closer;
mod diagram;
mod fill_method;
mod rewind;
mod run;
mod scanner;
mod search;
mod tables;
mod whole;

use automata_core::lexing::Diagram;

use crate::grammar::{Grammar, Kind, ModeId};
use crate::machine::{Actions, EntryId, Machine};
use crate::patterns::ParsedRule;
pub use byte_set::ByteSet;
pub use captures::FieldPlan;
pub use closer::Closer;
pub use fill_method::{FillMethod, MarkStep, TaggedTables};
pub use run::{Run, Term};
pub use scanner::*;
pub use search::{Futile, Landmark, Place, Search};
pub use tables::{CharMap, Table, Tables, WideClasses};
pub use whole::{Shape, Whole, WholeMethod};

/// All that `emit` needs beside the grammar.
pub struct Plan {
    pub actions: Actions,
    /// The whole DFA, for the runtime's table interpreter.
    pub tables: Tables,
    pub scanners: Vec<ModeScanner>,
    /// The shortcuts of each mode that searches for its next match.
    pub searches: Vec<Search>,
    /// How a struct's `is_match` works. `None` for an enum.
    pub whole: Option<Whole>,
    /// The tables of the texts that a struct matches as a whole, if `tables` cannot tell those
    /// texts.
    pub whole_tables: Option<Tables>,
    /// How each rule with named fields fills them.
    pub field_plans: Vec<FieldPlan>,
    pub diagram: Option<Diagram>,
}

/// The scanner of one mode, or of several that have the same rules.
pub struct ModeScanner {
    pub modes: Vec<ModeId>,
    pub code: Code,
    /// The DFA that `code` was made from, for `automata explain`.
    #[cfg_attr(not(feature = "generate"), allow(dead_code))]
    pub draft: Draft,
}

impl Plan {
    pub fn new(grammar: &Grammar, rules: &[ParsedRule], machine: Machine) -> Self {
        Self {
            tables: Tables::of_machine(grammar, &machine),
            scanners: scanners(grammar, &machine),
            searches: (machine.searching.iter())
                .map(|&mode| Search::new(&machine, mode))
                .collect(),
            whole: (machine.whole.as_ref()).map(|whole| match machine.filters.is_empty() {
                true => Whole::new(&whole.dfa, grammar.settings.passes),
                false => Whole::BY_TABLES,
            }),
            whole_tables: (machine.whole.as_ref())
                .filter(|whole| !whole.is_in_tables)
                .map(|whole| Tables::of_language(&whole.dfa)),
            field_plans: FieldPlan::all(rules, &machine, grammar.settings.passes),
            diagram: grammar
                .settings
                .diagram
                .then(|| diagram::of_modes(grammar, &machine)),
            actions: machine.actions,
        }
    }

    /// The one-byte tokens that every caller should test for before it calls the scanner, if any.
    ///
    /// That pays in a data format such as JSON, where they are half of all tokens. It does not pay
    /// in a grammar with names and operators.
    pub fn punctuation(&self) -> Option<&SingleTables> {
        let [ModeScanner { code, .. }] = &self.scanners[..] else {
            return None;
        };
        match &code.nodes[0].step {
            Step::Branch { branch, .. } if branch.first.is_none() => branch
                .singles
                .as_ref()
                .filter(|tables| tables.prefixes.is_none()),
            _ => None,
        }
    }
}

/// Plans a scanner for each mode. Modes that would get the same scanner share it.
fn scanners(grammar: &Grammar, machine: &Machine) -> Vec<ModeScanner> {
    let goal = match grammar.kind {
        Kind::Enum => Goal::Token,
        Kind::Struct => Goal::Prefix,
    };
    let entry = |mode: ModeId| EntryId(mode.0.into());
    let mut scanners: Vec<ModeScanner> = Vec::new();
    for mode in grammar.modes() {
        let is_alike = |known: &&mut ModeScanner| {
            machine.starts(entry(known.modes[0])) == machine.starts(entry(mode))
                && grammar.searches(known.modes[0]) == grammar.searches(mode)
        };
        match scanners.iter_mut().find(is_alike) {
            Some(known) => known.modes.push(mode),
            None => {
                let (code, draft) = of_entry(machine, entry(mode), goal, grammar.settings.passes);
                let modes = vec![mode];
                scanners.push(ModeScanner { modes, code, draft });
            }
        }
    }
    scanners
}
