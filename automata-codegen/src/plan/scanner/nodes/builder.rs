//! The state that is shared while a draft is turned into nodes.

use std::collections::HashMap;

use super::lookaheads::Lookaheads;
use super::subject::Subject;
use crate::graph;
use crate::plan::rewind::Risks;
use crate::plan::scanner::code::{Jump, Mark, NodeId};
use crate::plan::scanner::draft::{Draft, Ending};
use crate::plan::scanner::returns::Returns;

/// Makes nodes on demand: a jump to a new subject queues that subject for a node.
pub struct Builder<'a, 'm> {
    pub draft: &'a Draft,
    pub returns: &'a Returns,
    pub lookaheads: Option<&'a mut Lookaheads<'m>>,
    /// For each state, the states that its transitions lead to.
    pub edges: Vec<Vec<usize>>,
    pub risks: Risks,
    /// For each state, the mark that its node sets.
    pub marks: Vec<Option<Mark>>,
    /// The ending that each number in a `Marked::Unfinished` stands for.
    pub unfinished: Vec<Ending>,
    /// What each node stands for, indexed by [`NodeId`]. The last ones may not have been made yet.
    pub subjects: Vec<Subject>,
    ids: HashMap<Subject, NodeId>,
}

impl<'a, 'm> Builder<'a, 'm> {
    pub fn new(
        draft: &'a Draft,
        returns: &'a Returns,
        lookaheads: Option<&'a mut Lookaheads<'m>>,
    ) -> Self {
        let edges = graph::of_dfa(&draft.dfa);
        Self {
            draft,
            returns,
            lookaheads,
            risks: draft.risks(&edges),
            marks: Vec::new(),
            unfinished: Vec::new(),
            edges,
            subjects: vec![Subject::Root],
            ids: HashMap::new(),
        }
    }

    /// Returns a jump to the node for `subject`, and queues that node if it is new.
    pub fn jump_to(&mut self, subject: Subject) -> Jump {
        let id = self.ids.entry(subject).or_insert_with(|| {
            self.subjects.push(subject);
            NodeId(self.subjects.len() - 1)
        });
        Jump::from(*id)
    }
}
