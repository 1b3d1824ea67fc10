//! Symbols, and sets of them as sorted ranges.

use regex_syntax::hir::Class;

/// A Unicode scalar value or a byte, as its [`Unit`] says.
pub type Symbol = u32;

/// What an automaton reads in one step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Unit {
    /// A character of valid UTF-8.
    #[default]
    Char,
    /// A byte.
    Byte,
}

impl Unit {
    /// Every symbol of this unit.
    pub fn all(self) -> SymbolSet {
        match self {
            Self::Char => SymbolSet::from_ranges([(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
            Self::Byte => SymbolSet::from_ranges([(0, 0xFF)]),
        }
    }
}

/// A set of symbols.
///
/// ```
/// use automata_core::SymbolSet;
///
/// let set = SymbolSet::from_ranges([(5, 9), (0, 4), (20, 20)]);
/// assert_eq!(set.ranges(), [(0, 9), (20, 20)]);
/// assert!(set.contains(7) && !set.contains(10));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet {
    ranges: Vec<(Symbol, Symbol)>,
}

impl SymbolSet {
    /// The union of inclusive ranges, in any order. A range that ends before its start is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort_unstable();
        let mut set = Self::default();
        for (first, last) in ranges {
            if first <= last {
                set.push(first, last);
            }
        }
        set
    }

    pub(crate) fn of_class(class: &Class) -> Self {
        let mut set = Self::default();
        match class {
            Class::Bytes(bytes) => {
                for range in bytes.ranges() {
                    set.push(range.start().into(), range.end().into());
                }
            }
            Class::Unicode(characters) => {
                for range in characters.ranges() {
                    set.push(range.start() as Symbol, range.end() as Symbol);
                }
            }
        }
        set
    }

    /// Adds a range that starts no earlier than the last one added.
    pub(crate) fn push(&mut self, first: Symbol, last: Symbol) {
        match self.ranges.last_mut() {
            Some((_, end)) if first <= end.saturating_add(1) => *end = last.max(*end),
            _ => self.ranges.push((first, last)),
        }
    }

    /// The set's inclusive ranges, which are sorted and never touch.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.ranges
    }

    /// Whether the set holds `symbol`.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let after = self.ranges.partition_point(|&(first, _)| first <= symbol);
        after > 0 && symbol <= self.ranges[after - 1].1
    }

    /// The symbols of this set that are not in `other`.
    #[doc(hidden)]
    pub fn without(&self, other: &Self) -> Self {
        let (mut rest, mut holes) = (Self::default(), other.ranges());
        'ranges: for &(mut first, last) in &self.ranges {
            while let [(start, end), later @ ..] = holes {
                if *start > last {
                    break;
                }
                if *start > first {
                    rest.ranges.push((first, *start - 1));
                }
                if *end >= last {
                    continue 'ranges;
                }
                (first, holes) = (first.max(*end + 1), later);
            }
            rest.ranges.push((first, last));
        }
        rest
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }
}
