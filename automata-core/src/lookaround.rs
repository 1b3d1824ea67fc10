//! Lookaround without backtracking.
//!
//! A thread of the NFA that passes a lookahead goes on under a *condition*: a Boolean formula about
//! the rest of the text. Each variable of the formula is a state of a lookahead's own NFA, and is
//! true if the rest starts with a match from that state. In `(?!ab)\w+`, the thread starts under
//! "not `ab`". Reading `a` turns that into "not `b`", and reading any other letter makes it true.
//!
//! So each symbol turns one formula into another, as in the alternating automata of Chandra, Kozen
//! and Stockmeyer, and formulas are the states of a DFA.
//!
//! A lookbehind is answered from the [`Past`], which travels with a set of threads.

mod automaton;
mod behind;
mod closure;
mod formula;

pub(crate) use automaton::Decider;
pub use behind::{Before, Befores};
pub(crate) use behind::{Behind, Past, Pasts};
pub(crate) use closure::{Closure, Thread, Way};
pub(crate) use formula::{Formula, Formulas};

use std::ops::Range;

use crate::interner::Interner;
use crate::look::{Neighbor, Neighbors};
use crate::{ClassId, Nfa, StateId};

/// The variable for NFA state 0. Each lower variable says that one kind of [`Neighbor`] comes next.
const FIRST_STATE: u32 = Neighbor::ALL.len() as u32;

/// The conditions on the threads of one NFA, and how reading a symbol changes each condition.
pub(crate) struct Conditions<'a> {
    nfa: &'a Nfa,
    pub formulas: Formulas,
    pub pasts: Pasts<'a>,
    /// The start states of lookaheads that are assumed to hold, because the caller applies them
    /// later.
    pub assumed: Vec<StateId>,
    /// If present, only this range of edges is followed out of this state, which is outside all
    /// lookaheads. That restricts an alternation to some of its branches.
    pub fork: Option<(StateId, Range<usize>)>,
    /// Numbers the pairs of a formula and a past. The number is an index into `rows`.
    keys: Interner,
    /// For each key, its [`row`](Self::row). Empty until needed.
    rows: Vec<Vec<Formula>>,
    /// For each NFA state, the last pass that reached it, and under what condition.
    seen: Vec<(u64, Formula)>,
    pass: u64,
}

/// The keys of the rows that must be filled before the current row can be.
type Missing = Vec<(Formula, Past)>;

impl<'a> Conditions<'a> {
    /// After `most_steps` steps the answers are wrong, so the caller must check
    /// [`Formulas::steps`].
    pub fn new(nfa: &'a Nfa, most_steps: usize) -> Self {
        Self {
            nfa,
            formulas: Formulas::new(most_steps),
            pasts: Pasts::new(nfa),
            assumed: Vec::new(),
            fork: None,
            keys: Interner::new(),
            rows: Vec::new(),
            seen: Vec::new(),
            pass: 0,
        }
    }

    /// The formula "the rest of the text starts with a match from `state`".
    pub fn matches_from(&mut self, state: StateId) -> Formula {
        match self.nfa.states[state.index()].accepts {
            true => Formula::TRUE,
            false => self.formulas.variable(FIRST_STATE + state.0),
        }
    }

    /// The formula "`condition` holds, and the lookahead from `start` has the `wanted` answer".
    pub fn and_ahead(&mut self, condition: Formula, start: StateId, wanted: bool) -> Formula {
        let ahead = self.matches_from(start);
        match wanted {
            true => self.formulas.and(condition, ahead),
            false => self.formulas.and_not(condition, ahead),
        }
    }

    /// The formula "one of `neighbors` comes next".
    pub fn next_is(&mut self, neighbors: Neighbors) -> Formula {
        if neighbors == Neighbors::ALL {
            return Formula::TRUE;
        }
        let mut any = Formula::FALSE;
        for (neighbor, _) in Neighbor::groups(self.nfa.looks) {
            if neighbors.contains(neighbor) {
                let this = self.formulas.variable(neighbor as u32);
                any = self.formulas.or(any, this);
            }
        }
        any
    }

    /// What `formula` still demands after a symbol of `class` is read. A `class` of `None` is the
    /// end of the text, where the result is always true or false.
    pub fn after(&mut self, formula: Formula, past: Past, class: Option<ClassId>) -> Formula {
        if formula.is_constant() {
            return formula;
        }
        let end = self.nfa.alphabet.class_count();
        self.row(formula, past)[class.map_or(end, ClassId::index)]
    }

    /// The result of [`after`](Self::after) for each class, and then for the end of the text.
    pub fn row(&mut self, formula: Formula, past: Past) -> &[Formula] {
        let mut pending = Missing::new();
        let wanted = self.key(formula, past, &mut pending);
        while let Some(&(formula, past)) = pending.last() {
            let (key, depth) = (self.keys.intern(&[formula.0, past.0]), pending.len());
            if self.rows[key].is_empty() {
                let row = self.fill(formula, past, &mut pending);
                if pending.len() > depth {
                    continue;
                }
                self.formulas.steps += row.len();
                self.rows[key] = row;
            }
            pending.pop();
        }
        &self.rows[wanted]
    }

    /// The index of a row in `rows`. Adds the row to `missing` if it has not been filled.
    fn key(&mut self, formula: Formula, past: Past, missing: &mut Missing) -> usize {
        let key = self.keys.intern(&[formula.0, past.0]);
        if key == self.rows.len() {
            self.rows.push(Vec::new());
        }
        if self.rows[key].is_empty() {
            missing.push((formula, past));
        }
        key
    }

    /// A cell of the row at `key`. A missing row reads as false, and the caller's work is then
    /// redone.
    fn cell(&self, key: usize, column: usize) -> Formula {
        *self.rows[key].get(column).unwrap_or(&Formula::FALSE)
    }

    /// Computes the row of `formula`. If this adds to `missing`, the result is wrong and must be
    /// computed again once those rows are filled.
    fn fill(&mut self, formula: Formula, past: Past, missing: &mut Missing) -> Vec<Formula> {
        let mut row = vec![formula; self.nfa.alphabet.class_count() + 1];
        let Some((variable, high, low)) = self.formulas.parts(formula) else {
            return row;
        };
        let atom = self.formulas.variable(variable);
        if atom != formula {
            let [test, high, low] = [atom, high, low].map(|part| self.key(part, past, missing));
            for (column, cell) in row.iter_mut().enumerate() {
                let [test, high, low] = [test, high, low].map(|key| self.cell(key, column));
                *cell = self.formulas.choose(test, high, low);
            }
        } else if variable < FIRST_STATE {
            row = self.neighbor_row(Neighbor::ALL[variable as usize], missing);
        } else {
            row = self.state_row(StateId(variable - FIRST_STATE), past, missing);
        }
        row
    }

    /// The row of the variable that says the neighbour `after` comes next.
    fn neighbor_row(&mut self, after: Neighbor, missing: &mut Missing) -> Vec<Formula> {
        let nfa = self.nfa;
        // Among bytes, only the rest of a character tells whether it is a word character.
        let word = nfa.word_character.map(|start| {
            let word = self.matches_from(start);
            self.key(word, Past::of(Neighbor::Other), missing)
        });
        let mut row = Vec::new();
        for class in nfa.alphabet.classes() {
            let is_word = word.map_or(Formula::FALSE, |key| self.cell(key, class.index()));
            let if_word = Formula::of(after == Neighbor::UnicodeWord);
            let otherwise = Formula::of(after == nfa.neighbor_of(class));
            row.push(self.formulas.choose(is_word, if_word, otherwise));
        }
        row.push(Formula::of(after == Neighbor::Edge.seen_by(nfa.looks)));
        row
    }

    /// The row of the variable that says the text starts with a match from `state`.
    fn state_row(&mut self, state: StateId, mut past: Past, missing: &mut Missing) -> Vec<Formula> {
        let nfa = self.nfa;
        if nfa.leaves_word(state) {
            past = self.pasts.after_word(past);
        }
        let mut row = vec![Formula::FALSE; nfa.alphabet.class_count() + 1];
        let index = |class: &ClassId| class.index();
        for (after, _) in Neighbor::groups(nfa.looks) {
            let mut closure = self.close(&[Thread::free(state)], past, after);
            // Take the highest states first, because adding a variable at the top of a decision
            // diagram is cheap.
            closure.ways.sort_by_key(|way| !way.target.0);
            for way in &closure.ways {
                let mut condition = way.condition;
                let columns: Vec<_> = match (way.reads, closure.asks_what_follows) {
                    (Some(set), true) => (nfa.classes_starting(set, after).iter())
                        .map(index)
                        .collect(),
                    (Some(set), false) => nfa.sets[set.index()].iter().map(index).collect(),
                    (None, asks) => {
                        let next = self.formulas.variable(after as u32);
                        let next = if asks { next } else { Formula::TRUE };
                        condition = self.formulas.and(condition, next);
                        (0..row.len()).collect()
                    }
                };
                let (key, target) = (
                    self.key(condition, past, missing),
                    self.matches_from(way.target),
                );
                for column in columns {
                    let goes_on = self.formulas.and(self.cell(key, column), target);
                    row[column] = self.formulas.or(row[column], goes_on);
                }
            }
            if !closure.asks_what_follows {
                break;
            }
        }
        row
    }
}
