//! Decides emptiness, universality, disjointness and inclusion, each by a search for a shortest
//! accepted text.

use super::product::Extent;
use crate::paths::Paths;
use crate::{Dfa, Error, Limits, Word};

/// The answer to a question about languages. A "no" comes with a *witness*: a shortest text that
/// proves it.
///
/// ```
/// use automata_core::{Dfa, Limits};
///
/// let (hex, name) = (Dfa::parse("[0-9a-f]{2,}")?, Dfa::parse("[a-z]+")?);
/// let verdict = hex.check_disjoint(&name, &Limits::default())?;
/// assert_eq!(verdict.witness().unwrap().as_str(), Some("aa"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict<W = Word> {
    /// The property holds.
    Yes,
    /// The property does not hold, as this witness shows.
    No(W),
}

impl<W> Verdict<W> {
    /// Whether the answer is "yes".
    pub fn holds(&self) -> bool {
        matches!(self, Self::Yes)
    }

    /// The witness, if the answer is "no".
    pub fn witness(self) -> Option<W> {
        match self {
            Self::Yes => None,
            Self::No(witness) => Some(witness),
        }
    }

    pub(super) fn unless(witness: Option<W>) -> Self {
        witness.map_or(Self::Yes, Self::No)
    }
}

impl Dfa {
    /// Whether the DFA accepts no text at all. The witness is a text that it accepts.
    pub fn check_empty(&self) -> Verdict {
        let paths = Paths::new(self, &[self.start()]);
        let first = paths.reached().iter().find(|&&state| *self.label(state));
        Verdict::unless(first.and_then(|&state| paths.text_to(state)))
    }

    /// Whether the DFA accepts every text over its alphabet. The witness is a text that it rejects.
    pub fn check_universal(&self) -> Verdict {
        self.complement().check_empty()
    }

    /// Whether no text is in both languages. The witness is in both.
    ///
    /// # Errors
    /// As [`intersection`](Self::intersection).
    pub fn check_disjoint(&self, other: &Self, limits: &Limits) -> Result<Verdict, Error> {
        let both = self.product(other, |a, b| a && b, Extent::ToFirstAccept, limits)?;
        Ok(both.check_empty())
    }

    /// Whether `other` accepts every text that this DFA does. The witness is in this language
    /// alone.
    ///
    /// # Errors
    /// As [`difference`](Self::difference).
    pub fn check_subset(&self, other: &Self, limits: &Limits) -> Result<Verdict, Error> {
        let extra = self.product(other, |a, b| a && !b, Extent::ToFirstAccept, limits)?;
        Ok(extra.check_empty())
    }

    /// A shortest member of each Myhill–Nerode class, shortest first. The texts that no suffix can
    /// make accepted are a class too.
    ///
    /// ```
    /// let classes = automata_core::Dfa::parse_over("(ab)*", "ab")?.nerode_classes();
    /// assert!(classes.map(|word| word.to_string()).eq([r#""""#, r#""a""#, r#""b""#]));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn nerode_classes(&self) -> impl Iterator<Item = Word> + use<> {
        let dfa = self.minimize().complete();
        let paths = Paths::new(&dfa, &[dfa.start()]);
        (0..dfa.state_count()).filter_map(move |rank| paths.text_to(paths.reached()[rank]))
    }
}
