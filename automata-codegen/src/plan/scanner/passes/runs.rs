//! Replaces a node's loop on itself by a *run*, which steps over those bytes a block at a time.
//!
//! Assumes that nodes test their arms one by one. Keeps true: after its run, a node stands where
//! its loop would have stopped. A `str` is valid UTF-8, so a loop on every non-ASCII character is
//! the same as a loop on every non-ASCII byte.

use automata_core::ClassId;

use crate::graph;
use crate::plan::scanner::code::{Advance, Code, Goal, Jump, Mark, Node, NodeId};
use crate::plan::{ByteSet, Run};

pub fn run(code: &mut Code) {
    let mut edges = code.edges();
    for (id, targets) in edges.iter_mut().enumerate() {
        targets.retain(|&target| target != id);
    }
    let comes_back = graph::on_cycles(&edges, |_| true);
    let ids = (0..code.nodes.len()).map(NodeId);
    let loops: Vec<_> = ids.map(|id| Loop::of(code, id, comes_back[id.0])).collect();
    for (node, own) in code.nodes.iter_mut().zip(&loops) {
        node.drop_bytes(own.bytes);
        node.run = own.run.clone();
        enter_runs(node, &loops);
    }
}

/// What a node loops on.
struct Loop {
    bytes: ByteSet,
    run: Option<Run>,
    /// The non-ASCII classes that the node loops on. Empty if it loops on all of them, which
    /// `bytes` then covers, or if a scan may not step over them without entering the node.
    classes: Vec<ClassId>,
}

impl Loop {
    /// Finds the loop of the node `id`. `comes_back` says whether a scan can leave the node and
    /// reach it again, as it does after an escape in a string.
    fn of(code: &Code, id: NodeId, comes_back: bool) -> Self {
        let (node, mut classes) = (&code.nodes[id.0], Vec::new());
        // An arm may not step over whole characters in a lookahead, whose window on the input can
        // end inside one. Nor may it before a node that must test something where its run begins.
        let steps_over = code.goal != Goal::Lookahead
            && !node.avoids_failures
            && !matches!(node.mark, Some(Mark::LastAllowed(_)));
        for arm in node.tests().iter().filter(|_| steps_over) {
            if let Advance::Classify(arms) = &arm.advance {
                let own = arms.iter().filter(|arm| arm.jump == id.into());
                classes.extend(own.flat_map(|arm| &arm.classes));
            }
        }
        let bytes = bytes_to(node, id);
        let mut run = until_pair(code, id, bytes).or_else(|| Run::of(bytes));
        // In a string, one escape often follows another, so test one byte before loading a block.
        if let (
            Some(Run::Vector {
                lead,
                is_short: false,
                ..
            }),
            true,
        ) = (&mut run, comes_back)
        {
            *lead = 1;
        }
        Self {
            bytes,
            run,
            classes,
        }
    }
}

/// The first bytes of the symbols that surely lead from `node` to `target`.
fn bytes_to(node: &Node, target: NodeId) -> ByteSet {
    let leads = [Advance::Byte, Advance::Char].map(|advance| advance(target.into()));
    let arms = node
        .tests()
        .iter()
        .filter(|arm| leads.contains(&arm.advance));
    arms.map(|arm| arm.bytes).collect()
}

/// Recognises the inside of a block comment, and returns a run that searches for both bytes of
/// `*/`.
///
/// The node `id` must loop on every byte but one, the `*`. The node after that byte must have the
/// same transitions, except on one byte, the `/`.
fn until_pair(code: &Code, id: NodeId, looping: ByteSet) -> Option<Run> {
    let only = |bytes: ByteSet| bytes.first().filter(|_| bytes.len() == 1);
    let (node, first) = (&code.nodes[id.0], only(!looping)?);
    let after_first = node.tests().iter().find_map(|arm| match arm.advance {
        Advance::Byte(jump) if arm.bytes == !looping => jump.direct_node(),
        _ => None,
    })?;
    let other = &code.nodes[after_first.0];
    let alike = bytes_to(other, id) & looping | bytes_to(other, after_first) & !looping;
    let is_unmarked = node.mark.is_none() && other.mark.is_none();
    Some(Run::UntilPair(first, only(!alike).filter(|_| is_unmarked)?))
}

/// Where a non-ASCII character leads from `node` into a loop, lets that arm use the loop's run.
fn enter_runs(node: &mut Node, loops: &[Loop]) {
    let Some(branch) = node.branch() else {
        return;
    };
    let loop_at = |jump: Jump| Some(&loops[jump.direct_node()?.0]);
    let takes_all = |jump| loop_at(jump).is_some_and(|it| it.bytes.covers(ByteSet::NON_ASCII));
    match branch.tests.last_mut().map(|arm| &mut arm.advance) {
        Some(Advance::Classify(arms)) => {
            for arm in arms {
                arm.run = loop_at(arm.jump).map_or(Vec::new(), |it| it.classes.clone());
            }
        }
        // The target's run will consume the rest of the character, so one byte is enough here. The
        // arm can then merge with an ASCII arm that has the same target.
        Some(&mut Advance::Char(jump)) if takes_all(jump) => {
            let last = branch.tests.len() - 1;
            branch.tests[last].advance = Advance::Byte(jump);
            if let Some(ascii) = branch.tests[..last]
                .iter_mut()
                .find(|arm| arm.advance == Advance::Byte(jump))
            {
                ascii.bytes = ascii.bytes | ByteSet::NON_ASCII;
                branch.tests.pop();
            }
        }
        _ => {}
    }
}
