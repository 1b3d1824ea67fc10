//! Branch-free tests for patterns whose matches all have one length, such as dates and UUIDs.

use automata_core::Dfa;

use crate::plan::ByteSet;

const LENGTHS: std::ops::RangeInclusive<usize> = 3..=128;
const MOST_LAYERS: usize = 4;
/// Each path takes one bit of a byte in [`Shape::Paths`].
const MOST_PATHS: usize = 8;

/// The bytes allowed at each place of a match in which every symbol is one byte. A *path* is one
/// sequence of byte sets through the DFA.
pub enum Shape {
    /// A single path, checked a block at a time. Each layer gives every place one range, as its
    /// first byte and how many bytes follow that. A byte must lie in one of its place's ranges, so
    /// `[0-9a-f]` takes two layers.
    Layers(Vec<(Vec<u8>, Vec<u8>)>),
    /// A few paths. Each place has a table that gives a byte one bit for each path that allows it
    /// there. A text matches if some bit is set at all places.
    Paths(Vec<[u8; 256]>),
}

impl Shape {
    pub fn of(dfa: &Dfa, class_bytes: &[ByteSet]) -> Option<Self> {
        let paths = paths(dfa, class_bytes)?;
        let layers = if let [only] = &paths[..] {
            layers(only)
        } else {
            None
        };
        let row = |place: usize| {
            let mut row = [0; 256];
            for (bit, path) in paths.iter().enumerate() {
                path[place]
                    .iter()
                    .for_each(|byte| row[usize::from(byte)] |= 1 << bit);
            }
            row
        };
        Some(layers.unwrap_or_else(|| Self::Paths((0..paths[0].len()).map(row).collect())))
    }
}

/// The bytes along each path from the start to a match, if the paths are few and equally long.
fn paths(dfa: &Dfa, class_bytes: &[ByteSet]) -> Option<Vec<Vec<ByteSet>>> {
    let mut paths = vec![(Vec::new(), dfa.start())];
    while !paths.iter().any(|&(_, state)| *dfa.label(state)) {
        let mut longer: Vec<(Vec<ByteSet>, _)> = Vec::new();
        for (path, state) in &paths {
            let siblings = longer.len();
            for (class, target) in dfa.transitions(*state) {
                let bytes = class_bytes[class.index()];
                match longer[siblings..]
                    .iter_mut()
                    .find(|(_, end)| *end == target)
                {
                    Some((known, _)) => known[path.len()] = known[path.len()] | bytes,
                    None => longer.push(([path, &[bytes][..]].concat(), target)),
                }
            }
        }
        if longer.len() > MOST_PATHS || longer.first()?.0.len() > *LENGTHS.end() {
            return None;
        }
        paths = longer;
    }
    let all_end = paths
        .iter()
        .all(|&(_, state)| dfa.transitions(state).next().is_none());
    (all_end && LENGTHS.contains(&paths[0].0.len()))
        .then(|| paths.into_iter().map(|(path, _)| path).collect())
}

fn layers(path: &[ByteSet]) -> Option<Shape> {
    let places: Vec<_> = path.iter().map(|bytes| bytes.ranges()).collect();
    let depth = places
        .iter()
        .map(Vec::len)
        .max()
        .filter(|&depth| depth <= MOST_LAYERS)?;
    let layer = |layer: usize| {
        let range = |ranges: &Vec<(u8, u8)>| {
            ranges
                .get(layer)
                .or(ranges.first())
                .map(|&(first, last)| (first, last - first))
        };
        places.iter().map(range).collect()
    };
    (0..depth.max(1))
        .map(layer)
        .collect::<Option<_>>()
        .map(Shape::Layers)
}
