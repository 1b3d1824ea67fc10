//! The nodes for a token's first byte. Only the bytes that an assertion could treat in several ways
//! ask what came before them.

use automata_core::StateId;

use super::{Builder, Subject};
use crate::plan::ByteSet;
use crate::plan::scanner::branch::{self, Way};
use crate::plan::scanner::{Advance, Ending, Goal, Jump, Step, Target};

impl Builder<'_> {
    pub(super) fn root(&mut self, passed: ByteSet) -> Step {
        let (dfa, starts, usual) = (self.dfa, self.draft.entrances(), self.draft.usual_start());
        if starts.iter().all(|&start| start == usual) {
            return self.start(usual, passed);
        }
        if starts
            .iter()
            .any(|&start| *dfa.label(start) != Ending::Reject)
        {
            return self.behind(passed);
        }
        let mut disputed = ByteSet::EMPTY;
        for class in dfa.alphabet().classes() {
            if starts
                .iter()
                .any(|&start| dfa.next(start, class) != dfa.next(usual, class))
            {
                disputed = disputed | self.moves.first_bytes(class);
            }
        }
        let mut ways = self.ways(usual, passed | disputed);
        let behind = self.jump_to(Subject::Behind(!disputed));
        ways.push(Way::plain(disputed, Advance::Stay(behind)));
        Step::Branch {
            branch: branch::arrange(ways),
            otherwise: self.stuck_at_start(usual),
        }
    }

    pub(super) fn behind(&mut self, passed: ByteSet) -> Step {
        let mut arms: Vec<(Vec<usize>, Jump)> = Vec::new();
        // Backwards, so that the usual start comes last.
        for (kind, &start) in self.draft.entrances().iter().enumerate().rev() {
            let jump = self.jump_to(Subject::Start(start, passed));
            match arms.iter_mut().find(|(_, known)| *known == jump) {
                Some((kinds, _)) => kinds.insert(0, kind),
                None => arms.insert(0, (vec![kind], jump)),
            }
        }
        Step::Behind(arms)
    }

    pub(super) fn start(&mut self, state: StateId, passed: ByteSet) -> Step {
        let otherwise = self.stuck_at_start(state);
        self.step(state, passed, otherwise)
    }

    /// A start may lie on a cycle too, but here nothing has been read.
    fn stuck_at_start(&mut self, state: StateId) -> Jump {
        let failure = match self.goal {
            Goal::Token => Target::Stray(self.dfa.alphabet().unit()),
            _ => Target::NoMatch,
        };
        self.finish(*self.dfa.label(state), failure.into())
    }
}
