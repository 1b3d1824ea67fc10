//! Names the rules that can still match from a state, for comments in a generated file and for
//! `explain`.

use std::collections::HashSet;

use automata_core::{Alphabet, Dfa, StateId};

use crate::grammar::{Grammar, Kind, ModeId};
use crate::graph;
use crate::machine::{ActionId, EntryId, Machine, Outcome};
use crate::plan::{ByteSet, Plan, Step, Topic, byte_set};

/// A comment names no more rules than this.
const MOST_NAMED: usize = 24;
const COMMENT_WIDTH: usize = 72;

/// The parts of a [`Machine`] that tell which rule matches where. They are copied out because
/// planning consumes the machine.
pub struct Matches {
    /// The machine's DFA, with each state labelled by the actions that may win there.
    pub dfa: Dfa<Vec<ActionId>>,
    /// The start states: by mode, then by the kind of symbol before the token.
    starts: Vec<Vec<StateId>>,
    /// If the grammar has lookbehinds, the classes of symbols that they tell apart, and for each
    /// class the kind of start that follows it.
    pub befores: Option<(Alphabet, Vec<usize>)>,
    /// For each action, the names of its rules, joined by "or" where several share it.
    pub names: Vec<String>,
}

impl Matches {
    pub fn of(grammar: &Grammar, machine: &Machine) -> Self {
        let winners = |_, outcome: &Outcome| match *outcome {
            Outcome::Reject => Vec::new(),
            Outcome::Action(action) => vec![action],
            Outcome::Choice(choice) => machine.choices[choice.0]
                .iter()
                .map(|it| it.action)
                .collect(),
        };
        let mut names = vec![Vec::new(); machine.actions.list.len()];
        for (index, rule) in grammar.rules.iter().enumerate() {
            let name = match rule.variant {
                Some(variant) => format!("`{}`", grammar.variant(variant).name),
                // Escaped, so that it stays on its line of a comment.
                None => format!("skip {:?}", String::from_utf8_lossy(&rule.text.bytes)),
            };
            if let Some(action) = machine.actions.of_unfinished(index) {
                names[action.0 as usize].push(format!("unfinished {name}"));
            }
            names[machine.actions.of_rule(index).0 as usize].push(name);
        }
        let either =
            |names: &Vec<String>| distinct(names.iter().map(String::as_str).collect()).join(" or ");
        let starts = |mode: ModeId| machine.starts(EntryId(mode.0.into())).to_vec();
        Self {
            dfa: machine.dfa.relabel(winners),
            starts: grammar.modes().map(starts).collect(),
            befores: machine.befores.map.clone(),
            names: names.iter().map(either).collect(),
        }
    }

    pub fn starts(&self, mode: ModeId) -> &[StateId] {
        &self.starts[usize::from(mode.0)]
    }

    /// The names of the rules that match in `states`, or in any state that those lead to.
    pub fn names_from(
        &self,
        edges: &[Vec<usize>],
        states: impl IntoIterator<Item = StateId>,
    ) -> Vec<&str> {
        let reached = graph::reachable(edges, states.into_iter().map(StateId::index), |_| true);
        let winners = graph::members(&reached).map(|state| self.dfa.label(StateId::new(state)));
        let mut actions = Vec::from_iter(winners.flatten());
        actions.sort();
        let names = Vec::from_iter(actions.iter().map(|action| &*self.names[action.0 as usize]));
        distinct(names)
    }

    /// Adds comments to `plan` that name the rules of each scanner, and of each arm of its branch
    /// on a token's first byte.
    pub fn name_branches(&self, plan: &mut Plan, grammar: &Grammar) {
        let (dfa, edges) = (&self.dfa, graph::of_dfa(&self.dfa));
        let class_bytes = byte_set::of_classes(dfa.alphabet());
        for scanner in &mut plan.scanners {
            let (code, starts) = (&mut scanner.code, self.starts(scanner.modes[0]));
            let title = match grammar.kind {
                Kind::Enum => "Scans a token",
                Kind::Struct => "Scans a match",
            };
            let title = format!("{title}{} of", grammar.in_mode(scanner.modes[0]));
            let all = self.names_from(&edges, starts.iter().copied());
            code.remarks.push((Topic::Scanner, remark(&title, &all)));
            let Step::Branch { branch, .. } = &code.nodes[0].step else {
                continue;
            };
            let arms = branch
                .first
                .iter()
                .chain(&branch.tests)
                .chain(&branch.switch);
            for bytes in arms.map(|arm| arm.bytes) {
                let moves = starts.iter().flat_map(|&start| dfa.transitions(start));
                let moves = moves.filter(|(class, _)| {
                    class_bytes[class.index()].or_non_ascii() & bytes != ByteSet::EMPTY
                });
                let names = self.names_from(&edges, moves.map(|(_, target)| target));
                code.remarks.push((Topic::Arm(bytes), remark("", &names)));
            }
            let singles = branch
                .singles
                .iter()
                .flat_map(|tables| &tables.listed)
                .map(|action| &*self.names[action.0 as usize]);
            code.remarks.push((
                Topic::Singles,
                remark("In one byte:", &distinct(singles.collect())),
            ));
        }
    }
}

fn distinct(mut names: Vec<&str>) -> Vec<&str> {
    let mut seen = HashSet::new();
    names.retain(|name| seen.insert(*name));
    names
}

/// The text of a comment: `title` and then `names`, wrapped, and cut short if there are many.
fn remark(title: &str, names: &[&str]) -> String {
    let hidden = names.len().saturating_sub(MOST_NAMED);
    let more = (hidden > 0).then(|| format!("and {hidden} more"));
    let (mut text, mut width) = (title.to_owned(), title.len());
    for (at, name) in names
        .iter()
        .copied()
        .take(MOST_NAMED)
        .chain(more.as_deref())
        .enumerate()
    {
        text += if at > 0 { "," } else { "" };
        if width + name.len() > COMMENT_WIDTH && at > 0 {
            text.push('\n');
            width = 0;
        } else if !text.is_empty() {
            text.push(' ');
        }
        text += name;
        width += name.len() + 2;
    }
    text
}
