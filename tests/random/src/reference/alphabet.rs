//! The classes of characters, or of bytes, that a grammar tells apart.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

type Ranges = Vec<(u32, u32)>;

/// A text of each kind that assertions tell apart. The first is the edge of the input.
pub const NEIGHBORS: [&str; 6] = ["", "\n", "\r", "a", "é", " "];
pub const EDGE: usize = 0;
const UNICODE_WORD: usize = 4;

pub struct Alphabet {
    pub is_bytes: bool,
    has_unicode_boundaries: bool,
    /// Where each range starts, with its class.
    starts: Vec<(u32, usize)>,
    pub classes: Vec<SymbolClass>,
}

pub struct SymbolClass {
    ranges: Ranges,
    /// One member's bytes.
    pub example: Vec<u8>,
    /// An index into [`NEIGHBORS`].
    pub neighbor: usize,
}

/// An input as classes.
pub struct Text {
    pub bytes: Vec<u8>,
    pub classes: Vec<usize>,
    /// Where each symbol starts, then the length in bytes.
    pub offsets: Vec<usize>,
    /// What comes before each offset, and what comes after it.
    neighbors: Vec<(usize, usize)>,
    /// For each offset, how many symbols must be seen to tell what comes after it.
    horizons: Vec<usize>,
}

impl Text {
    pub fn before(&self, at: usize) -> usize {
        self.neighbors[at].0
    }

    pub fn after(&self, at: usize) -> usize {
        self.neighbors[at].1
    }

    /// Extends `horizon` over the character that its last symbol begins.
    pub fn whole_character(&self, horizon: usize) -> usize {
        let last = horizon.checked_sub(1).and_then(|at| self.horizons.get(at));
        last.map_or(horizon, |&end| end)
    }

    /// Among bytes, a Unicode word boundary sees each character that is valid UTF-8.
    fn find_characters(&mut self) {
        let length = self.bytes.len();
        for at in (0..length).filter(|&at| !self.bytes[at].is_ascii()) {
            let window = &self.bytes[at..length.min(at + 4)];
            let first = window
                .utf8_chunks()
                .next()
                .and_then(|it| it.valid().chars().next());
            let width = first.map_or(4, char::len_utf8);
            self.horizons[at] = (at + width).min(length + 1);
            if first.is_some_and(regex_syntax::is_word_character) {
                self.neighbors[at].1 = UNICODE_WORD;
                self.neighbors[at + width].0 = UNICODE_WORD;
            }
        }
    }
}

impl Alphabet {
    pub fn new<'a>(patterns: impl Iterator<Item = &'a Hir>, is_bytes: bool) -> Self {
        let (mut sets, mut has_unicode_boundaries) = (BTreeSet::new(), false);
        for pattern in patterns {
            collect(pattern, is_bytes, &mut sets);
            if pattern.properties().look_set().contains_word_unicode() {
                has_unicode_boundaries = true;
                collect(&regex_syntax::parse(r"\w").unwrap(), is_bytes, &mut sets);
            }
        }
        let neighbors = regex_syntax::parse(r"\n\r[[:word:]][[:ascii:]]").unwrap();
        collect(&neighbors, is_bytes, &mut sets);

        let end = if is_bytes { 0x100 } else { 0x11_0000 };
        let mut cuts = BTreeSet::from([0, 0x800, 0xD800, 0xE000, 0x1_0000, end]);
        cuts.extend(
            sets.iter()
                .flatten()
                .flat_map(|&(first, last)| [first, last + 1]),
        );
        let cuts: Vec<_> = cuts.range(..=end).copied().collect();
        let mut alphabet = Self {
            is_bytes,
            has_unicode_boundaries,
            starts: Vec::new(),
            classes: Vec::new(),
        };
        let mut ids = HashMap::new();
        for pair in cuts.windows(2) {
            let (first, last) = (pair[0], pair[1] - 1);
            let Some(character) = char::from_u32(first) else {
                continue;
            };
            let holds = |set: &Ranges| {
                let range = set.get(set.partition_point(|&(_, last)| last < first));
                range.is_some_and(|range| range.0 <= first)
            };
            let signature: Vec<_> = sets.iter().map(holds).collect();
            let id = *ids.entry(signature).or_insert(alphabet.classes.len());
            if id == alphabet.classes.len() {
                let neighbor = match character {
                    '\n' => 1,
                    '\r' => 2,
                    '0'..='9' | 'A'..='Z' | 'a'..='z' | '_' => 3,
                    _ if !is_bytes && regex_syntax::is_word_character(character) => UNICODE_WORD,
                    _ => 5,
                };
                let example = alphabet.encode(first);
                alphabet.classes.push(SymbolClass {
                    ranges: Vec::new(),
                    example,
                    neighbor,
                });
            }
            alphabet.classes[id].ranges.push((first, last));
            alphabet.starts.push((first, id));
        }
        alphabet
    }

    /// `input` must be UTF-8, unless the symbols are bytes.
    pub fn read(&self, input: &[u8]) -> Text {
        let (mut offsets, symbols): (Vec<_>, Vec<u32>) = match self.is_bytes {
            true => input
                .iter()
                .map(|&byte| u32::from(byte))
                .enumerate()
                .unzip(),
            false => {
                let characters = std::str::from_utf8(input).unwrap().char_indices();
                characters.map(|(at, c)| (at, u32::from(c))).unzip()
            }
        };
        offsets.push(input.len());
        let class = |&symbol| self.starts[self.starts.partition_point(|s| s.0 <= symbol) - 1].1;
        let classes: Vec<_> = symbols.iter().map(class).collect();
        let inner = classes.iter().map(|&class| self.classes[class].neighbor);
        let befores = [EDGE].into_iter().chain(inner.clone());
        let mut text = Text {
            bytes: input.to_vec(),
            neighbors: befores.zip(inner.chain([EDGE])).collect(),
            horizons: (1..=classes.len()).collect(),
            classes,
            offsets,
        };
        if self.is_bytes && self.has_unicode_boundaries {
            text.find_characters();
        }
        text
    }

    /// A text of these classes. The ends of ranges, where tables go wrong, are the likeliest.
    pub fn spell(&self, classes: &[usize], rng: &mut Rng) -> Vec<u8> {
        let member = |&class: &usize| {
            let &(first, last) = rng.choice(&self.classes[class].ranges).unwrap();
            self.encode([first, last, rng.u32(first..=last)][rng.usize(..3)])
        };
        classes.iter().flat_map(member).collect()
    }

    fn encode(&self, symbol: u32) -> Vec<u8> {
        match self.is_bytes {
            true => vec![symbol as u8],
            false => char::from_u32(symbol).unwrap().to_string().into(),
        }
    }

    pub fn any_class(&self, rng: &mut Rng) -> usize {
        rng.usize(..self.classes.len())
    }
}

fn collect(hir: &Hir, is_bytes: bool, sets: &mut BTreeSet<Ranges>) {
    let single = |symbol: u32| vec![(symbol, symbol)];
    match hir.kind() {
        HirKind::Literal(bytes) if is_bytes => {
            sets.extend(bytes.0.iter().map(|&b| single(b.into())))
        }
        HirKind::Literal(text) => {
            sets.extend(
                String::from_utf8_lossy(&text.0)
                    .chars()
                    .map(|c| single(c.into())),
            );
        }
        HirKind::Class(Class::Bytes(class)) => {
            sets.insert(
                class
                    .iter()
                    .map(|r| (r.start().into(), r.end().into()))
                    .collect(),
            );
        }
        HirKind::Class(Class::Unicode(class)) if is_bytes => {
            for sequence in class
                .iter()
                .flat_map(|r| Utf8Sequences::new(r.start(), r.end()))
            {
                sets.extend(
                    sequence
                        .into_iter()
                        .map(|r| vec![(r.start.into(), r.end.into())]),
                );
            }
        }
        HirKind::Class(Class::Unicode(class)) => {
            sets.insert(
                class
                    .iter()
                    .map(|r| (r.start().into(), r.end().into()))
                    .collect(),
            );
        }
        other => other
            .subs()
            .iter()
            .for_each(|sub| collect(sub, is_bytes, sets)),
    }
}
