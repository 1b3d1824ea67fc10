//! Keeps a scanner small enough to compile, by leaving its largest parts to the runtime's tables.

use automata_core::{ClassId, StateId};

use super::code::{Code, Condition, Node};
use super::draft::{Draft, Ending, Gap};
use super::layout;
use crate::graph;

/// The most nodes in a scanner. The compiler's time grows faster than a function's size.
const MOST_NODES: usize = 600;
/// The `literals` pass makes one node of about this many states that each read one fixed byte.
const STATES_PER_NODE: usize = 8;

/// Calls `write` on ever smaller parts of `draft` until the result fits. Returns that scanner, laid
/// out, and the part that it was made from.
pub fn fit(draft: Draft, write: &mut dyn FnMut(&Draft) -> Code) -> (Code, Draft) {
    let mut most_nodes = MOST_NODES;
    loop {
        let smaller = within(&draft, most_nodes);
        let mut code = write(smaller.as_ref().unwrap_or(&draft));
        // States only suggest how many nodes there will be, and say nothing of their nesting.
        if layout::arrange(&mut code) && (node_count(&code) <= MOST_NODES || most_nodes == 0) {
            return (code, smaller.unwrap_or(draft));
        }
        most_nodes /= 2;
    }
}

/// Counts the nodes of `code`. A lookahead is written in line, so its nodes count at each use.
fn node_count(code: &Code) -> usize {
    let mut count = code.nodes.len();
    for condition in code.nodes.iter().flat_map(Node::conditions) {
        if let Condition::Ahead { code, .. } = condition {
            count += code.nodes.len();
        }
    }
    count
}

/// Cuts `draft` down to an estimated `most_nodes` nodes. `None` if it needs no cutting.
fn within(draft: &Draft, most_nodes: usize) -> Option<Draft> {
    let fits = |draft: &Draft| Sizes::of(draft).from(draft.entrances()) <= most_nodes;
    if fits(draft) {
        return None;
    }
    let ascii = without_non_ascii(draft).filter(fits);
    Some(ascii.unwrap_or_else(|| without_largest(draft, most_nodes)))
}

/// Leaves out the non-ASCII transitions of each state that tells non-ASCII symbols apart. `None` if
/// no state does.
fn without_non_ascii(draft: &Draft) -> Option<Draft> {
    let (dfa, alphabet) = (&draft.dfa, draft.dfa.alphabet());
    let is_wide = |&class: &ClassId| alphabet.first_symbol(class) >= 0x80;
    let wide: Vec<_> = alphabet.classes().filter(is_wide).collect();
    let first = *wide.first()?;
    let tells_apart = |&state: &StateId| {
        wide.iter()
            .any(|&it| dfa.next(state, it) != dfa.next(state, first))
    };
    let states: Vec<_> = dfa.states().filter(tells_apart).collect();
    states.first()?;
    let mut ascii = draft.clone();
    ascii.leave_out(&states, &wide, Gap::NonAscii);
    ascii.dfa = ascii.dfa.minimize();
    Some(ascii)
}

/// Leaves out the transitions from the starts that lead to the most states, until the rest fit.
fn without_largest(draft: &Draft, most_nodes: usize) -> Draft {
    let (sizes, mut seconds) = (Sizes::of(draft), Vec::<(usize, StateId)>::new());
    for (_, second) in draft
        .entrances()
        .iter()
        .flat_map(|&it| draft.dfa.transitions(it))
    {
        if seconds.iter().all(|&(_, known)| known != second) {
            seconds.push((sizes.from(&[second]), second));
        }
    }
    seconds.sort_unstable();
    let seconds: Vec<_> = seconds.into_iter().map(|(_, state)| state).collect();
    let kept = (1..=seconds.len()).take_while(|&count| sizes.from(&seconds[..count]) < most_nodes);
    let left_out = &seconds[kept.count()..];

    let mut smaller = draft.clone();
    for &start in draft.entrances() {
        let ways = draft
            .dfa
            .transitions(start)
            .filter(|(_, to)| left_out.contains(to));
        smaller.leave_out(
            &[start],
            &ways.map(|(class, _)| class).collect::<Vec<_>>(),
            Gap::TooLarge,
        );
    }
    smaller.dfa = smaller.dfa.minimize();
    smaller
}

/// Estimates how many nodes a part of a draft will take.
struct Sizes {
    successors: Vec<Vec<usize>>,
    /// For each state, its estimated size, where [`STATES_PER_NODE`] stands for one whole node.
    shares: Vec<usize>,
}

impl Sizes {
    fn of(draft: &Draft) -> Self {
        let share = |state| {
            let mut classes = draft.dfa.transitions(state).map(|(class, _)| class);
            match (classes.next(), classes.next(), draft.ending(state)) {
                (None, ..) => 0,
                (Some(only), None, Ending::Reject)
                    if draft.class_bytes[only.index()].len() == 1 =>
                {
                    1
                }
                _ => STATES_PER_NODE,
            }
        };
        Self {
            successors: draft.successors(),
            shares: draft.dfa.states().map(share).collect(),
        }
    }

    /// Estimates the number of nodes for `states` and all the states that they lead to.
    fn from(&self, states: &[StateId]) -> usize {
        let reached =
            graph::reachable(&self.successors, states.iter().map(|it| it.index()), |_| {
                true
            });
        let shares = graph::members(&reached).map(|state| self.shares[state]);
        shares.sum::<usize>().div_ceil(STATES_PER_NODE)
    }
}
