//! Compiles the listed patterns to one NFA, and that to one DFA.

use automata_core::lexing::{self, Befores, Entry, Laziness, Match, Role, Source};
use automata_core::{Dfa, Error, Limits, Nfa, Pattern, Syntax};

use super::listing::Listing;
use crate::grammar::Grammar;

pub type Compiled = (Nfa, Dfa<Vec<Match>>);

pub fn compile(grammar: &Grammar, listing: &Listing, befores: &Befores) -> Result<Compiled, Error> {
    let (unit, limits) = (grammar.settings.unit, &grammar.settings.limits);
    // No entry runs this pattern. It keeps ASCII in classes of its own, as the plan expects.
    let mut syntax = Syntax::default();
    syntax.unit = unit;
    let ascii = Pattern::parse("[[:ascii:]]", syntax, &Limits::default())?;
    let mut sources = listing.sources.clone();
    sources.push(Source::new(&ascii, Role::Main(Laziness::Ignored)));
    let nfa = lexing::compile_sources(&sources, unit, limits)?;

    let mut entries = Vec::new();
    for patterns in &listing.entries {
        for &before in &befores.kinds {
            let patterns = patterns.clone();
            entries.push(Entry { patterns, before });
        }
    }
    let mut dfa = lexing::determinize(&nfa, &entries, limits)?;
    // A condition has one start state, since it already knows the character before it. Repeat that
    // start for each kind of preceding character, so that it is indexed like any other entry.
    let mut starts = dfa.starts()[..entries.len()].to_vec();
    for &start in &dfa.starts()[entries.len()..] {
        starts.resize(starts.len() + befores.kinds.len(), start);
    }
    dfa.set_starts(starts);
    Ok((nfa, dfa))
}
