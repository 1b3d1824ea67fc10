//! The graph of all paths from a mode's start states to a first match, with edges that read bytes.

use automata_core::{Alphabet, Dfa, StateId, Unit};

use crate::graph;
use crate::machine::Outcome;
use crate::plan::{ByteSet, byte_set};

/// States beyond this many count as matches, which only makes the landmark less exact.
const MOST_NODES: usize = 1500;
/// Each node that is tried as a gate costs a walk over the graph.
const MOST_GATES: usize = 48;

/// The node before a match's first byte.
pub const START: usize = 0;
/// The one node that stands for all states that may match.
pub const END: usize = 1;

/// The bytes allowed at each place of some text.
pub type Spelling = Vec<ByteSet>;

/// An edge, for symbols of one length in bytes. `node` is its other end.
#[derive(Clone)]
pub struct Step {
    pub node: usize,
    pub spelling: Spelling,
}

/// The graph as it is read in one direction.
pub struct Direction {
    /// For each node, the edges that leave it in this direction.
    pub steps: Vec<Vec<Step>>,
    /// For each node, the nodes that its `steps` lead to.
    pub edges: Vec<Vec<usize>>,
}

impl Direction {
    fn new(steps: Vec<Vec<Step>>) -> Self {
        let nodes = |steps: &Vec<Step>| steps.iter().map(|step| step.node).collect::<Vec<_>>();
        Self {
            edges: steps.iter().map(nodes).collect(),
            steps,
        }
    }

    /// For each node, whether a path from `root` reaches it without passing `gate`.
    pub fn short_of(&self, root: usize, gate: usize) -> Vec<bool> {
        graph::reachable(&self.edges, [root], |node| node != gate)
    }
}

pub struct Paths {
    pub forwards: Direction,
    pub backwards: Direction,
}

impl Paths {
    pub fn new(dfa: &Dfa<Outcome>, starts: &[StateId]) -> Self {
        let spellings = spellings(dfa.alphabet());
        let mut node_of = vec![None; dfa.state_count()];
        let mut states = vec![starts.to_vec(), Vec::new()];
        let mut forwards: Vec<Vec<Step>> = Vec::new();
        while let Some(sources) = states.get(forwards.len()).cloned() {
            let mut steps = Vec::new();
            for (class, target) in sources.iter().flat_map(|&state| dfa.transitions(state)) {
                let node = *node_of[target.index()].get_or_insert_with(|| {
                    if *dfa.label(target) != Outcome::Reject || states.len() == MOST_NODES {
                        return END;
                    }
                    states.push(vec![target]);
                    states.len() - 1
                });
                for spelling in &spellings[class.index()] {
                    add_step(&mut steps, node, spelling);
                }
            }
            forwards.push(steps);
        }
        let mut backwards = vec![Vec::new(); forwards.len()];
        for (node, steps) in forwards.iter().enumerate() {
            for step in steps {
                let spelling = step.spelling.clone();
                backwards[step.node].push(Step { node, spelling });
            }
        }
        Self {
            forwards: Direction::new(forwards),
            backwards: Direction::new(backwards),
        }
    }

    /// Returns the *gates*: nodes that every path passes, in order from [`START`] to [`END`]. A
    /// node with one edge in and one out lies inside a word, and is left out.
    pub fn gates(&self) -> Vec<usize> {
        // Nodes are numbered breadth first, so the first way back from each is a shortest one.
        let (mut on_path, mut node) = (Vec::new(), END);
        while let Some(&before) = self.backwards.edges[node].first() {
            if self.backwards.edges[before].len() + self.forwards.edges[before].len() > 2 {
                on_path.push(before);
            }
            node = before;
        }
        let mut gates = vec![START];
        for &node in on_path.iter().rev().take(MOST_GATES) {
            if node != START && !self.forwards.short_of(START, node)[END] {
                gates.push(node);
            }
        }
        gates.push(END);
        gates
    }
}

fn add_step(steps: &mut Vec<Step>, node: usize, spelling: &Spelling) {
    let is_alike = |step: &&mut Step| step.node == node && step.spelling.len() == spelling.len();
    match steps.iter_mut().find(is_alike) {
        Some(step) => widen(&mut step.spelling, spelling),
        None => steps.push(Step {
            node,
            spelling: spelling.clone(),
        }),
    }
}

/// Makes each place of `spelling` allow the bytes of `other` there too.
fn widen(spelling: &mut [ByteSet], other: &[ByteSet]) {
    for place in 0..spelling.len() {
        spelling[place] = spelling[place] | other[place];
    }
}

/// For each class, one spelling for each length in bytes that its symbols have. A spelling may also
/// allow symbols outside the class.
fn spellings(alphabet: &Alphabet) -> Vec<Vec<Spelling>> {
    let mut steps = vec![Vec::new(); alphabet.class_count()];
    for (class, bytes) in byte_set::of_classes(alphabet).into_iter().enumerate() {
        if bytes != ByteSet::EMPTY {
            add_step(&mut steps[class], END, &vec![bytes]);
        }
    }
    if alphabet.unit() == Unit::Char {
        for &(first, last, class) in alphabet.ranges() {
            for (length, least, most) in [(2, 0x80, 0x7FF), (3, 0x800, 0xFFFF), (4, 0x1_0000, !0)] {
                if first <= most && last >= least {
                    let spelling = in_utf8(first.max(least), last.min(most), length);
                    add_step(&mut steps[class.index()], END, &spelling);
                }
            }
        }
    }
    let of_steps = |steps: Vec<Step>| {
        steps
            .into_iter()
            .map(|step| step.spelling)
            .collect::<Vec<_>>()
    };
    steps.into_iter().map(of_steps).collect()
}

/// The bytes at each place of the characters `first..=last`, which all have this `length`.
fn in_utf8(first: u32, last: u32, length: u32) -> Spelling {
    let place = |from_end: u32| {
        let (low, high) = (first >> (6 * from_end), last >> (6 * from_end));
        let is_lead = from_end == length - 1;
        let marker = if is_lead { !(0xFF >> length) } else { 0x80 };
        let (from, to) = (marker | low as u8 & 0x3F, marker | high as u8 & 0x3F);
        match high - low {
            0x3F.. => ByteSet::range(0x80, 0xBF),
            _ if from <= to => ByteSet::range(from, to),
            _ => ByteSet::range(from, 0xBF) | ByteSet::range(0x80, to),
        }
    };
    (0..length).rev().map(place).collect()
}
