//! The entries of a grammar's DFA: the groups of start states at which a scan can begin.

use automata_core::lexing::Befores;
use automata_core::{Dfa, StateId};

/// A way into the DFA: a mode, a lookahead, a filter or a nested token's delimiters. The modes come
/// first, so a mode's entry has the mode's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EntryId(pub usize);

/// The start states of `entry` in `dfa`, one for each kind of preceding character.
pub fn starts_of<'d, L>(dfa: &'d Dfa<L>, befores: &Befores, entry: EntryId) -> &'d [StateId] {
    let each = befores.kinds.len();
    &dfa.starts()[entry.0 * each..][..each]
}
