//! A regex parsed by `regex-syntax`, with the lookarounds that its syntax tree cannot hold.

mod case;
mod caution;
mod dialect;
mod parse;
mod rewrite;

use std::sync::Arc;

use regex_syntax::hir::{Class, Hir, HirKind, LookSet};

use crate::{Error, Limits, SymbolSet, Unit};
pub use caution::{Caution, CautionKind};

/// How the text of a [`Pattern`] is read. The default is the `regex` crate's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Syntax {
    /// Whether the pattern's automata read characters or bytes. Over bytes, a character matches its
    /// UTF-8 form.
    pub unit: Unit,
    /// Whether the pattern starts with the `u` flag on.
    pub unicode: bool,
    /// Whether the pattern starts with the `i` flag on.
    pub ignore_case: bool,
}

impl Default for Syntax {
    fn default() -> Self {
        Self {
            unit: Unit::Char,
            unicode: true,
            ignore_case: false,
        }
    }
}

/// A parsed regex, in the syntax of the `regex` crate, with lookahead and with lookbehind for one
/// character. It describes whole texts: it is anchored at both ends.
///
/// ```
/// use automata_core::{Limits, Pattern, Syntax, Unit};
///
/// assert!(Pattern::new(r"(?-u:\xFF)").is_err()); // not a character
///
/// let mut bytes = Syntax::default();
/// bytes.unit = Unit::Byte;
/// assert!(Pattern::parse(r"(?-u:\xFF)", bytes, &Limits::default()).is_ok());
/// ```
#[derive(Clone)]
pub struct Pattern {
    // Shared, because cloning a tree would recurse.
    parsed: Arc<Parsed>,
    syntax: Syntax,
    text: Arc<str>,
}

struct Parsed {
    /// The main tree. Here and in the trees of lookaheads, each lookaround is replaced by an empty
    /// group, numbered from [`FIRST_LOOKAROUND`].
    hir: Hir,
    lookarounds: Vec<Lookaround>,
    cautions: Vec<Caution>,
    /// The names of the groups inside lookarounds.
    unseen_groups: Vec<String>,
}

/// Whether parsing keeps a pattern's assertions and lookarounds, or leaves them out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Conditions {
    Kept,
    Dropped,
}

pub(crate) struct Lookaround {
    pub sight: Sight,
    pub must_match: bool,
}

/// What a lookaround looks for.
pub(crate) enum Sight {
    Ahead(Hir),
    /// The previous symbol is in this set. The unit says whether the set holds characters or bytes,
    /// and is `None` if the set is all ASCII.
    Behind(SymbolSet, Option<Unit>),
}

/// The index of the group that stands for the first lookaround. No real group's index is this high.
const FIRST_LOOKAROUND: u32 = 1 << 31;

impl std::fmt::Debug for Pattern {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Pattern").field(&self.text).finish()
    }
}

impl Pattern {
    /// Parses `text` with the default syntax and limits.
    ///
    /// # Errors
    /// If the pattern is not valid or nests too deeply.
    pub fn new(text: &str) -> Result<Self, Error> {
        Self::parse(text, Syntax::default(), &Limits::default())
    }

    /// Parses `text` with the given syntax and limits.
    ///
    /// # Errors
    /// If the pattern is not valid or nests too deeply.
    pub fn parse(text: &str, syntax: Syntax, limits: &Limits) -> Result<Self, Error> {
        Ok(Self {
            parsed: Arc::new(parse::parse(text, syntax, Conditions::Kept, limits)?),
            syntax,
            text: text.into(),
        })
    }

    /// This pattern with its assertions and lookarounds removed.
    ///
    /// # Errors
    /// If `limits` are lower than the limits that the pattern was first parsed under.
    #[doc(hidden)]
    pub fn without_conditions(&self, limits: &Limits) -> Result<Self, Error> {
        let parsed = parse::parse(&self.text, self.syntax, Conditions::Dropped, limits)?;
        Ok(Self {
            parsed: Arc::new(parsed),
            ..self.clone()
        })
    }

    /// Names the kinds of condition that the pattern has, for a message: "a lookahead", "a
    /// lookbehind" and "an assertion".
    #[doc(hidden)]
    pub fn conditions(&self) -> Vec<&'static str> {
        let mut kinds = Vec::new();
        for (kind, is_there) in [
            (
                "a lookahead",
                self.text.contains("?=") || self.text.contains("?!"),
            ),
            (
                "a lookbehind",
                self.text.contains("?<=") || self.text.contains("?<!"),
            ),
        ] {
            kinds.extend((is_there && self.has_lookaround()).then_some(kind));
        }
        let has_assertion = !self.hir().properties().look_set().is_empty();
        kinds.extend(has_assertion.then_some("an assertion"));
        kinds
    }

    /// Whether the pattern's automata read characters or bytes.
    pub fn unit(&self) -> Unit {
        self.syntax.unit
    }

    /// The parts of the pattern that are valid here, but probably meant something else in the regex
    /// dialect that they were copied from.
    ///
    /// ```
    /// use automata_core::{CautionKind, Pattern};
    ///
    /// assert_eq!(Pattern::new("a++b")?.cautions()[0].kind, CautionKind::Possessive);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn cautions(&self) -> &[Caution] {
        &self.parsed.cautions
    }

    pub(crate) fn hir(&self) -> &Hir {
        &self.parsed.hir
    }

    pub(crate) fn lookarounds(&self) -> &[Lookaround] {
        &self.parsed.lookarounds
    }

    /// If the group numbered `index` stands for a lookaround, its index in [`Self::lookarounds`].
    pub(crate) fn lookaround_at(index: u32) -> Option<usize> {
        index.checked_sub(FIRST_LOOKAROUND).map(|it| it as usize)
    }

    /// Whether the pattern has a lookahead or a lookbehind.
    #[doc(hidden)]
    pub fn has_lookaround(&self) -> bool {
        !self.lookarounds().is_empty()
    }

    /// Whether a group of this name stands inside a lookaround.
    #[doc(hidden)]
    pub fn has_group_in_lookaround(&self, name: &str) -> bool {
        self.parsed.unseen_groups.iter().any(|own| own == name)
    }

    /// Whether the pattern has a word assertion, such as `\b`, with Unicode on.
    #[doc(hidden)]
    pub fn has_unicode_word_assertion(&self) -> bool {
        self.looks().contains_word_unicode()
    }

    pub(crate) fn looks(&self) -> LookSet {
        self.parsed.looks()
    }

    /// Whether the pattern and its lookarounds match only whole characters, never stray bytes.
    #[doc(hidden)]
    pub fn is_utf8(&self) -> bool {
        let is_byte = |it: &Lookaround| matches!(it.sight, Sight::Behind(_, Some(Unit::Byte)));
        self.parsed.trees().into_iter().all(is_utf8) && !self.lookarounds().iter().any(is_byte)
    }

    /// Whether the pattern has a lazy repetition outside its lookaheads.
    #[doc(hidden)]
    pub fn is_lazy(&self) -> bool {
        nodes(self.hir()).any(|node| matches!(node.kind(), HirKind::Repetition(r) if !r.greedy))
    }

    /// The fewest literal characters and classes that a match passes through.
    #[doc(hidden)]
    pub fn fewest_atoms(&self) -> usize {
        count_atoms(self.hir(), Count::Fewest)
    }

    /// How many literal characters and classes the pattern and its lookaheads have, with counted
    /// repetitions written out: 6 for `(ab){3}`.
    pub(crate) fn atoms_written_out(&self) -> usize {
        let mut sum = 0_usize;
        for tree in self.parsed.trees() {
            sum = sum.saturating_add(count_atoms(tree, Count::WrittenOut));
        }
        sum
    }
}

impl Parsed {
    fn trees(&self) -> Vec<&Hir> {
        let mut trees = vec![&self.hir];
        for lookaround in &self.lookarounds {
            if let Sight::Ahead(tree) = &lookaround.sight {
                trees.push(tree);
            }
        }
        trees
    }

    fn looks(&self) -> LookSet {
        let mut looks = LookSet::empty();
        for tree in self.trees() {
            looks = looks.union(tree.properties().look_set());
        }
        looks
    }
}

#[derive(Clone, Copy)]
enum Count {
    Fewest,
    WrittenOut,
}

fn count_atoms(root: &Hir, count: Count) -> usize {
    // Reversed, the walk meets every node right after its children.
    let walk: Vec<_> = nodes(root).collect();
    let mut counts: Vec<usize> = Vec::new();
    for node in walk.into_iter().rev() {
        let first = counts.len() - node.kind().subs().len();
        let children = &counts[first..];
        let atoms = match (node.kind(), count) {
            (HirKind::Literal(literal), _) => {
                std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
            }
            (HirKind::Class(_), _) => 1,
            (HirKind::Alternation(_), Count::Fewest) => children.iter().copied().min().unwrap_or(0),
            (HirKind::Repetition(r), Count::Fewest) => children[0].saturating_mul(r.min as usize),
            (HirKind::Repetition(r), Count::WrittenOut) => {
                children[0].saturating_mul(r.max.unwrap_or(r.min).max(1) as usize)
            }
            _ => children.iter().fold(0, |sum, &n| n.saturating_add(sum)),
        };
        counts.truncate(first);
        counts.push(atoms);
    }
    counts[0]
}

/// The characters of a Unicode class written in this crate's source, such as `\w`.
pub(crate) fn class_named(name: &'static str) -> SymbolSet {
    let hir = regex_syntax::parse(name).expect("the class is valid");
    let HirKind::Class(class) = hir.kind() else {
        unreachable!("a class parses to a class")
    };
    SymbolSet::of_class(class)
}

/// Every node of the tree, each before its children.
pub(crate) fn nodes(root: &Hir) -> impl Iterator<Item = &Hir> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        pending.extend(node.kind().subs());
        Some(node)
    })
}

fn is_utf8(root: &Hir) -> bool {
    nodes(root).all(|node| match node.kind() {
        HirKind::Literal(literal) => std::str::from_utf8(&literal.0).is_ok(),
        HirKind::Class(Class::Bytes(class)) => class.is_ascii(),
        _ => true,
    })
}
