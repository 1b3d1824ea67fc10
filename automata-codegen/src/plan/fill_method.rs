//! Plans how to find the *marks* of a match: the offsets where its groups start and end.

use std::cmp::min_by_key;

use automata_core::SymbolSet;
use automata_core::lexing::{self, Operation, TaggedAutomaton, Threading};

use super::tables::{narrow_classes, wide_classes};
use super::{ByteSet, Run, Table, WideClasses};
use crate::machine::GroupFinder;

/// A way to find the marks in a text that is known to match.
pub enum FillMethod {
    /// Fixed steps, for a pattern whose lengths and delimiters leave each group only one place, as
    /// in `(\d{4})-(\d+)`. The fields are as in [`lexing::Forced`].
    Forced {
        tail: usize,
        tail_marks: Vec<(usize, usize)>,
        steps: Vec<MarkStep>,
    },
    /// A tagged automaton, which can find the groups of any pattern.
    Tagged(Box<TaggedTables>),
}

/// A [`lexing::Step`], with its sets as bytes and its runs planned.
pub enum MarkStep {
    Mark(usize),
    Skip(usize),
    Run(Run),
    Branch {
        arms: Vec<(ByteSet, Vec<MarkStep>)>,
        otherwise: Vec<MarkStep>,
    },
}

/// The tables of a tagged automaton. It becomes the runtime's `TaggedAutomaton`, which documents
/// the fields.
pub struct TaggedTables {
    pub narrow_classes: Table,
    pub wide_classes: WideClasses,
    pub end_columns: usize,
    pub has_assertions: bool,
    pub reads_past_the_end: bool,
    pub starts: Table,
    pub next: Table,
    pub programs: Table,
    pub operations: Table,
    pub threads: usize,
    /// The number of states, if the automaton is an NFA whose threads the runtime simulates.
    pub simulated_states: Option<usize>,
}

impl FillMethod {
    pub fn new(finder: &GroupFinder) -> Self {
        match finder {
            GroupFinder::Forced(forced) => Self::Forced {
                tail: forced.tail,
                tail_marks: forced.tail_marks.clone(),
                steps: steps(&forced.steps),
            },
            GroupFinder::Tagged { automaton, .. } => Self::tagged(automaton),
        }
    }

    pub(super) fn tagged(automaton: &TaggedAutomaton) -> Self {
        Self::Tagged(Box::new(TaggedTables::new(automaton)))
    }
}

/// Plans the steps of a forced method. The recursion is safe: branches nest only a few deep.
fn steps(forced: &[lexing::Step]) -> Vec<MarkStep> {
    let mut planned = Vec::new();
    for step in forced {
        match step {
            &lexing::Step::Mark(mark) => planned.push(MarkStep::Mark(mark)),
            &lexing::Step::Skip(length) => planned.push(MarkStep::Skip(length)),
            lexing::Step::Run {
                within,
                stops,
                usual_length,
            } => {
                let (widest, narrowest) = (!bytes(stops), bytes(within));
                let set = min_by_key(widest, narrowest, |&set| (!set).ranges().len());
                match (*usual_length, Run::of(set)) {
                    // Only non-ASCII characters make the run longer than usual, so after the skip
                    // it most likely stops at once.
                    (Some(length), Some(Run::Vector { .. })) => {
                        planned.extend([MarkStep::Skip(length), MarkStep::Run(Run::Scalar(set))]);
                    }
                    (_, run) => planned.extend(run.map(MarkStep::Run)),
                }
            }
            lexing::Step::Branch { arms, otherwise } => planned.push(MarkStep::Branch {
                arms: (arms.iter().map(|(set, arm)| (bytes(set), steps(arm)))).collect(),
                otherwise: steps(otherwise),
            }),
        }
    }
    planned
}

fn bytes(set: &SymbolSet) -> ByteSet {
    (set.ranges().iter())
        .map(|&(first, last)| ByteSet::range(first as u8, last as u8))
        .collect()
}

impl TaggedTables {
    fn new(automaton: &TaggedAutomaton) -> Self {
        let (class_count, columns) = (automaton.alphabet.class_count(), automaton.rows[0].len());
        let is_simulated = automaton.threading == Threading::Simulated;
        let starts: Vec<_> = automaton
            .starts
            .iter()
            .map(|state| state * columns)
            .collect();
        let (mut offsets, mut operations) = (Vec::new(), Vec::new());
        for program in &automaton.programs {
            offsets.push(operations.len());
            operations.push(program.len());
            let numbers = program.iter().copied().flat_map(Operation::numbers);
            operations.extend(numbers.map(|number| number as usize));
        }
        let cells = automaton.rows.iter().flatten();
        let cells = cells.map(|cell| (cell.target.unwrap_or(0) * columns, offsets[cell.program]));
        let (next, programs): (Vec<_>, Vec<_>) = cells.unzip();
        Self {
            narrow_classes: narrow_classes(&automaton.alphabet),
            wide_classes: wide_classes(&automaton.alphabet),
            end_columns: class_count,
            has_assertions: starts.len() > 1,
            reads_past_the_end: automaton.reads_past_the_end,
            starts: Table::new(&starts),
            next: Table::new(if is_simulated { &[] } else { &next }),
            programs: Table::new(&programs),
            operations: Table::new(&operations),
            threads: automaton.threads,
            simulated_states: is_simulated.then_some(automaton.rows.len()),
        }
    }
}
