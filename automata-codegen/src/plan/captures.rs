//! Lays out how each rule with named fields finds its groups.

use std::cmp::min_by_key;

use automata_core::SymbolSet;
use automata_core::lexing::{self, Operation, TaggedAutomaton, Threading};

use super::tables::{narrow_classes, wide_classes};
use super::{ByteSet, Run, Table, Tables, Whole, WideClasses};
use crate::grammar::Passes;
use crate::machine::{CloserId, Finder, Machine};
use crate::patterns::ParsedRule;

/// How one rule fills its fields.
pub struct Filler {
    /// The rule's place in the grammar.
    pub rule: usize,
    /// For each field, whether this rule has its group. Those it has get two marks each, in order.
    pub fills: Vec<bool>,
    pub method: FillMethod,
    /// For `find_fields`, unless `method` serves whatever lies around the match.
    pub method_amid_text: Option<FillMethod>,
    pub mark_count: usize,
    /// Its `until`, if the groups are in its opener alone.
    pub closer: Option<CloserId>,
    /// On a struct with several rules, the texts that are this one's.
    pub share: Option<(Whole, Tables)>,
}

pub enum FillMethod {
    /// The fields are those of [`lexing::Forced`].
    Forced {
        tail: usize,
        tail_marks: Vec<(usize, usize)>,
        steps: Vec<MarkStep>,
    },
    Tagged(Box<TaggedTables>),
}

pub enum MarkStep {
    Mark(usize),
    Skip(usize),
    Run(Run),
    Branch {
        arms: Vec<(ByteSet, Vec<MarkStep>)>,
        otherwise: Vec<MarkStep>,
    },
}

/// The fields are those of the runtime's `TaggedAutomaton`.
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
    /// How many states there are, if threads are simulated.
    pub simulated_states: Option<usize>,
}

impl Filler {
    pub fn all(rules: &[ParsedRule], machine: &Machine, passes: Passes) -> Vec<Self> {
        let filler = |(place, rule): (usize, &ParsedRule)| {
            let captures = rule.captures.as_ref().filter(|it| !it.fills.is_empty())?;
            let finder = machine.finders[place].as_ref()?;
            let amid_text = match finder {
                Finder::Tagged { amid_text, .. } => amid_text.as_deref(),
                Finder::Forced(_) => None,
            };
            Some(Self {
                rule: rule.index,
                fills: captures.fills.clone(),
                method: FillMethod::new(finder),
                method_amid_text: amid_text.map(FillMethod::tagged),
                mark_count: rule.mark_count(),
                closer: (machine.closers.iter().position(|it| it.rule == place)).map(CloserId),
                share: (machine.whole.as_ref().and_then(|it| it.shares.get(place)))
                    .map(|dfa| (Whole::new(dfa, passes), Tables::of_language(dfa))),
            })
        };
        rules.iter().enumerate().filter_map(filler).collect()
    }
}

impl FillMethod {
    pub fn new(finder: &Finder) -> Self {
        match finder {
            Finder::Forced(forced) => Self::Forced {
                tail: forced.tail,
                tail_marks: forced.tail_marks.clone(),
                steps: steps(&forced.steps),
            },
            Finder::Tagged { automaton, .. } => Self::tagged(automaton),
        }
    }

    fn tagged(automaton: &TaggedAutomaton) -> Self {
        Self::Tagged(Box::new(TaggedTables::new(automaton)))
    }
}

/// Branches nest only a few deep.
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
                    // The run most likely stops at once.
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
    (set.ranges().iter()).fold(ByteSet::EMPTY, |all, &(first, last)| {
        all | ByteSet::range(first as u8, last as u8)
    })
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
