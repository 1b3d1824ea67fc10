//! Works out facts about the bytes and the length of every match of each part of a pattern.

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind};

use super::opening_mark;
use crate::pattern::nodes;
use crate::{Symbol, SymbolSet};

/// What is true of every match of one part of a pattern. The facts are cautious: the sets may hold
/// bytes that never occur, and assertions are assumed to hold.
#[derive(Clone)]
pub struct Facts {
    /// The bytes that a match can contain.
    pub bytes: SymbolSet,
    /// The bytes that a match can start with.
    pub first: SymbolSet,
    pub can_be_empty: bool,
    /// The least length of a match in bytes, if only wider characters can make a match longer. It
    /// is 2 for `\d\d`, and `None` for `\d+`.
    pub length: Option<usize>,
    /// Whether, in each class, all characters have the same width in UTF-8.
    pub has_fixed_widths: bool,
    /// Whether the part holds a wanted group.
    pub has_marks: bool,
}

impl Facts {
    /// The facts of every node under `root`, by address.
    pub fn of_tree(root: &Hir, wanted: &[u32]) -> HashMap<*const Hir, Self> {
        let mut known: HashMap<*const Hir, Self> = HashMap::new();
        // Reversed, the walk meets every node after its children.
        for node in nodes(root).collect::<Vec<_>>().into_iter().rev() {
            let parts = node.kind().subs().iter();
            let parts = parts.map(|part| known[&std::ptr::from_ref(part)].clone());
            let mut facts = match node.kind() {
                HirKind::Literal(literal) => Self::literal(&literal.0),
                HirKind::Class(class) => Self::class(class),
                HirKind::Alternation(_) => parts.reduce(Self::or).unwrap_or_else(Self::empty),
                _ => parts.fold(Self::empty(), |before, part| before.then(&part)),
            };
            match node.kind() {
                HirKind::Capture(group) => {
                    facts.has_marks |= opening_mark(wanted, group.index).is_some();
                }
                HirKind::Repetition(repetition) => {
                    let count = repetition.max.filter(|&max| max == repetition.min);
                    let sizes = facts.length.zip(count);
                    facts.length = sizes.and_then(|(each, count)| each.checked_mul(count as usize));
                    facts.can_be_empty |= repetition.min == 0;
                }
                _ => {}
            }
            known.insert(node, facts);
        }
        known
    }

    pub fn empty() -> Self {
        Self::literal(&[])
    }

    fn literal(bytes: &[u8]) -> Self {
        let set = |bytes: &[u8]| {
            SymbolSet::from_ranges(bytes.iter().map(|&byte| (byte.into(), byte.into())))
        };
        Self {
            bytes: set(bytes),
            first: set(bytes.get(..1).unwrap_or_default()),
            can_be_empty: bytes.is_empty(),
            length: Some(bytes.len()),
            has_fixed_widths: true,
            has_marks: false,
        }
    }

    fn class(class: &Class) -> Self {
        let bytes = match class {
            Class::Bytes(class) => {
                SymbolSet::from_ranges(class.iter().map(|r| (r.start().into(), r.end().into())))
            }
            Class::Unicode(class) => {
                let ascii = class.iter().take_while(|range| range.start().is_ascii());
                let ascii = ascii.map(|r| (r.start().into(), Symbol::from(r.end()).min(0x7F)));
                SymbolSet::from_ranges(ascii.chain((!class.is_ascii()).then_some((0x80, 0xFF))))
            }
        };
        Self {
            first: bytes.clone(),
            bytes,
            can_be_empty: false,
            length: class.minimum_len(),
            has_fixed_widths: class.minimum_len() == class.maximum_len(),
            has_marks: false,
        }
    }

    /// The facts of this part followed by `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self {
            bytes: union(&self.bytes, &next.bytes),
            first: self.first_before(&next.first),
            can_be_empty: self.can_be_empty && next.can_be_empty,
            length: (self.length.zip(next.length)).and_then(|(a, b)| a.checked_add(b)),
            has_fixed_widths: self.has_fixed_widths && next.has_fixed_widths,
            has_marks: self.has_marks || next.has_marks,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            bytes: union(&self.bytes, &other.bytes),
            first: union(&self.first, &other.first),
            can_be_empty: self.can_be_empty || other.can_be_empty,
            length: self.length.filter(|_| self.length == other.length),
            has_fixed_widths: self.has_fixed_widths && other.has_fixed_widths,
            has_marks: self.has_marks || other.has_marks,
        }
    }

    /// The length in bytes, if every match has the same length.
    pub fn fixed_length(&self) -> Option<usize> {
        self.length.filter(|_| self.has_fixed_widths)
    }

    /// The bytes that can come first, if the part is followed by a byte of `follow`.
    pub fn first_before(&self, follow: &SymbolSet) -> SymbolSet {
        match self.can_be_empty {
            true => union(&self.first, follow),
            false => self.first.clone(),
        }
    }
}

pub fn union(a: &SymbolSet, b: &SymbolSet) -> SymbolSet {
    SymbolSet::from_ranges([a.ranges(), b.ranges()].concat())
}

pub fn are_disjoint(a: &SymbolSet, b: &SymbolSet) -> bool {
    a.without(b) == *a
}
