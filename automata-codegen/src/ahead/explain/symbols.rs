//! An example of each class of symbols.

use automata_core::{ClassId, Unit};

use crate::ahead::rules::Matches;
use crate::plan::{ByteSet, byte_set};

/// For each class, its first bytes and an example.
pub struct Symbols {
    pub first_bytes: Vec<ByteSet>,
    examples: Vec<Vec<u8>>,
    /// The classes, those with the most readable examples first.
    pub order: Vec<ClassId>,
}

impl Symbols {
    pub fn of(matches: &Matches) -> Self {
        let alphabet = matches.dfa.alphabet();
        let example = |class| {
            let symbols = alphabet
                .symbols(class)
                .iter()
                .take(256)
                .filter_map(char::from_u32);
            symbols
                .min_by_key(|&symbol| obscurity(symbol))
                .unwrap_or_default()
        };
        let examples = Vec::from_iter(alphabet.classes().map(example));
        let mut order = Vec::from_iter(alphabet.classes());
        order.sort_by_key(|class| obscurity(examples[class.index()]));
        let encoded = |&symbol: &char| match alphabet.unit() {
            Unit::Char => symbol.to_string().into_bytes(),
            Unit::Byte => vec![symbol as u8],
        };
        Self {
            first_bytes: byte_set::of_classes(alphabet)
                .into_iter()
                .map(ByteSet::or_non_ascii)
                .collect(),
            examples: examples.iter().map(encoded).collect(),
            order,
        }
    }

    pub fn example(&self, class: ClassId) -> &[u8] {
        &self.examples[class.index()]
    }
}

fn obscurity(symbol: char) -> (bool, bool, bool) {
    let is_visible = symbol == ' ' || symbol.is_alphanumeric() || symbol.is_ascii_graphic();
    (!is_visible, !symbol.is_ascii(), !symbol.is_lowercase())
}
