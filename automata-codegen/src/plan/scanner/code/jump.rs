//! Where a node goes next.

use crate::machine::ActionId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Jump {
    pub target: Target,
    /// What to give back first.
    pub back: Back,
    /// For a `Step::Resume` target, which way it goes on.
    pub resume: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Back {
    Bytes(usize),
    /// All since the mark.
    ToMark,
    /// The same, unless that is so far that the interpreter should remember the failure.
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

    /// The action that it accepts, if it gives nothing back.
    pub fn accepted(self) -> Option<ActionId> {
        match (self.target, self.back) {
            (Target::Accept(action), Back::Bytes(0)) => Some(action),
            _ => None,
        }
    }
}
