//! The jumps that turn a state's ending into a token, by way of any conditions, keywords or closer.

use super::builder::Builder;
use super::lookaheads::Lookaheads;
use super::subject::{Finish, Subject};
use crate::machine::{ActionId, Candidate, ChoiceId};
use crate::plan::scanner::code::{Goal, Jump, Mark, Target};
use crate::plan::scanner::draft::{Ending, Gap};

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
            // The runtime's plain loop over the tables only finds a mode's longest match, and tests
            // no conditions. Any other gap or goal needs the full interpreter.
            Ending::Tables(Gap::TooLarge | Gap::NonAscii | Gap::RareFold)
                if matches!(self.draft.goal, Goal::Token | Goal::Prefix) =>
            {
                self.then(Finish::Walk)
            }
            Ending::Tables(_) => Target::Unsure.into(),
        }
    }

    /// The mark for a state that tests the candidates of `choice` as the scan passes through it.
    pub(super) fn last_allowed(&mut self, choice: ChoiceId) -> Mark {
        let candidates = self.candidates(choice).iter();
        Mark::LastAllowed(
            candidates
                .map(|it| (self.lookaheads().conditions(it), it.action))
                .collect(),
        )
    }

    /// The jump that tries a choice's candidates from `index` on.
    pub(super) fn candidate(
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

    pub(super) fn accept(&mut self, action: ActionId, names: Option<usize>) -> Jump {
        self.unless_keyword(names, Target::Accept(action).into())
    }

    /// `jump`, with a lookup in the keywords of `names` before it, if there are any.
    fn unless_keyword(&mut self, names: Option<usize>, jump: Jump) -> Jump {
        names.map_or(jump, |names| self.then(Finish::Keywords(names, jump)))
    }

    fn then(&mut self, finish: Finish) -> Jump {
        self.jump_to(Subject::Finish(finish))
    }

    pub(super) fn candidates(&mut self, choice: ChoiceId) -> &'m [Candidate] {
        &self.lookaheads().machine.choices[choice.0]
    }

    pub(super) fn lookaheads(&mut self) -> &mut Lookaheads<'m> {
        (self.lookaheads.as_mut()).expect("only a machine's draft has choices")
    }
}
