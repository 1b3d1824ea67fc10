//! Puts kernels in a canonical form and numbers them, so that equal kernels are one DFA state.

use super::Powerset;
use crate::StateId;
use crate::lookaround::{Formula, Past, Thread};

impl Powerset<'_> {
    /// The threads of a state of the last run, and its past.
    pub fn kernel(&self, state: usize) -> (Vec<Thread>, Past) {
        let (&past, members) = (self.kernels.get(state).split_last()).expect("it has a past");
        let threads = members.iter().map(|&member| self.thread(member));
        (threads.collect(), Past(past))
    }

    pub(super) fn thread(&self, member: u32) -> Thread {
        let Some(number) = (member as usize).checked_sub(self.nfa.states.len()) else {
            return Thread::free(StateId(member));
        };
        let pair = self.conditional.get(number);
        Thread {
            state: StateId(pair[0]),
            condition: Formula(pair[1]),
        }
    }

    pub(super) fn member(&mut self, Thread { state, condition }: Thread) -> u32 {
        if condition == Formula::TRUE {
            return state.0;
        }
        self.spend(4);
        (self.nfa.states.len() + self.conditional.intern(&[state.0, condition.0])) as u32
    }

    /// The DFA state for the members in `kernel`, added if it is new. Overwrites `kernel`.
    pub(super) fn intern(&mut self, kernel: &mut Vec<u32>, mut past: Past) -> u32 {
        let nfa = self.nfa;
        let is_conditional = |&member: &u32| member as usize >= nfa.states.len();
        if kernel.len() < 2 {
        } else if nfa.has_lookaround && kernel.iter().any(is_conditional) {
            self.sort(kernel);
            self.merge_conditions(kernel);
        } else if self.has_ordered {
            self.pass += 1;
            let (marks, pass) = (&mut self.marks, self.pass);
            kernel.retain(|&id| std::mem::replace(&mut marks[id as usize], pass) != pass);
            self.sort(kernel);
        } else if !ascends(kernel) {
            kernel.sort_unstable();
            kernel.dedup();
        }
        if self.marks_words && (kernel.iter()).any(|&it| nfa.leaves_word(self.thread(it).state)) {
            past = self.conditions.pasts.after_word(past);
        }
        if self.simulation.is_some() {
            self.prune(kernel);
        }
        kernel.push(past.0);
        self.kernels.intern(kernel) as u32
    }

    /// Sorts the members by state. The members of an ordered pattern keep their order, which is
    /// their preference.
    fn sort(&self, kernel: &mut [u32]) {
        kernel.sort_by_key(|&member| {
            let state = self.thread(member).state;
            let fragment = self.nfa.fragment_of(state);
            if fragment.is_ordered() {
                fragment.start.0
            } else {
                state.0
            }
        });
    }

    /// Narrows each thread's condition to the texts on which no earlier thread is in the same
    /// state. Then merges adjacent threads that share a state.
    fn merge_conditions(&mut self, kernel: &mut Vec<u32>) {
        let mut threads: Vec<Thread> = Vec::new();
        self.spend(8 * kernel.len());
        self.conditions.begin_pass();
        for &member in kernel.iter() {
            let Thread { state, condition } = self.thread(member);
            let condition = self.conditions.claim(state, condition);
            match threads.last_mut() {
                _ if condition == Formula::FALSE => {}
                Some(last) if last.state == state => {
                    last.condition = self.conditions.formulas.or(last.condition, condition);
                }
                _ => threads.push(Thread { state, condition }),
            }
        }
        kernel.clear();
        for thread in threads {
            kernel.push(self.member(thread));
        }
    }

    /// Drops each thread that another thread simulates, since it can add no match. The other
    /// thread must have the same condition or none, and in an ordered pattern must be preferred.
    fn prune(&mut self, kernel: &mut Vec<u32>) {
        let Some(simulation) = &self.simulation else {
            return;
        };
        let (mut place, mut steps) = (kernel.len(), 0);
        while place > 0 {
            place -= 1;
            let member = kernel[place];
            if simulation.is_unrivalled(member) {
                continue;
            }
            let thread = self.thread(member);
            let rivals = match self.nfa.fragment_of(thread.state).is_ordered() {
                true => &kernel[..place],
                false => &kernel[..],
            };
            let is_needless = rivals.iter().any(|&other| {
                let rival = self.thread(other);
                steps += 2;
                other != member
                    && simulation.simulates(rival.state, thread.state)
                    && (rival.condition == Formula::TRUE || rival.condition == thread.condition)
            });
            if is_needless {
                kernel.remove(place);
            }
        }
        self.spend(steps);
    }
}

fn ascends(mut list: &[u32]) -> bool {
    while let [first, rest @ ..] = list {
        if matches!(rest, [second, ..] if *second <= *first) {
            return false;
        }
        list = rest;
    }
    true
}
