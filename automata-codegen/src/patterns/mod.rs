//! Turns each rule's literals into parsed patterns.

mod captures;
mod class_case;
mod class_members;
mod expansion;
mod explain;
mod reader;
mod spelling;
mod subpatterns;
mod until;

use automata_core::{Pattern, Syntax, Unit};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Form, Grammar, Piece, Rule, Subpattern, Text};
pub use captures::Captures;
use expansion::Expansion;
pub use explain::{error_message, limit_message};
use subpatterns::Subpatterns;

/// A rule whose patterns are all valid.
#[derive(Clone)]
pub struct ParsedRule<'g> {
    pub rule: &'g Rule,
    /// Its place in the grammar.
    pub index: usize,
    pub priority: u64,
    /// For a nested token, the opener.
    pub main: Pattern,
    pub close: Option<Pattern>,
    pub and: Vec<Pattern>,
    pub except: Vec<Pattern>,
    pub followed_by: Option<Pattern>,
    pub not_followed_by: Option<Pattern>,
    /// Its `until`, with each group's place among those of `captures`.
    pub closer: Vec<Piece<usize>>,
    /// For each condition on that closer, what must match or not. One is a lookbehind.
    pub closer_conditions: Vec<Pattern>,
    /// If it has named fields to fill, or groups that its `until` repeats.
    pub captures: Option<Captures>,
}

impl ParsedRule<'_> {
    /// `followed_by` and `not_followed_by`, each with whether it must match.
    pub fn lookaheads(&self) -> Vec<(&Pattern, bool)> {
        let mut lookaheads = Vec::from_iter(self.followed_by.as_ref().map(|it| (it, true)));
        lookaheads.extend(self.not_followed_by.as_ref().map(|it| (it, false)));
        lookaheads
    }

    /// How many offsets finding its groups gives.
    pub fn mark_count(&self) -> usize {
        self.captures.as_ref().map_or(0, |it| 2 * it.groups.len())
    }

    /// All of its patterns.
    pub fn patterns(&self) -> Vec<&Pattern> {
        let mut patterns = vec![&self.main];
        let others = [&self.close, &self.followed_by, &self.not_followed_by].map(Option::as_slice);
        for others in others.into_iter().chain([&self.and[..], &self.except]) {
            patterns.extend(others);
        }
        patterns.extend(&self.closer_conditions);
        patterns
    }
}

pub fn parse_rules<'g>(grammar: &'g Grammar, diagnostics: &mut Diagnostics) -> Vec<ParsedRule<'g>> {
    let mut parser = Parser {
        grammar,
        subpatterns: Subpatterns::new(grammar),
        diagnostics,
    };
    parser.check_subpatterns();
    let mut rules: Vec<_> = grammar
        .rules
        .iter()
        .enumerate()
        .filter_map(|(index, rule)| parser.rule(index, rule))
        .collect();
    if grammar.face == Face::Recognizer {
        for rule in &rules {
            explain::warn_of_laziness(grammar, rule, diagnostics);
        }
    }
    captures::bind_fields(grammar, &mut rules, diagnostics);
    until::bind_closers(grammar, &mut rules, diagnostics);
    rules
}

/// The subpattern at this place among the grammar's, as a rule would use it.
#[cfg(feature = "generate")]
pub fn parse_subpattern(
    grammar: &Grammar,
    id: usize,
    diagnostics: &mut Diagnostics,
) -> Option<Pattern> {
    let mut parser = Parser {
        grammar,
        subpatterns: Subpatterns::new(grammar),
        diagnostics,
    };
    parser.check_subpatterns();
    let subpattern = &grammar.settings.subpatterns[id];
    parser.regex(&subpattern.text, false, &subpattern.to_string())
}

struct Parser<'g, 'd> {
    grammar: &'g Grammar,
    subpatterns: Subpatterns<'g>,
    diagnostics: &'d mut Diagnostics,
}

impl<'g> Parser<'g, '_> {
    /// Reports each subpattern's own faults once, even if no rule uses it.
    fn check_subpatterns(&mut self) {
        for id in self.subpatterns.resolve(self.diagnostics) {
            let is_sound = self.subpattern(self.subpatterns.definition(id)).is_some();
            self.subpatterns.set_sound(id, is_sound);
        }
    }

    fn subpattern(&mut self, subpattern: &Subpattern) -> Option<Pattern> {
        let (text, owner) = (&subpattern.text, subpattern.to_string());
        // A file may serve lexers of bytes too.
        let unit = match subpattern.line {
            Some(_) => Unit::Byte,
            None => self.grammar.settings.unit,
        };
        let expansion = self
            .subpatterns
            .expand(text, false, &owner, self.diagnostics)?;
        let parsed = self
            .parse(&expansion.text, unit, text, false)
            .or_else(|error| match self.grammar.face {
                Face::Recognizer => Err(error),
                // logos checks it in its group, where `a)(b` is balanced.
                Face::Logos => self
                    .parse(&format!("(?:{})", expansion.text), unit, text, false)
                    .or(Err(error)),
            });
        self.accept(parsed, text, &expansion, &owner)
    }

    /// The pattern after its warnings, or `None` after its error.
    fn accept(
        &mut self,
        parsed: Result<Pattern, automata_core::Error>,
        text: &Text,
        expansion: &Expansion,
        owner: &str,
    ) -> Option<Pattern> {
        match (&parsed, self.grammar.face) {
            (Err(error), _) => {
                explain::report(error, text, Some(expansion), owner, self.diagnostics)
            }
            (Ok(pattern), Face::Recognizer) => {
                explain::warn(pattern, text, expansion, owner, self.diagnostics);
            }
            (Ok(_), Face::Logos) => {}
        }
        parsed.ok()
    }

    fn rule(&mut self, index: usize, rule: &'g Rule) -> Option<ParsedRule<'g>> {
        let (name, options) = (self.grammar.rule_name(rule), &rule.options);
        let ignore_case = options.ignore_case;
        let main = match rule.form {
            Form::Regex => self.regex(&rule.text, ignore_case, &name),
            _ => self.literal(&rule.text, ignore_case, &name),
        };
        let close = match &rule.form {
            Form::Nested { close } => self.close(rule, close, &name).map(Some),
            _ => Some(None),
        };
        let [and, except] = [&options.and, &options.except].map(|texts| {
            let parse = |text| self.regex(text, ignore_case, &name);
            let parsed: Vec<_> = texts.iter().filter_map(parse).collect();
            (parsed.len() == texts.len()).then_some(parsed)
        });
        let [followed_by, not_followed_by] =
            [&options.followed_by, &options.not_followed_by].map(|text| {
                text.as_ref().map_or(Some(None), |text| {
                    self.regex(text, ignore_case, &name).map(Some)
                })
            });

        let closer_conditions = self.closer_conditions(rule, &name);

        let main = main?;
        let atoms = if matches!(rule.form, Form::Regex) {
            main.fewest_atoms()
        } else {
            rule.text.bytes.len()
        };
        Some(ParsedRule {
            rule,
            index,
            priority: options.priority.unwrap_or((atoms as u64).saturating_mul(2)),
            main,
            close: close?,
            and: and?,
            except: except?,
            followed_by: followed_by?,
            not_followed_by: not_followed_by?,
            closer: Vec::new(),
            closer_conditions: closer_conditions?,
            captures: None,
        })
    }

    fn close(&mut self, rule: &Rule, close: &Text, name: &str) -> Option<Pattern> {
        if close.bytes.is_empty() || close.bytes == rule.text.bytes {
            let message = format!(
                "{name} needs a closer that is not empty and differs from its opener\n\
                 help: a token that does not nest is a `#[regex]`"
            );
            self.diagnostics.error(&close.token, message);
            return None;
        }
        self.literal(close, rule.options.ignore_case, name)
    }

    fn regex(&mut self, text: &Text, ignore_case: bool, owner: &str) -> Option<Pattern> {
        let unit = self.grammar.settings.unit;
        let expansion = self
            .subpatterns
            .expand(text, ignore_case, owner, self.diagnostics)?;
        let parsed = self.parse(&expansion.text, unit, text, ignore_case);
        self.accept(parsed, text, &expansion, owner)
    }

    fn literal(&mut self, text: &Text, ignore_case: bool, owner: &str) -> Option<Pattern> {
        let unit = self.grammar.settings.unit;
        let parsed = self.parse(&spelling::literal(text), unit, text, ignore_case);
        parsed
            .map_err(|error| explain::report(&error, text, None, owner, self.diagnostics))
            .ok()
    }

    fn parse(
        &self,
        pattern: &str,
        unit: Unit,
        text: &Text,
        ignore_case: bool,
    ) -> Result<Pattern, automata_core::Error> {
        let mut syntax = Syntax::default();
        syntax.unit = unit;
        syntax.unicode = !text.is_byte_string;
        syntax.ignore_case = ignore_case;
        Pattern::parse(pattern, syntax, &self.grammar.settings.limits)
    }
}
