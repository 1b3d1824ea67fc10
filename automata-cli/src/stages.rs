//! An operand's automata, with names for their states.

use std::io::Write;

use automata_cli::table::{Columns, Markup, Table, write_jflap};
use automata_core::{Dfa, Nfa, StateId};

use crate::args::Format;
use crate::failure::Failure;
use crate::operand::{Operand, Source, numbers, set_text};

pub struct NamedDfa {
    pub dfa: Dfa,
    pub names: Vec<String>,
    /// The states in the order that a reader expects.
    pub order: Vec<StateId>,
    /// For each state, the states of the stage before that it stands for. Empty if that says
    /// nothing new.
    pub origins: Vec<String>,
}

impl NamedDfa {
    /// The subset construction. A table that is a DFA keeps its names.
    pub fn of_subsets(operand: &Operand) -> Result<Self, Failure> {
        let (dfa, mut subsets) = operand.nfa.subset_construction(&operand.limits)?;
        let mut named = Self::numbered(operand.completed(dfa));
        subsets.resize(named.dfa.state_count(), Vec::new());
        if operand.source == Source::DfaTable {
            let mut dead = String::from("dead");
            while operand.names.contains(&dead) {
                dead.push('\'');
            }
            let row = |state: StateId| subsets[state.index()].first().map(|row| row.index());
            let name = |state| row(state).map_or(&dead, |row| &operand.names[row]).clone();
            named.names = named.dfa.states().map(name).collect();
            named
                .order
                .sort_by_key(|&state| row(state).unwrap_or(usize::MAX));
        } else {
            let origin = |subset: &Vec<_>| set_text(&operand.names, subset);
            named.origins = subsets.iter().map(origin).collect();
        }
        Ok(named)
    }

    pub fn numbered(dfa: Dfa) -> Self {
        Self {
            names: numbers(dfa.state_count()),
            order: dfa.states().collect(),
            origins: Vec::new(),
            dfa,
        }
    }

    /// Its minimal DFA, with the states that each state merges.
    pub fn minimized(&self, operand: &Operand) -> Self {
        let mut minimal = Self::numbered(operand.completed(self.dfa.minimize()));
        let images = self.dfa.complete().morphism(&minimal.dfa.complete());
        let images = images.expect("a DFA maps onto its minimal one");
        let mut blocks = vec![Vec::new(); minimal.dfa.state_count()];
        for &state in &self.order {
            if let Some(block) = images[state.index()].and_then(|to| blocks.get_mut(to.index())) {
                block.push(state);
            }
        }
        minimal.origins = blocks.iter().map(|b| set_text(&self.names, b)).collect();
        minimal
    }

    /// Writes it as a table or for JFLAP, with each state's origin.
    pub fn write(
        &self,
        operand: &Operand,
        layout: Layout,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let table = Table {
            nfa: &Nfa::from_dfa(&self.dfa),
            names: &self.names,
            order: &self.order,
            origins: &self.origins,
            columns: columns(operand),
        };
        layout.write(&table, out)
    }
}

/// A format that `@FILE` reads back.
#[derive(Clone, Copy)]
pub enum Layout {
    Table(Markup),
    Jflap,
}

impl Layout {
    /// `None` for a picture.
    pub fn of(format: Format) -> Option<Self> {
        match format {
            Format::Dot | Format::Mermaid | Format::Svg => None,
            Format::Table => Some(Self::Table(Markup::Plain)),
            Format::Markdown => Some(Self::Table(Markup::Markdown)),
            Format::Latex => Some(Self::Table(Markup::Latex)),
            Format::Jflap => Some(Self::Jflap),
        }
    }

    pub fn write(self, table: &Table, out: &mut dyn Write) -> Result<(), Failure> {
        let text = match self {
            Self::Table(markup) => table.write(markup),
            Self::Jflap => write_jflap(table).map_err(Failure::Message)?,
        };
        Ok(out.write_all(text.as_bytes())?)
    }
}

pub fn columns(operand: &Operand) -> Columns {
    if operand.has_alphabet {
        Columns::WholeAlphabet
    } else {
        Columns::Used
    }
}
