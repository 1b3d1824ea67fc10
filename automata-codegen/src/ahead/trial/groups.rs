//! Finds a rule's groups in a match. It does directly what the code from `emit/marks.rs` does in a
//! compiled lexer.

use automata_core::lexing::{Forced, Step};
use recognizer_runtime::__private::{Automaton, TaggedAutomaton, UNMARKED};
use recognizer_runtime::Span;

use super::leaked::{classes, table};
use crate::machine::GroupFinder;
use crate::plan::{FillMethod, TaggedTables};

pub struct Groups {
    method: Method,
    mark_count: usize,
}

enum Method {
    Forced(Forced),
    Tagged {
        automaton: TaggedAutomaton,
        threads: usize,
        simulated_states: Option<usize>,
    },
}

impl Groups {
    pub fn new(finder: &GroupFinder, mark_count: usize) -> Self {
        let method = match (finder, FillMethod::new(finder)) {
            (_, FillMethod::Tagged(tables)) => Method::tagged(&tables),
            (GroupFinder::Forced(forced), _) => Method::Forced(forced.clone()),
            (GroupFinder::Tagged { .. }, _) => {
                unreachable!("a tagged automaton is planned as tables")
            }
        };
        Self { method, mark_count }
    }

    /// The start and the end of each group of the match at `span`. Both are [`UNMARKED`] for a
    /// group that took no part.
    pub fn marks(&self, grammar: &Automaton, text: &[u8], span: Span) -> Vec<usize> {
        let mut marks = vec![UNMARKED; self.mark_count];
        match &self.method {
            Method::Forced(forced) => {
                let head = &text[..span.end - forced.tail];
                follow(&forced.steps, head, span.start, &mut marks);
                for &(mark, distance) in &forced.tail_marks {
                    marks[mark] = span.end - distance;
                }
                marks
            }
            Method::Tagged {
                automaton,
                threads,
                simulated_states: None,
            } => automaton.marks_in(&mut vec![marks; *threads], grammar, text, span),
            Method::Tagged {
                automaton,
                threads,
                simulated_states: Some(states),
            } => {
                let mut old = vec![(0, marks); *threads];
                let (mut new, mut is_taken) = (old.clone(), vec![false; *states]);
                automaton.simulate_in([&mut old, &mut new], &mut is_taken, grammar, text, span)
            }
        }
    }
}

impl Method {
    fn tagged(tables: &TaggedTables) -> Self {
        let automaton = TaggedAutomaton {
            classes: classes(&tables.narrow_classes, &tables.wide_classes),
            end_columns: tables.end_columns,
            has_assertions: tables.has_assertions,
            reads_past_the_end: tables.reads_past_the_end,
            starts: table(&tables.starts),
            next: table(&tables.next),
            programs: table(&tables.programs),
            operations: table(&tables.operations),
        };
        Self::Tagged {
            automaton,
            threads: tables.threads,
            simulated_states: tables.simulated_states,
        }
    }
}

/// Runs `steps` from the offset `at`, recording `marks`, and returns the offset where they end.
/// Branches nest only a few deep, so the recursion is safe.
fn follow(steps: &[Step], text: &[u8], mut at: usize, marks: &mut [usize]) -> usize {
    for step in steps {
        let is_in = |set: &automata_core::SymbolSet, at: usize| {
            text.get(at).is_some_and(|&byte| set.contains(byte.into()))
        };
        match step {
            Step::Mark(mark) => marks[*mark] = at,
            Step::Skip(length) => at += length,
            Step::Run { within, .. } => {
                while is_in(within, at) {
                    at += 1;
                }
            }
            Step::Branch { arms, otherwise } => {
                let arm = arms.iter().find(|(set, _)| is_in(set, at));
                at = follow(arm.map_or(otherwise, |arm| &arm.1), text, at, marks);
            }
        }
    }
    at
}
