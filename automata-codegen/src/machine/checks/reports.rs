//! Writes the errors and warnings for what the checks find.

use automata_core::{Limit, StateId};

use super::checker::Checker;
use crate::diagnostics::listing;
use crate::grammar::Kind;
use crate::machine::own_texts;
use crate::patterns::limit_message;

impl Checker<'_> {
    pub(super) fn report_tie(&mut self, state: StateId, [a, b]: [usize; 2]) {
        let (text, priority) = (self.text_to(state), self.joint.rules[a].priority);
        let (first, second) = (self.rule(a), self.rule(b));
        if self.grammar.kind == Kind::Struct {
            let message = own_texts::tie_message(self.grammar, &text);
            return self.diagnostics.error(&second.tokens, message);
        }
        let (name, other) = (
            self.grammar.rule_name(first),
            self.grammar.rule_name(second),
        );
        let both = match (first.variant, second.variant) {
            (None, None) => "two `skip` rules".into(),
            (one, another) if one == another => format!("two rules of {name}"),
            _ => format!("{name} and {other}"),
        };
        let looks_around = |rule: usize| self.joint.rules[rule].main.has_lookaround();
        let remedy = match self.ranking.are_alike(a, b) {
            true => "remove one of them",
            false if first.options.when.is_some() && second.options.when.is_some() => {
                "remove one `when`, if the two exclude each other"
            }
            false
                if first.has_lookahead()
                    || second.has_lookahead()
                    || looks_around(a)
                    || looks_around(b) =>
            {
                "make their lookaheads exclude each other"
            }
            false => "keep them apart with `except = \"..\"`",
        };
        let message = format!(
            "{both} both match {text}{}, at the same priority of {priority}\n\
             help: give the one that should win `priority = {}`, or {remedy}",
            self.grammar.in_mode(self.mode),
            priority.saturating_add(1),
        );
        self.diagnostics.error(&first.tokens, message);
        self.diagnostics
            .error(&second.tokens, format!("{other} matches {text} too"));
    }

    pub(super) fn report_over_budget(&mut self, index: usize) {
        let (rule, limit) = (self.rule(index), Limit::AnalysisSteps);
        let message = limit_message(
            &self.grammar.rule_name(rule),
            limit.name(),
            self.grammar.settings.limits.get(limit),
            "steps to compare it with the rules it overlaps",
        );
        self.diagnostics.error(&rule.tokens, message);
    }

    /// Warns that the rule at `index` can never win, because the rules `hiders` take all its
    /// matches.
    pub(super) fn report_hidden(&mut self, index: usize, hiders: &[usize]) {
        const MOST_NAMED: usize = 5;
        let name = |&rule: &usize| self.grammar.rule_name(self.rule(rule));
        let mut names: Vec<_> = hiders.iter().map(name).collect();
        names.dedup();
        if names.len() > MOST_NAMED {
            let more = names.split_off(MOST_NAMED).len();
            names.push(format!("{more} more"));
        }
        let strongest = hiders
            .iter()
            .map(|&rule| self.joint.rules[rule].priority)
            .max();
        let message = format!(
            "{} can never win{}: all that it matches, such as {}, goes to {}\n\
             help: give it `priority = {}`, remove it, or add `allow(unreachable)` to it",
            name(&index),
            self.grammar.in_mode(self.mode),
            self.text_to(self.places[index][0].0),
            listing(names, "or"),
            strongest.unwrap_or(0).saturating_add(1),
        );
        self.diagnostics
            .warning(&self.rule(index).text.token, "UNREACHABLE_RULE", message);
    }

    /// A shortest text that leads to `state`, for a message.
    fn text_to(&self, state: StateId) -> String {
        self.paths
            .text_to(state)
            .map(|text| text.to_string())
            .unwrap_or_default()
    }
}
