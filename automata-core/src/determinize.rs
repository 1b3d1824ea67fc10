//! From an NFA to a DFA.
//!
//! The subset construction ([`powerset`]) is the quickest way for nearly every grammar. But it can
//! make far more states than the minimal DFA has. When its states outgrow the NFA, that attempt is
//! dropped and the automaton is built in [`parts`].

mod growth;
mod labels;
mod matches;
mod parts;
mod powerset;
mod product;
mod simulation;

use crate::ids::PatternId;
use crate::look::Neighbor;
use crate::lookaround::Before;
use crate::{Dfa, Error, Limit, Limits, Nfa};
pub use matches::Match;
pub(crate) use powerset::Powerset;
use powerset::{Patience, Scope};

/// One way into the automaton, such as a lexer's mode. Each entry gets a start state.
#[derive(Clone, Debug)]
pub struct Entry<B = Neighbor> {
    /// The patterns that run from here, in ascending order.
    pub patterns: Vec<PatternId>,
    /// What precedes the text, for assertions and lookbehinds at its start.
    pub before: B,
}

impl Entry<Before> {
    /// The entry that runs every pattern of `nfa` from the start of a text.
    pub(crate) fn whole_text(nfa: &Nfa) -> Self {
        Self {
            patterns: (0..nfa.patterns.len()).map(PatternId::new).collect(),
            before: Neighbor::Edge.into(),
        }
    }
}

/// Builds the DFA of `nfa`. It has a start for each of `entries`, and then one for each
/// [`Match::condition`]. Each label lists its matches in the order of the patterns.
///
/// # Errors
/// If the construction exceeds [`Limit::DfaStates`] or [`Limit::DfaSteps`].
pub fn determinize<B: Copy + Into<Before>>(
    nfa: &Nfa,
    entries: &[Entry<B>],
    limits: &Limits,
) -> Result<Dfa<Vec<Match>>, Error> {
    let mut general = Vec::new();
    for entry in entries {
        general.push(Entry {
            patterns: entry.patterns.clone(),
            before: entry.before.into(),
        });
    }
    let mut powerset = Powerset::new(nfa, &general, limits);
    let dfa = powerset.smaller()?;
    (powerset.with_matches(dfa)).map_err(|error| powerset.blame_lookaheads(error))
}

impl Powerset<'_> {
    /// Builds a DFA that labels every text as [`textbook`](Self::textbook) does, but may have far
    /// fewer states.
    pub fn smaller(&mut self) -> Result<Dfa<u32>, Error> {
        let whole = Scope::whole(self.nfa);
        let patience = Patience::for_whole(self.nfa.state_count());
        if let Ok(Some(dfa)) = self.run(&whole, Some(patience)) {
            return Ok(dfa);
        }
        self.restart();
        match parts::build(self, whole).map_err(|error| self.blame_lookaheads(error)) {
            // Parts need no more states than the whole, but joining them can take more steps.
            Err(
                error @ Error::Limit {
                    limit: Limit::DfaSteps,
                    worth_trying,
                    lookaheads,
                    ..
                },
            ) if worth_trying.is_some() || lookaheads.is_some() => {
                self.restart();
                self.textbook().map_err(|_| error)
            }
            built => built,
        }
    }

    /// The plain subset construction: a state for every reachable kernel.
    pub fn textbook(&mut self) -> Result<Dfa<u32>, Error> {
        self.complete(&Scope::whole(self.nfa))
    }
}
