//! Writes a term in the syntax of the `regex` crate.

use std::collections::HashMap;

use super::terms::{Count, Term, TermId, Terms, UNBOUNDED};
use crate::Unit;

/// Where a term stands, which decides whether it needs parentheses. From the loosest to the
/// tightest: a branch of a choice, a part of a sequence, the body of a repetition.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Branch,
    Part,
    Body,
}

enum Piece {
    Term(TermId, Place),
    Text(String),
}

impl Terms {
    pub fn write(&self, root: TermId, unit: Unit) -> String {
        let mut text = String::from(if unit == Unit::Byte { "(?-u)" } else { "" });
        let mut atoms = HashMap::new();
        let mut pending = vec![Piece::Term(root, Place::Branch)];
        while let Some(piece) = pending.pop() {
            let (id, place) = match piece {
                Piece::Term(id, place) => (id, place),
                Piece::Text(piece) => {
                    text += &piece;
                    continue;
                }
            };
            let tightest = match self.get(id) {
                Term::Set(_) => Place::Body,
                Term::Choice(_) => Place::Branch,
                Term::Sequence(_) | Term::Repeat(..) => Place::Part,
            };
            if place > tightest || id == Self::EMPTY {
                text.push('(');
                pending.push(Piece::Text(")".into()));
            }
            match self.get(id) {
                Term::Set(set) => {
                    text += atoms.entry(id).or_insert_with(|| set.to_pattern(unit));
                }
                Term::Sequence(parts) => {
                    let parts = parts.iter().rev();
                    pending.extend(parts.map(|&part| Piece::Term(part, Place::Part)));
                }
                Term::Choice(branches) => {
                    for &branch in branches.iter().rev() {
                        pending.push(Piece::Term(branch, Place::Branch));
                        pending.push(Piece::Text("|".into()));
                    }
                    pending.pop();
                }
                &Term::Repeat(body, count) => {
                    // `ll` reads better than `l{2}`.
                    let is_double = count == Count::new(2, 2) && self.is_one_symbol(body);
                    pending.push(match is_double {
                        true => Piece::Term(body, Place::Body),
                        false => Piece::Text(operator(count)),
                    });
                    pending.push(Piece::Term(body, Place::Body));
                }
            }
        }
        text
    }

    fn is_one_symbol(&self, id: TermId) -> bool {
        matches!(self.get(id), Term::Set(set) if set.iter().nth(1).is_none())
    }
}

fn operator(Count { min, max }: Count) -> String {
    match (min, max) {
        (0, 1) => "?".into(),
        (0, UNBOUNDED) => "*".into(),
        (1, UNBOUNDED) => "+".into(),
        (_, UNBOUNDED) => format!("{{{min},}}"),
        _ if min == max => format!("{{{min}}}"),
        _ => format!("{{{min},{max}}}"),
    }
}
