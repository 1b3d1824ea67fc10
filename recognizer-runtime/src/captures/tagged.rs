//! Finds the groups of any pattern by following *threads*: the ways that the match could still go,
//! the most preferred first, each with its own marks.

use super::UNMARKED;
use crate::Span;
use crate::fast::char_width;
use crate::table::{Automaton, Classes, Table, Wide};

/// An automaton whose transitions also set marks. It is a DFA whose states are lists of threads,
/// or, for [`simulate`](Self::simulate), an NFA whose states are single threads.
pub struct TaggedAutomaton {
    pub classes: Classes,
    /// The column for the end of the match, which follows the columns of the classes. With
    /// assertions, it is the first of several: one for each kind of next character.
    pub end_columns: usize,
    pub has_assertions: bool,
    /// Whether the winning thread may depend on a lookahead that is still open at the end of the
    /// match. Reading then goes on until state 0, which means that the winner is known.
    pub reads_past_the_end: bool,
    /// The start state; with assertions, one for each kind of preceding character.
    pub starts: Table,
    /// The transitions. A state is the offset of its row, here and in `programs`. Empty for an NFA.
    pub next: Table,
    /// For each transition, the offset of its program in `operations`, or 0 if it has none.
    pub programs: Table,
    /// The programs. Each is a count, then that many pairs of a thread and an operand. The operand
    /// `2 * t` copies the marks of thread `t` to the thread, and `2 * m + 1` sets the thread's mark
    /// `m` to the current offset. In an NFA, a thread is named by the number of its state, and
    /// every copy is from the thread that is being stepped.
    pub operations: Table,
}

impl TaggedAutomaton {
    /// The marks of the match at `span`. `grammar` is the lexer's automaton, which classifies the
    /// characters that assertions look at.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn marks<const THREADS: usize, const MARKS: usize>(
        &self,
        grammar: &Automaton,
        bytes: &[u8],
        span: Span,
    ) -> [usize; MARKS] {
        self.marks_in(&mut [[UNMARKED; MARKS]; THREADS], grammar, bytes, span)
    }

    /// [`marks`](Self::marks), in room that the caller gives: a row of [`UNMARKED`] for each
    /// thread.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn marks_in<Row: Clone + AsMut<[usize]>>(
        &self,
        threads: &mut [Row],
        grammar: &Automaton,
        bytes: &[u8],
        span: Span,
    ) -> Row {
        let mut state = self.start(grammar, bytes, span.start);
        let mut step = |column, at| {
            for (thread, operand) in self.program(state + column) {
                match operand % 2 {
                    0 => threads[thread] = threads[operand / 2].clone(),
                    _ => threads[thread].as_mut()[operand / 2] = at,
                }
            }
            state = self.next.get(state + column);
            state
        };
        let (mut reached, mut at) = (0, span.end);
        self.each_column(grammar, bytes, span, |column, at| {
            reached = step(column, at)
        });
        while self.reads_past_the_end && reached != 0 {
            let (column, width) = self.column_ahead(bytes, at);
            (reached, at) = (step(column, at), at + width);
        }
        threads[0].clone()
    }

    /// Like [`marks`](Self::marks), for an NFA: it works out the list of threads at each symbol.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn simulate<const THREADS: usize, const MARKS: usize, const STATES: usize>(
        &self,
        grammar: &Automaton,
        bytes: &[u8],
        span: Span,
    ) -> [usize; MARKS] {
        let mut first = [(0, [UNMARKED; MARKS]); THREADS];
        let mut second = [(0, [UNMARKED; MARKS]); THREADS];
        self.simulate_in(
            [&mut first, &mut second],
            &mut [false; STATES],
            grammar,
            bytes,
            span,
        )
    }

    /// [`simulate`](Self::simulate), in room that the caller gives: two lists of threads, each with
    /// a row of [`UNMARKED`], and `false` for each state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn simulate_in<Row: Clone + AsMut<[usize]>>(
        &self,
        [mut old, mut new]: [&mut [(usize, Row)]; 2],
        is_taken: &mut [bool],
        grammar: &Automaton,
        bytes: &[u8],
        span: Span,
    ) -> Row {
        let columns = self.programs.bytes.len() / usize::from(self.programs.width) / is_taken.len();
        old[0].0 = self.start(grammar, bytes, span.start) / columns;
        let mut alive = 1;
        self.each_column(grammar, bytes, span, |column, at| {
            let (mut count, mut is_new) = (0, false);
            for (state, marks) in &old[..alive] {
                for (target, operand) in self.program(state * columns + column) {
                    if operand == 0 {
                        is_new = !core::mem::replace(&mut is_taken[target], true);
                        if is_new {
                            new[count] = (target, marks.clone());
                            count += 1;
                        }
                    } else if is_new {
                        new[count - 1].1.as_mut()[operand / 2] = at;
                    }
                }
            }
            for &(state, _) in &new[..count] {
                is_taken[state] = false;
            }
            core::mem::swap(&mut old, &mut new);
            alive = count;
        });
        old[0].1.clone()
    }

    #[inline(always)]
    fn start(&self, grammar: &Automaton, bytes: &[u8], at: usize) -> usize {
        match self.has_assertions {
            true => self.starts.get(grammar.neighbor_before(bytes, at)),
            false => self.starts.get(0),
        }
    }

    /// Visits the column and the offset of each symbol of `span`, and then of its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn each_column(
        &self,
        grammar: &Automaton,
        bytes: &[u8],
        span: Span,
        mut visit: impl FnMut(usize, usize),
    ) {
        let mut at = span.start;
        while at <= span.end {
            crate::work_counter::count();
            let (mut column, mut width) = (self.end_columns, 1);
            if at < span.end {
                (column, width) = self.classes.at(bytes, at);
            } else if self.has_assertions {
                column += grammar.neighbor_after(bytes, at);
            }
            visit(column, at);
            at += width;
        }
    }

    /// The column and length of the symbol at `at`, past the match. Bytes that are not UTF-8 count
    /// as the end of the input.
    fn column_ahead(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        crate::work_counter::count();
        let symbol = bytes.get(at).and_then(|&lead| match self.classes.wide {
            Wide::Bytes => Some(()),
            _ if lead.is_ascii() => Some(()),
            _ => core::str::from_utf8(bytes.get(at..at + char_width(lead))?)
                .ok()
                .map(drop),
        });
        symbol.map_or((self.end_columns, 0), |()| self.classes.at(bytes, at))
    }

    /// The pairs of a thread and an operand for the transition at `cell`.
    #[inline(always)]
    fn program(&self, cell: usize) -> impl Iterator<Item = (usize, usize)> {
        let (start, operations) = (self.programs.get(cell), self.operations);
        let count = if start == 0 { 0 } else { operations.get(start) };
        let pairs = (0..count).map(move |index| start + 1 + 2 * index);
        pairs.map(move |pair| (operations.get(pair), operations.get(pair + 1)))
    }
}
