//! Limits on how large each stage of a construction may grow.

use std::fmt;

use crate::Error;
use crate::ids::PatternId;

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// How deeply groups, classes and repetitions nest in a pattern. 250 by default.
    Nesting,
    /// The states of an NFA. 250,000 by default.
    NfaStates,
    /// The states of a DFA before it is minimised. 100,000 by default.
    DfaStates,
    /// The NFA edges followed and table cells filled to build a DFA, which bounds time and
    /// memory. 20,000,000 by default.
    DfaSteps,
    /// The work of an analysis that can take more than linear time, such as table filling or
    /// ε-removal. 20,000,000 by default.
    AnalysisSteps,
    /// The elements of a transition monoid. 100,000 by default.
    MonoidElements,
    /// The symbols, classes and operators of a pattern written from an automaton. 20,000 by
    /// default.
    PatternSize,
}

impl Limit {
    /// The limit's name in options and messages, such as `dfa_states`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nesting => "nesting",
            Self::NfaStates => "nfa_states",
            Self::DfaStates => "dfa_states",
            Self::DfaSteps => "dfa_steps",
            Self::AnalysisSteps => "analysis_steps",
            Self::MonoidElements => "monoid_elements",
            Self::PatternSize => "pattern_size",
        }
    }
}

/// Writes what the limit counts, such as "DFA states".
impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nesting => "levels of nesting",
            Self::NfaStates => "NFA states",
            Self::DfaStates => "DFA states",
            Self::DfaSteps => "steps to build the DFA",
            Self::AnalysisSteps => "steps of analysis",
            Self::MonoidElements => "monoid elements",
            Self::PatternSize => "parts in the written pattern",
        })
    }
}

/// A value for each [`Limit`]. A stage that exceeds its limit stops with [`Error::Limit`].
///
/// ```
/// use automata_core::{Error, Limit, Limits, Nfa, Pattern};
///
/// let limits = Limits::default().with(Limit::NfaStates, 50);
/// let error = Nfa::from_pattern(&Pattern::new("a{100}")?, &limits).unwrap_err();
/// assert!(matches!(error, Error::Limit { limit: Limit::NfaStates, value: 50, .. }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    values: [usize; 7],
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            values: [
                250, 250_000, 100_000, 20_000_000, 20_000_000, 100_000, 20_000,
            ],
        }
    }
}

impl Limits {
    /// Returns these limits with `limit` set to `value`.
    #[must_use]
    pub fn with(mut self, limit: Limit, value: usize) -> Self {
        self.values[limit as usize] = value;
        self
    }

    /// The value of one limit.
    pub fn get(&self, limit: Limit) -> usize {
        self.values[limit as usize]
    }

    /// Fails with the limit that a DFA under construction has exceeded, if there is one.
    pub(crate) fn check_dfa(&self, states: usize, steps: usize) -> Result<(), Limit> {
        if states > self.get(Limit::DfaStates) {
            Err(Limit::DfaStates)
        } else if steps > self.get(Limit::DfaSteps) {
            Err(Limit::DfaSteps)
        } else {
            Ok(())
        }
    }

    /// The error for exceeding `limit`, when the size of the whole automaton is unknown.
    pub(crate) fn passed(&self, limit: Limit, pattern: Option<PatternId>) -> Error {
        self.passed_by(limit, pattern, 1, 1)
    }

    /// The error for exceeding `limit` after making `states` states, out of an estimated `needed`.
    /// The ratio of the two gives the higher value that the error suggests.
    pub(crate) fn passed_by(
        &self,
        limit: Limit,
        pattern: Option<PatternId>,
        states: usize,
        needed: usize,
    ) -> Error {
        // With more states than this, a build takes gigabytes and many minutes.
        const MOST_STATES: usize = 50_000_000;
        let (value, times) = (
            self.get(limit),
            2 * needed.min(MOST_STATES).div_ceil(states.max(1)),
        );
        Error::Limit {
            limit,
            value,
            pattern: pattern.map(PatternId::index),
            worth_trying: (needed <= MOST_STATES)
                .then(|| value.max(1).saturating_mul(times.max(4))),
            lookaheads: None,
        }
    }
}
