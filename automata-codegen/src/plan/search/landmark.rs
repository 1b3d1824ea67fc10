//! Chooses a search's *landmark*: a few rare words, one of which occurs in every match.

use automata_core::{Dfa, StateId};

use super::frequency::Frequencies;
use super::paths::{END, Paths, START};
use super::sieve::Sieve;
use super::words::{Reader, Word};
use crate::machine::Outcome;
use crate::plan::ByteSet;

/// The greatest chance of passing a position that makes a sieve worth having. The runtime would
/// soon stop using a worse one. The limit is higher if the bytes that start a match are far
/// commoner still.
const MOST_CHANCE: f32 = 1.0 / 40.0;
/// A lead of more symbols than this counts as endless.
const LONGEST_LEAD: usize = 100;

/// The cost of stepping back over one byte of lead and trying the scanner there, in the units of
/// [`Sieve::cost`]: as if that happened at each of 32 positions.
const LEAD_BYTE_COST: f32 = 32.0 * 20.0;
/// The least chance that a sieve is assumed to have. Matches are commoner than their bytes suggest,
/// or nobody would search for them.
const LEAST_CHANCE: f32 = 1e-4;

/// Words of which every match holds one, such as the `_lock` of `[a-z]+_lock`. A search finds the
/// next such word with `sieve`, and steps back over `lead` to where a match may start.
pub struct Landmark {
    pub sieve: Sieve,
    pub lead: Lead,
}

/// The part of a match before its landmark.
pub struct Lead {
    /// The bytes that can occur in the lead.
    pub bytes: ByteSet,
    /// The lead's greatest length in bytes, if it has one.
    pub longest: Option<usize>,
}

impl Landmark {
    /// Tries the words on either side of each gate, and returns the cheapest landmark. `None` if
    /// all are too common. `first_bytes` are the bytes that can start a match.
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
    /// The lead made of all that a path can read on its way to one of `nodes`, through `allowed`
    /// nodes.
    fn new(paths: &Paths, mut nodes: Vec<usize>, allowed: &dyn Fn(usize) -> bool) -> Self {
        let backwards = &paths.backwards;
        let on_the_way = crate::graph::reachable(&backwards.edges, nodes.clone(), allowed);
        let bytes: ByteSet = crate::graph::members(&on_the_way)
            .flat_map(|node| &backwards.steps[node])
            .filter(|step| allowed(step.node))
            .flat_map(|step| step.spelling.iter().copied())
            .collect();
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

    /// Estimates how many bytes a search usually steps back.
    fn usual(&self, frequencies: &Frequencies) -> f32 {
        let run = 1.0 / frequencies.of(!self.bytes).max(1e-3);
        run.min(self.longest.unwrap_or(usize::MAX) as f32)
    }
}
