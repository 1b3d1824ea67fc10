//! Lists words of which every match holds one, by reading outwards from a *gate*: a node that all
//! paths pass.

use recognizer_runtime::__private::encoding::LONGEST_SIEVE;

use super::frequency::Frequencies;
use super::paths::{END, Paths, START, Spelling};
use crate::plan::ByteSet;

/// A sieve for more words would be no faster than the automaton.
const MOST_WORDS: usize = 400;
/// A word is not split into several longer ones if the next symbol is this likely, as `\w` is.
const COMMON_SYMBOL: f32 = 0.5;
/// A word is not split any further once it is this unlikely.
const RARE_WORD: f32 = 1e-6;

/// A text to search for. Each of its places may allow several bytes.
#[derive(Clone, Default)]
pub struct Word {
    pub spelling: Spelling,
    /// For each place, the chance that a byte of text is allowed there.
    pub chances: Vec<f32>,
    /// The nodes that a path may be in at the word's growing end, after its last whole symbol.
    pub nodes: Vec<usize>,
    is_finished: bool,
}

impl Word {
    pub fn chance(&self) -> f32 {
        self.chances.iter().product()
    }
}

/// Reads words off the paths: forwards from a path's last visit to `gate`, or backwards from its
/// first visit.
pub struct Reader<'a> {
    paths: &'a Paths,
    frequencies: &'a Frequencies,
    gate: usize,
    is_forwards: bool,
    /// For each node, whether it can occur in the part of a path that is read.
    pub region: Vec<bool>,
}

impl<'a> Reader<'a> {
    pub fn new(
        paths: &'a Paths,
        frequencies: &'a Frequencies,
        gate: usize,
        is_forwards: bool,
    ) -> Self {
        let region = match is_forwards {
            true => paths.backwards.short_of(END, gate),
            false => paths.forwards.short_of(START, gate),
        };
        Self {
            paths,
            frequencies,
            gate,
            is_forwards,
            region,
        }
    }

    /// Returns lists of words, such that every match holds a word of each list. They are the one
    /// word that all paths share, which is the cheapest to test, and the longest words that can be
    /// read.
    pub fn lists(&self) -> Vec<Vec<Word>> {
        let mut words = vec![Word {
            nodes: vec![self.gate],
            ..Word::default()
        }];
        let mut lists = Vec::new();
        while words.iter().any(|word| !word.is_finished) {
            let longer = self.grown(words.clone());
            if words.len() == 1 && longer.len() > 1 {
                lists.push(words);
            }
            words = longer;
        }
        lists.push(words);
        lists.retain(|words| words.first().is_some_and(|word| !word.spelling.is_empty()));
        lists
    }

    /// Adds a symbol to each word that gains by it, the likeliest words first.
    fn grown(&self, mut words: Vec<Word>) -> Vec<Word> {
        // Positive floats sort in the same order as their bits.
        words.sort_by_key(|word| !word.chance().to_bits());
        let (mut room, mut grown) = (MOST_WORDS - words.len(), Vec::new());
        for mut word in words {
            match self.continuations(&word) {
                Some(longer) if longer.len() <= room + 1 => {
                    room = room + 1 - longer.len();
                    grown.extend(longer);
                }
                _ => {
                    word.is_finished = true;
                    grown.push(word);
                }
            }
        }
        grown
    }

    /// The words that continue `word` by one symbol. `None` if it should stay as it is.
    fn continuations(&self, word: &Word) -> Option<Vec<Word>> {
        (!word.is_finished).then_some(())?;
        let (direction, last) = match self.is_forwards {
            true => (&self.paths.forwards, END),
            false => (&self.paths.backwards, START),
        };
        let mut symbols: Vec<(&Spelling, Vec<usize>)> = Vec::new();
        for step in word.nodes.iter().flat_map(|&node| &direction.steps[node]) {
            if !self.region[step.node] {
                continue;
            }
            match symbols.iter_mut().find(|it| *it.0 == step.spelling) {
                Some((_, nodes)) if nodes.contains(&step.node) => {}
                Some((_, nodes)) => nodes.push(step.node),
                None => symbols.push((&step.spelling, vec![step.node])),
            }
        }
        let (mut longer, mut chance) = (Vec::new(), 0.0);
        for (symbol, nodes) in symbols.iter().cloned() {
            (word.spelling.len() + symbol.len() <= LONGEST_SIEVE).then_some(())?;
            let chance_of = |set: &ByteSet| self.frequencies.of(*set);
            let chances: Vec<_> = symbol.iter().map(chance_of).collect();
            chance += chances.iter().product::<f32>();
            longer.push(Word {
                spelling: self.joined(&word.spelling, symbol),
                chances: self.joined(&word.chances, &chances),
                is_finished: nodes.contains(&last),
                nodes,
            });
        }
        let is_worth_splitting =
            word.spelling.is_empty() || (chance < COMMON_SYMBOL && word.chance() > RARE_WORD);
        Some(match longer.len() <= 1 || is_worth_splitting {
            true => longer,
            false => vec![self.with_nearest_byte(word, symbols.iter().map(|it| it.0).collect())],
        })
    }

    /// Finishes `word` with one more place, which allows the nearest byte of each of `symbols`.
    /// Only that byte has a known offset, since their lengths may differ.
    fn with_nearest_byte(&self, word: &Word, symbols: Vec<&Spelling>) -> Word {
        let nearest_of = |symbol: &Spelling| match self.is_forwards {
            true => symbol[0],
            false => symbol[symbol.len() - 1],
        };
        let nearest: ByteSet = symbols.into_iter().map(nearest_of).collect();
        Word {
            spelling: self.joined(&word.spelling, &[nearest]),
            chances: self.joined(&word.chances, &[self.frequencies.of(nearest)]),
            nodes: word.nodes.clone(),
            is_finished: true,
        }
    }

    fn joined<T: Copy>(&self, word: &[T], symbol: &[T]) -> Vec<T> {
        match self.is_forwards {
            true => [word, symbol].concat(),
            false => [symbol, word].concat(),
        }
    }
}
