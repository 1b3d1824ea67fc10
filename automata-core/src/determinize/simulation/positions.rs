//! Glushkov's positions of a pattern. A *position* is an NFA edge that reads or tests something, or
//! the end of the match.

use super::spend;
use crate::determinize::powerset::Scope;
use crate::dfa::NO_STATE;
use crate::interner::Interner;
use crate::nfa::Guard;
use crate::{Nfa, StateId};

/// The positions of one pattern. Each is numbered higher than the positions that follow it, except
/// where a loop leads back.
pub struct Positions {
    /// For each position, the id of the set that it reads. Higher numbers stand for assertions and
    /// for the end of the match.
    pub symbols: Vec<u32>,
    /// For each position, the NFA state that it leads to, or [`NO_STATE`] for the end of the match.
    pub targets: Vec<u32>,
    /// For each position, the positions that can come next.
    pub follow: Vec<Vec<usize>>,
}

impl Positions {
    pub fn new(nfa: &Nfa, scope: &Scope, steps: &mut usize) -> Option<Self> {
        let (mut found, mut assertions) = (Interner::new(), Interner::new());
        let (mut seen, mut pass) = (vec![0; nfa.states.len()], 0);
        // Returns the positions that the `pending` states reach by ε-edges alone.
        let mut first = |found: &mut Interner, mut pending: Vec<StateId>| {
            let mut positions = Vec::new();
            let mut assertion = |key: [u32; 3]| (nfa.sets.len() + assertions.intern(&key)) as u32;
            pass += 1;
            while let Some(id) = pending.pop() {
                if std::mem::replace(&mut seen[id.index()], pass) == pass {
                    continue;
                }
                let state = &nfa.states[id.index()];
                if state.accepts {
                    positions.push(found.intern(&[assertion([0; 3]), NO_STATE]));
                }
                let edges = match &scope.fork {
                    Some((fork, branches)) if *fork == id => &state.edges[branches.clone()],
                    _ => &state.edges,
                };
                spend(steps, 8 * edges.len())?;
                for edge in edges.iter().rev() {
                    let symbol = match edge.guard {
                        Guard::Empty | Guard::Mark(_) => {
                            pending.push(edge.target);
                            continue;
                        }
                        Guard::Read(set) => set.0,
                        Guard::Look(look) => assertion([1, look.as_repr(), 0]),
                        Guard::Enter(neighbor) => assertion([2, neighbor as u32, 0]),
                        Guard::LeaveWord => assertion([3, 0, 0]),
                        Guard::Ahead(state, wanted) | Guard::Behind(state, wanted) => {
                            assertion([4, state.0, wanted.into()])
                        }
                    };
                    positions.push(found.intern(&[symbol, edge.target.0]));
                }
            }
            Some(positions)
        };
        let starts = nfa.patterns.iter().map(|fragment| fragment.start);
        let in_scope = |start: &StateId| {
            let pattern = nfa.states[start.index()].pattern;
            scope.patterns.contains(&pattern.index())
        };
        let roots = first(&mut found, starts.filter(in_scope).collect())?;
        let mut follow = Vec::new();
        while follow.len() < found.len() {
            follow.push(match found.get(follow.len())[1] {
                NO_STATE => Vec::new(),
                target => first(&mut found, vec![StateId(target)])?,
            });
        }

        let order = postorder(&follow, &roots);
        let mut number = vec![0; order.len()];
        for (new, &old) in order.iter().enumerate() {
            number[old] = new;
        }
        let (mut symbols, mut targets, mut renumbered) = (Vec::new(), Vec::new(), Vec::new());
        for old in order {
            symbols.push(found.get(old)[0]);
            targets.push(found.get(old)[1]);
            follow[old]
                .iter_mut()
                .for_each(|next| *next = number[*next]);
            renumbered.push(std::mem::take(&mut follow[old]));
        }
        Some(Self {
            symbols,
            targets,
            follow: renumbered,
        })
    }
}

/// The nodes that `roots` reach, in the postorder of a depth-first search.
fn postorder(follow: &[Vec<usize>], roots: &[usize]) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; follow.len()]);
    let mut path = vec![(usize::MAX, roots)];
    while let Some((node, left)) = path.pop() {
        match left {
            [] if path.is_empty() => {}
            [] => order.push(node),
            [next, rest @ ..] => {
                path.push((node, rest));
                if !std::mem::replace(&mut seen[*next], true) {
                    path.push((*next, &follow[*next]));
                }
            }
        }
    }
    order
}
