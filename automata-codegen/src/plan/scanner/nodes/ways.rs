//! The ways out of a state, as the arms of a branch.

use automata_core::StateId;

use super::Builder;
use crate::gather::Gather;
use crate::plan::ByteSet;
use crate::plan::scanner::branch::Way;
use crate::plan::scanner::{Advance, Arm, Ending, Single, Target, WideArm};

impl Builder<'_> {
    /// The ways out of `state` on bytes other than `passed`.
    pub(super) fn ways(&mut self, state: StateId, passed: ByteSet) -> Vec<Way> {
        let mut ways = Vec::new();
        let mut wide_is_done = passed.covers(ByteSet::NON_ASCII);
        for target in self.edges[state.index()]
            .clone()
            .into_iter()
            .map(StateId::new)
        {
            let mut bytes = self.moves.narrow_bytes(state, target);
            // The target's run takes the rest of the character.
            if self.moves.takes_all_wide(state, target) && self.moves.takes_all_wide(target, target)
            {
                (bytes, wide_is_done) = (bytes | ByteSet::NON_ASCII, true);
            }
            let bytes = bytes & !passed;
            if bytes != ByteSet::EMPTY {
                ways.push(Way {
                    arm: Arm {
                        bytes,
                        advance: Advance::Byte(self.enter(target)),
                    },
                    run_size: self.moves.looping_bytes(target).len(),
                    single: self.single(bytes, target),
                });
            }
        }
        let wide = (!wide_is_done).then(|| self.wide_advance(state)).flatten();
        ways.extend(wide.map(|advance| Way::plain(ByteSet::NON_ASCII, advance)));
        ways
    }

    /// The token that `bytes` end by leading to `state`, if that settles it.
    fn single(&self, bytes: ByteSet, state: StateId) -> Option<Single> {
        let Ending::Action(action) = *self.dfa.label(state) else {
            return None;
        };
        Some(Single {
            bytes,
            action,
            unless: self.moves.onward_bytes(state),
        })
    }

    fn wide_advance(&mut self, state: StateId) -> Option<Advance> {
        let targets = self.edges[state.index()]
            .iter()
            .map(|&target| StateId::new(target));
        let targets: Vec<_> = targets
            .filter(|&target| !self.moves.wide_to(state, target).is_empty())
            .gather();
        match targets[..] {
            [] => return None,
            [only] if self.moves.takes_all_wide(state, only) => {
                return Some(Advance::Char(self.enter(only)));
            }
            [only] if *self.dfa.label(only) == Ending::Unsure => {
                return Some(Advance::Byte(Target::Unsure.into()));
            }
            _ => {}
        }
        let arm = |target| {
            let steps_over = !self.moves.takes_all_wide(target, target)
                && !self.guarded[StateId::index(target)]
                && !self.asks[target.index()];
            let run = if steps_over {
                self.moves.wide_to(target, target)
            } else {
                Vec::new()
            };
            WideArm {
                classes: self.moves.wide_to(state, target),
                run,
                jump: self.enter(target),
            }
        };
        Some(Advance::Classify(targets.into_iter().map(arm).gather()))
    }
}
