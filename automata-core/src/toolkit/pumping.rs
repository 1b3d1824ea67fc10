//! The decomposition of Rabin and Scott's pumping lemma.

use std::collections::HashMap;

use super::text::symbols;
use crate::{Dfa, Word};

/// An accepted text in three parts. It stays accepted with `cycle` repeated any number of times.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// The text before the cycle.
    pub prefix: Word,
    /// The text that leads from a state back to the same state. Never empty.
    pub cycle: Word,
    /// The text after the cycle.
    pub suffix: Word,
}

impl Dfa {
    /// Splits `text` at the first state that its run repeats. Returns `None` if the text is
    /// rejected or repeats no state. An accepted text always repeats a state if it has at least as
    /// many symbols as the DFA has states.
    ///
    /// ```
    /// let parts = automata_core::Dfa::parse("a(bc)*d")?.pump("abcbcd").unwrap();
    /// assert_eq!(format!("{} {} {}", parts.prefix, parts.cycle, parts.suffix), r#""a" "bc" "bcd""#);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn pump(&self, text: impl AsRef<[u8]>) -> Option<Pumping> {
        let (text, unit) = (text.as_ref(), self.alphabet.unit());
        if !self.accepts(text) {
            return None;
        }
        let mut first_visits = HashMap::new();
        let revisit = |(read, state)| Some((first_visits.insert(state, read)?, read));
        let (start, end) = self.trace(text).find_map(revisit)?;
        let word = |part| Word::new(unit, symbols(unit, part).into_iter().map(|(s, _)| s));
        Some(Pumping {
            prefix: word(&text[..start]),
            cycle: word(&text[start..end]),
            suffix: word(&text[end..]),
        })
    }
}
