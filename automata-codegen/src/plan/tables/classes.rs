//! The tables that give the class of each byte or character.

use automata_core::{Alphabet, Unit};

use super::char_map::CharMap;
use super::numbers::Table;

/// How to find the class of a *wide* symbol: a character of more than one byte.
pub enum WideClasses {
    /// The automaton reads bytes, so no symbol is wide.
    Bytes,
    /// All wide characters have this class.
    Same(usize),
    Mapped(CharMap),
}

/// The table of classes for the symbols of one byte.
pub fn narrow_classes(alphabet: &Alphabet) -> Table {
    let class_of = |byte| alphabet.class_of(byte).map_or(0, |class| class.index());
    Table::new(&(0..256).map(class_of).collect::<Vec<_>>())
}

pub fn wide_classes(alphabet: &Alphabet) -> WideClasses {
    let wide = alphabet
        .ranges()
        .iter()
        .filter(|&&(first, ..)| first >= 0x80);
    let wide: Vec<_> = wide
        .map(|&(first, last, class)| (first as usize, last as usize, class.index()))
        .collect();
    match wide.first() {
        _ if alphabet.unit() == Unit::Byte => WideClasses::Bytes,
        Some(&(.., only)) if wide.iter().all(|&(.., class)| class == only) => {
            WideClasses::Same(only)
        }
        _ => WideClasses::Mapped(CharMap::new(&wide)),
    }
}
