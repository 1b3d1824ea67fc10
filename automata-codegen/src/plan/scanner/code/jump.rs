//! Where a node goes next.

use crate::machine::ActionId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Jump {
    pub target: Target,
    /// How far to step back in the input before going to the target.
    pub back: Back,
    /// If the target is a `Step::Resume`, the index of the jump that it is to take.
    pub resume: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Back {
    Bytes(usize),
    /// Back to the marked offset.
    ToMark,
    /// Back to the marked offset, unless the lexer finds that too far. The token then goes to the
    /// table interpreter, which remembers the failed scan so that lexing stays linear.
    ToNearMark,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Node(NodeId),
    Accept(ActionId),
    /// Accepts the action that was marked.
    AcceptMarked,
    NoMatch,
    /// No token starts with the next symbol, so it is an error by itself.
    Stray,
    /// Leaves the token to the table interpreter.
    Unsure,
}

impl From<Target> for Jump {
    fn from(target: Target) -> Self {
        Self {
            target,
            back: Back::Bytes(0),
            resume: None,
        }
    }
}

impl From<NodeId> for Jump {
    fn from(node: NodeId) -> Self {
        Target::Node(node).into()
    }
}

impl Jump {
    pub fn node(self) -> Option<NodeId> {
        match self.target {
            Target::Node(node) => Some(node),
            _ => None,
        }
    }

    /// The target node, if the jump only goes there: it does not step back, or choose a way for a
    /// `Step::Resume`.
    pub fn direct_node(self) -> Option<NodeId> {
        self.node().filter(|&node| self == node.into())
    }

    /// The action that this jump accepts, if it does so without stepping back.
    pub fn accepted(self) -> Option<ActionId> {
        match (self.target, self.back) {
            (Target::Accept(action), Back::Bytes(0)) => Some(action),
            _ => None,
        }
    }
}
