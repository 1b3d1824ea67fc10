//! Compares at once the bytes that must follow one another, as in `true`.
//!
//! Assumes that nodes test their arms one by one. Keeps true: where a byte differs, the scan ends
//! as the node for that byte would have ended it.

use recognizer_runtime::__private::encoding::LONGEST_LITERAL;

use crate::graph;
use crate::plan::scanner::code::{Advance, Back, Code, Jump, Node, Step};

pub fn run(code: &mut Code) {
    let edges = code.edges();
    let sources = graph::reversed(&edges);
    // In reverse postorder the head of a chain comes first. Its literal then leaves the chain's
    // other nodes unreachable.
    for id in graph::postorder(&edges, [0], |_| true).into_iter().rev() {
        if let Some(literal) = literal_from(code, &code.nodes[id], &sources) {
            code.nodes[id].step = literal;
        }
    }
}

/// The step that replaces the chain of single bytes from `head`. `None` if there are fewer than
/// two.
fn literal_from(code: &Code, head: &Node, sources: &[Vec<usize>]) -> Option<Step> {
    let (first, mut then, otherwise) = only_byte(head)?;
    let (mut bytes, mut takes_prefix) = (vec![first], None);
    while let Some(id) = then.direct_node().filter(|_| bytes.len() < LONGEST_LITERAL) {
        let node = &code.nodes[id.0];
        let is_passage = sources[id.0].len() == 1
            && node.run.is_none()
            && node.mark.is_none()
            && !node.avoids_failures;
        let Some((byte, next, stuck)) = only_byte(node).filter(|_| is_passage) else {
            break;
        };
        // On a mismatch, the node must either take the head's jump from its own offset, or step
        // back to the head's offset and take it there. All nodes of one literal must do the same.
        let ends_alike = stuck == otherwise;
        let goes_back = || earlier(otherwise, bytes.len()) == Some(stuck);
        if !(ends_alike || goes_back()) || *takes_prefix.get_or_insert(ends_alike) != ends_alike {
            break;
        }
        bytes.push(byte);
        then = next;
    }
    Some(Step::Literal {
        bytes,
        then,
        takes_prefix: takes_prefix?,
        otherwise,
    })
}

/// If `node` reads just one byte, returns that byte, the jump for it, and the jump for any other.
fn only_byte(node: &Node) -> Option<(u8, Jump, Jump)> {
    let Step::Branch { branch, otherwise } = &node.step else {
        return None;
    };
    match &branch.tests[..] {
        [arm] if arm.bytes.len() == 1 && branch.singles.is_none() => match arm.advance {
            Advance::Byte(then) => Some((arm.bytes.first()?, then, *otherwise)),
            _ => None,
        },
        _ => None,
    }
}

/// The jump that has the effect of `jump` when it is taken `bytes` bytes further on. `None` if
/// `jump` goes back to a mark.
fn earlier(jump: Jump, bytes: usize) -> Option<Jump> {
    let Back::Bytes(distance) = jump.back else {
        return None;
    };
    let back = Back::Bytes(distance + bytes);
    Some(Jump { back, ..jump })
}
