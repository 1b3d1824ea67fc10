//! The `info` command.

use std::io::Write;

use automata_core::{Unit, Word};
use serde_json::{Map, Value, json};

use super::check_shown;
use crate::args::{Info, Options};
use crate::failure::Failure;
use crate::operand::{Operand, in_notation};

enum Fact {
    Count(usize),
    Flag(bool),
    Pattern(String),
    Text(Option<Word>),
    Texts(Vec<Word>),
}

pub fn info(info: &Info, options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    let operand = Operand::load(&info.operand.a, options)?;
    let (dfa, limits, unit) = (operand.minimal()?, &operand.limits, options.unit());
    let (accepted, rejected) = (dfa.check_empty().witness(), dfa.check_universal().witness());
    let complete_states = dfa.complete().state_count();
    // An alphabet too large to list is still shown, as a class.
    let class = dfa.alphabet().universe().to_pattern(unit);
    let alphabet = in_notation(class.clone(), options).unwrap_or(class);
    let mut facts = vec![
        ("states", Fact::Count(dfa.state_count())),
        ("complete_states", Fact::Count(complete_states)),
        ("nfa_states", Fact::Count(operand.nfa.state_count())),
        ("alphabet", Fact::Pattern(alphabet)),
        ("empty", Fact::Flag(accepted.is_none())),
        ("universal", Fact::Flag(rejected.is_none())),
        ("finite", Fact::Flag(dfa.check_finite(limits)?.holds())),
        ("shortest_accepted", Fact::Text(accepted)),
        ("shortest_rejected", Fact::Text(rejected)),
    ];
    if info.classes {
        check_shown(complete_states, options)?;
        facts.push(("classes", Fact::Texts(dfa.nerode_classes().collect())));
    }
    if info.monoid {
        let count = dfa.transition_monoid(limits)?.element_count();
        facts.push(("monoid_elements", Fact::Count(count)));
    }

    if info.json {
        let entries = facts
            .iter()
            .map(|(key, fact)| ((*key).into(), fact.json(unit)));
        writeln!(out, "{:#}", Value::Object(Map::from_iter(entries)))?;
    } else {
        for (key, fact) in facts {
            writeln!(out, "{:18} {}", key.replace('_', " "), fact.plain())?;
        }
    }
    Ok(())
}

impl Fact {
    fn plain(&self) -> String {
        match self {
            Self::Count(count) => count.to_string(),
            Self::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
            Self::Pattern(pattern) => pattern.clone(),
            Self::Text(word) => word.as_ref().map_or("none".into(), Word::to_string),
            Self::Texts(words) => Vec::from_iter(words.iter().map(Word::to_string)).join(" "),
        }
    }

    fn json(&self, unit: Unit) -> Value {
        let text = |word: &Word| match unit {
            Unit::Char => json!(word.as_str()),
            Unit::Byte => json!(word.as_bytes()),
        };
        match self {
            Self::Count(count) => json!(count),
            Self::Flag(flag) => json!(flag),
            Self::Pattern(pattern) => json!(pattern),
            Self::Text(word) => word.as_ref().map_or(Value::Null, text),
            Self::Texts(words) => words.iter().map(text).collect(),
        }
    }
}
