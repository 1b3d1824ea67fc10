//! An operand's automata, with names for their states.

use std::io::{self, Write};

use automata_cli::table::{self, Columns};
use automata_core::{Dfa, Nfa, StateId};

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

    /// Writes it as a table, with each state's origin in a comment.
    pub fn write_table(&self, operand: &Operand, out: &mut dyn Write) -> io::Result<()> {
        let nfa = Nfa::from_dfa(&self.dfa);
        out.write_all(table::write(&nfa, &self.names, &self.order, columns(operand)).as_bytes())?;
        for (name, origin) in self.names.iter().zip(&self.origins) {
            writeln!(out, "# {name} = {origin}")?;
        }
        Ok(())
    }
}

pub fn columns(operand: &Operand) -> Columns {
    if operand.has_alphabet {
        Columns::WholeAlphabet
    } else {
        Columns::Used
    }
}
