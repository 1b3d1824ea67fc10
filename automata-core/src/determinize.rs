//! From an NFA to a DFA.
//!
//! The subset construction ([`powerset`]) is the quickest way for nearly every grammar. But it can
//! make far more states than the minimal DFA has, so when it outgrows the NFA it is dropped, and
//! the automaton is built in [`parts`].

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

/// One way into the automaton.
#[derive(Clone, Debug)]
pub struct Entry<B = Neighbor> {
    /// The patterns that run from here, in ascending order.
    pub patterns: Vec<PatternId>,
    /// What precedes the text.
    pub before: B,
}

impl Entry<Before> {
    /// All of `nfa`, from the start of a text.
    pub(crate) fn whole_text(nfa: &Nfa) -> Self {
        Self {
            patterns: (0..nfa.patterns.len()).map(PatternId::new).collect(),
            before: Neighbor::Edge.into(),
        }
    }
}

/// Builds the DFA with a start for each of `entries`, and then one for each [`Match::condition`].
/// Labels are in the order of the patterns.
///
/// # Errors
/// If it passes [`Limit::DfaStates`] or [`Limit::DfaSteps`].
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
    /// A DFA with the labels of [`textbook`](Self::textbook), and perhaps far fewer states.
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

    /// The DFA of all the reachable kernels.
    pub fn textbook(&mut self) -> Result<Dfa<u32>, Error> {
        self.complete(&Scope::whole(self.nfa))
    }
}
