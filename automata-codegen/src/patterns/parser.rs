//! Parses the patterns of one rule or subpattern, and reports their faults.

use automata_core::{Pattern, Syntax, Unit};

use super::expander::Expander;
use super::expansion::Expansion;
use super::parsed_rule::ParsedRule;
use super::{explain, spelling};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Condition, Face, Form, Grammar, Rule, Subpattern, Text};

pub struct Parser<'g, 'd> {
    grammar: &'g Grammar,
    expander: Expander<'g>,
    diagnostics: &'d mut Diagnostics,
}

impl<'g, 'd> Parser<'g, 'd> {
    /// Starts by checking every subpattern, so that each fault in one is reported once, even if no
    /// rule uses it.
    pub fn new(grammar: &'g Grammar, diagnostics: &'d mut Diagnostics) -> Self {
        let mut parser = Self {
            grammar,
            expander: Expander::new(grammar),
            diagnostics,
        };
        for id in parser.expander.subpatterns.resolve(parser.diagnostics) {
            let is_sound = parser
                .subpattern(&grammar.settings.subpatterns[id])
                .is_some();
            parser.expander.set_sound(id, is_sound);
        }
        parser
    }

    fn subpattern(&mut self, subpattern: &Subpattern) -> Option<Pattern> {
        let (text, owner) = (&subpattern.text, subpattern.to_string());
        // A file may be shared with lexers of bytes, so its patterns need not match only UTF-8.
        let unit = match subpattern.line {
            Some(_) => Unit::Byte,
            None => self.grammar.settings.unit,
        };
        let expansion = self
            .expander
            .expand(text, false, &owner, self.diagnostics)?;
        let parsed = self
            .parse(&expansion.text, unit, text, false)
            .or_else(|error| match self.grammar.face {
                Face::Recognizer => Err(error),
                // logos checks a subpattern inside its group, where `a)(b` is balanced.
                Face::Logos => self
                    .parse(&format!("(?:{})", expansion.text), unit, text, false)
                    .or(Err(error)),
            });
        self.accept(parsed, text, &expansion, &owner)
    }

    /// Reports the warnings of a `parsed` pattern and returns it, or reports its error and returns
    /// `None`. `owner` is what messages call the rule or subpattern.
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

    pub fn rule(&mut self, index: usize, rule: &'g Rule) -> Option<ParsedRule<'g>> {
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

    /// Parses the closer of a `#[nested]` rule.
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

    fn closer_conditions(&mut self, rule: &Rule, owner: &str) -> Option<Vec<Pattern>> {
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

    /// Parses `(?<=text)`, for `not_preceded_by`. `text` has already been parsed by itself.
    fn lookbehind(&mut self, text: &Text, ignore_case: bool, owner: &str) -> Option<Pattern> {
        // The warnings for `text` were given when it was parsed by itself.
        let silent = &mut Diagnostics::default();
        let class = self.expander.expand(text, ignore_case, owner, silent)?.text;
        let unit = self.grammar.settings.unit;
        let parse = |end| {
            self.parse(&format!("(?<={class}{end})"), unit, text, ignore_case)
                .ok()
        };
        // Under `(?x)`, a `#` comment at the end would swallow the `)`, so try a line break too.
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

    pub fn regex(&mut self, text: &Text, ignore_case: bool, owner: &str) -> Option<Pattern> {
        let unit = self.grammar.settings.unit;
        let expansion = self
            .expander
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
