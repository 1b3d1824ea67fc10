//! Steps over the bytes on which a node loops, a block at a time.
//!
//! Assumes that nodes test their arms one by one. Keeps true: after its run, a node stands where its
//! loop would have stopped. A `str` is valid UTF-8, so a loop on every non-ASCII character is one on
//! their bytes.

use automata_core::{ClassId, Unit};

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
    for ((node, own), comes_back) in code.nodes.iter_mut().zip(&loops).zip(comes_back) {
        node.drop_bytes(own.bytes);
        // Over bytes, a name comes back to its run after each non-ASCII character.
        let is_wide = |bytes| bytes & ByteSet::NON_ASCII != ByteSet::EMPTY;
        node.run_is_ascii = comes_back
            && code.unit == Unit::Byte
            && !is_wide(own.bytes)
            && node.tests().iter().any(|arm| is_wide(arm.bytes));
        node.run = own.run.clone();
        enter_runs(node, &loops);
    }
}

/// What a node loops on.
struct Loop {
    bytes: ByteSet,
    run: Option<Run>,
    /// The non-ASCII classes, unless it is all of them or the node has tests to make on the way.
    classes: Vec<ClassId>,
}

impl Loop {
    /// A scan `comes_back` to the node if it can leave the run and enter it again.
    fn of(code: &Code, id: NodeId, comes_back: bool) -> Self {
        let (node, mut classes) = (&code.nodes[id.0], Vec::new());
        // What a lookahead may read can end inside a character.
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
        // In a string, one escape often follows another.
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
    arms.fold(ByteSet::EMPTY, |bytes, arm| bytes | arm.bytes)
}

/// The run of a node that one byte leaves, for a node that differs from it on one byte only: the
/// inside of a block comment, and the same after a star.
fn until_pair(code: &Code, id: NodeId, looping: ByteSet) -> Option<Run> {
    let only = |bytes: ByteSet| bytes.first().filter(|_| bytes.len() == 1);
    let (node, first) = (&code.nodes[id.0], only(!looping)?);
    let after_first = node.tests().iter().find_map(|arm| match arm.advance {
        Advance::Byte(jump) if arm.bytes == !looping => jump.node().filter(|&to| jump == to.into()),
        _ => None,
    })?;
    let other = &code.nodes[after_first.0];
    let alike = bytes_to(other, id) & looping | bytes_to(other, after_first) & !looping;
    let is_unmarked = node.mark.is_none() && other.mark.is_none();
    Some(Run::UntilPair(first, only(!alike).filter(|_| is_unmarked)?))
}

/// Lets the arms of `node` leave non-ASCII characters to the runs that they lead to.
fn enter_runs(node: &mut Node, loops: &[Loop]) {
    let Some(branch) = node.branch() else {
        return;
    };
    let loop_at = |jump: Jump| Some(&loops[jump.node().filter(|&to| jump == to.into())?.0]);
    let takes_all = |jump| loop_at(jump).is_some_and(|it| it.bytes.covers(ByteSet::NON_ASCII));
    match branch.tests.last_mut().map(|arm| &mut arm.advance) {
        Some(Advance::Classify(arms)) => {
            for arm in arms {
                arm.run = loop_at(arm.jump).map_or(Vec::new(), |it| it.classes.clone());
            }
        }
        // The target's run takes the rest of the character, so this joins its arm for ASCII.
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
