//! Arranges a scanner's nodes as nested blocks and loops, so that the state is the program counter.
//!
//! A node with one way in is written where it is reached. A node with several follows a labelled
//! block inside its dominator, and a loop's head is a labelled loop. A loop with several entries
//! first gets a single head that dispatches on a variable. This follows Ramsey's "Beyond Relooper".

use super::{Jump, Node, NodeId, Step, Target};
use crate::gather::Gather;
use crate::graph;

/// The compiler recurses on nesting, and so does the emitter.
const DEEPEST: usize = 100;

pub struct Layout {
    /// For each node, its place in reverse postorder. A jump to an earlier place, or the same one,
    /// continues a loop.
    pub place: Vec<usize>,
    pub heads_loop: Vec<bool>,
    /// Whether several forward jumps reach it.
    pub is_join: Vec<bool>,
    /// For each node, the joins that it immediately dominates, in order.
    pub joins: Vec<Vec<NodeId>>,
}

impl Layout {
    /// `None` if the code would nest too deeply.
    pub fn new(nodes: &mut Vec<Node>) -> Option<Self> {
        give_loops_one_entry(nodes)?;
        let edges = edges(nodes);
        let mut order = graph::postorder(&edges, [0], |_| true);
        order.reverse();
        let mut place = vec![0; nodes.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(at, &node)| place[node] = at);

        let (mut heads_loop, mut is_join) = (vec![false; nodes.len()], vec![false; nodes.len()]);
        let mut dominator: Vec<Option<usize>> = vec![None; nodes.len()];
        for &source in &order {
            for &target in &edges[source] {
                if place[target] <= place[source] {
                    heads_loop[target] = true;
                    continue;
                }
                is_join[target] = dominator[target].is_some();
                let (mut a, mut b) = (source, dominator[target].unwrap_or(source));
                while a != b {
                    let later = if place[a] > place[b] { &mut a } else { &mut b };
                    *later = dominator[*later]?;
                }
                dominator[target] = Some(a);
            }
        }

        let mut joins = vec![Vec::new(); nodes.len()];
        for &node in order.iter().filter(|&&node| is_join[node]) {
            joins[dominator[node]?].push(NodeId(node));
        }
        let mut depth = vec![0; nodes.len()];
        for &node in &order {
            depth[node] = dominator[node].map_or(0, |above| depth[above]) + 1 + joins[node].len();
        }
        depth.iter().all(|&depth| depth <= DEEPEST).then_some(Self {
            place,
            heads_loop,
            is_join,
            joins,
        })
    }
}

/// For each node, the target of each of its jumps to a node.
fn edges(nodes: &mut [Node]) -> Vec<Vec<usize>> {
    let node_of = |jump: &mut Jump| match jump.target {
        Target::Node(node) => Some(node.0),
        _ => None,
    };
    nodes
        .iter_mut()
        .map(|node| node.jumps().into_iter().filter_map(node_of).gather())
        .gather()
}

/// Works inwards from the outermost loops, a level at a time.
fn give_loops_one_entry(nodes: &mut Vec<Node>) -> Option<()> {
    let mut is_head = vec![false; nodes.len()];
    for _ in 0..DEEPEST {
        let edges = edges(nodes);
        let sources = graph::reversed(&edges);
        let mut loops = graph::components(&edges, |node| !is_head[node]);
        loops.retain(|component| graph::is_cycle(component, &edges));
        if loops.is_empty() {
            return Some(());
        }
        for mut members in loops {
            members.sort_unstable();
            let is_outside = |source: &usize| members.binary_search(source).is_err();
            let entries: Vec<_> = members
                .iter()
                .copied()
                .filter(|&node| sources[node].iter().any(is_outside))
                .gather();
            match entries[..] {
                [only] => is_head[only] = true,
                _ => {
                    add_head(nodes, &entries);
                    is_head.push(true);
                }
            }
        }
    }
    None
}

fn add_head(nodes: &mut Vec<Node>, entries: &[usize]) {
    let targets: Vec<_> = entries
        .iter()
        .map(|&entry| Target::Node(NodeId(entry)))
        .gather();
    let head = Target::Node(NodeId(nodes.len()));
    for jump in nodes.iter_mut().flat_map(Node::jumps) {
        if let Some(entry) = targets.iter().position(|&target| target == jump.target) {
            (jump.target, jump.resume) = (head, Some(entry));
        }
    }
    nodes.push(Node::new(Step::Resume(
        targets.into_iter().map(Jump::from).gather(),
    )));
}
