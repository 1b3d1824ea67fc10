//! Assertions such as `^` and `\b`, as questions about the two neighbours of a position.

use std::sync::OnceLock;

use regex_syntax::hir::{Look, LookSet};

use crate::pattern::class_named;
use crate::{Symbol, SymbolSet};

/// What lies on one side of a position, in as much detail as any assertion needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Neighbor {
    /// The start or the end of the text.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// Any other character of `\w`.
    UnicodeWord,
    /// Anything else.
    Other,
}

impl Neighbor {
    /// Every neighbour, in the order of its discriminant.
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
    ];

    /// The kind of neighbour that the character `symbol` is.
    pub fn of(symbol: Symbol) -> Self {
        match char::from_u32(symbol) {
            Some('\n') => Self::LineFeed,
            Some('\r') => Self::CarriageReturn,
            Some('0'..='9' | 'A'..='Z' | 'a'..='z' | '_') => Self::AsciiWord,
            Some(other) if regex_syntax::is_word_character(other) => Self::UnicodeWord,
            _ => Self::Other,
        }
    }

    /// The characters of this kind. The set is empty for `Edge`, and for `Other`, which is whatever
    /// the other kinds leave.
    pub fn characters(self) -> SymbolSet {
        let ranges = |ranges: &[(u8, u8)]| {
            SymbolSet::from_ranges(ranges.iter().map(|&(a, b)| (a.into(), b.into())))
        };
        match self {
            Self::Edge | Self::Other => SymbolSet::default(),
            Self::LineFeed => ranges(&[(b'\n', b'\n')]),
            Self::CarriageReturn => ranges(&[(b'\r', b'\r')]),
            Self::AsciiWord => ranges(&[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]),
            Self::UnicodeWord => unicode_word().clone(),
        }
    }

    /// Groups the neighbours that none of `looks` tells apart. Returns each group's representative
    /// (see [`seen_by`](Self::seen_by)) and its members.
    pub(crate) fn groups(looks: LookSet) -> Vec<(Self, Neighbors)> {
        let mut groups = Self::ALL
            .map(|neighbor| (neighbor, Neighbors::NONE))
            .to_vec();
        for neighbor in Self::ALL {
            let (_, group) = &mut groups[neighbor.seen_by(looks) as usize];
            *group = group.union(Neighbors::only(neighbor));
        }
        groups.retain(|&(_, group)| group != Neighbors::NONE);
        groups
    }

    /// This neighbour, or `Other` if none of `looks` tells the two apart. To `(?m)^`, for example,
    /// a word character is just `Other`.
    pub(crate) fn seen_by(self, looks: LookSet) -> Self {
        let told_apart = match self {
            Self::Edge => !looks.is_empty(),
            Self::LineFeed => looks.contains_anchor_line(),
            Self::CarriageReturn => looks.contains_anchor_crlf(),
            Self::AsciiWord => looks.contains_word(),
            Self::UnicodeWord => looks.contains_word_unicode(),
            Self::Other => true,
        };
        if told_apart { self } else { Self::Other }
    }
}

fn unicode_word() -> &'static SymbolSet {
    static WORD: OnceLock<SymbolSet> = OnceLock::new();
    WORD.get_or_init(|| class_named(r"[\w--[:ascii:]]"))
}

/// A set of [`Neighbor`]s, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Neighbors(pub u8);

impl Neighbors {
    /// No neighbour.
    pub const NONE: Self = Self(0);
    /// Every neighbour.
    pub const ALL: Self = Self(0b11_1111);

    /// The set of one neighbour.
    pub fn only(neighbor: Neighbor) -> Self {
        Self(1 << neighbor as u8)
    }

    /// Whether the set holds `neighbor`.
    pub fn contains(self, neighbor: Neighbor) -> bool {
        self.covers(Self::only(neighbor))
    }

    /// Whether the set holds all of `other`.
    pub fn covers(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    /// The neighbours in either set.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The neighbours in both sets.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The neighbours in this set but not in `other`.
    #[must_use]
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// Whether `look` holds between `before` and `after`.
pub(crate) fn holds(look: Look, before: Neighbor, after: Neighbor) -> bool {
    use Neighbor::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};

    let unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |side| side == AsciiWord || (unicode && side == UnicodeWord);
    let (word_before, word_after) = (is_word(before), is_word(after));
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => word_before != word_after,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => word_before == word_after,
        Look::WordStartAscii | Look::WordStartUnicode => !word_before && word_after,
        Look::WordEndAscii | Look::WordEndUnicode => word_before && !word_after,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_before,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_after,
    }
}
