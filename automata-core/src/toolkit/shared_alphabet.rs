//! One alphabet for two automata.

use std::sync::Arc;

use crate::{Alphabet, ClassId, Error, SymbolSet};

/// The symbols of two alphabets, in the classes that either tells apart.
pub(super) struct SharedAlphabet {
    pub alphabet: Arc<Alphabet>,
    /// For each shared class, the left and the right alphabet's class that holds it. `None` if that
    /// alphabet lacks its symbols.
    pub origins: Vec<[Option<ClassId>; 2]>,
}

impl SharedAlphabet {
    pub fn new(left: &Alphabet, right: &Alphabet) -> Result<Self, Error> {
        if left.unit() != right.unit() {
            return Err(Error::MixedUnits);
        }
        let sides = [left, right];
        let sets: Vec<_> = (sides.iter())
            .flat_map(|side| side.classes().map(|class| side.symbols(class).clone()))
            .collect();
        let universe = SymbolSet::from_ranges(sets.iter().flat_map(SymbolSet::ranges).copied());
        let (alphabet, _) = Alphabet::partition(left.unit(), &universe, &sets);
        let origin = |class| sides.map(|side| side.class_of(alphabet.first_symbol(class)));
        let origins = alphabet.classes().map(origin).collect();
        let alphabet = Arc::new(alphabet);
        Ok(Self { alphabet, origins })
    }
}
