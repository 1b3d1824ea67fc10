//! Runs the DFAs of two parts side by side, as in Rabin and Scott's product.

use super::labels;
use super::powerset::Powerset;
use crate::dfa::NO_STATE;
use crate::interner::Interner;
use crate::look::{Neighbor, Neighbors};
use crate::thompson::Role;
use crate::{Dfa, Limit, StateId};

/// What the two parts are to each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Join {
    /// Different patterns.
    Patterns,
    /// Branches of one pattern.
    Branches,
    /// A pattern, and an `and` or `except` filter on it.
    Filter(Role),
}

/// Finding and merging a pair of states takes about as long as filling this many table cells.
pub const STEPS_PER_PAIR: usize = 8;

/// Builds the product of two parts' DFAs, combining their labels as `join` says.
///
/// Except for [`Join::Patterns`], the pairs of states may far outnumber the states of the result.
/// So the pairs then count against the limit on steps, and not the limit on states.
///
/// # Errors
/// The limit that was exceeded.
pub fn product(
    powerset: &mut Powerset,
    first: &Dfa<u32>,
    second: &Dfa<u32>,
    join: Join,
) -> Result<Dfa<u32>, Limit> {
    let (classes, column_of) = columns(first, second);
    let mut pairs = Interner::new();
    let (needs_first, needs_second) = (
        matches!(join, Join::Filter(_)),
        join == Join::Filter(Role::And),
    );
    let number = |pairs: &mut Interner, p: u32, q: u32| match (p, q) {
        (NO_STATE, NO_STATE) => NO_STATE,
        (NO_STATE, _) if needs_first => NO_STATE,
        (_, NO_STATE) if needs_second => NO_STATE,
        _ => pairs.intern(&[p, q]) as u32,
    };
    let mut starts = Vec::new();
    for (&p, &q) in first.starts.iter().zip(&second.starts) {
        starts.push(number(&mut pairs, alive(first, p), alive(second, q)));
    }

    // A row is the label, and then a cell for each of `classes`.
    let (mut rows, mut state) = (Vec::new(), 0);
    let (mut label_pairs, mut joined) = (Interner::new(), Vec::new());
    let dead = vec![NO_STATE; column_of.len()];
    while state < pairs.len() {
        let (p, q) = (pairs.get(state)[0], pairs.get(state)[1]);
        let ((first_label, first_row), (second_label, second_row)) =
            (look_up(first, p, &dead), look_up(second, q, &dead));
        rows.push(match (first_label, second_label) {
            (0, _) if needs_first => 0,
            (_, 0) if needs_second => 0,
            (0, label) | (label, 0) => label,
            _ => {
                let pair = label_pairs.intern(&[first_label, second_label]);
                if pair == joined.len() {
                    joined.push(join_labels(powerset, first_label, second_label, join));
                }
                joined[pair]
            }
        });
        let (mut left, mut last, mut cell) = (classes.as_slice(), (NO_STATE, NO_STATE), NO_STATE);
        while let [class, rest @ ..] = left {
            left = rest;
            let (p, q) = (first_row[*class], second_row[*class]);
            if p != last.0 || q != last.1 {
                (last, cell) = ((p, q), number(&mut pairs, p, q));
            }
            rows.push(cell);
        }
        state += 1;
        powerset.spend(classes.len() + STEPS_PER_PAIR);
        let states = if join == Join::Patterns {
            pairs.len()
        } else {
            0
        };
        powerset.limits.check_dfa(states, powerset.steps())?;
    }

    let (kept, numbers) = merge_rows(&mut rows, classes.len() + 1);
    powerset.spend(kept.len() * (column_of.len() - classes.len()));
    powerset.limits.check_dfa(kept.len(), powerset.steps())?;
    let mut dfa = Dfa::blank(first.alphabet.clone());
    let (rows, numbers) = (rows.as_slice(), numbers.as_slice());
    for row in kept {
        dfa.labels.push(rows[row]);
        let mut left = column_of.as_slice();
        while let [column, rest @ ..] = left {
            left = rest;
            dfa.table.push(match rows[row + 1 + *column] {
                NO_STATE => NO_STATE,
                target => numbers[target as usize],
            });
        }
    }
    let mut dead_start = None;
    for start in starts {
        let start = match numbers.get(start as usize) {
            Some(&state) if state != NO_STATE => StateId(state),
            _ => *dead_start.get_or_insert_with(|| dfa.add_state(0)),
        };
        dfa.starts.push(start);
    }
    Ok(dfa)
}

/// Groups the classes that neither automaton tells apart. Returns one class from each group, and
/// the group of each class.
fn columns(first: &Dfa<u32>, second: &Dfa<u32>) -> (Vec<usize>, Vec<usize>) {
    let (mut columns, mut column) = (Interner::new(), Vec::new());
    let (mut classes, mut column_of) = (Vec::new(), Vec::new());
    for class in first.alphabet.classes() {
        column.clear();
        first.copy_column(class, &mut column);
        second.copy_column(class, &mut column);
        let number = columns.intern(&column);
        if number == classes.len() {
            classes.push(class.index());
        }
        column_of.push(number);
    }
    (classes, column_of)
}

/// `start`, or [`NO_STATE`] if it is dead: a minimal DFA keeps its dead state if that is a start.
fn alive(dfa: &Dfa<u32>, start: StateId) -> u32 {
    match *dfa.label(start) == 0 && dfa.transitions(start).next().is_none() {
        true => NO_STATE,
        false => start.0,
    }
}

#[inline(always)]
fn look_up<'d>(dfa: &'d Dfa<u32>, state: u32, dead: &'d [u32]) -> (u32, &'d [u32]) {
    match state {
        NO_STATE => (0, dead),
        _ => (dfa.labels[state as usize], dfa.row(StateId(state))),
    }
}

fn join_labels(powerset: &mut Powerset, first: u32, second: u32, join: Join) -> u32 {
    let ((past, mut found), (_, others)) =
        (powerset.labels.get(first), powerset.labels.get(second));
    powerset.spend(found.len() + others.len());
    if let Join::Filter(role) = join {
        found[0].filter(role, Some(others[0]), &mut powerset.conditions);
        // Conditions that agree at the end of the text must not keep states apart.
        if found[0].after == Neighbors::only(Neighbor::Edge) {
            found[0].condition = powerset.conditions.after(found[0].condition, past, None);
        }
    } else {
        found.extend_from_slice(&others);
        labels::join(&mut found, powerset.nfa, &mut powerset.conditions);
    }
    powerset.labels.number(past, &found)
}

/// Merges equal rows, from the last to the first, and drops dead rows. If the automaton is acyclic,
/// as when a count bounds the length of a match, this is Revuz's minimisation.
///
/// Returns the offset in `rows` of each row that is kept, and each old state's new number.
fn merge_rows(rows: &mut [u32], width: usize) -> (Vec<usize>, Vec<u32>) {
    let mut all_stand_ins = vec![NO_STATE; rows.len() / width];
    let stand_in = all_stand_ins.as_mut_slice();
    let (mut distinct, mut kept) = (Interner::new(), Vec::new());
    let mut numbers = vec![NO_STATE; stand_in.len()];
    for state in (0..stand_in.len()).rev() {
        let row = &mut rows[state * width..][..width];
        let (mut column, mut is_dead) = (1, row[0] == 0);
        while column < width {
            if row[column] != NO_STATE && row[column] as usize > state {
                row[column] = stand_in[row[column] as usize];
            }
            is_dead &= row[column] == NO_STATE;
            column += 1;
        }
        if !is_dead {
            let number = distinct.intern(row);
            if number == kept.len() {
                kept.push(state * width);
            }
            (stand_in[state], numbers[state]) = ((kept[number] / width) as u32, number as u32);
        }
    }
    (kept, numbers)
}
