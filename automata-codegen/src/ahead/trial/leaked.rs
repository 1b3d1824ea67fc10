//! Turns the plan's tables of numbers into the runtime's.
//!
//! The runtime takes only `'static` tables, so they are leaked. A command builds few.

use recognizer_runtime::__private::{self as runtime, Automaton, Wide};

use crate::plan::{CharMap, Table, WideClasses};

pub fn classes(narrow: &Table, wide: &WideClasses) -> runtime::Classes {
    let wide = match wide {
        WideClasses::Bytes => Wide::Bytes,
        WideClasses::Same(class) => Wide::Same(*class),
        WideClasses::Mapped(map) => Wide::Mapped(char_map(map)),
    };
    let narrow = table(narrow);
    runtime::Classes { narrow, wide }
}

pub fn char_map(map: &CharMap) -> runtime::CharMap {
    let (index, leaves) = (table(&map.index), table(&map.leaves));
    runtime::CharMap { index, leaves }
}

/// Converts `table`, and widens its numbers to the one width that [`Automaton::walk_alone`] reads.
pub fn table(table: &Table) -> runtime::Table {
    let width = Automaton::WALKED_WIDTH;
    let mut bytes = Vec::new();
    for number in table.bytes.chunks(table.width.into()) {
        bytes.extend_from_slice(number);
        bytes.resize(bytes.len().next_multiple_of(width.into()), 0);
    }
    let bytes = bytes.leak();
    runtime::Table { bytes, width }
}

pub fn leak<T>(items: impl IntoIterator<Item = T>) -> &'static [T] {
    Vec::from_iter(items).leak()
}
