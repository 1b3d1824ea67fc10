//! Draws the DFA for `#[recognizer(diagram)]`.

use automata_core::lexing::Diagram;

use crate::grammar::Grammar;
use crate::machine::{Action, EntryId, Machine, Outcome};

/// The minimal DFA of the modes, with each accepting state named after what wins there.
pub fn of_modes(grammar: &Grammar, machine: &Machine) -> Diagram {
    let name = |action| {
        let variant = match machine.actions.get(action) {
            Action::Plain(id) | Action::Fill(id) => Some(id),
            Action::Rule(index) => grammar.rules[index].variant,
            Action::Skip => None,
            Action::Unclosed => return "unclosed".into(),
        };
        variant.map_or("skip".into(), |id| grammar.variant(id).name.to_string())
    };
    let mut dfa = machine.dfa.clone();
    let (mut starts, mut start_names) = (Vec::new(), Vec::new());
    for mode in grammar.modes() {
        let mode_name = grammar
            .settings
            .modes
            .get(usize::from(mode.0))
            .map(ToString::to_string);
        let own = machine.starts(EntryId(mode.0.into()));
        for (_, &start) in own
            .iter()
            .enumerate()
            .filter(|&(at, start)| !own[..at].contains(start))
        {
            starts.push(start);
            start_names.push(mode_name.clone().unwrap_or_default());
        }
    }
    dfa.set_starts(starts);
    Diagram::of_dfa(&dfa.minimize(), &start_names, |outcome| match *outcome {
        Outcome::Reject => None,
        Outcome::Action(action) => Some(name(action)),
        Outcome::Choice(choice) => {
            let candidates = machine.choices[choice.0].iter();
            let names =
                candidates.map(|c| name(c.action) + if c.always_holds() { "" } else { "?" });
            Some(names.collect::<Vec<_>>().join(" "))
        }
    })
}
