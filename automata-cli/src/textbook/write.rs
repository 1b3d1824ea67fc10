//! Writes a regex in a textbook's notation, which has no classes and no counts.

use automata_core::{Symbol, SymbolSet, Unit};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::{SUPERSCRIPTS, Sign};
use crate::failure::Failure;

/// A stated alphabet with more symbols is written `Σ`. A smaller one is listed, so that the
/// pattern means the same without the option.
const LARGEST_LISTED_ALPHABET: usize = 16;
/// Nobody could read a longer union of symbols.
const LARGEST_UNION: usize = 256;

pub struct Writer {
    pub unit: Unit,
    /// What `Σ` stands for.
    pub alphabet: SymbolSet,
    pub most_parts: usize,
}

/// Where a pattern stands, from the loosest place to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Branch,
    Part,
    Body,
}

#[derive(Clone, Copy)]
enum Piece<'a> {
    Text(&'static str),
    Pattern(&'a Hir, Place),
    /// So many times the pattern, each of them optional or not.
    Copies(&'a Hir, u32, bool),
}

impl Writer {
    /// Rewrites a regex that `automata-core` wrote, and so has no assertions.
    pub fn write(&self, regex: &str) -> Result<String, Failure> {
        let mut parser = ParserBuilder::new();
        parser
            .utf8(false)
            .unicode(self.unit == Unit::Char)
            .nest_limit(u32::MAX);
        let hir = parser.build().parse(regex);
        let hir = hir.map_err(|error| Failure::Message(error.to_string()))?;
        let (mut text, mut pending) = (String::new(), vec![Piece::Pattern(&hir, Place::Branch)]);
        while let Some(piece) = pending.pop() {
            let pieces = match piece {
                Piece::Text(piece) => {
                    text += piece;
                    continue;
                }
                Piece::Pattern(hir, place) => self.expand(hir, place, &mut text)?,
                Piece::Copies(_, 0, _) => continue,
                Piece::Copies(hir, count, is_optional) => {
                    pending.push(Piece::Copies(hir, count - 1, is_optional));
                    match is_optional {
                        true => optional(hir, Place::Part),
                        false => vec![Piece::Pattern(hir, Place::Part)],
                    }
                }
            };
            pending.extend(pieces.into_iter().rev());
            if text.len() > self.most_parts {
                return Err(Failure::Message(format!(
                    "passed the limit of {} parts in the written pattern; raise it with \
                     --max-pattern-size",
                    self.most_parts
                )));
            }
        }
        Ok(text)
    }

    /// Writes a leaf, or gives the pieces of any other pattern.
    fn expand<'a>(
        &self,
        hir: &'a Hir,
        place: Place,
        text: &mut String,
    ) -> Result<Vec<Piece<'a>>, Failure> {
        let (pieces, tightest) = match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => (vec![Piece::Text("ε")], Place::Body),
            HirKind::Capture(group) => (vec![Piece::Pattern(&group.sub, place)], Place::Body),
            HirKind::Literal(literal) => {
                let symbols: Vec<_> = match self.unit {
                    Unit::Byte => literal.0.iter().map(|&byte| byte.into()).collect(),
                    Unit::Char => String::from_utf8_lossy(&literal.0)
                        .chars()
                        .map(u32::from)
                        .collect(),
                };
                *text += &self.joined(&symbols, "", place > Place::Part);
                return Ok(Vec::new());
            }
            HirKind::Class(class) => {
                *text += &self.class(class, place)?;
                return Ok(Vec::new());
            }
            HirKind::Concat(parts) => {
                let parts = parts.iter().map(|part| Piece::Pattern(part, Place::Part));
                (parts.collect(), Place::Part)
            }
            HirKind::Alternation(branches) => {
                let pair = |branch| [Piece::Text("+"), Piece::Pattern(branch, Place::Branch)];
                (
                    branches.iter().flat_map(pair).skip(1).collect(),
                    Place::Branch,
                )
            }
            HirKind::Repetition(repetition) => {
                let (body, min) = (&*repetition.sub, repetition.min);
                let mut pieces = vec![Piece::Copies(body, min, false)];
                match repetition.max {
                    Some(1) if min == 0 => return Ok(optional(body, place)),
                    Some(max) => pieces.push(Piece::Copies(body, max - min, true)),
                    None => pieces.extend([Piece::Pattern(body, Place::Body), Piece::Text("*")]),
                }
                (pieces, Place::Part)
            }
        };
        Ok(enclosed(pieces, place > tightest))
    }

    fn class(&self, class: &Class, place: Place) -> Result<String, Failure> {
        let ranges: Vec<(Symbol, Symbol)> = match class {
            Class::Unicode(class) => class
                .iter()
                .map(|r| (r.start().into(), r.end().into()))
                .collect(),
            Class::Bytes(class) => class
                .iter()
                .map(|r| (r.start().into(), r.end().into()))
                .collect(),
        };
        let set = SymbolSet::from_ranges(ranges);
        let is_within = |&(first, last): &(Symbol, Symbol)| {
            set.ranges()
                .iter()
                .any(|&(start, end)| start <= first && last <= end)
        };
        let symbols = Vec::from_iter(set.iter().take(LARGEST_UNION + 1));
        match symbols.len() {
            0 => Ok("∅".into()),
            count
                if count > LARGEST_LISTED_ALPHABET
                    && self.alphabet.ranges().iter().all(is_within) =>
            {
                Ok("Σ".into())
            }
            count if count > LARGEST_UNION => Err(Failure::Message(format!(
                "textbook notation has no classes, and this pattern has one of over \
                 {LARGEST_UNION} symbols; state the symbols with --alphabet"
            ))),
            _ => Ok(self.joined(&symbols, "+", place > Place::Branch)),
        }
    }

    fn joined(&self, symbols: &[Symbol], between: &str, is_tight: bool) -> String {
        let text = Vec::from_iter(symbols.iter().map(|&symbol| self.symbol(symbol))).join(between);
        if is_tight && symbols.len() > 1 {
            format!("({text})")
        } else {
            text
        }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        let character = char::from_u32(symbol).unwrap_or_default();
        let is_special = Sign::of(character).is_some()
            || r"\(){}^⁺.?[".contains(character)
            || SUPERSCRIPTS.contains(character);
        let is_hidden = character.is_whitespace()
            || character.is_control()
            || (!character.is_ascii()
                && (self.unit == Unit::Byte || character.escape_debug().len() > 1));
        match symbol {
            0..=0xFF if is_hidden => format!(r"\x{symbol:02X}"),
            _ if is_hidden => format!(r"\u{{{symbol:X}}}"),
            _ if is_special => format!(r"\{character}"),
            _ => character.into(),
        }
    }
}

fn optional(body: &Hir, place: Place) -> Vec<Piece<'_>> {
    let pieces = vec![Piece::Text("ε+"), Piece::Pattern(body, Place::Branch)];
    enclosed(pieces, place > Place::Branch)
}

fn enclosed(mut pieces: Vec<Piece>, needs_brackets: bool) -> Vec<Piece> {
    if needs_brackets {
        pieces.insert(0, Piece::Text("("));
        pieces.push(Piece::Text(")"));
    }
    pieces
}
