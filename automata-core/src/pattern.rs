//! Reads a regex with `regex-syntax`.

use std::sync::Arc;

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::{ParserBuilder, ast};

use crate::{Error, Limit, Limits, SymbolSet, SyntaxError, SyntaxErrorKind, Unit};

/// An automaton cannot tell whether bytes that it reads singly spell a word character.
const BOUNDARY_AMONG_BYTES: &str = "a pattern that matches single non-ASCII bytes cannot have a \
    Unicode word boundary; use the ASCII form, such as `(?-u:\\b)`";

/// How the text of a [`Pattern`] is read. The default is the `regex` crate's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Syntax {
    /// What its automata read. Over bytes, a character matches its UTF-8 form.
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

/// A parsed regex, in the syntax of the `regex` crate. It describes whole texts: it is anchored
/// at both ends.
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
    // Shared, because cloning the tree would recurse.
    hir: Arc<Hir>,
    unit: Unit,
    text: Arc<str>,
}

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

    /// Parses `text`.
    ///
    /// # Errors
    /// If the pattern is not valid or nests too deeply.
    pub fn parse(text: &str, syntax: Syntax, limits: &Limits) -> Result<Self, Error> {
        let mut parser = ParserBuilder::new();
        parser
            .unicode(syntax.unicode)
            .case_insensitive(syntax.ignore_case)
            .nest_limit(limits.get(Limit::Nesting).try_into().unwrap_or(u32::MAX));
        let mut parse = |utf8| {
            let parsed = parser.utf8(utf8).build().parse(text);
            parsed.map_err(|error| explain(&error, text, limits))
        };
        // The strict parse refuses `\xC3\xA9`, which is valid UTF-8, so it only finds the place.
        let mut hir = parse(false)?;
        if syntax.unit == Unit::Char && !nodes(&hir).all(is_utf8) {
            hir = parse(true)?;
        }
        if hir.properties().look_set().contains_word_unicode() && !nodes(&hir).all(is_utf8) {
            return Err(Error::Syntax(SyntaxError {
                kind: SyntaxErrorKind::Other,
                message: BOUNDARY_AMONG_BYTES.into(),
                span: 0..text.len(),
            }));
        }
        Ok(Self {
            hir: Arc::new(hir),
            unit: syntax.unit,
            text: text.into(),
        })
    }

    /// What its automata read.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    pub(crate) fn hir(&self) -> &Hir {
        &self.hir
    }

    /// Whether it has a lazy repetition.
    #[doc(hidden)]
    pub fn is_lazy(&self) -> bool {
        nodes(&self.hir).any(|node| matches!(node.kind(), HirKind::Repetition(r) if !r.greedy))
    }

    /// The fewest literal characters and classes that a match passes through.
    #[doc(hidden)]
    pub fn fewest_atoms(&self) -> usize {
        // Reversed, the walk meets every node right after its children.
        let walk: Vec<_> = nodes(&self.hir).collect();
        let mut counts: Vec<usize> = Vec::new();
        for node in walk.into_iter().rev() {
            let children = counts.drain(counts.len() - node.kind().subs().len()..);
            let count = match node.kind() {
                HirKind::Literal(literal) => std::str::from_utf8(&literal.0)
                    .map_or(literal.0.len(), |text| text.chars().count()),
                HirKind::Class(_) => 1,
                HirKind::Alternation(_) => children.as_slice().iter().copied().min().unwrap_or(0),
                HirKind::Repetition(r) => children.as_slice()[0].saturating_mul(r.min as usize),
                _ => children
                    .as_slice()
                    .iter()
                    .fold(0, |sum, &n| n.saturating_add(sum)),
            };
            drop(children);
            counts.push(count);
        }
        counts[0]
    }
}

/// The characters of a Unicode class written in this crate's source, such as `\w`.
pub(crate) fn class_named(name: &'static str) -> SymbolSet {
    let hir = regex_syntax::parse(name).expect("the class is valid");
    let HirKind::Class(Class::Unicode(class)) = hir.kind() else {
        unreachable!("a class parses to a class")
    };
    SymbolSet::from_ranges(class.iter().map(|r| (r.start().into(), r.end().into())))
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

pub(crate) fn is_utf8(node: &Hir) -> bool {
    match node.kind() {
        HirKind::Literal(literal) => std::str::from_utf8(&literal.0).is_ok(),
        HirKind::Class(Class::Bytes(class)) => class.is_ascii(),
        _ => true,
    }
}

fn explain(error: &regex_syntax::Error, text: &str, limits: &Limits) -> Error {
    let bytes = |span: &ast::Span| span.start.offset..span.end.offset;
    let (kind, message, span) = match error {
        regex_syntax::Error::Parse(error) => {
            let kind = match error.kind() {
                ast::ErrorKind::NestLimitExceeded(_) => return limits.passed(Limit::Nesting, None),
                ast::ErrorKind::UnsupportedLookAround => SyntaxErrorKind::LookAround,
                ast::ErrorKind::UnsupportedBackreference => SyntaxErrorKind::Backreference,
                _ => SyntaxErrorKind::Other,
            };
            (kind, error.kind().to_string(), bytes(error.span()))
        }
        regex_syntax::Error::Translate(error) => {
            let kind = match error.kind() {
                regex_syntax::hir::ErrorKind::InvalidUtf8 => SyntaxErrorKind::NotUtf8,
                _ => SyntaxErrorKind::Other,
            };
            (kind, error.kind().to_string(), bytes(error.span()))
        }
        other => (SyntaxErrorKind::Other, other.to_string(), 0..text.len()),
    };
    Error::Syntax(SyntaxError {
        kind,
        message,
        span,
    })
}
