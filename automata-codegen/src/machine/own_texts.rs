//! Divides the texts of a struct with named fields among its rules.

use std::collections::HashSet;

use automata_core::Dfa;
use automata_core::lexing::Paths;

use super::joint::Joint;
use super::smallest::smallest;
use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;

/// For each rule of a struct with fields and several rules, returns a DFA of the texts whose fields
/// it fills: those that it matches and no narrower rule does. Empty for any other struct.
pub fn divide(grammar: &Grammar, joint: &Joint, diagnostics: &mut Diagnostics) -> Vec<Dfa> {
    let (rules, dfa) = (joint.rules, &joint.dfa);
    // If the rules were ranked for `find_fields`, the checks have already reported any tie.
    let is_refused = grammar.ranks_found_rules() && diagnostics.has_errors();
    if is_refused || rules.len() < 2 || rules.iter().any(|rule| rule.captures.is_none()) {
        return Vec::new();
    }
    let paths = Paths::new(dfa, &[dfa.start()]);
    let matching = |&state: &_| joint.whole_matches(state).collect::<Vec<_>>();
    let matching: Vec<_> = paths.reached().iter().map(matching).collect();
    // `exceeds[a][b]` says whether rule `a` matches some text that rule `b` does not.
    let mut exceeds = vec![vec![false; rules.len()]; rules.len()];
    for together in matching.iter().collect::<HashSet<_>>() {
        for absent in (0..rules.len()).filter(|rule| !together.contains(rule)) {
            (together.iter()).for_each(|&rule| exceeds[rule][absent] = true);
        }
    }
    let is_narrower = |a: usize, b: usize| exceeds[b][a] && !exceeds[a][b];

    let (mut winners, mut ties) = (vec![None; dfa.state_count()], HashSet::new());
    for (&state, together) in paths.reached().iter().zip(&matching) {
        let is_beaten = |rule| together.iter().any(|&rival| is_narrower(rival, rule));
        let mut narrowest = together.iter().copied().filter(|&rule| !is_beaten(rule));
        winners[state.index()] = narrowest.next();
        if let Some(second) = narrowest.next().filter(|&second| ties.insert(second)) {
            let text = paths.text_to(state).map(|text| text.to_string());
            let message = tie_message(grammar, &text.unwrap_or_default());
            diagnostics.error(&rules[second].rule.tokens, message);
        }
    }
    let own_texts = |rule| {
        let mut own_texts = dfa.relabel(|state, _| winners[state.index()] == Some(rule));
        own_texts.set_starts(vec![dfa.start()]);
        smallest(&own_texts)
    };
    (0..rules.len()).map(own_texts).collect()
}

/// The error for the later of two rules of a struct that tie on `text`.
pub fn tie_message(grammar: &Grammar, text: &str) -> String {
    format!(
        "this rule and an earlier one both match {text}, and neither is narrower, so it is not clear which fills the fields of `{}`\n\
         help: keep them apart with `except`",
        grammar.name,
    )
}
