//! Turns a candidate's conditions into tests, with a small scanner for each lookahead.

use std::rc::Rc;

use automata_core::lexing::Neighbors;

use crate::machine::{Candidate, EntryId, Machine};
use crate::plan::scanner::code::{Code, Condition};

/// The scanners of a machine's lookaheads, each planned when it is first needed.
pub struct Lookaheads<'m> {
    pub(super) machine: &'m Machine,
    plan: &'m dyn Fn(EntryId) -> Code,
    planned: Vec<(EntryId, Rc<Code>)>,
}

impl<'m> Lookaheads<'m> {
    pub fn new(machine: &'m Machine, plan: &'m dyn Fn(EntryId) -> Code) -> Self {
        let planned = Vec::new();
        Self {
            machine,
            plan,
            planned,
        }
    }

    /// The tests that `candidate` must pass, with its `when` callback last.
    pub(super) fn conditions(&mut self, candidate: &Candidate) -> Vec<Condition> {
        let mut conditions = Vec::new();
        if candidate.after != Neighbors::ALL {
            conditions.push(Condition::NextIs(candidate.after));
        }
        for (entry, must_match) in [
            (candidate.followed_by, true),
            (candidate.not_followed_by, false),
        ] {
            if let Some(entry) = entry {
                let code = self.code(entry);
                conditions.push(Condition::Ahead { code, must_match });
            }
        }
        conditions.extend(candidate.guard.map(Condition::When));
        conditions
    }

    /// The scanner of the lookahead at `entry`. Entries with the same start states share one.
    fn code(&mut self, entry: EntryId) -> Rc<Code> {
        let starts = |entry| self.machine.starts(entry);
        if let Some((_, code)) = self.planned.iter().find(|it| starts(it.0) == starts(entry)) {
            return code.clone();
        }
        let code = Rc::new((self.plan)(entry));
        self.planned.push((entry, code.clone()));
        code
    }
}
