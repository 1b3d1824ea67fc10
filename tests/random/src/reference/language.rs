//! A set of texts in context, as a DFA made by simulating `regex-automata`'s NFA.

use fastrand::Rng;
use regex_automata::nfa::thompson::{self, NFA, State, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::Hir;

use super::alphabet::{Alphabet, EDGE, NEIGHBORS, Text};
use super::graph::Graph;

/// A larger rule is dropped, as it would only slow the test.
const MOST_STATES: usize = 3000;
const ANY_NEIGHBOR: u8 = (1 << NEIGHBORS.len()) - 1;

/// Every state that can be reached leads on to a match.
pub struct Language {
    /// By the neighbour before the text.
    pub starts: Vec<Option<usize>>,
    pub next: Vec<Vec<Option<usize>>>,
    /// For each state, a bit for each neighbour before which it matches.
    pub accepts: Vec<u8>,
    /// For each state, how many symbols away the nearest match is.
    distances: Vec<usize>,
}

/// What a language makes of a text from some place. All places count symbols.
pub struct Reading {
    pub ends: Vec<usize>,
    /// The end of the longest prefix that some continuation would make a match.
    pub stuck: usize,
    /// How much of the text this depends on. One past its end means on where it ends.
    pub horizon: usize,
}

impl Language {
    /// With `first_wins`, a match ends every thread that the `regex` crate prefers less.
    pub fn of_pattern(hir: &Hir, first_wins: bool, alphabet: &Alphabet) -> Option<Self> {
        let config = thompson::Config::new()
            .utf8(false)
            .which_captures(WhichCaptures::None);
        let nfa = NFA::compiler().configure(config).build_from_hir(hir).ok()?;
        let seen_as = |neighbor| {
            if nfa.look_set_any().is_empty() {
                EDGE
            } else {
                neighbor
            }
        };
        let is_match = |&id: &StateID| matches!(nfa.state(id), State::Match { .. });

        let starts =
            (0..NEIGHBORS.len()).map(|before| (seen_as(before), vec![nfa.start_anchored()]));
        let step = |(before, threads): &(usize, Vec<StateID>), class: usize| {
            let class = &alphabet.classes[class];
            let mut threads = closure(&nfa, threads, *before, class.neighbor);
            if first_wins {
                threads.truncate(threads.iter().position(is_match).unwrap_or(usize::MAX));
            }
            for (index, &byte) in class.example.iter().enumerate() {
                if index > 0 {
                    threads = closure(&nfa, &threads, EDGE, EDGE);
                }
                threads = threads
                    .iter()
                    .filter_map(|&id| read(nfa.state(id), byte))
                    .collect();
            }
            if !first_wins {
                threads.sort_unstable();
                threads.dedup();
            }
            (!threads.is_empty()).then_some((seen_as(class.neighbor), threads))
        };
        let graph = Graph::explore(starts, alphabet.classes.len(), MOST_STATES, step);
        Self::trimmed(graph, |(before, threads)| {
            let matches =
                |&after: &usize| closure(&nfa, threads, *before, after).iter().any(is_match);
            (0..NEIGHBORS.len())
                .filter(matches)
                .map(|after| 1 << after)
                .sum()
        })
    }

    /// The texts of this language that are, or are not, in `other`.
    pub fn filtered(&self, other: &Self, keeps_common: bool) -> Option<Self> {
        let accepts =
            |language: &Self, state: Option<usize>| state.map_or(0, |s| language.accepts[s]);
        Self::trimmed(self.pairs(other), |&(own, others)| match keeps_common {
            true => accepts(self, own) & accepts(other, others),
            false => accepts(self, own) & !accepts(other, others),
        })
    }

    /// Both languages run side by side, for as long as this one goes on.
    pub fn pairs(&self, other: &Self) -> Graph<(Option<usize>, Option<usize>)> {
        let starts = self
            .starts
            .iter()
            .copied()
            .zip(other.starts.iter().copied());
        Graph::explore(
            starts,
            self.next[0].len(),
            usize::MAX,
            |&(own, others), class| {
                let own = self.next[own?][class]?;
                Some((Some(own), others.and_then(|state| other.next[state][class])))
            },
        )
    }

    fn trimmed<S: Clone + Eq + std::hash::Hash>(
        graph: Graph<S>,
        accepts: impl Fn(&S) -> u8,
    ) -> Option<Self> {
        if !graph.is_complete() || graph.states.len() > MOST_STATES {
            return None;
        }
        let accepts: Vec<_> = graph.states.iter().map(accepts).collect();
        let mut distances: Vec<_> = accepts
            .iter()
            .map(|&a| if a == 0 { usize::MAX } else { 0 })
            .collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (state, row) in graph.next.iter().enumerate().rev() {
                for &target in row.iter().flatten() {
                    if distances[target].saturating_add(1) < distances[state] {
                        (distances[state], has_changed) = (distances[target] + 1, true);
                    }
                }
            }
        }
        let live = |state: Option<usize>| state.filter(|&state| distances[state] != usize::MAX);
        Some(Self {
            starts: graph
                .starts
                .iter()
                .map(|&start| live(Some(start)))
                .collect(),
            next: graph
                .next
                .iter()
                .map(|row| row.iter().copied().map(live).collect())
                .collect(),
            accepts,
            distances,
        })
    }

    /// Whether it has texts of any length.
    pub fn is_infinite(&self) -> bool {
        // Each round takes away the states that lead only to states already taken away.
        let mut is_left = vec![true; self.next.len()];
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (state, row) in self.next.iter().enumerate().rev() {
                if is_left[state] && !row.iter().flatten().any(|&target| is_left[target]) {
                    (is_left[state], has_changed) = (false, true);
                }
            }
        }
        is_left.contains(&true)
    }

    pub fn has_empty_text(&self) -> bool {
        self.starts
            .iter()
            .flatten()
            .any(|&start| self.accepts[start] != 0)
    }

    /// Reads from `from` until it is stuck or, with `stops_early`, has a match.
    pub fn read(&self, text: &Text, from: usize, stops_early: bool) -> Reading {
        let mut reading = Reading {
            ends: Vec::new(),
            stuck: from,
            horizon: from,
        };
        let (mut current, mut at) = (self.starts[text.before(from)], from);
        while let Some(state) = current {
            let accepts = self.accepts[state];
            let matches = accepts >> text.after(at) & 1 == 1;
            let goes_on = !(matches && stops_early) && self.next[state].iter().any(Option::is_some);
            reading.stuck = at;
            let horizon = at + usize::from(goes_on || accepts != ANY_NEIGHBOR);
            reading.horizon = reading.horizon.max(text.whole_character(horizon));
            reading.ends.extend(matches.then_some(at));
            let class = text.classes.get(at).filter(|_| goes_on);
            (current, at) = (class.and_then(|&class| self.next[state][class]), at + 1);
        }
        reading
    }

    /// Each end of a text from `from` that can grow into a match, with the fewest symbols that takes.
    pub fn prefixes(&self, text: &Text, from: usize) -> Vec<(usize, usize)> {
        let (mut state, mut prefixes) = (self.starts[text.before(from)], Vec::new());
        for (end, &class) in (from + 1..).zip(&text.classes[from..]) {
            state = state.and_then(|state| self.next[state][class]);
            let Some(state) = state else { break };
            let onward = self.next[state].iter().flatten();
            prefixes.extend(onward.map(|&next| (end, self.distances[next] + 1)).min());
        }
        prefixes
    }

    /// The classes of a text that matches in some context, after about `wander` random steps.
    pub fn sample(&self, wander: usize, rng: &mut Rng) -> Vec<usize> {
        let starts: Vec<_> = self.starts.iter().flatten().collect();
        rng.choice(starts)
            .map_or(Vec::new(), |&start| self.complete(start, wander, rng))
    }

    /// Like [`Self::sample`], from `state`.
    pub fn complete(&self, mut state: usize, wander: usize, rng: &mut Rng) -> Vec<usize> {
        let mut classes = Vec::new();
        loop {
            let is_wanted = |target: usize| {
                classes.len() < wander || self.distances[target] < self.distances[state]
            };
            let row = self.next[state].iter().enumerate();
            let steps: Vec<_> = row
                .filter_map(|(class, &to)| Some((class, to.filter(|&to| is_wanted(to))?)))
                .collect();
            let Some((class, target)) = rng.choice(steps) else {
                return classes;
            };
            classes.push(class);
            state = target;
        }
    }
}

/// The states that read or match, reached from `threads` between two neighbours, the preferred first.
fn closure(nfa: &NFA, threads: &[StateID], before: usize, after: usize) -> Vec<StateID> {
    let (mut seen, mut found) = (Vec::new(), Vec::new());
    let mut pending: Vec<_> = threads.iter().rev().copied().collect();
    while let Some(id) = pending.pop() {
        if seen.contains(&id) {
            continue;
        }
        seen.push(id);
        match nfa.state(id) {
            State::Union { alternates } => pending.extend(alternates.iter().rev()),
            State::BinaryUnion { alt1, alt2 } => pending.extend([alt2, alt1]),
            State::Look { look, next } => {
                let around = [NEIGHBORS[before], NEIGHBORS[after]].concat();
                let holds =
                    nfa.look_matcher()
                        .matches(*look, around.as_bytes(), NEIGHBORS[before].len());
                pending.extend(holds.then_some(next));
            }
            _ => found.push(id),
        }
    }
    found
}

pub fn read(state: &State, byte: u8) -> Option<StateID> {
    match state {
        State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
        State::Sparse(transitions) => transitions.matches_byte(byte),
        State::Dense(transitions) => transitions.matches_byte(byte),
        _ => None,
    }
}
