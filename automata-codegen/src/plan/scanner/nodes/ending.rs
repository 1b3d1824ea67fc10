//! The nodes that make a token of a state's ending: conditions, keywords and closers.

use std::rc::Rc;

use automata_core::lexing::Neighbors;

use super::{Builder, Subject};
use crate::machine::{ActionId, Candidate, ChoiceId, EntryId, Machine};
use crate::plan::scanner::code::{Code, Condition, Goal, Jump, Mark, Step, Target};
use crate::plan::scanner::draft::{Ending, Gap};
use crate::plan::scanner::openers;

/// What is left to do once a scan has ended.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Finish {
    /// Tests one candidate of a choice.
    Candidate {
        choice: ChoiceId,
        index: usize,
        /// The names, by index, whose keywords beat the choice's candidates.
        names: Option<usize>,
        /// Where to go if no candidate holds.
        failure: Jump,
    },
    /// Looks a name up among the keywords of these names, and takes the jump if it is none.
    Keywords(usize, Jump),
    Opener(ChoiceId),
    Walk,
}

/// The scanners of a machine's lookaheads, each planned when it is first needed.
pub struct Lookaheads<'m> {
    machine: &'m Machine,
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

    fn conditions(&mut self, candidate: &Candidate) -> Vec<Condition> {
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

impl<'m> Builder<'_, 'm> {
    /// The jump that yields what `ending` matches, or else takes `failure`.
    pub(super) fn finish(&mut self, ending: Ending, failure: Jump) -> Jump {
        match ending {
            Ending::Reject => failure,
            Ending::Action(action) => self.accept(action, None),
            Ending::Choice(choice, _) => self.candidate(choice, 0, None, failure),
            Ending::Opener(choice) => self.then(Finish::Opener(choice)),
            // The name's conditions come first, so that telling keywords apart needs no branch.
            Ending::Name(names, _) => match self.draft.names[names].ending {
                Ending::Choice(choice, _) => self.candidate(choice, 0, Some(names), failure),
                Ending::Action(action) => self.accept(action, Some(names)),
                _ => unreachable!("only a match is a name"),
            },
            // The loop over the tables finds a mode's longest match, and tests no conditions.
            Ending::Tables(Gap::TooLarge | Gap::NonAscii | Gap::RareFold)
                if matches!(self.draft.goal, Goal::Token | Goal::Prefix) =>
            {
                self.then(Finish::Walk)
            }
            Ending::Tables(_) => Target::Unsure.into(),
        }
    }

    pub(super) fn finishing_step(&mut self, finish: Finish) -> Step {
        match finish {
            Finish::Candidate {
                choice,
                index,
                names,
                failure,
            } => {
                let candidate = &self.candidates(choice)[index];
                Step::Conditions {
                    conditions: self.lookaheads().conditions(candidate),
                    then: self.accept(candidate.action, names),
                    otherwise: self.candidate(choice, index + 1, names, failure),
                }
            }
            Finish::Keywords(names, otherwise) => {
                let (names, starts) = (&self.draft.names[names], self.draft.dfa.starts());
                Step::Keywords {
                    table: names.table.clone(),
                    resumes: names
                        .resumes
                        .iter()
                        .map(|&it| self.enter(starts[it]))
                        .collect(),
                    otherwise,
                }
            }
            Finish::Opener(choice) => {
                let candidate = &self.candidates(choice)[0];
                let delimiters = openers::delimiters(self.lookaheads().machine, candidate);
                Step::Delimited {
                    delimiters: delimiters.expect("an opener has them"),
                    then: self.accept(candidate.action, None),
                }
            }
            Finish::Walk => Step::Walk,
        }
    }

    pub(super) fn last_allowed(&mut self, choice: ChoiceId) -> Mark {
        let candidates = self.candidates(choice).iter();
        Mark::LastAllowed(
            candidates
                .map(|it| (self.lookaheads().conditions(it), it.action))
                .collect(),
        )
    }

    /// The jump that tries a choice's candidates from `index` on.
    fn candidate(
        &mut self,
        choice: ChoiceId,
        index: usize,
        names: Option<usize>,
        failure: Jump,
    ) -> Jump {
        match self.candidates(choice).get(index) {
            None => self.unless_keyword(names, failure),
            Some(candidate) if candidate.always_holds() => self.accept(candidate.action, names),
            Some(_) => self.then(Finish::Candidate {
                choice,
                index,
                names,
                failure,
            }),
        }
    }

    fn accept(&mut self, action: ActionId, names: Option<usize>) -> Jump {
        self.unless_keyword(names, Target::Accept(action).into())
    }

    fn unless_keyword(&mut self, names: Option<usize>, jump: Jump) -> Jump {
        names.map_or(jump, |names| self.then(Finish::Keywords(names, jump)))
    }

    fn then(&mut self, finish: Finish) -> Jump {
        self.jump_to(Subject::Finish(finish))
    }

    fn candidates(&mut self, choice: ChoiceId) -> &'m [Candidate] {
        &self.lookaheads().machine.choices[choice.0]
    }

    fn lookaheads(&mut self) -> &mut Lookaheads<'m> {
        (self.lookaheads.as_mut()).expect("only a machine's draft has choices")
    }
}
