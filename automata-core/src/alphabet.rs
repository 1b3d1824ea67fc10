//! Splits the symbols into the few classes that a list of sets tells apart, by Paige and Tarjan's
//! partition refinement.

use crate::{ClassId, Symbol, SymbolSet, Unit};

/// The symbols an automaton reads, split into classes that it never tells apart.
///
/// Classes are numbered in the order of their first symbols.
///
/// ```
/// use automata_core::{Limits, Nfa, Pattern};
///
/// let nfa = Nfa::from_pattern(&Pattern::new(r"\d+x")?, &Limits::default())?;
/// let alphabet = nfa.alphabet();
/// assert_eq!(alphabet.class_count(), 3); // digits, `x` and the rest
/// assert_eq!(alphabet.class_of('7'.into()), alphabet.class_of('٧'.into()));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    unit: Unit,
    classes: Vec<SymbolSet>,
    /// Sorted, disjoint, inclusive ranges.
    ranges: Vec<(Symbol, Symbol, ClassId)>,
}

impl Alphabet {
    /// Splits `universe` into the fewest classes such that each of `sets` is a union of classes.
    /// Also returns the classes of each set.
    pub(crate) fn partition(
        unit: Unit,
        universe: &SymbolSet,
        sets: &[SymbolSet],
    ) -> (Self, Vec<Vec<ClassId>>) {
        let pieces = Pieces::cut(sets.iter().chain([universe]));
        let covered: Vec<_> = sets.iter().map(|set| pieces.within(set)).collect();

        // Each set moves its pieces out of their groups, into a new group for each old one.
        let mut group_of = vec![0; pieces.bounds.len()];
        let mut moved_to = vec![0];
        for set in &covered {
            let first_new = moved_to.len();
            for &piece in set {
                let old = group_of[piece];
                if moved_to[old] < first_new {
                    moved_to[old] = moved_to.len();
                    moved_to.push(0);
                }
                group_of[piece] = moved_to[old];
            }
        }

        let mut alphabet = Self::empty(unit);
        let mut class_of_group = vec![None; moved_to.len()];
        let mut class_of_piece = vec![None; group_of.len()];
        for piece in pieces.within(universe) {
            let fresh = ClassId::new(alphabet.class_count());
            let class = *class_of_group[group_of[piece]].get_or_insert(fresh);
            class_of_piece[piece] = Some(class);
            let (first, end) = (pieces.bounds[piece], pieces.bounds[piece + 1]);
            alphabet.push(first as Symbol, (end - 1) as Symbol, class);
        }

        let mut is_held = vec![false; alphabet.class_count()];
        let classes_of = |set: &Vec<usize>| {
            let mut classes = Vec::new();
            for &piece in set {
                match class_of_piece[piece] {
                    Some(class) if !is_held[class.index()] => {
                        is_held[class.index()] = true;
                        classes.push(class);
                    }
                    _ => {}
                }
            }
            // The list is sorted already: each class lies wholly in the set, and classes are
            // numbered by their first pieces.
            for class in &classes {
                is_held[class.index()] = false;
            }
            classes
        };
        (alphabet, covered.iter().map(classes_of).collect())
    }

    /// Whether [`partition`](Self::partition) would take at most `steps` steps. It takes one for
    /// each of the [`Pieces`] in each set.
    pub(crate) fn can_partition(sets: &[SymbolSet], steps: usize) -> bool {
        let ranges = || sets.iter().flat_map(SymbolSet::ranges);
        if sets.len().saturating_mul(2 * ranges().count()) <= steps {
            return true;
        }
        let bounds = Pieces::cut(sets.iter()).bounds;
        let below = |symbol: u64| bounds.partition_point(|&bound| bound < symbol);
        let pieces =
            ranges().map(|&(first, last)| below(u64::from(last) + 1) - below(first.into()));
        pieces.fold(0, usize::saturating_add) <= steps
    }

    /// The alphabet in which each class `c` has become `merged[c]`. The new classes must be
    /// numbered in order of first appearance.
    pub(crate) fn merge(&self, merged: &[ClassId]) -> Self {
        let mut alphabet = Self::empty(self.unit);
        for &(first, last, class) in &self.ranges {
            alphabet.push(first, last, merged[class.index()]);
        }
        alphabet
    }

    fn empty(unit: Unit) -> Self {
        let (classes, ranges) = Default::default();
        Self {
            unit,
            classes,
            ranges,
        }
    }

    fn push(&mut self, first: Symbol, last: Symbol, class: ClassId) {
        if class.index() == self.classes.len() {
            self.classes.push(SymbolSet::default());
        }
        self.classes[class.index()].push(first, last);
        match self.ranges.last_mut() {
            Some((_, end, previous)) if *previous == class && *end + 1 == first => *end = last,
            _ => self.ranges.push((first, last, class)),
        }
    }

    /// Whether the symbols are characters or bytes.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// The classes, in order.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.len()).map(ClassId::new)
    }

    /// The symbols of one class.
    pub fn symbols(&self, class: ClassId) -> &SymbolSet {
        &self.classes[class.index()]
    }

    /// The symbols of several classes.
    pub(crate) fn union_of(&self, classes: &[ClassId]) -> SymbolSet {
        let sets = classes.iter().map(|&class| self.symbols(class));
        SymbolSet::from_ranges(sets.flat_map(|set| set.ranges().iter().copied()))
    }

    /// The lowest symbol of `class`. No class is empty.
    #[doc(hidden)]
    pub fn first_symbol(&self, class: ClassId) -> Symbol {
        self.symbols(class).ranges()[0].0
    }

    /// The class of `symbol`, or `None` if the alphabet lacks it.
    pub fn class_of(&self, symbol: Symbol) -> Option<ClassId> {
        let after = self.ranges.partition_point(|&(first, ..)| first <= symbol);
        let (_, last, class) = self.ranges[after.checked_sub(1)?];
        (symbol <= last).then_some(class)
    }

    /// Every inclusive range of symbols with its class, in order.
    pub fn ranges(&self) -> &[(Symbol, Symbol, ClassId)] {
        &self.ranges
    }
}

/// The symbols, cut wherever a range of some set starts or ends. Piece `i` runs from bound `i`
/// up to bound `i + 1`.
struct Pieces {
    bounds: Vec<u64>,
}

impl Pieces {
    fn cut<'a>(sets: impl Iterator<Item = &'a SymbolSet>) -> Self {
        let mut bounds = Vec::new();
        for set in sets {
            for &(first, last) in set.ranges() {
                bounds.push(u64::from(first));
                bounds.push(u64::from(last) + 1);
            }
        }
        // The stable sort merges the sorted runs that the sets already are.
        bounds.sort();
        bounds.dedup();
        Self { bounds }
    }

    /// The indices of the pieces that make up `set`.
    fn within(&self, set: &SymbolSet) -> Vec<usize> {
        let mut pieces = Vec::new();
        let Some(&(lowest, _)) = set.ranges().first() else {
            return pieces;
        };
        let bounds = self.bounds.as_slice();
        let mut piece = bounds.partition_point(|&bound| bound < u64::from(lowest));
        for &(first, last) in set.ranges() {
            while bounds[piece] <= u64::from(last) {
                if bounds[piece] >= u64::from(first) {
                    pieces.push(piece);
                }
                piece += 1;
            }
        }
        pieces
    }
}
