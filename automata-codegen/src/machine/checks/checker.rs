//! The state that the checks of one mode and their reports share.

use std::collections::HashSet;

use automata_core::StateId;
use automata_core::lexing::Paths;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, ModeId, Rule};
use crate::machine::joint::{Accept, Joint};
use crate::machine::ranking::Ranking;

/// What has been reported so far in any mode, so that one mistake gives one message.
pub struct Reported {
    /// For each rule, whether it has been reported for what it matches.
    pub faulty: Vec<bool>,
    pub ties: HashSet<[usize; 2]>,
}

/// Checks the rules of one mode.
pub struct Checker<'a> {
    pub grammar: &'a Grammar,
    pub joint: &'a Joint<'a>,
    pub mode: ModeId,
    pub paths: &'a Paths,
    /// For each rule, the states in which it matches, in order of the shortest text that reaches
    /// them.
    pub places: Vec<Vec<(StateId, Accept)>>,
    pub ranking: Ranking<'a>,
    pub reported: &'a mut Reported,
    pub diagnostics: &'a mut Diagnostics,
}

impl<'a> Checker<'a> {
    pub fn rule(&self, index: usize) -> &'a Rule {
        self.joint.rules[index].rule
    }
}
