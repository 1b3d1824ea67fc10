//! Parses a rule and its options, from `#[token(..)]`, `#[regex(..)]`, `#[nested(..)]` or `skip`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Error, LitBool, Result};

use super::items::{Item, arguments};
use super::options::{Known, OptionNames, option};
use super::{modes, unfinished, until};
use crate::diagnostics::Diagnostics;
use crate::grammar::{
    Callback, Face, Form, Grammar, Kind, ModeChange, Rule, RuleOptions, VariantId,
};

const OPTIONS: &[Known] = &[
    option("callback").only_on(Kind::Enum),
    option("priority").only_on(Kind::Enum),
    option("ignore"),
    option("and").repeatable(),
    option("except").repeatable(),
    option("followed_by"),
    option("not_followed_by"),
    option("when").only_on(Kind::Enum),
    option("until").only_on(Kind::Enum),
    option("unfinished").only_on(Kind::Enum),
    option("mode").only_on(Kind::Enum),
    option("not_mode").only_on(Kind::Enum),
    option("push").only_on(Kind::Enum),
    option("pop").only_on(Kind::Enum),
    option("switch").only_on(Kind::Enum),
    option("allow").only_on(Kind::Enum),
    option("allow_greedy"),
];

pub struct RuleParser<'a> {
    pub grammar: &'a Grammar,
    pub diagnostics: &'a mut Diagnostics,
}

impl RuleParser<'_> {
    pub fn attribute(&mut self, attribute: &Attribute, variant: VariantId) -> Option<Rule> {
        let keyword = attribute.path().to_token_stream().to_string();
        let example = match keyword.as_str() {
            "nested" => r#"#[nested("/*", "*/")]"#,
            "token" => r#"#[token("text")]"#,
            _ => r#"#[regex("pattern")]"#,
        };
        let items = self.diagnostics.accept(arguments(attribute, example))?;
        let (form, options) = match (keyword.as_str(), items.as_slice()) {
            ("nested", [_, close, options @ ..]) => {
                (close.text().map(|close| Form::Nested { close }), options)
            }
            ("token", [_, options @ ..]) => (Ok(Form::Token), options),
            ("regex", [_, options @ ..]) => (Ok(Form::Regex), options),
            _ => {
                self.diagnostics
                    .error(attribute, format!("expected `{example}`"));
                return None;
            }
        };
        let form = self.diagnostics.accept(form)?;
        self.rule(
            attribute.to_token_stream(),
            Some(variant),
            form,
            &items[0],
            options,
        )
    }

    pub fn skip(&mut self, item: &Item) -> Option<Rule> {
        let items = item
            .list()
            .or_else(|| Some(vec![item.rest().filter(|_| item.value().is_none())?]));
        let Some([text, options @ ..]) = items.as_deref() else {
            return self
                .diagnostics
                .accept(Err(item.expected(r#"skip "pattern""#)));
        };
        self.rule(item.to_token_stream(), None, Form::Regex, text, options)
    }

    /// Reads a rule's text and its option `items`. A rule with a bad option is dropped, since
    /// keeping the rest of it could cause spurious errors.
    fn rule(
        &mut self,
        tokens: TokenStream,
        variant: Option<VariantId>,
        form: Form,
        text: &Item,
        items: &[Item],
    ) -> Option<Rule> {
        let text = self.diagnostics.accept(text.text());
        let (mut options, mut is_sound) = (RuleOptions::default(), true);
        let mut names = OptionNames::new(OPTIONS, self.grammar.kind);
        for (position, item) in items.iter().enumerate() {
            let (name, value) = if position == 0 && self.is_callback(item) {
                (names.check_as("callback", item), Some(item.clone()))
            } else if is_late_callback(item) {
                let message = "a bare callback must come right after the pattern\n\
                    help: move it there, or write `callback = ` before it";
                (Err(Error::new_spanned(item, message)), None)
            } else if item.is_named("not_preceded_by") {
                let message = "`not_preceded_by` is a condition on a closer\n\
                    help: write `until(\"text\", not_preceded_by = ..)`, or start the pattern with `(?<!..)`";
                (Err(Error::new_spanned(item, message)), None)
            } else {
                (names.check(item), item.value())
            };
            let result = name.and_then(|name| self.option(&mut options, &form, name, item, value));
            is_sound &= self.diagnostics.accept(result).is_some();
        }
        let not_mode = items.iter().find(|item| item.is_named("not_mode"));
        if let Some(item) = not_mode.filter(|_| is_sound) {
            let checked = modes::check_excluded(item, &options, self.grammar);
            is_sound = self.diagnostics.accept(checked).is_some();
        }
        is_sound.then_some(Rule {
            tokens,
            variant,
            form,
            text: text?,
            options,
        })
    }

    /// Whether `item`, the first argument after the pattern, is a bare callback and not an option.
    /// `pop` is a function's name in a grammar with no modes, and so is `unfinished` under
    /// `derive(Logos)`.
    fn is_callback(&self, item: &Item) -> bool {
        let is_flag = |name| item.is_flag() && item.is_named(name);
        let is_option = item.is_option()
            || (is_flag("pop") && !self.grammar.settings.modes.is_empty())
            || (is_flag("unfinished") && self.grammar.face == Face::Recognizer);
        !is_option
    }

    fn option(
        &self,
        options: &mut RuleOptions,
        form: &Form,
        name: &str,
        item: &Item,
        value: Option<Item>,
    ) -> Result<()> {
        let refuse = |message: String| Err(Error::new_spanned(item, message));
        let value = |example: &str| {
            value
                .clone()
                .ok_or_else(|| item.expected(&format!("{name} = {example}")))
        };
        let settings = &self.grammar.settings;
        let mode = || modes::named(&value("Mode")?, settings);
        let pattern = || value(r#""pattern""#)?.text().map(Some);
        match name {
            "callback" => options.callback = Some(value("function")?.callback()?),
            "priority" => options.priority = Some(value("3")?.number()?),
            "ignore" => options.ignore_case = only_flag(item, "ignore", "case")?,
            "allow" => options.allow_unreachable = only_flag(item, "allow", "unreachable")?,
            "allow_greedy" => _ = value("true")?.parse::<LitBool>("`true` or `false`")?,
            "and" | "except" if matches!(form, Form::Nested { .. }) => {
                return refuse(format!(
                    "`{name}` cannot apply to a nested token, which is not regular\nhelp: check its text in a callback"
                ));
            }
            "and" => options.and.extend(pattern()?),
            "except" => options.except.extend(pattern()?),
            "followed_by" => options.followed_by = pattern()?,
            "not_followed_by" => options.not_followed_by = pattern()?,
            "when" => options.when = Some(value("function")?.callback()?),
            "until" if matches!(form, Form::Nested { .. }) => {
                return refuse("a nested token has its closer already\nhelp: for one that does not nest, write `#[token(\"open\", until = \"close\")]`".into());
            }
            "until" => options.until = Some(until::parse(item, settings.unit)?),
            "unfinished" => options.unfinished = Some(unfinished::parse(item)?),
            "mode" => options.modes = modes::listed(item, settings)?,
            "not_mode" => options.not_modes = modes::listed(item, settings)?,
            _ if options.mode_change.is_some() => {
                return refuse(
                    "a rule changes the mode once\nhelp: keep one of `push`, `pop` and `switch`"
                        .into(),
                );
            }
            "push" => options.mode_change = Some(ModeChange::Push(mode()?)),
            "switch" => options.mode_change = Some(ModeChange::Switch(mode()?)),
            _ if settings.modes.is_empty() => {
                return refuse("`pop` needs modes\nhelp: declare them with `#[recognizer(modes(First, Second))]`".into());
            }
            _ => options.mode_change = Some(item.required_flag().map(|()| ModeChange::Pop)?),
        }
        Ok(())
    }
}

/// Whether `item` looks like a bare callback in the wrong position: a closure, or a path with `::`.
/// A single word is more likely a misspelt option.
fn is_late_callback(item: &Item) -> bool {
    let is_path = || item.parse::<syn::Path>("a path").is_ok();
    matches!(item.callback(), Ok(Callback::Closure(_)))
        || (!item.is_flag() && !item.is_option() && is_path())
}

/// Checks that `item` is exactly `option(flag)`, such as `ignore(case)`, and returns `true`.
fn only_flag(item: &Item, option: &str, flag: &str) -> Result<bool> {
    match item.list().as_deref() {
        Some([only]) if only.to_token_stream().to_string() == flag => Ok(true),
        _ => Err(item.expected(&format!("{option}({flag})"))),
    }
}
