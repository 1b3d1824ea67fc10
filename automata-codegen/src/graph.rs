//! Algorithms on directed graphs, where `edges[node]` lists a node's successors. Nothing here
//! recurses, so a large graph cannot overflow the stack.

use automata_core::Dfa;

/// The graph of `dfa`: the distinct successors of each state.
pub fn of_dfa<L>(dfa: &Dfa<L>) -> Vec<Vec<usize>> {
    let mut last_source = vec![usize::MAX; dfa.state_count()];
    let last_source = last_source.as_mut_slice();
    let successors = |state: automata_core::StateId| {
        let mut targets = Vec::new();
        for (_, target) in dfa.transitions(state) {
            if last_source[target.index()] != state.index() {
                last_source[target.index()] = state.index();
                targets.push(target.index());
            }
        }
        targets
    };
    dfa.states().map(successors).collect()
}

pub fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (source, targets) in edges.iter().enumerate() {
        targets
            .iter()
            .for_each(|&target| reversed[target].push(source));
    }
    reversed
}

/// For each node, whether it is one of `roots`, or can be reached from one by entering only
/// `allowed` nodes.
pub fn reachable(
    edges: &[Vec<usize>],
    roots: impl IntoIterator<Item = usize>,
    allowed: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut pending: Vec<usize> = roots.into_iter().collect();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node], true) {
            pending.extend(edges[node].iter().filter(|&&target| allowed(target)));
        }
    }
    reached
}

/// The nodes whose flags are set.
pub fn members(flags: &[bool]) -> impl Iterator<Item = usize> + '_ {
    (0..flags.len()).filter(|&node| flags[node])
}

/// The `allowed` nodes that `roots` reach, in depth-first postorder.
pub fn postorder(
    edges: &[Vec<usize>],
    roots: impl IntoIterator<Item = usize>,
    allowed: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let (mut order, mut seen, mut path) = (Vec::new(), vec![false; edges.len()], Vec::new());
    for root in roots {
        if allowed(root) && !std::mem::replace(&mut seen[root], true) {
            path.push((root, edges[root].iter()));
        }
        while let Some((node, targets)) = path.last_mut() {
            match targets.next() {
                Some(&next) if allowed(next) && !std::mem::replace(&mut seen[next], true) => {
                    path.push((next, edges[next].iter()));
                }
                Some(_) => {}
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}

/// The strongly connected components of the `allowed` nodes. A component comes after every
/// component that it leads to.
pub fn components(edges: &[Vec<usize>], allowed: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let order = postorder(&reversed(edges), 0..edges.len(), &allowed);
    let (mut components, mut placed) = (Vec::new(), vec![false; edges.len()]);
    for root in order.into_iter().rev() {
        let (mut component, mut pending) = (Vec::new(), vec![root]);
        while let Some(node) = pending.pop() {
            if allowed(node) && !std::mem::replace(&mut placed[node], true) {
                component.push(node);
                pending.extend(&edges[node]);
            }
        }
        if !component.is_empty() {
            components.push(component);
        }
    }
    components
}

/// Whether a strongly connected component holds a cycle. A single node needs an edge to itself.
pub fn is_cycle(component: &[usize], edges: &[Vec<usize>]) -> bool {
    component.len() > 1 || edges[component[0]].contains(&component[0])
}

/// For each node, whether it lies on a cycle of `allowed` nodes.
pub fn on_cycles(edges: &[Vec<usize>], allowed: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut flags = vec![false; edges.len()];
    let cycles = components(edges, allowed)
        .into_iter()
        .filter(|nodes| is_cycle(nodes, edges));
    cycles.flatten().for_each(|node| flags[node] = true);
    flags
}

/// For each node, whether it is on a cycle or reachable from one, so that infinitely many paths
/// lead to it.
pub fn after_cycles(edges: &[Vec<usize>]) -> Vec<bool> {
    reachable(edges, members(&on_cycles(edges, |_| true)), |_| true)
}
