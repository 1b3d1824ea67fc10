//! A lexer as plain data: its tables, and what each action does.

use automata_core::Unit;
use recognizer_runtime::LexErrorKind;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::fate::Fate;
use super::fields::Conversion;
use super::groups::Groups;
use super::tables::Loaded;
use crate::ahead::Message;
use crate::grammar::{
    self, Callback, Face, Fields, Form, Grammar, Marker, ModeChange, ModeId, VariantId,
};
use crate::machine::{Action, CloserId, Machine};
use crate::patterns::ParsedRule;

/// An enum with a derive, ready to lex.
pub struct Lexer {
    /// The enum's name.
    pub name: String,
    /// Whether the lexer reads characters or bytes.
    pub unit: Unit,
    /// The names of its modes. Empty if it declares none.
    pub modes: Vec<String>,
    /// The names of the variants that it yields.
    pub variants: Vec<String>,
    /// The rules and skips in the order written, followed by an entry for each `unfinished`,
    /// `#[fallback]` and `#[eof]`.
    pub rules: Vec<Rule>,
    pub(super) loaded: Loaded,
    /// What each action does.
    pub(super) deeds: Vec<Deed>,
    /// For each mode, what its `#[fallback]` does.
    pub(super) fallbacks: Vec<Option<Deed>>,
    /// For each mode, what its `#[eof]` does.
    pub(super) eofs: Vec<Option<Deed>>,
    pub(super) mode_depth: usize,
}

/// A source of items: a rule, a skip, a `#[fallback]`, an `#[eof]` or an `unfinished`.
pub struct Rule {
    /// The name of the rule's variant, or a word such as `skip`.
    pub name: String,
    /// The rule's kind and text, as in `regex "[a-z]+"`. Control characters are escaped.
    pub written: String,
    /// The rule's line in the source, counted from 1.
    pub line: usize,
    /// The rule's column in that line, counted from 1.
    pub column: usize,
    /// Whether this is a rule or a skip, and not a `#[fallback]`, `#[eof]` or `unfinished`.
    pub is_pattern: bool,
    /// Whether the compiled lexer would run the user's code on its matches.
    pub has_user_code: bool,
}

/// What the lexer does with a match: the mode change, the fields to check, and the item to yield.
pub(super) struct Deed {
    /// The index in [`Lexer::rules`] of the rule that the match is credited to.
    pub rule: usize,
    pub change: Option<ModeChange>,
    pub fate: Fate,
    pub filling: Filling,
}

/// How to check that a match converts to its variant's fields.
pub(super) enum Filling {
    /// There is nothing to check: the conversion cannot fail, or is the user's code.
    Sure,
    /// This function tells whether the whole match converts to the one unnamed field.
    Whole(fn(&[u8]) -> bool),
    /// Each group must convert to its named field.
    Named {
        groups: Box<Groups>,
        /// The conversion of each group, in order.
        conversions: Vec<Conversion>,
        /// For a rule with `until`, its closer and a mode that has the rule. They serve to find the
        /// token's opener, which holds the groups.
        opener: Option<(CloserId, ModeId)>,
    },
}

impl Lexer {
    /// Builds the lexer from a `machine` in which each rule has an action of its own.
    pub(super) fn new(grammar: &Grammar, rules: &[ParsedRule], machine: &Machine) -> Self {
        let mut maker = Maker {
            grammar,
            rules: Vec::from_iter(grammar.rules.iter().map(|rule| Rule::of(grammar, rule))),
        };
        let mut deeds = Vec::new();
        for &action in &machine.actions.list {
            deeds.push(match action {
                Action::Rule(index) => maker.of_rule(&rules[index], machine),
                Action::Plain(variant) | Action::Fill(variant) => {
                    maker.of_variant(variant, "unfinished")
                }
                // With an action for each rule, no state has `Skip`.
                Action::Unclosed | Action::Skip => maker.unclosed(),
            });
        }
        let [fallbacks, eofs] =
            [(&grammar.fallback, "fallback"), (&grammar.eof, "eof")].map(|(markers, kind)| {
                let mut deed = |marker: &Marker| maker.of_variant(marker.variant, kind);
                Vec::from_iter(grammar.modes().map(|mode| markers.of(mode).map(&mut deed)))
            });
        let name = |name: &syn::Ident| name.unraw().to_string();
        Self {
            name: name(&grammar.name),
            unit: grammar.settings.unit,
            modes: grammar.settings.modes.iter().map(name).collect(),
            variants: grammar.variants.iter().map(|it| name(&it.name)).collect(),
            rules: maker.rules,
            loaded: Loaded::new(grammar, machine),
            deeds,
            fallbacks,
            eofs,
            mode_depth: grammar.settings.mode_depth,
        }
    }
}

impl Rule {
    fn of(grammar: &Grammar, rule: &grammar::Rule) -> Self {
        let kind = match rule.form {
            Form::Token => "token",
            Form::Regex => "regex",
            Form::Nested { .. } => "nested",
        };
        let text = match rule.text.is_byte_string {
            true => format!("b\"{}\"", rule.text.bytes.escape_ascii()),
            false => quoted(&String::from_utf8_lossy(&rule.text.bytes)),
        };
        let name = rule.variant.map(|it| grammar.variant(it).name.unraw());
        let runs_callback = rule.options.callback.as_ref().is_some_and(|it| !skips(it));
        let Message { line, column, .. } = Message::at(rule.tokens.span(), "");
        Self {
            name: name.map_or("skip".into(), |name| name.to_string()),
            written: format!("{kind} {text}"),
            line,
            column,
            is_pattern: true,
            has_user_code: runs_callback || rule.options.when.is_some(),
        }
    }
}

/// `text` in quotes, with its backslashes as the user wrote them in a raw string.
fn quoted(text: &str) -> String {
    let shown = text.chars().map(|character| match character {
        '\\' | '"' | '\'' => character.to_string(),
        _ => character.escape_debug().to_string(),
    });
    match (String::from_iter(shown), text.contains('"')) {
        (shown, true) => format!("r#\"{shown}\"#"),
        (shown, false) => format!("\"{shown}\""),
    }
}

/// Whether `callback` is the function `skip`, or a closure that only gives `Skip`.
fn skips(callback: &Callback) -> bool {
    let written = callback
        .tokens()
        .to_string()
        .replace([' ', '\n', '{', '}'], "");
    let (path, wanted) = match callback {
        Callback::Path(_) => (written.as_str(), "skip"),
        Callback::Closure(_) => (written.splitn(3, '|').last().unwrap_or_default(), "Skip"),
    };
    let is_name = |it: &str| it.chars().all(|it| it.is_alphanumeric() || it == '_');
    path.split("::").all(is_name) && path.rsplit("::").next() == Some(wanted)
}

/// Makes each [`Deed`], and adds to `rules` the entries that are not patterns.
struct Maker<'a> {
    grammar: &'a Grammar,
    rules: Vec<Rule>,
}

impl Maker<'_> {
    fn of_rule(&mut self, parsed: &ParsedRule, machine: &Machine) -> Deed {
        let (index, options) = (parsed.index, &parsed.rule.options);
        let (fate, filling) = match (parsed.rule.variant, &options.callback) {
            (None, _) => (Fate::Skip, Filling::Sure),
            (_, Some(callback)) if skips(callback) => (Fate::Skip, Filling::Sure),
            (Some(variant), Some(_)) => (Fate::Token(variant.0), Filling::Sure),
            (Some(variant), None) => {
                let filling = self.named(parsed, machine);
                let filling = filling.unwrap_or_else(|| self.whole(variant, index));
                (Fate::Token(variant.0), filling)
            }
        };
        Deed {
            rule: index,
            change: options.mode_change,
            fate,
            filling,
        }
    }

    /// The deed that yields `variant` for a `kind` that is "fallback", "eof" or "unfinished".
    fn of_variant(&mut self, variant: VariantId, kind: &str) -> Deed {
        let rule = self.entry(&self.grammar.variant(variant).name, kind);
        Deed {
            rule,
            change: None,
            fate: Fate::Token(variant.0),
            filling: self.whole(variant, rule),
        }
    }

    fn unclosed(&mut self) -> Deed {
        Deed {
            rule: self.entry(&self.grammar.name, "unfinished"),
            change: None,
            fate: Fate::Error(LexErrorKind::Unclosed),
            filling: Filling::Sure,
        }
    }

    /// The index in `rules` of the entry for `name` and `kind`, which is added if it is new.
    fn entry(&mut self, name: &syn::Ident, kind: &str) -> usize {
        let Message { line, column, .. } = Message::at(name.span(), "");
        let others = self.grammar.rules.len()..self.rules.len();
        let is_known = |&at: &usize| {
            let known = &self.rules[at];
            (known.line, known.column, known.written.as_str()) == (line, column, kind)
        };
        others.into_iter().find(is_known).unwrap_or_else(|| {
            self.rules.push(Rule {
                name: name.unraw().to_string(),
                written: kind.into(),
                line,
                column,
                is_pattern: false,
                has_user_code: false,
            });
            self.rules.len() - 1
        })
    }

    /// The check for the variant's one unnamed field, if it has such a field.
    fn whole(&mut self, variant: VariantId, rule: usize) -> Filling {
        match &self.grammar.variant(variant).fields {
            // logos gives a field the text itself.
            Fields::Single(ty) if self.grammar.face == Face::Recognizer => {
                match self.conversion(ty, rule) {
                    Conversion::Checked(converts) => Filling::Whole(converts),
                    Conversion::Sure | Conversion::Unknown => Filling::Sure,
                }
            }
            _ => Filling::Sure,
        }
    }

    /// The check for the named fields of `parsed`, or `None` if none of them can fail to convert.
    fn named(&mut self, parsed: &ParsedRule, machine: &Machine) -> Option<Filling> {
        let (rule, grammar) = (parsed.index, self.grammar);
        let fields = grammar.named_fields(parsed.rule.variant).iter();
        let filled = fields
            .zip(&parsed.captures.as_ref()?.fills)
            .filter(|it| *it.1);
        let conversions = Vec::from_iter(filled.map(|it| self.conversion(&it.0.ty, rule)));
        conversions
            .iter()
            .find(|it| matches!(it, Conversion::Checked(_)))?;
        let closer = machine.closers.iter().position(|it| it.rule == rule);
        let mode = parsed.rule.options.modes.first().copied();
        Some(Filling::Named {
            groups: Box::new(Groups::new(
                machine.group_finders[rule].as_ref()?,
                parsed.mark_count(),
            )),
            conversions,
            opener: closer.map(|closer| (CloserId(closer), mode.unwrap_or(ModeId(0)))),
        })
    }

    fn conversion(&mut self, ty: &proc_macro2::TokenStream, rule: usize) -> Conversion {
        let conversion = Conversion::of(ty, self.grammar.settings.unit == Unit::Char);
        self.rules[rule].has_user_code |= matches!(conversion, Conversion::Unknown);
        conversion
    }
}
