//! Pairs each name in an `until` with its group, and parses the conditions on its closer.

use automata_core::Pattern;
use automata_core::lexing::Group;
use recognizer_runtime::__private::encoding::CLOSER_GROUPS;

use super::captures::help_for_misplaced;
use super::{Captures, ParsedRule, Parser};
use crate::diagnostics::{Diagnostics, suggest};
use crate::grammar::{Condition, Grammar, Piece, Rule, Text, Until};

/// Gives each rule with `until` its [`closer`](ParsedRule::closer), after its fields have their groups.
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

impl Parser<'_, '_> {
    pub(super) fn closer_conditions(&mut self, rule: &Rule, owner: &str) -> Option<Vec<Pattern>> {
        let (written, ignore_case) = (rule.closer_conditions(), rule.options.ignore_case);
        let parse = |(condition, text): &(Condition, Text)| {
            let pattern = self.regex(text, ignore_case, owner)?;
            match condition {
                Condition::NotPrecededBy => self.lookbehind(text, ignore_case, owner),
                _ => Some(pattern),
            }
        };
        let parsed: Vec<_> = written.iter().filter_map(parse).collect();
        (parsed.len() == written.len()).then_some(parsed)
    }

    /// `(?<=text)`, where `text` is a valid pattern.
    fn lookbehind(&mut self, text: &Text, ignore_case: bool, owner: &str) -> Option<Pattern> {
        // Its warnings have been given.
        let silent = &mut Diagnostics::default();
        let class = self
            .subpatterns
            .expand(text, ignore_case, owner, silent)?
            .text;
        let unit = self.grammar.settings.unit;
        let parse = |end| {
            self.parse(&format!("(?<={class}{end})"), unit, text, ignore_case)
                .ok()
        };
        // A comment at its end would take in the bracket.
        let parsed = parse("").or_else(|| parse("\n").filter(|_| class.contains('#')));
        if parsed.is_none() {
            let message = format!(
                "`not_preceded_by` asks about one character, and that of {owner} is not one\n\
                 help: write a character or a class, or match the whole token with a `#[regex]`"
            );
            self.diagnostics.error(&text.token, message);
        }
        parsed
    }
}
