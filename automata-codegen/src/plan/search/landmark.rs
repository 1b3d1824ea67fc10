//! Chooses words of which every match holds one, for a search to go to.

use automata_core::{Dfa, StateId};

use super::frequency::Frequencies;
use super::paths::{END, Paths, START};
use super::sieve::Sieve;
use super::words::{Reader, Word};
use crate::machine::Outcome;
use crate::plan::ByteSet;

/// A sieve that is likelier than this to pass a position would only be rested at run time,
/// unless it passes far fewer than there are bytes that start a match.
const MOST_CHANCE: f32 = 1.0 / 40.0;
/// A lead of more symbols than this counts as endless.
const LONGEST_LEAD: usize = 100;

/// The cost, as a [`Sieve`] counts it, if every position were a byte of lead to step over and try.
const LEAD_BYTE_COST: f32 = 32.0 * 20.0;
/// Matches are commoner than their bytes suggest, or nobody would search for them.
const LEAST_CHANCE: f32 = 1e-4;

/// Such as the `_lock` of `[a-z]+_lock`. A search goes to the next, and back over its lead.
pub struct Landmark {
    pub sieve: Sieve,
    pub lead: Lead,
}

/// The part of a match before its landmark.
pub struct Lead {
    pub bytes: ByteSet,
    /// Its greatest length, if it has one.
    pub longest: Option<usize>,
}

impl Landmark {
    pub fn new(dfa: &Dfa<Outcome>, starts: &[StateId], first_bytes: ByteSet) -> Option<Self> {
        let (paths, frequencies) = (Paths::new(dfa, starts), Frequencies::new());
        let most_chance = MOST_CHANCE.max(frequencies.of(first_bytes) / 4.0);
        let (mut best, mut least_cost) = (None, f32::INFINITY);
        for gate in paths.gates() {
            for (is_forwards, last) in [(false, START), (true, END)] {
                if gate == last {
                    continue;
                }
                let reader = Reader::new(&paths, &frequencies, gate, is_forwards);
                for words in reader.lists() {
                    if words.iter().map(Word::chance).sum::<f32>() > most_chance {
                        continue;
                    }
                    let sieve = Sieve::new(&words, &frequencies);
                    if sieve.chance > most_chance || sieve.cost >= least_cost {
                        continue;
                    }
                    let lead = match is_forwards {
                        true => Lead::new(&paths, vec![gate], &|_| true),
                        false => {
                            let nodes = words.iter().flat_map(|word| word.nodes.clone());
                            Lead::new(&paths, nodes.collect(), &|node| reader.region[node])
                        }
                    };
                    let lead_bytes = sieve.chance.max(LEAST_CHANCE) * lead.usual(&frequencies);
                    let cost = sieve.cost + lead_bytes * LEAD_BYTE_COST;
                    if cost < least_cost {
                        (best, least_cost) = (Some(Self { sieve, lead }), cost);
                    }
                }
            }
        }
        best
    }
}

impl Lead {
    /// What the paths read on their way to one of `nodes`, through `allowed` nodes.
    fn new(paths: &Paths, mut nodes: Vec<usize>, allowed: &dyn Fn(usize) -> bool) -> Self {
        let backwards = &paths.backwards;
        let mut bytes = ByteSet::EMPTY;
        let on_the_way = crate::graph::reachable(&backwards.edges, nodes.clone(), allowed);
        for node in crate::graph::members(&on_the_way) {
            for step in backwards.steps[node].iter().filter(|it| allowed(it.node)) {
                bytes = step.spelling.iter().fold(bytes, |all, &set| all | set);
            }
        }
        let mut longest = 0;
        for _ in 0..LONGEST_LEAD {
            let (mut earlier, mut widest) = (vec![false; on_the_way.len()], 0);
            for step in nodes.iter().flat_map(|&node| &backwards.steps[node]) {
                if allowed(step.node) {
                    (earlier[step.node], widest) = (true, step.spelling.len().max(widest));
                }
            }
            if widest == 0 {
                let longest = Some(longest);
                return Self { bytes, longest };
            }
            (nodes, longest) = (crate::graph::members(&earlier).collect(), longest + widest);
        }
        let longest = None;
        Self { bytes, longest }
    }

    /// A guess at how far a search steps back.
    fn usual(&self, frequencies: &Frequencies) -> f32 {
        let run = 1.0 / frequencies.of(!self.bytes).max(1e-3);
        run.min(self.longest.unwrap_or(usize::MAX) as f32)
    }
}
