//! Chooses how each rule's groups are found, and builds the automaton if that takes one.

use automata_core::lexing::{
    Befores, Forced, Laziness, Neighbors, Surroundings, TaggedAutomaton, Threading,
};
use automata_core::{Limit, Limits};
use recognizer_runtime::__private::encoding::neighbor::ANY_ONCE_SEEN;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Kind};
use crate::patterns::{ParsedRule, error_message, limit_message};

/// How to find where a rule's groups start and end, in a text that it has matched.
pub enum GroupFinder {
    /// Fixed steps, for a pattern whose lengths and delimiters leave each group only one place.
    Forced(Forced),
    /// A tagged automaton, for any other pattern.
    Tagged {
        automaton: TaggedAutomaton,
        laziness: Laziness,
        looks_past_the_end: bool,
        /// With `find(fields)`, the automaton for a match that has text around it.
        amid_text: Option<Box<TaggedAutomaton>>,
    },
}

/// Returns each rule's finder, or `None` for a rule whose groups nothing needs. The whole result is
/// `None` after reporting a rule that passes a limit.
pub fn build(
    grammar: &Grammar,
    rules: &[ParsedRule],
    laziness: Laziness,
    befores: &Befores,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Option<GroupFinder>>> {
    let mut finders = Vec::new();
    for rule in rules {
        let wanted = rule.captures.as_ref().map(|captures| &captures.groups);
        let finder =
            wanted.map(|wanted| GroupFinder::new(grammar, rule, wanted, laziness, befores));
        match finder.transpose() {
            Ok(finder) => finders.push(finder),
            Err(message) => diagnostics.error(&rule.rule.tokens, message),
        }
    }
    (finders.len() == rules.len()).then_some(finders)
}

impl GroupFinder {
    fn new(
        grammar: &Grammar,
        rule: &ParsedRule,
        wanted: &[u32],
        laziness: Laziness,
        befores: &Befores,
    ) -> Result<Self, String> {
        if let Some(forced) = Forced::new(&rule.main, wanted) {
            return Ok(Self::Forced(forced));
        }
        // Honouring laziness drops the less preferred threads. That is right only if the match ends
        // where the preferred thread does.
        let in_text = match rule.main.is_lazy() && rule.lookaheads().is_empty() {
            true => (Surroundings::Text(&befores.kinds), laziness),
            false => (Surroundings::Text(&befores.kinds), Laziness::Ignored),
        };
        let (surroundings, laziness) = match grammar.kind {
            Kind::Enum => in_text,
            Kind::Struct => (Surroundings::Nothing, Laziness::Ignored),
        };
        let automaton = tagged(grammar, rule, wanted, surroundings, laziness)?;
        let amid_text = (grammar.settings.find_fields.as_ref())
            .map(|_| tagged(grammar, rule, wanted, in_text.0, in_text.1).map(Box::new));
        Ok(Self::Tagged {
            looks_past_the_end: automaton.looks_past_the_end(),
            laziness,
            automaton,
            amid_text: amid_text.transpose()?,
        })
    }

    /// Adjusts `allowed`, the kinds of character that may follow a match. If the groups depend on
    /// the next character, a stream must wait for it even though any kind is allowed.
    pub(super) fn after(&self, allowed: Neighbors) -> Neighbors {
        match self {
            Self::Tagged {
                looks_past_the_end: true,
                ..
            } if allowed == Neighbors::ALL => Neighbors(ANY_ONCE_SEEN),
            _ => allowed,
        }
    }

    /// If the groups can depend on a lookahead that reads past the end of the match, returns how
    /// the automaton treats lazy repetition.
    pub(super) fn reads_past_the_end(&self) -> Option<Laziness> {
        match self {
            Self::Tagged {
                automaton,
                laziness,
                ..
            } => automaton.reads_past_the_end.then_some(*laziness),
            Self::Forced(_) => None,
        }
    }
}

/// Builds the automaton that finds the `wanted` groups of `rule`, or returns an error message.
fn tagged(
    grammar: &Grammar,
    rule: &ParsedRule,
    wanted: &[u32],
    surroundings: Surroundings,
    laziness: Laziness,
) -> Result<TaggedAutomaton, String> {
    let (owner, settings) = (grammar.rule_name(rule.rule), &grammar.settings);
    let build = |threading, limits: &Limits| {
        let built = TaggedAutomaton::amid(
            surroundings,
            &rule.main,
            wanted,
            laziness,
            threading,
            limits,
        );
        match built {
            Ok(built) if built.offsets(wanted.len()) <= settings.capture_marks => Ok(built),
            Ok(_) => Err(limit_message(
                &owner,
                "capture_marks",
                settings.capture_marks,
                "offsets kept on the stack to find its groups",
            )),
            Err(error) => Err(error_message(&owner, &error)),
        }
    };
    let limits = &settings.limits;
    let steps = settings.capture_steps.min(limits.get(Limit::DfaSteps));
    // Try a DFA on a small budget, since it runs fastest. Next try a simulated NFA, which is quick
    // to build. Last try a DFA on the full budget, which may need less stack than the simulation.
    build(
        Threading::Determinized,
        &limits.clone().with(Limit::DfaSteps, steps),
    )
    .or_else(|_| build(Threading::Simulated, limits))
    .or_else(|fault| build(Threading::Determinized, limits).map_err(|_| fault))
}
