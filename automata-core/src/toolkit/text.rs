//! Helpers that take texts apart into symbols, and spell out the texts that a search finds.

use crate::word::{example, obscurity};
use crate::{Alphabet, ClassId, Symbol, SymbolSet, Unit, Word};

/// Each symbol of `text` with the offset of its end. Characters stop at the first invalid UTF-8.
pub(super) fn symbols(unit: Unit, text: &[u8]) -> Vec<(Symbol, usize)> {
    match unit {
        Unit::Byte => text.iter().map(|&byte| byte.into()).zip(1..).collect(),
        Unit::Char => {
            let valid = text.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let with_end = |(at, c): (usize, char)| (c.into(), at + c.len_utf8());
            valid.char_indices().map(with_end).collect()
        }
    }
}

impl Word {
    /// The word's characters or bytes.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        let symbols = symbols(self.unit, self.as_bytes()).into_iter();
        symbols.map(|(symbol, _)| symbol)
    }
}

impl AsRef<[u8]> for Word {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

/// The characters of the text.
impl From<&str> for SymbolSet {
    fn from(characters: &str) -> Self {
        Self::from_ranges(characters.chars().map(|c| (c.into(), c.into())))
    }
}

impl Alphabet {
    /// Every symbol of the alphabet.
    pub fn universe(&self) -> SymbolSet {
        SymbolSet::from_ranges(self.ranges().iter().map(|&(first, last, _)| (first, last)))
    }

    /// Each class with an example symbol, the most readable examples first.
    pub(super) fn examples(&self) -> Vec<(ClassId, Symbol)> {
        let with_example = |class| (class, example(self.unit(), self.symbols(class)));
        let mut examples: Vec<_> = self.classes().map(with_example).collect();
        examples.sort_by_key(|&(_, symbol)| obscurity(self.unit(), symbol));
        examples
    }
}

/// Records how a breadth-first search reached each item that it numbered, so that the item's text
/// can be spelled out. Item 0 is where the search began.
#[derive(Clone, Debug)]
pub(super) struct Trail {
    unit: Unit,
    /// For item `i + 1`, an earlier item and the symbol read from it.
    steps: Vec<(usize, Symbol)>,
}

impl Trail {
    pub fn new(unit: Unit) -> Self {
        let steps = Vec::new();
        Self { unit, steps }
    }

    pub fn push(&mut self, from: usize, symbol: Symbol) {
        self.steps.push((from, symbol));
    }

    pub fn word_to(&self, mut item: usize) -> Word {
        let mut symbols = Vec::new();
        while item > 0 {
            let (from, symbol) = self.steps[item - 1];
            symbols.push(symbol);
            item = from;
        }
        Word::new(self.unit, symbols.into_iter().rev())
    }
}
