//! The work that `minimize --explain` shows.

use std::io::Write;

use automata_cli::table::align;
use automata_core::Partition;

use super::check_shown;
use crate::args::{Format, Options};
use crate::failure::Failure;
use crate::operand::{Operand, Source, set_text};
use crate::stages::{Layout, NamedDfa};

pub fn explain(
    operand: &Operand,
    format: Format,
    options: &Options,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let Some(layout @ Layout::Table(_)) = Layout::of(format) else {
        let cause = "--explain prints tables; use --format table, markdown or latex";
        return Err(Failure::Message(cause.into()));
    };
    let named = NamedDfa::of_subsets(operand)?;
    check_shown(named.dfa.state_count(), options)?;
    let rounds = named.dfa.moore_rounds(&operand.limits)?;
    let pairs = pair_rows(&named, operand)?;

    if operand.source == Source::DfaTable {
        let mut dropped = operand.names.clone();
        dropped.retain(|name| !named.names.contains(name));
        if !dropped.is_empty() {
            writeln!(out, "Unreachable, so dropped: {}\n", dropped.join(" "))?;
        }
    } else {
        writeln!(out, "The DFA of the subset construction:")?;
        named.write(operand, layout, out)?;
        writeln!(out)?;
    }
    for (number, round) in rounds.iter().enumerate() {
        writeln!(out, "Round {number}: {}", blocks_text(&named, round))?;
    }
    if named.order.len() > 1 {
        writeln!(
            out,
            "\nA shortest text that tells each pair apart, or = if none does:"
        )?;
        write!(out, "{}", align(&pairs))?;
    }
    writeln!(out, "\nThe minimal DFA:")?;
    named.minimized(operand).write(operand, layout, out)
}

fn blocks_text(named: &NamedDfa, partition: &Partition) -> String {
    let in_order = Partition::by_key(named.order.iter().map(|&state| partition.block_of(state)));
    let text = |places: &Vec<automata_core::StateId>| {
        let states: Vec<_> = places.iter().map(|at| named.order[at.index()]).collect();
        set_text(&named.names, &states)
    };
    Vec::from_iter(in_order.blocks().iter().map(text)).join(" ")
}

/// The triangle of pairs, with the names down its side and along its foot.
fn pair_rows(named: &NamedDfa, operand: &Operand) -> Result<Vec<Vec<String>>, Failure> {
    let table = named.dfa.pair_table(&operand.limits)?;
    let (mut rows, mut foot) = (Vec::new(), vec![String::new()]);
    for (place, &p) in named.order.iter().enumerate().skip(1) {
        let cell = |&q| {
            table
                .witness(p, q)
                .map_or("=".into(), |word| word.to_string())
        };
        let mut row = vec![named.names[p.index()].clone()];
        row.extend(named.order[..place].iter().map(cell));
        rows.push(row);
        foot.push(named.names[named.order[place - 1].index()].clone());
    }
    rows.push(foot);
    Ok(rows)
}
