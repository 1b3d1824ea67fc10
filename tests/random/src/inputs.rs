//! Inputs that exercise a grammar: its transitions, its runs, and mutated strings of its tokens.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::Reference;
use crate::reference::alphabet::{EDGE, NEIGHBORS};
use crate::reference::graph::Graph;

/// Past these many in a mode, a random sample stands for the rest.
const MOST_STATES: usize = 4000;
const MOST_TRANSITIONS: usize = 2500;
const MOST_DEAD_ENDS: usize = 400;
const MOST_LOOPS: usize = 4;
/// Longer than two of the widest blocks.
const LONGEST_RUN: usize = 70;
/// Trying every split takes quadratic time.
const LONGEST_SPLIT: usize = 80;
/// Transitions deeper than this many symbols are sampled ever more thinly.
const DEEP: usize = 40;
const SOUPS: usize = 150;
const PUMPS: usize = 40;
/// The first few pumps are held to the reference at a length past the longest rewind of optimised
/// code. The reference is too slow for all to be.
const LONG_PUMPS: usize = 6;
const LONG_PUMP: usize = 120;

/// One input, and how hard to try it.
pub struct Input {
    /// UTF-8, unless the grammar reads bytes.
    pub bytes: Vec<u8>,
    /// Whether to stream it split at every offset, rather than at one.
    pub at_every_split: bool,
}

/// Inputs of any length: a head, a unit that is repeated, and a tail.
pub type Pump = [Vec<u8>; 3];

/// The rules still alive after some text, each with its state.
type Alive = Vec<(usize, usize)>;

struct Maker<'a> {
    reference: &'a Reference,
    rng: Rng,
    made: Vec<Vec<u8>>,
}

/// The inputs for a grammar, the shortest first. The same grammar always gets the same ones.
pub fn inputs(reference: &Reference) -> Vec<Input> {
    let rng = Rng::with_seed(reference.grammar.seed);
    let mut maker = Maker {
        reference,
        rng,
        made: vec![Vec::new()],
    };
    let soups: Vec<_> = (0..SOUPS).map(|_| maker.soup()).collect();
    for mode in 0..=reference.grammar.more_modes {
        if let Some(prefix) = maker.way_into(mode) {
            maker.cover(mode, &prefix);
        }
    }
    let Maker {
        mut made, mut rng, ..
    } = maker;
    made.sort_unstable();
    made.dedup();
    let mut input = |bytes: Vec<u8>, odds| Input {
        at_every_split: bytes.len() <= LONGEST_SPLIT && rng.usize(..odds) == 0,
        bytes,
    };
    let mut inputs: Vec<_> = made.into_iter().map(|bytes| input(bytes, 300)).collect();
    inputs.extend(soups.into_iter().map(|bytes| input(bytes, 12)));
    for (index, [head, unit, tail]) in pumps(reference).into_iter().enumerate() {
        let length = if index < LONG_PUMPS { LONG_PUMP } else { index };
        let middle = unit.repeat(length.div_ceil(unit.len()));
        inputs.push(input([head, middle, tail].concat(), 12));
    }
    inputs.sort_by_key(|input| input.bytes.len());
    inputs
}

/// Inputs on which a careless lexer would read the same text again and again.
pub fn pumps(reference: &Reference) -> Vec<Pump> {
    let mut maker = Maker {
        reference,
        rng: Rng::with_seed(reference.grammar.seed),
        made: Vec::new(),
    };
    let mut pumps: Vec<_> = (0..PUMPS).map(|_| maker.pump()).collect();
    pumps.retain(|[_, unit, _]| !unit.is_empty());
    pumps
}

impl Maker<'_> {
    /// Repeats a part of some tokens, often with the text that came before it and after it.
    fn pump(&mut self) -> Pump {
        let classes = [self.piece(), self.piece()].concat();
        let start = self.rng.usize(..=classes.len().saturating_sub(1)) * self.rng.usize(..2);
        let end = classes
            .len()
            .min(start + [1, 1, 2, 3, 8][self.rng.usize(..5)]);
        let [head, tail] =
            [&classes[..start], &classes[end..]].map(|side| match self.rng.u8(..4) {
                0 => Vec::new(),
                1 => vec![self.reference.alphabet.any_class(&mut self.rng)],
                _ => side.to_vec(),
            });
        [&head, &classes[start..end], &tail].map(|part| self.spell(part))
    }

    /// Every transition and loop of the automaton that runs all the rules of `mode` at once.
    fn cover(&mut self, mode: usize, prefix: &[u8]) {
        let reference = self.reference;
        let (classes, language) = (&reference.alphabet.classes, |rule: usize| {
            &reference.matchers[rule].language
        });
        let start = |before: usize| -> Alive {
            let rules = reference.rules_in(mode);
            rules
                .filter_map(|rule| Some((rule, language(rule).starts[before]?)))
                .collect()
        };
        let graph = Graph::explore(
            (0..NEIGHBORS.len()).map(start),
            classes.len(),
            MOST_STATES,
            |alive, class| {
                let step = |&(rule, state): &(usize, usize)| {
                    Some((rule, language(rule).next[state][class]?))
                };
                Some(alive.iter().filter_map(step).collect::<Alive>())
                    .filter(|alive| !alive.is_empty())
            },
        );

        let mut paths = vec![None; graph.states.len()];
        for (before, &start) in graph.starts.iter().enumerate() {
            let neighbor = classes
                .iter()
                .position(|class| before != EDGE && class.neighbor == before);
            paths[start].get_or_insert(Vec::from_iter(neighbor));
        }
        let (mut transitions, mut dead_ends, mut loops) = (Vec::new(), Vec::new(), Vec::new());
        for (state, row) in graph.next.iter().enumerate() {
            let path: Vec<_> = paths[state].clone().expect("states are met breadth first");
            for (class, &target) in row.iter().enumerate() {
                let Some(target) = target else {
                    dead_ends.push((state, class));
                    continue;
                };
                paths[target].get_or_insert_with(|| [&path[..], &[class]].concat());
                transitions.push((state, class));
            }
            let looping: Vec<_> = (0..classes.len())
                .filter(|&class| row[class] == Some(state))
                .collect();
            loops.extend((!looping.is_empty()).then_some((state, looping)));
        }

        let path = |state: usize| paths[state].clone().expect("every state is reached");
        self.sweep(prefix);
        let mut steps = self.at_most(MOST_TRANSITIONS, transitions);
        steps.extend(self.at_most(MOST_DEAD_ENDS, dead_ends));
        steps.retain(|&(state, _)| self.rng.usize(..=path(state).len().pow(2)) <= DEEP * DEEP);
        for (state, class) in steps {
            let head = [prefix, &self.spell(&[path(state), vec![class]].concat())].concat();
            // After a dead end, and after some other steps, only that symbol is wrong for a token.
            let row = &graph.next[state];
            let siblings = BTreeSet::from_iter(row.iter().flatten().copied());
            let target = row[class]
                .filter(|_| self.rng.usize(..3) > 0)
                .or(self.rng.choice(siblings))
                .unwrap_or(state);
            self.add_with_endings(head, &graph.states[target]);
        }
        for (state, looping) in self.at_most(MOST_LOOPS, loops) {
            let head = [prefix, &self.spell(&path(state))].concat();
            self.runs(&head, &looping, &graph.states[state]);
        }
    }

    /// Every single byte as a token's first, and in place of one symbol of a token.
    fn sweep(&mut self, prefix: &[u8]) {
        for byte in self.single_bytes() {
            let (byte, piece) = ([byte], self.piece());
            let at = self.rng.usize(..piece.len().max(1));
            let (head, tail) = (
                self.spell(&piece[..at]),
                self.spell(piece.get(at + 1..).unwrap_or_default()),
            );
            self.made.push([prefix, &head, &byte, &tail].concat());
            self.add_with_endings([prefix, &byte].concat(), &Vec::new());
        }
    }

    fn single_bytes(&self) -> RangeInclusive<u8> {
        0..=if self.reference.alphabet.is_bytes {
            0xFF
        } else {
            0x7F
        }
    }

    /// Runs of every length, and every single byte inside a long one.
    fn runs(&mut self, head: &[u8], looping: &[usize], alive: &Alive) {
        let alphabet = &self.reference.alphabet;
        let is_narrow = |&class: &usize| alphabet.classes[class].example.len() == 1;
        let narrow: Vec<_> = looping.iter().copied().filter(is_narrow).collect();
        let run = |maker: &mut Self, length| {
            let pool = if narrow.is_empty() || maker.rng.usize(..4) == 0 {
                looping
            } else {
                &narrow
            };
            let classes: Vec<_> = (0..length)
                .map(|_| *maker.rng.choice(pool).unwrap())
                .collect();
            maker.spell(&classes)
        };
        for length in 0..=LONGEST_RUN {
            let text = [head, &run(self, length)].concat();
            self.add_with_endings(text, alive);
        }
        for byte in self.single_bytes() {
            let length = self.rng.usize(..36);
            let text = [head, &run(self, length), &[byte], &run(self, 17)].concat();
            self.made.push(text);
        }
    }

    /// `head` at the end of the input, and followed by enough text for the widest load.
    fn add_with_endings(&mut self, head: Vec<u8>, alive: &Alive) {
        let mut rest = match self.rng.choice(alive).filter(|_| self.rng.usize(..4) > 0) {
            Some(&(rule, state)) => {
                self.reference.matchers[rule]
                    .language
                    .complete(state, 0, &mut self.rng)
            }
            None => Vec::new(),
        };
        let length = rest.len() + [0, 3, 17, 17, 33][self.rng.usize(..5)];
        while rest.len() < length {
            rest.extend(self.piece());
        }
        rest.truncate(length);
        let long = [&head[..], &self.spell(&rest)].concat();
        self.made.extend([head, long]);
    }

    /// A short input after which the lexer is in `mode`.
    fn way_into(&mut self, mode: usize) -> Option<Vec<u8>> {
        (0..400).find_map(|attempt: usize| {
            let pieces: Vec<_> = (0..attempt.div_ceil(100))
                .flat_map(|_| self.piece())
                .collect();
            Some(self.spell(&pieces)).filter(|text| self.reference.expect(text).mode == mode)
        })
    }

    /// Tokens in a row, then damaged.
    fn soup(&mut self) -> Vec<u8> {
        let most = if self.reference.grammar.is_struct {
            1
        } else {
            12
        };
        let mut classes: Vec<_> = (0..self.rng.usize(1..=most))
            .flat_map(|_| self.piece())
            .collect();
        for _ in 0..self.rng.usize(..4) {
            let start = self.rng.usize(..=classes.len());
            let end = classes.len().min(start + self.rng.usize(1..5));
            let replacement = match self.rng.usize(..4) {
                0 => Vec::new(),
                1 => vec![self.reference.alphabet.any_class(&mut self.rng)],
                2 => self.piece(),
                // Many beginnings without an end make the lexer rewind far, again and again.
                _ => classes[start..end].repeat(self.rng.usize(2..30)),
            };
            classes.splice(start..end, replacement);
        }
        self.spell(&classes)
    }

    /// A token, most of one, or any symbol.
    fn piece(&mut self) -> Vec<usize> {
        let (
            Reference {
                alphabet, matchers, ..
            },
            rng,
        ) = (self.reference, &mut self.rng);
        let mut classes = rng.choice(matchers).unwrap().sample(alphabet, rng);
        match rng.usize(..8) {
            0 => classes.truncate(classes.len().saturating_sub(1)),
            1 => classes = vec![alphabet.any_class(rng)],
            2 | 3 => classes.push(alphabet.any_class(rng)),
            _ => {}
        }
        classes
    }

    fn spell(&mut self, classes: &[usize]) -> Vec<u8> {
        self.reference.alphabet.spell(classes, &mut self.rng)
    }

    fn at_most<T>(&mut self, count: usize, mut items: Vec<T>) -> Vec<T> {
        self.rng.shuffle(&mut items);
        items.truncate(count);
        items
    }
}
