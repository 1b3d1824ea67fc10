//! Spells a set of characters as paths of bytes.

use std::collections::HashMap;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use regex_syntax::utf8::Utf8Sequences;

use super::Builder;
use crate::look::Neighbor;
use crate::nfa::Guard;
use crate::{Error, StateId, SymbolSet};

impl Builder<'_> {
    /// Wires the UTF-8 form of each character of `set` between two states.
    pub(super) fn utf8(
        &mut self,
        set: &SymbolSet,
        from: StateId,
        to: StateId,
    ) -> Result<(), Error> {
        let mut rest = class_of(set);
        if !self.looks.contains_word_unicode() {
            return self.spell(&rest, from, to);
        }

        // No single byte shows whether its character is a word character. So word characters get
        // paths of their own, between `Enter` and `LeaveWord` edges.
        let mut ascii = class_of(&SymbolSet::from_ranges([(0, 0x7F)]));
        let mut word = class_of(&Neighbor::UnicodeWord.characters());
        ascii.intersect(&rest);
        word.intersect(&rest);
        rest.difference(&ascii);
        rest.difference(&word);
        self.spell(&ascii, from, to)?;

        let (word_start, word_end, rest_start) = (self.state()?, self.state()?, self.state()?);
        self.edge(from, Guard::Enter(Neighbor::UnicodeWord), word_start);
        self.spell(&word, word_start, word_end)?;
        self.edge(word_end, Guard::LeaveWord, to);
        self.edge(from, Guard::Enter(Neighbor::Other), rest_start);
        self.spell(&rest, rest_start, to)
    }

    fn spell(&mut self, class: &ClassUnicode, from: StateId, to: StateId) -> Result<(), Error> {
        // Sequences share their endings, which keeps a large class to a few hundred states.
        let mut before: HashMap<(u8, u8, StateId), StateId> = HashMap::new();
        let bytes = |first: u8, last: u8| SymbolSet::from_ranges([(first.into(), last.into())]);
        for sequence in class
            .iter()
            .flat_map(|r| Utf8Sequences::new(r.start(), r.end()))
        {
            let ranges = sequence.as_slice();
            let mut next = to;
            for range in ranges[1..].iter().rev() {
                let key = (range.start, range.end, next);
                next = match before.get(&key) {
                    Some(&known) => known,
                    None => {
                        let state = self.state()?;
                        self.read(bytes(range.start, range.end), state, next);
                        before.insert(key, state);
                        state
                    }
                };
            }
            self.read(bytes(ranges[0].start, ranges[0].end), from, next);
        }
        Ok(())
    }
}

fn class_of(set: &SymbolSet) -> ClassUnicode {
    ClassUnicode::new(set.ranges().iter().filter_map(|&(first, last)| {
        Some(ClassUnicodeRange::new(
            char::from_u32(first)?,
            char::from_u32(last)?,
        ))
    }))
}
