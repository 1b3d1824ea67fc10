//! Finds a shortest text that leads to each state of a DFA, preferring readable symbols.

use crate::word::{example, obscurity};
use crate::{Dfa, StateId, Symbol, Unit, Word};

/// The result of a breadth-first search of a DFA.
pub struct Paths {
    unit: Unit,
    order: Vec<StateId>,
    steps: Vec<Option<Step>>,
}

#[derive(Clone, Copy)]
struct Step {
    /// The text's length, then the sum of its symbols' [`obscurity`].
    cost: (u32, u64),
    from: Option<(StateId, Symbol)>,
}

impl Paths {
    /// Searches from all of `starts` at once.
    pub fn new<L>(dfa: &Dfa<L>, starts: &[StateId]) -> Self {
        let (alphabet, unit) = (dfa.alphabet(), dfa.alphabet().unit());
        let examples = alphabet
            .classes()
            .map(|class| example(unit, alphabet.symbols(class)));
        let examples: Vec<_> = examples
            .map(|symbol| (symbol, obscurity(unit, symbol)))
            .collect();

        let mut paths = Self {
            unit,
            order: Vec::new(),
            steps: vec![None; dfa.state_count()],
        };
        for &start in starts {
            paths.offer(
                start,
                Step {
                    cost: (0, 0),
                    from: None,
                },
            );
        }
        let mut next = 0;
        while let Some(&state) = paths.order.get(next) {
            let (length, obscurity) = paths.cost(state);
            for (class, target) in dfa.transitions(state) {
                let (symbol, added) = examples[class.index()];
                let cost = (length + 1, obscurity + u64::from(added));
                paths.offer(
                    target,
                    Step {
                        cost,
                        from: Some((state, symbol)),
                    },
                );
            }
            next += 1;
        }
        let mut order = std::mem::take(&mut paths.order);
        order.sort_by_key(|&state| paths.cost(state));
        Self { order, ..paths }
    }

    fn offer(&mut self, state: StateId, step: Step) {
        match &mut self.steps[state.index()] {
            Some(held) if held.cost <= step.cost => {}
            Some(held) => *held = step,
            vacant => {
                *vacant = Some(step);
                self.order.push(state);
            }
        }
    }

    fn cost(&self, state: StateId) -> (u32, u64) {
        self.steps[state.index()].map_or((u32::MAX, 0), |step| step.cost)
    }

    /// The states reached, in the order of their texts: the shortest and most readable first.
    pub fn reached(&self) -> &[StateId] {
        &self.order
    }

    /// The text that leads to `state`, if any does.
    pub fn text_to(&self, mut state: StateId) -> Option<Word> {
        let mut symbols = Vec::new();
        while let Some((previous, symbol)) = self.steps[state.index()]?.from {
            symbols.push(symbol);
            state = previous;
        }
        Some(Word::new(self.unit, symbols.into_iter().rev()))
    }
}
