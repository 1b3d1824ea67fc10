//! Translates an enum written for logos into our attributes.
//!
//! This drops what logos ignores, and keeps one copy of what logos allows twice, so that the main
//! parser can stay strict. Options that logos lacks are refused, since the lexer in
//! `recognizer-logos` could not run all of them.

use proc_macro2::{Delimiter, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Ident, Lit, Meta, Result, parse_quote};

use super::fragments::around;
use super::items::{Item, is_punct, split};
use super::options::{Known, OptionNames, option};
use crate::diagnostics::Diagnostics;
use crate::grammar::Kind;

const SETTINGS: &[Known] = &[
    option("skip"),
    option("extras"),
    option("error"),
    option("crate"),
    option("utf8"),
    option("subpattern"),
    option("type"),
    option("lifetime"),
    option("export_dir"),
    option("limits"),
];
const OPTIONS: &[Known] = &[
    option("callback"),
    option("priority"),
    option("ignore"),
    option("allow_greedy"),
];

/// The message for the `#[error]` variant that logos needed until 0.13.
pub const ERROR_VARIANT: &str = "`#[error]` no longer marks a variant, as a lexer yields `Result`s\n\
    help: remove it, and the variant if it has no rule; match on `Err(_)`, \
    whose type `#[recognizer(error = Type)]` sets";

pub fn from_logos(mut input: DeriveInput, diagnostics: &mut Diagnostics) -> Result<DeriveInput> {
    let Data::Enum(data) = &mut input.data else {
        let message = "`Logos` can only be derived for an enum";
        return Err(Error::new_spanned(&input.ident, message));
    };
    let mut translator = Translator {
        diagnostics,
        root: None,
    };
    input.attrs.retain(|a| a.path().is_ident("logos"));
    for attribute in &mut input.attrs {
        rewrite(attribute, |items| translator.settings(items));
        let (Meta::Path(path)
        | Meta::List(syn::MetaList { path, .. })
        | Meta::NameValue(syn::MetaNameValue { path, .. })) = &mut attribute.meta;
        *path = Ident::new("recognizer", path.segments[0].ident.span()).into();
    }
    for variant in &mut data.variants {
        translator.variant(variant);
    }

    let root = translator.root.unwrap_or(quote!(crate = ::logos));
    input.attrs.push(parse_quote!(#[recognizer(#root)]));
    // logos allows an enum with no rules, which is as good as one rule that matches nothing.
    if data.variants.iter().all(|variant| variant.attrs.is_empty()) {
        input.attrs.push(parse_quote!(#[recognizer(skip "[a&&b]")]));
    }
    Ok(input)
}

pub fn is_error_marker(attribute: &Attribute) -> bool {
    matches!(&attribute.meta, Meta::Path(path) if path.is_ident("error"))
}

fn rewrite(attribute: &mut Attribute, translate: impl FnOnce(Vec<Item>) -> Vec<TokenStream>) {
    if let Meta::List(list) = &mut attribute.meta {
        let items = translate(split(list.tokens.clone(), false));
        list.tokens = quote!(#(#items),*);
    }
}

struct Translator<'d> {
    diagnostics: &'d mut Diagnostics,
    /// The last `crate = ..` setting seen, since logos allows more than one.
    root: Option<TokenStream>,
}

impl Translator<'_> {
    fn variant(&mut self, variant: &mut syn::Variant) {
        for marker in variant.attrs.iter().filter(|a| is_error_marker(a)) {
            self.diagnostics.error(marker, ERROR_VARIANT);
        }
        let is_rule = |a: &Attribute| a.path().is_ident("token") || a.path().is_ident("regex");
        variant.attrs.retain(is_rule);
        variant.fields.iter_mut().for_each(|f| f.attrs.clear());
        if matches!(variant.fields, Fields::Named(_)) && !variant.attrs.is_empty() {
            let message = "logos fills no named fields\nhelp: give the variant one unnamed field";
            self.diagnostics.error(&variant.fields, message);
            variant.attrs.clear();
        }
        for attribute in &mut variant.attrs {
            rewrite(attribute, |items| self.rule(&items, true));
        }
    }

    fn settings(&mut self, items: Vec<Item>) -> Vec<TokenStream> {
        items.iter().filter_map(|item| self.setting(item)).collect()
    }

    fn setting(&mut self, item: &Item) -> Option<TokenStream> {
        let keyword = &item.tokens()[0];
        if item.is_named("trivia") {
            let message = "`trivia` is now `skip`\nhelp: write `#[logos(skip \"pattern\")]`";
            self.diagnostics.error(item, message);
            return None;
        }
        let name = match item.is_named("source") {
            true => "source",
            false => self.name(SETTINGS, item)?,
        };
        Some(match (name, &item.tokens()[1..]) {
            ("crate", _) => {
                self.root = Some(item.to_token_stream());
                return None;
            }
            ("skip", [text @ TokenTree::Literal(_), ..]) => {
                let text = without_suffix(text);
                quote!(#keyword #text)
            }
            ("skip", [TokenTree::Group(list)]) => {
                // In logos, `ignore(case)` does nothing to a `skip`.
                let items = self.rule(&split(list.stream(), false), false);
                let list = around(quote!(#(#items),*), Delimiter::Parenthesis, list.span());
                quote!(#keyword #list)
            }
            ("subpattern", rest) => {
                let rest = rest.iter().map(without_suffix);
                quote!(#keyword #(#rest)*)
            }
            ("error", [TokenTree::Group(list)]) => {
                let items = split(list.stream(), true).into_iter().map(|i| callback(&i));
                let list = around(quote!(#(#items),*), Delimiter::Parenthesis, list.span());
                quote!(#keyword #list)
            }
            _ => item.to_token_stream(),
        })
    }

    /// Translates a rule's arguments: its text, and then its options.
    fn rule(&mut self, items: &[Item], mut can_ignore_case: bool) -> Vec<TokenStream> {
        let mut translated = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let is_bare = position == 1 && !item.is_option();
            if position == 0 {
                translated.push(item.tokens().iter().map(without_suffix).collect());
            } else if is_bare || item.name().is_none() {
                translated.push(callback(item));
            } else if let Some(flags) = item
                .list()
                .filter(|flags| item.is_named("ignore") && !flags.is_empty())
            {
                flags.iter().for_each(|flag| self.ignore_flag(flag));
                if std::mem::take(&mut can_ignore_case) {
                    translated.push(quote!(ignore(case)));
                }
            } else if self.name(OPTIONS, item).is_some() {
                translated.push(callback(item));
            }
        }
        translated
    }

    /// The name of the option `item`, or `None` after reporting that `table` lacks it.
    fn name(&mut self, table: &'static [Known], item: &Item) -> Option<&'static str> {
        (self.diagnostics).accept(OptionNames::new(table, Kind::Enum).check(item))
    }

    fn ignore_flag(&mut self, flag: &Item) {
        if flag.is_named("ascii_case") {
            let message = "`ascii_case` was removed in logos 0.16\n\
                help: write `ignore(case)`; to fold only ASCII, also make the text a byte string, \
                or use a regex such as `(?i-u)text`";
            self.diagnostics.error(flag, message);
        } else if !flag.is_named("case") {
            self.diagnostics.error(flag, "expected `ignore(case)`");
        }
    }
}

/// Drops the suffix of a string literal such as `"a"x`, which logos ignores.
fn without_suffix(token: &TokenTree) -> TokenTree {
    let mut plain = match syn::parse2(token.to_token_stream()) {
        Ok(Lit::Str(text)) if !text.suffix().is_empty() => Literal::string(&text.value()),
        Ok(Lit::ByteStr(text)) if !text.suffix().is_empty() => Literal::byte_string(&text.value()),
        _ => return token.clone(),
    };
    plain.set_span(token.span());
    plain.into()
}

/// Returns `item` with any closure `|name| body` rewritten to act as in logos, which pastes the
/// body into its own code.
///
/// If the body starts with brackets, logos keeps only what is inside them. And since logos's output
/// has no closure for lints to complain of, ours gets the span of generated code.
fn callback(item: &Item) -> TokenStream {
    let name_length = if item.value().is_some() { 2 } else { 0 };
    let (name, closure) = item.tokens().split_at(name_length);
    let [open, TokenTree::Ident(parameter), close, body @ ..] = closure else {
        return item.to_token_stream();
    };
    let has_return_type =
        matches!(body, [_, arrow, ..] if is_punct(&body[0], '-') && is_punct(arrow, '>'));
    if !is_punct(open, '|') || !is_punct(close, '|') || body.is_empty() || has_return_type {
        return item.to_token_stream();
    }
    let generated = |token: &TokenTree| Span::call_site().located_at(token.span());
    let mut bar = Punct::new('|', Spacing::Alone);
    bar.set_span(generated(open));
    let end = generated(&body[body.len() - 1]);
    let body = match &body[0] {
        TokenTree::Group(first) => first.stream(),
        _ => quote!(#(#body)*),
    };
    let body = around(body, Delimiter::Brace, end);
    quote!(#(#name)* #bar #parameter #bar #body)
}
