//! The transitions at the end of a match. If open lookaheads decide which thread's marks are right,
//! the automaton reads on past the end.

use super::{Builder, ENDED};
use crate::captures::{Surroundings, Threading, Transition};
use crate::lookaround::{Closure, Formula, Past, Way};
use crate::{ClassId, Error, StateId};

const UNDECIDED: &str = "its groups can lie in too many ways to be found, while a lookahead may \
    read past the end of the token";

impl Builder<'_> {
    /// The transition for ending the match here.
    pub(super) fn end(&mut self, closure: &Closure, past: Past) -> Result<Transition, Error> {
        let mut ways = Vec::new();
        for mut way in closure.ways.iter().copied() {
            if matches!(self.surroundings, Surroundings::Nothing) && way.reads.is_none() {
                way.condition = self.conditions.after(way.condition, past, None);
            }
            ways.extend(way.reads.is_none().then_some(way));
        }
        if self.automaton.threading == Threading::Determinized {
            return Ok(self.choose(closure, ways, past));
        }
        match ways.iter().find(|way| way.condition != Formula::FALSE) {
            None => Ok(Transition::default()),
            Some(&way) if way.condition == Formula::TRUE => Ok(self.forks(closure, &[way], &[0])),
            Some(_) => Err(Error::Invalid(UNDECIDED.into())),
        }
    }

    /// Fills the row of a state whose threads have all ended, and wait only for their lookaheads.
    pub(super) fn fill_past_the_end(&mut self, list: &[u32], past: Past, row: &mut [Transition]) {
        let pasts = self.conditions.pasts.row(past).to_vec();
        for (column, cell) in row.iter_mut().enumerate() {
            let class = (column < pasts.len()).then(|| ClassId::new(column));
            let mut ways = Vec::new();
            for (thread, pair) in list.chunks(2).enumerate() {
                ways.push(Way {
                    thread,
                    marks: None,
                    condition: self.conditions.after(Formula(pair[1]), past, class),
                    reads: None,
                    target: StateId(ENDED),
                });
            }
            *cell = self.choose(
                &Closure::default(),
                ways,
                *pasts.get(column).unwrap_or(&past),
            );
        }
    }

    /// The transition that keeps the marks of the first of `ways` whose condition holds. If that is
    /// not yet known, it leads to a state that reads on. The text matches, so some condition holds.
    fn choose(&mut self, closure: &Closure, mut ways: Vec<Way>, past: Past) -> Transition {
        ways.retain(|way| way.condition != Formula::FALSE);
        let Some(&first) = ways.first() else {
            return Transition::default();
        };
        let mut target = 0;
        if first.condition == Formula::TRUE || ways.iter().all(|way| way.is_marked_like(&first)) {
            ways.truncate(1);
        } else {
            let mut list = Vec::new();
            for way in &ways {
                list.extend_from_slice(&[ENDED, way.condition.0]);
            }
            list.push(past.0);
            target = self.lists.intern(&list);
            self.automaton.reads_past_the_end = true;
            self.automaton.threads = self.automaton.threads.max(ways.len());
        }
        Transition {
            program: self.program(closure, &ways),
            target: Some(target),
        }
    }
}
