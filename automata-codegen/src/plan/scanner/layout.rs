//! Arranges a scanner's nodes as nested blocks and loops, so that the state is the program counter.
//!
//! A node with one way in is written where it is reached. A node with several follows a labelled
//! block inside its dominator, and a loop's head is a labelled loop. A loop with several entries
//! first gets a single head that dispatches on a variable. This follows Ramsey's "Beyond Relooper".

use super::code::{Code, Jump, Layout, Node, NodeId, Step, Target};
use crate::graph;

/// The deepest nesting of blocks allowed. Both the compiler and `emit` recurse on nesting.
const DEEPEST: usize = 100;
/// A chain of more nodes than this, as from `[0-9a-f]{128}`, is written in a row and not nested.
const LONGEST_NESTED_CHAIN: usize = 16;

/// Fills in `code.layout`. Returns false if the blocks would nest too deeply.
pub fn arrange(code: &mut Code) -> bool {
    drop_unreachable(code);
    let layout = give_loops_one_entry(code).and_then(|()| layout(&code.edges()));
    layout.map(|layout| code.layout = layout).is_some()
}

/// Drops the nodes that passes have made needless.
fn drop_unreachable(code: &mut Code) {
    let reached = graph::reachable(&code.edges(), [0], |_| true);
    let mut ids = vec![0; reached.len()];
    for (new, old) in graph::members(&reached).enumerate() {
        ids[old] = new;
    }
    let mut reached = reached.into_iter();
    code.nodes.retain(|_| reached.next() == Some(true));
    for jump in code.nodes.iter_mut().flat_map(Node::jumps) {
        if let Target::Node(node) = &mut jump.target {
            node.0 = ids[node.0];
        }
    }
}

/// Lays out a graph whose loops each have one entry. `None` if it would nest too deeply.
fn layout(edges: &[Vec<usize>]) -> Option<Layout> {
    let mut order = graph::postorder(edges, [0], |_| true);
    order.reverse();
    let mut layout = Layout {
        place: vec![0; edges.len()],
        heads_loop: vec![false; edges.len()],
        is_join: vec![false; edges.len()],
        joins: vec![Vec::new(); edges.len()],
    };
    for (place, &node) in order.iter().enumerate() {
        layout.place[node] = place;
    }
    let dominators = find_joins_and_loops(&mut layout, edges, &order);
    unnest_chains(&mut layout, &dominators, &order);
    for &node in order.iter().filter(|&&node| layout.is_join[node]) {
        layout.joins[dominators[node]].push(NodeId(node));
    }

    // Count the blocks around each node. A node's own code is inside one block for each of its
    // joins, and each of those joins is inside one block for each later join.
    let mut depths = vec![0; edges.len()];
    for &node in &order[1..] {
        let (above, joins) = (dominators[node], &layout.joins[dominators[node]]);
        let blocks = match joins.iter().position(|join| join.0 == node) {
            Some(place) => joins.len() - 1 - place,
            None => joins.len() + 1,
        };
        depths[node] = depths[above] + usize::from(layout.heads_loop[above]) + blocks;
    }
    let fits = |node: usize| depths[node] + layout.joins[node].len() <= DEEPEST;
    (0..edges.len()).all(fits).then_some(layout)
}

/// Fills in `heads_loop` and `is_join`, and returns each node's immediate dominator. The root is
/// its own dominator.
fn find_joins_and_loops(layout: &mut Layout, edges: &[Vec<usize>], order: &[usize]) -> Vec<usize> {
    let (place, mut is_entered) = (&layout.place, vec![false; edges.len()]);
    let mut dominators = vec![0; edges.len()];
    for &source in order {
        for &target in &edges[source] {
            if place[target] <= place[source] {
                layout.heads_loop[target] = true;
                continue;
            }
            layout.is_join[target] = std::mem::replace(&mut is_entered[target], true);
            let (mut a, mut b) = (
                source,
                if layout.is_join[target] {
                    dominators[target]
                } else {
                    source
                },
            );
            while a != b {
                let later = if place[a] > place[b] { &mut a } else { &mut b };
                *later = dominators[*later];
            }
            dominators[target] = a;
        }
    }
    dominators
}

/// Makes a join of each node that begins a long chain. A join is written after a block and not
/// inside it, so the chain adds no depth.
fn unnest_chains(layout: &mut Layout, dominators: &[usize], order: &[usize]) {
    let mut heights = vec![0; order.len()];
    for &node in order[1..].iter().rev() {
        heights[dominators[node]] = heights[dominators[node]].max(heights[node] + 1);
        layout.is_join[node] |= heights[node] > LONGEST_NESTED_CHAIN;
    }
}

/// Gives a single head to each loop that has several entries, working inwards from the outermost
/// loops. `None` if loops nest too deeply.
fn give_loops_one_entry(code: &mut Code) -> Option<()> {
    let mut is_head = vec![false; code.nodes.len()];
    for _ in 0..DEEPEST {
        let edges = code.edges();
        let sources = graph::reversed(&edges);
        let mut loops = graph::components(&edges, |node| !is_head[node]);
        loops.retain(|component| graph::is_cycle(component, &edges));
        if loops.is_empty() {
            return Some(());
        }
        for mut members in loops {
            members.sort_unstable();
            let is_outside = |source: &usize| members.binary_search(source).is_err();
            let is_entry = |&node: &usize| sources[node].iter().any(is_outside);
            let entries: Vec<_> = members.iter().copied().filter(is_entry).collect();
            match entries[..] {
                [only] => is_head[only] = true,
                _ => {
                    add_head(&mut code.nodes, &entries);
                    is_head.push(true);
                }
            }
        }
    }
    None
}

/// Adds a [`Step::Resume`] node, and sends every jump to one of `entries` through it.
fn add_head(nodes: &mut Vec<Node>, entries: &[usize]) {
    let ways: Vec<_> = entries
        .iter()
        .map(|&entry| Jump::from(NodeId(entry)))
        .collect();
    let head = Target::Node(NodeId(nodes.len()));
    for jump in nodes.iter_mut().flat_map(Node::jumps) {
        if let Some(entry) = ways.iter().position(|way| way.target == jump.target) {
            (jump.target, jump.resume) = (head, Some(entry));
        }
    }
    nodes.push(Node::new(Step::Resume(ways)));
}
