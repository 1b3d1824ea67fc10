//! Pairs each named field with the group of the same name, and reports a field that has none.

use automata_core::Pattern;
use automata_core::lexing::Group;

use super::captures::Captures;
use super::parsed_rule::ParsedRule;
use crate::diagnostics::{Diagnostics, suggest};
use crate::grammar::{Grammar, NamedField};

/// Gives [`Captures`] to the rules with named fields.
pub fn bind_fields(grammar: &Grammar, rules: &mut [ParsedRule], diagnostics: &mut Diagnostics) {
    for rules in rules.chunk_by_mut(|a, b| a.rule.variant == b.rule.variant) {
        let variant = rules[0].rule.variant;
        let fields = grammar.named_fields(variant);
        // A callback beside named fields has been reported already. It was meant to fill them, so
        // missing groups are no second mistake.
        if fields.is_empty() || rules.iter().any(|r| r.rule.options.callback.is_some()) {
            continue;
        }
        let groups: Vec<_> = rules.iter().map(|rule| Group::all(&rule.main)).collect();
        // Check only if every rule of the variant parsed: a dropped rule may have had the group.
        if variant.is_some_and(|id| grammar.variant(id).rule_count == rules.len()) {
            for field in fields {
                check(grammar, field, rules, &groups, diagnostics);
            }
        }
        for (rule, groups) in rules.iter_mut().zip(&groups) {
            let found: Vec<_> = fields.iter().map(|f| group_of(f, groups)).collect();
            rule.captures = Some(Captures {
                fills: found.iter().map(Option::is_some).collect(),
                groups: found.iter().flatten().map(|group| group.index).collect(),
            });
        }
    }
}

/// Advice for a group `name` that `rule` has only where groups record nothing: in a lookaround, or
/// in the pattern of an option such as `and`.
pub fn help_for_misplaced(rule: &ParsedRule, name: &str) -> Option<String> {
    let has_group = |pattern: &Pattern| {
        pattern.has_group_in_lookaround(name)
            || Group::all(pattern).iter().any(|it| it.name == name)
    };
    let options = [
        ("`followed_by`", rule.followed_by.as_slice()),
        ("`not_followed_by`", rule.not_followed_by.as_slice()),
        ("`and`", &rule.and),
        ("`except`", &rule.except),
    ];
    let place = match rule.main.has_group_in_lookaround(name) {
        true => "a lookaround",
        false => options.iter().find(|it| it.1.iter().any(has_group))?.0,
    };
    Some(format!(
        "`(?<{name}>..)` is inside {place}, where a group records nothing; move it to the text that \
         the rule consumes"
    ))
}

fn group_of<'g>(field: &NamedField, groups: &'g [Group]) -> Option<&'g Group> {
    groups.iter().find(|group| group.name == field.group)
}

/// Reports `field` if no rule has its group, or if a match may lack the group and the field is not
/// an `Option`. `rules` are all the rules of one variant, and `groups` has the groups of each.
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
        spare.sort_by_key(|&name| name);
        spare.dedup();
        let misplaced = rules.iter().find_map(|it| help_for_misplaced(it, name));
        let help = misplaced.unwrap_or_else(|| match spare.is_empty() {
            true => format!("put `(?<{name}>..)` around its part of the pattern"),
            false => suggest(name, &spare),
        });
        let message =
            format!("the field `{name}` of {owner} has no group to fill it\nhelp: {help}");
        return diagnostics.error(&field.name, message);
    }
    if field.is_option {
        return;
    }
    if let Some(lacking) = found.iter().position(Option::is_none) {
        let help = help_for_misplaced(&rules[lacking], name).unwrap_or_else(|| {
            format!("add `(?<{name}>..)` to it, or make the field an `Option<..>`")
        });
        let message =
            format!("this rule has no group to fill the field `{name}` of {owner}\nhelp: {help}");
        diagnostics.error(&rules[lacking].rule.text.token, message);
    } else if found.iter().flatten().any(|group| group.is_optional) {
        let message = format!(
            "the group `{name}` of {owner} is optional, but its field is not an `Option`\n\
             help: write the type as `Option<..>`, or make the group part of every match"
        );
        diagnostics.error(&field.ty, message);
    }
}
