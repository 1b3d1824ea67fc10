//! Finds the label and the transitions of one kernel.

use super::Powerset;
use crate::StateId;
use crate::determinize::labels::{self, Found};
use crate::dfa::NO_STATE;
use crate::ids::{ClassId, SetId};
use crate::look::{Neighbor, Neighbors, holds};
use crate::lookaround::{Formula, Past, Thread};
use crate::nfa::Guard;

impl<'a> Powerset<'a> {
    /// Adds the row of `state` to `table`, and returns its label.
    pub fn expand(&mut self, state: usize, table: &mut Vec<u32>) -> u32 {
        let nfa = self.nfa;
        let mut kernel = self.kernels.get(state).to_vec();
        let past = Past(kernel.pop().unwrap_or_default());
        let mut threads = Vec::new();
        if nfa.has_lookaround {
            kernel.retain(|&member| {
                let thread = self.thread(member);
                let looks_around = nfa.fragment_of(thread.state).has_lookaround;
                threads.extend(looks_around.then_some(thread));
                !looks_around
            });
        }
        let mut found = Vec::new();
        for index in 0..self.next_neighbors.len() {
            let next = self.next_neighbors[index];
            self.close(&kernel, past, next, &mut found);
            if !threads.is_empty() {
                self.close_conditionally(&threads, past, next, &mut found);
            }
        }
        self.fill_row(past, table);
        if found.is_empty() {
            return 0;
        }
        labels::join(&mut found, nfa, &mut self.conditions);
        if self.scope.patterns.len() > 1 {
            let end = self.scope.patterns.end;
            labels::apply_filters(&mut found, end, nfa, &mut self.conditions);
        }
        self.labels.number(past, &found)
    }

    /// Follows ε-edges from `kernel` in order of preference, assuming that the neighbour `next`
    /// follows. Adds the matches to `found`, and fills `targets` for the classes of that neighbour.
    /// It handles no lookaround, which makes it several times as fast as `close_conditionally`.
    fn close(
        &mut self,
        mut kernel: &[u32],
        past: Past,
        (next, after): (Neighbor, Neighbors),
        found: &mut Vec<Found>,
    ) {
        let (nfa, before) = (self.nfa, self.conditions.pasts.neighbor(past));
        let (fork, branches) = self.scope.fork.clone().unwrap_or((StateId(NO_STATE), 0..0));
        let (states, mut steps) = (nfa.states.as_slice(), 0);
        self.pass += 1;
        // A lazy pattern's match ends all of its less preferred threads.
        let mut finished = u32::MAX;
        while let [root, rest @ ..] = kernel {
            kernel = rest;
            self.pending.push(StateId(*root));
            while let Some(id) = self.pending.pop() {
                let (state, mark) = (&states[id.index()], &mut self.marks[id.index()]);
                if *mark == self.pass || finished == state.pattern.0 {
                    continue;
                }
                *mark = self.pass;
                if state.accepts {
                    found.push(Found {
                        pattern: state.pattern,
                        after,
                        condition: Formula::TRUE,
                    });
                    if nfa.fragment_of(id).is_lazy() {
                        finished = state.pattern.0;
                    }
                }
                let mut edges = state.edges.as_slice();
                if id.0 == fork.0 {
                    edges = &edges[branches.clone()];
                }
                steps += edges.len();
                while let [rest @ .., edge] = edges {
                    edges = rest;
                    match edge.guard {
                        Guard::Read(set) => steps += self.read(set, next, edge.target),
                        Guard::Look(look) if !holds(look, before, next) => {}
                        Guard::Enter(neighbor) if neighbor != next => {}
                        _ => self.pending.push(edge.target),
                    }
                }
            }
        }
        self.spend(steps);
    }

    /// Like [`close`](Self::close), for the threads of patterns with lookaround.
    fn close_conditionally(
        &mut self,
        threads: &[Thread],
        past: Past,
        (next, after): (Neighbor, Neighbors),
        found: &mut Vec<Found>,
    ) {
        for way in self.conditions.close(threads, past, next).ways {
            let (state, condition) = (way.target, way.condition);
            let Some(set) = way.reads else {
                found.push(Found {
                    pattern: self.nfa.states[state.index()].pattern,
                    after,
                    condition,
                });
                continue;
            };
            let (classes, neighbor) = self.candidates(set, next);
            self.spend(classes.len());
            let row = self.conditions.row(condition, past).to_vec();
            let (mut last, mut member) = (Formula::FALSE, 0);
            for class in classes {
                let condition = row[class.index()];
                if self.neighbor_of[class.index()] == neighbor && condition != Formula::FALSE {
                    if condition != last {
                        (last, member) = (condition, self.member(Thread { state, condition }));
                    }
                    self.targets[class.index()].push(member);
                }
            }
        }
    }

    /// The classes of `set` that may start a character of the kind `next`. Of these, only the
    /// classes whose `neighbor_of` is the returned neighbour really do.
    #[inline(always)]
    fn candidates(&self, set: SetId, next: Neighbor) -> (&'a [ClassId], Neighbor) {
        let classes = self.nfa.sets[set.index()].as_slice();
        if !self.marks_words || next != Neighbor::UnicodeWord {
            return (classes, next);
        }
        // The bytes of a non-ASCII word character count as `Other`. So do some ASCII bytes, which
        // must be left out.
        let is_ascii = |&class: &_| self.nfa.alphabet.first_symbol(class) < 0x80;
        let wide = &classes[classes.partition_point(is_ascii)..];
        (wide, Neighbor::Other)
    }

    /// Adds `target` to `targets` for each class of `set` that can start the neighbour `next`.
    /// Returns the cost in steps.
    fn read(&mut self, set: SetId, next: Neighbor, target: StateId) -> usize {
        let (mut classes, neighbor) = self.candidates(set, next);
        let (neighbor_of, targets) = (self.neighbor_of.as_slice(), self.targets.as_mut_slice());
        let steps = classes.len();
        while let [class, rest @ ..] = classes {
            classes = rest;
            if neighbor_of[class.index()] as u8 == neighbor as u8 {
                targets[class.index()].push(target.0);
            }
        }
        steps
    }

    fn fill_row(&mut self, past: Past, table: &mut Vec<u32>) {
        let mut all_targets = std::mem::take(&mut self.targets);
        let pasts = self.conditions.pasts.row(past).to_vec();
        // Most classes go where the one before them went.
        let (mut previous, mut previous_past, mut previous_cell) = (Vec::new(), past, NO_STATE);
        let (mut targets, mut pasts) = (all_targets.as_mut_slice(), pasts.as_slice());
        while let ([reached, later @ ..], [past, later_pasts @ ..]) = (targets, pasts) {
            (targets, pasts) = (later, later_pasts);
            if reached.is_empty() {
                table.push(NO_STATE);
                continue;
            }
            if past.0 != previous_past.0 || *reached != previous {
                previous.clear();
                previous.extend_from_slice(reached);
                previous_past = *past;
                previous_cell = self.intern(reached, *past);
            }
            table.push(previous_cell);
            reached.clear();
        }
        self.spend(all_targets.len());
        self.targets = all_targets;
    }
}
