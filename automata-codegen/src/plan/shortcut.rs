//! Shrinks a DFA to the part that is worth writing as code.

use automata_core::{ClassId, Dfa, StateId};

use super::{Code, Goal, KeywordTable, Verdict, choices, keywords, nodes};
use crate::machine::{ActionId, Label, Machine, Outcome};

/// The scanner from one start of `machine`, unless it would be too large.
pub fn code_from(machine: &Machine, start: StateId, goal: Goal) -> Option<Code> {
    let mut dfa = machine.dfa.clone();
    dfa.set_starts(vec![start]);
    let opens_nested = |label: &Label| match label.outcome {
        Outcome::Choice(choice) => machine.choices[choice.0]
            .iter()
            .any(|c| c.delimiters.is_some()),
        _ => false,
    };
    for state in dfa
        .states()
        .filter(|&state| opens_nested(machine.dfa.label(state)))
    {
        dfa.alphabet()
            .classes()
            .for_each(|class| dfa.set_next(state, class, None));
    }
    // The whole of a minimal automaton is trim already.
    if dfa != machine.dfa {
        dfa = dfa.trim();
    }

    let mut verdicts = dfa.relabel(|_, label| match label.outcome {
        Outcome::Reject => Verdict::Reject,
        Outcome::Action(action) => Verdict::Action(action),
        Outcome::Choice(_) if opens_nested(label) => Verdict::Unsure,
        Outcome::Choice(choice) => Verdict::Choice(choice),
    });
    let keywords = keywords::lift(&dfa, &mut verdicts);
    let code = code(verdicts.minimize(), &keywords, goal)?;
    let choices = machine
        .choices
        .iter()
        .map(|candidates| choices::quick(machine, candidates))
        .collect();
    Some(Code { choices, ..code })
}

/// The code for `dfa`, or else for its ASCII part, unless that is too large as well.
pub fn code(
    mut dfa: Dfa<Verdict>,
    keywords: &[(ActionId, KeywordTable)],
    goal: Goal,
) -> Option<Code> {
    nodes::build(&dfa, keywords, goal).or_else(|| {
        let alphabet = dfa.alphabet();
        let is_wide = |&class: &ClassId| alphabet.first_symbol(class) >= 0x80;
        let wide: Vec<_> = alphabet.classes().filter(is_wide).collect();
        let reads_wide =
            |&state: &StateId| wide.iter().any(|&class| dfa.next(state, class).is_some());
        let readers: Vec<_> = dfa.states().filter(reads_wide).collect();
        if readers.is_empty() {
            return None;
        }
        give_up_on(&mut dfa, &readers, &wide);
        nodes::build(&dfa.minimize(), keywords, goal)
    })
}

/// Leaves to the tables every token that meets one of `classes` in one of `states`.
pub fn give_up_on(dfa: &mut Dfa<Verdict>, states: &[StateId], classes: &[ClassId]) {
    let unsure = dfa.add_state(Verdict::Unsure);
    for &state in states {
        classes
            .iter()
            .for_each(|&class| dfa.set_next(state, class, Some(unsure)));
    }
}
