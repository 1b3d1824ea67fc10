//! The second stage: writes out the subpatterns in each rule's texts, and parses them as patterns.

mod captures;
mod class_case;
mod class_members;
mod expander;
mod expansion;
mod explain;
mod fields;
mod parsed_rule;
mod parser;
mod reader;
mod spelling;
mod subpatterns;
mod until;
mod writer;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar};
use parser::Parser;

pub use explain::{error_message, limit_message};
pub use parsed_rule::ParsedRule;

/// Parses every rule of `grammar`. A rule with an invalid pattern is reported and left out.
pub fn parse_rules<'g>(grammar: &'g Grammar, diagnostics: &mut Diagnostics) -> Vec<ParsedRule<'g>> {
    let mut parser = Parser::new(grammar, diagnostics);
    let mut rules: Vec<_> = grammar
        .rules
        .iter()
        .enumerate()
        .filter_map(|(index, rule)| parser.rule(index, rule))
        .collect();
    if grammar.face == Face::Recognizer {
        for rule in &rules {
            explain::warn_of_laziness(grammar, rule, diagnostics);
        }
    }
    fields::bind_fields(grammar, &mut rules, diagnostics);
    until::bind_closers(grammar, &mut rules, diagnostics);
    rules
}

/// Parses the grammar's subpattern with index `id` as if it were a rule's whole pattern.
#[cfg(feature = "generate")]
pub fn parse_subpattern(
    grammar: &Grammar,
    id: usize,
    diagnostics: &mut Diagnostics,
) -> Option<automata_core::Pattern> {
    let mut parser = Parser::new(grammar, diagnostics);
    let subpattern = &grammar.settings.subpatterns[id];
    parser.regex(&subpattern.text, false, &subpattern.to_string())
}
