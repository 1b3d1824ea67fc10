//! Pairs each `{name}` in the closer of an `until` with the opener's group of that name.

use automata_core::lexing::Group;
use recognizer_runtime::__private::encoding::CLOSER_GROUPS;

use super::captures::Captures;
use super::fields::help_for_misplaced;
use super::parsed_rule::ParsedRule;
use crate::diagnostics::{Diagnostics, suggest};
use crate::grammar::{Grammar, Piece, Until};

/// Fills in [`ParsedRule::closer`] for each rule with `until`. Fields must be bound first, since
/// their groups come first in [`Captures::groups`].
pub fn bind_closers(grammar: &Grammar, rules: &mut [ParsedRule], diagnostics: &mut Diagnostics) {
    for rule in rules {
        let Some(until) = &rule.rule.options.until else {
            continue;
        };
        let owner = grammar.rule_name(rule.rule);
        match check(until, rule, &owner).and_then(|()| bind(until, rule, &owner)) {
            Ok(pieces) => rule.closer = pieces,
            Err(message) => diagnostics.error(&until.text.token, message),
        }
    }
}

/// Refuses a closer that the runtime cannot search for: one that names too many groups, or must
/// ignore the case of a non-ASCII letter.
fn check(until: &Until, rule: &ParsedRule, owner: &str) -> Result<(), String> {
    let (mut names, mut letters) = (Vec::new(), String::new());
    for piece in &until.pieces {
        match piece {
            Piece::Group(name) if !names.contains(&name) => names.push(name),
            Piece::Text(text) if !until.text.is_byte_string => {
                letters += &String::from_utf8_lossy(text);
            }
            _ => {}
        }
    }
    let has_cases = |it: &char| !it.is_ascii() && it.to_lowercase().ne(it.to_uppercase());
    match letters.chars().find(has_cases) {
        Some(letter) if rule.rule.options.ignore_case => Err(format!(
            "`until` ignores only the case of ASCII letters, and that of {owner} has {letter:?}\n\
             help: match the whole token with a lazy repetition, as in `open(?s:.)*?close`"
        )),
        _ if names.len() > CLOSER_GROUPS => Err(format!(
            "the `until` of {owner} names {} groups, and the most is {CLOSER_GROUPS}\n\
             help: put one group around those that stand together",
            names.len()
        )),
        _ => Ok(()),
    }
}

/// The closer's pieces, with each name replaced by an index into the rule's [`Captures::groups`],
/// to which the group is added if it is new.
fn bind(until: &Until, rule: &mut ParsedRule, owner: &str) -> Result<Vec<Piece<usize>>, String> {
    let groups = Group::all(&rule.main);
    let mut place_of = |name: &String| {
        let Some(group) = groups.iter().find(|group| group.name == *name) else {
            let known: Vec<_> = groups.iter().map(|group| &group.name).collect();
            let misplaced = help_for_misplaced(rule, name);
            let help = misplaced.unwrap_or_else(|| match known.is_empty() {
                true => format!(
                    "put `(?<{name}>..)` around that part of a `#[regex]`, or write `{{{{` and `}}}}` for braces"
                ),
                false => suggest(name, &known),
            });
            return Err(format!(
                "`{{{name}}}` in the `until` of {owner} names no group of its pattern\nhelp: {help}"
            ));
        };
        let wanted = &mut rule.captures.get_or_insert_with(Captures::default).groups;
        let place = wanted.iter().position(|&index| index == group.index);
        Ok(place.unwrap_or_else(|| {
            wanted.push(group.index);
            wanted.len() - 1
        }))
    };
    let piece = |piece: &Piece<String>| match piece {
        Piece::Text(text) => Ok(Piece::Text(text.clone())),
        Piece::Group(name) => place_of(name).map(Piece::Group),
    };
    until.pieces.iter().map(piece).collect()
}
