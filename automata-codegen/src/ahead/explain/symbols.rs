//! Picks a readable symbol from each class, to spell the example texts of the report.

use automata_core::{Alphabet, ClassId, Unit};

use crate::ahead::rules::Matches;

pub struct Symbols {
    /// For each class, the bytes of its most readable symbol.
    examples: Vec<Vec<u8>>,
    /// The classes, those with the most readable examples first.
    pub order: Vec<ClassId>,
    /// For each kind of symbol that can precede a token, an example, or `None` if no symbol is of
    /// that kind. The example for the start of the input is empty.
    pub befores: Vec<Option<Vec<u8>>>,
}

impl Symbols {
    pub fn of(matches: &Matches) -> Self {
        let alphabet = matches.dfa.alphabet();
        let examples = Vec::from_iter(alphabet.classes().map(|class| clearest(alphabet, class)));
        let mut order = Vec::from_iter(alphabet.classes());
        order.sort_by_key(|class| obscurity(examples[class.index()]));
        Self {
            examples: examples.iter().map(|&it| encoded(alphabet, it)).collect(),
            befores: befores(matches),
            order,
        }
    }

    pub fn example(&self, class: ClassId) -> &[u8] {
        &self.examples[class.index()]
    }
}

fn befores(matches: &Matches) -> Vec<Option<Vec<u8>>> {
    let Some((alphabet, kinds)) = &matches.befores else {
        // In the order of `Neighbor::ALL`.
        return Vec::from(["", "\n", "\r", "a", "é", " "].map(|text| Some(text.into())));
    };
    let example = |kind| {
        let classes = alphabet.classes().filter(|it| kinds[it.index()] == kind);
        let symbols = classes.map(|class| clearest(alphabet, class));
        Some(encoded(alphabet, symbols.min_by_key(|&it| obscurity(it))?))
    };
    let later = (1..=kinds.iter().copied().max().unwrap_or(0)).map(example);
    [Some(Vec::new())].into_iter().chain(later).collect()
}

fn clearest(alphabet: &Alphabet, class: ClassId) -> char {
    let symbols = alphabet.symbols(class);
    let symbols = symbols.iter().take(256).filter_map(char::from_u32);
    symbols.min_by_key(|&it| obscurity(it)).unwrap_or_default()
}

fn encoded(alphabet: &Alphabet, symbol: char) -> Vec<u8> {
    match alphabet.unit() {
        Unit::Char => symbol.to_string().into_bytes(),
        Unit::Byte => vec![symbol as u8],
    }
}

/// A sort key that puts visible symbols first, then ASCII, then lower case.
fn obscurity(symbol: char) -> (bool, bool, bool) {
    let is_visible = symbol == ' ' || symbol.is_alphanumeric() || symbol.is_ascii_graphic();
    (!is_visible, !symbol.is_ascii(), !symbol.is_lowercase())
}
