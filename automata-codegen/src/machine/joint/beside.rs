//! The last resort for a struct whose `and` or `except` makes the DFA too large. Those patterns
//! become *filters*: entries of their own, which the table interpreter steps beside the rule.

use automata_core::lexing::{Befores, Laziness};
use automata_core::{Error, Limit};
use recognizer_runtime::__private::encoding::MOST_FILTERS;

use super::compile::{Compiled, compile};
use super::listing::{Filtering, Listing};
use crate::grammar::{Grammar, Kind};
use crate::graph;
use crate::machine::GroupFinder;
use crate::patterns::ParsedRule;

/// Compiles the grammar again with filters. `None` unless that avoids `error` and changes no
/// answer.
pub fn retry<'a>(
    error: &Error,
    grammar: &Grammar,
    rules: &'a [ParsedRule],
    befores: &Befores,
    finders: &[Option<GroupFinder>],
) -> Option<(Listing<'a>, Compiled)> {
    let Error::Limit {
        limit: Limit::DfaStates | Limit::DfaSteps,
        ..
    } = error
    else {
        return None;
    };
    can_do_without_product(grammar, rules).then_some(())?;
    let listing = Listing::new(
        grammar,
        rules,
        finders,
        Laziness::Ignored,
        Filtering::Beside,
    );
    (1..=MOST_FILTERS)
        .contains(&listing.filters.len())
        .then_some(())?;
    let (nfa, dfa) = compile(grammar, &listing, befores).ok()?;
    // A search cannot remember where a filter has failed, so it is linear only if matches have a
    // greatest length.
    if grammar.settings.find {
        let (edges, starts) = (graph::of_dfa(&dfa), &dfa.starts()[..befores.kinds.len()]);
        let reached = graph::reachable(&edges, starts.iter().map(|it| it.index()), |_| true);
        if graph::on_cycles(&edges, |state| reached[state]).contains(&true) {
            return None;
        }
    }
    Some((listing, (nfa, dfa)))
}

/// Whether the grammar works without the product of each rule with its `and` and `except`.
///
/// Only the product tells which of two rules is narrower. Only it tells where a text stops being
/// the start of a match, which the errors of a lexer and of `from_str` report. And with laziness or
/// lookaround, `is_match` needs an automaton of its own.
fn can_do_without_product(grammar: &Grammar, rules: &[ParsedRule]) -> bool {
    let is_simple = |rule: &ParsedRule| {
        !rule.main.is_lazy()
            && rule.lookaheads().is_empty()
            && !rule.patterns().iter().any(|it| it.has_lookaround())
            && (rules.len() == 1 || rule.captures.is_none())
    };
    grammar.kind == Kind::Struct && !grammar.settings.from_str && rules.iter().all(is_simple)
}
