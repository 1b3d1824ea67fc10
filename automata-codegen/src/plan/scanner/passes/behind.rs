//! Looks at the character before a token only for the first bytes where it matters.
//!
//! With a rule for `^#`, a plain scanner starts every token by asking what came before. This pass
//! puts a new root in front, with the arms on which all start states agree, so that only `#` asks.
//!
//! Assumes plain nodes. Keeps true: each first byte takes the arm that its start state has for it.

use crate::plan::ByteSet;
use crate::plan::scanner::code::{Advance, Arm, Branch, Code, Node, NodeId, Step};

pub fn run(code: &mut Code) {
    let Step::Behind(arms) = &code.nodes[0].step else {
        return;
    };
    let ids: Vec<_> = arms.iter().filter_map(|(_, jump)| jump.node()).collect();
    let starts: Vec<_> = ids.iter().map(|id| &code.nodes[id.0]).collect();
    let Some(otherwise) = starts[0].stuck() else {
        return;
    };
    if starts
        .iter()
        .any(|it| it.stuck() != Some(otherwise) || it.mark.is_some())
    {
        return;
    }

    let mut tests = starts[0].tests().to_vec();
    for arm in &mut tests {
        for start in &starts {
            let alike = start.tests().iter().filter(|it| it.advance == arm.advance);
            arm.bytes = arm.bytes & alike.map(|it| it.bytes).collect();
        }
    }
    let common: ByteSet = tests.iter().map(|arm| arm.bytes).collect();
    let all_arms = starts.iter().flat_map(|start| start.tests());
    let read: ByteSet = all_arms.map(|arm| arm.bytes).collect();
    let disputed = Arm {
        bytes: read & !common,
        advance: Advance::Stay(NodeId(code.nodes.len()).into()),
    };
    tests.insert(0, disputed);
    tests.retain(|arm| arm.bytes != ByteSet::EMPTY);

    for id in ids {
        code.nodes[id.0].drop_bytes(common);
    }
    let branch = Branch {
        tests,
        ..Branch::default()
    };
    let behind = std::mem::replace(
        &mut code.nodes[0],
        Node::new(Step::Branch { branch, otherwise }),
    );
    code.nodes.push(behind);
}
