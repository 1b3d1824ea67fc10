//! Pairs each named field with its group, and chooses how a rule's groups are found.

use automata_core::lexing::{Forced, Group, Laziness, TaggedAutomaton, Threading, sort_by_key};
use automata_core::{Error, Limit, Limits};

use super::{ParsedRule, limit_message};
use crate::diagnostics::{Diagnostics, suggest};
use crate::grammar::{Grammar, Kind, NamedField};

/// How one rule fills its variant's named fields.
pub struct Captures {
    /// For each field, whether this rule has its group. Those it has get two marks each, in order.
    pub fills: Vec<bool>,
    pub finder: Finder,
}

pub enum Finder {
    Forced(Forced),
    Tagged {
        automaton: TaggedAutomaton,
        looks_past_the_end: bool,
    },
}

/// Gives [`Captures`] to the rules with named fields, and drops any that passes a limit.
pub fn bind_fields(grammar: &Grammar, rules: &mut Vec<ParsedRule>, diagnostics: &mut Diagnostics) {
    let mut too_large = Vec::new();
    for rules in rules.chunk_by_mut(|a, b| a.rule.variant == b.rule.variant) {
        let variant = rules[0].rule.variant;
        let fields = grammar.named_fields(variant);
        // A callback has been reported, and was meant to fill the fields.
        if fields.is_empty() || rules.iter().any(|r| r.rule.options.callback.is_some()) {
            continue;
        }
        let groups: Vec<_> = rules.iter().map(|rule| Group::all(&rule.main)).collect();
        // A rule that was left out for its own fault may have the group.
        if variant.is_some_and(|id| grammar.variant(id).rule_count == rules.len()) {
            for field in fields {
                check(grammar, field, rules, &groups, diagnostics);
            }
        }
        for (rule, groups) in rules.iter_mut().zip(&groups) {
            let found: Vec<_> = fields.iter().map(|f| group_of(f, groups)).collect();
            let wanted: Vec<_> = found.iter().flatten().map(|group| group.index).collect();
            let fills = found.iter().map(Option::is_some).collect();
            match finder(grammar, rule, &wanted) {
                Ok(finder) => rule.captures = Some(Captures { fills, finder }),
                Err(message) => {
                    diagnostics.error(&rule.rule.tokens, message);
                    too_large.push(rule.index);
                }
            }
        }
    }
    rules.retain(|rule| !too_large.contains(&rule.index));
}

fn finder(grammar: &Grammar, rule: &ParsedRule, wanted: &[u32]) -> Result<Finder, String> {
    if let Some(forced) = Forced::new(&rule.main, wanted) {
        return Ok(Finder::Forced(forced));
    }
    // A lazy token ends where the preferred match does, so less preferred threads can be dropped.
    let laziness = match grammar.kind == Kind::Tokenizer && rule.main.is_lazy() {
        true => Laziness::Honored,
        false => Laziness::Ignored,
    };
    let (owner, settings) = (grammar.rule_name(rule.rule), &grammar.settings);
    let build = |threading, limits: &Limits| match TaggedAutomaton::new(
        &rule.main, wanted, laziness, threading, limits,
    ) {
        Ok(built) if built.offsets(wanted.len()) <= settings.capture_marks => Ok(built),
        Ok(_) => Err(limit_message(
            &owner,
            "capture_marks",
            settings.capture_marks,
            "offsets kept on the stack to find its groups",
        )),
        Err(Error::Limit { limit, value, .. }) => {
            Err(limit_message(&owner, limit.name(), value, limit))
        }
        Err(other) => Err(other.to_string()),
    };
    let limits = &settings.limits;
    let steps = settings.capture_steps.min(limits.get(Limit::DfaSteps));
    // A DFA is the fastest, a simulation the quickest to build, and a large DFA needs less stack.
    let automaton = build(
        Threading::Determinized,
        &limits.clone().with(Limit::DfaSteps, steps),
    )
    .or_else(|_| build(Threading::Simulated, limits))
    .or_else(|fault| build(Threading::Determinized, limits).map_err(|_| fault))?;
    Ok(Finder::Tagged {
        looks_past_the_end: automaton.looks_past_the_end(),
        automaton,
    })
}

fn group_of<'g>(field: &NamedField, groups: &'g [Group]) -> Option<&'g Group> {
    groups.iter().find(|group| group.name == field.group)
}

/// `groups` are those of each of `rules`, which are all of one variant's.
fn check(
    grammar: &Grammar,
    field: &NamedField,
    rules: &[ParsedRule],
    groups: &[Vec<Group>],
    diagnostics: &mut Diagnostics,
) {
    let (owner, name) = (grammar.rule_name(rules[0].rule), &field.group);
    let found: Vec<_> = groups.iter().map(|own| group_of(field, own)).collect();
    if found.iter().all(Option::is_none) {
        let fields = grammar.named_fields(rules[0].rule.variant);
        let names = groups.iter().flatten().map(|group| &group.name);
        let spare = names.filter(|&name| fields.iter().all(|field| field.group != *name));
        let mut spare: Vec<_> = spare.collect();
        sort_by_key(&mut spare, |&name| name);
        spare.dedup();
        let help = match spare.is_empty() {
            true => format!("put `(?<{name}>..)` around its part of the pattern"),
            false => suggest(name, &spare),
        };
        let message =
            format!("the field `{name}` of {owner} has no group to fill it\nhelp: {help}");
        return diagnostics.error(&field.name, message);
    }
    if field.is_option {
        return;
    }
    if let Some(lacking) = found.iter().position(Option::is_none) {
        let message = format!(
            "this rule has no group to fill the field `{name}` of {owner}\n\
             help: add `(?<{name}>..)` to it, or make the field an `Option<..>`"
        );
        diagnostics.error(&rules[lacking].rule.text.token, message);
    } else if found.iter().flatten().any(|group| group.is_optional) {
        let message = format!(
            "the group `{name}` of {owner} is optional, but its field is not an `Option`\n\
             help: write the type as `Option<..>`, or make the group part of every match"
        );
        diagnostics.error(&field.ty, message);
    }
}
