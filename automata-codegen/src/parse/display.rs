//! Chooses the text that each variant displays under `#[recognizer(display)]`.

use syn::ext::IdentExt;
use syn::{Attribute, DataEnum, DeriveInput, Error, Result};

use super::attributes::{MARKERS, RULES, misplaced, named};
use super::items::arguments;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Caption, Form, Grammar, Text, VariantId};

const EXAMPLE: &str = r#"#[display("a number")]"#;

/// Fills [`Grammar::captions`]. The rules must have been read. Without the setting `display` this
/// does nothing, since a `#[display]` then belongs to another derive.
pub fn add_captions(
    grammar: &mut Grammar,
    input: &DeriveInput,
    data: &DataEnum,
    diagnostics: &mut Diagnostics,
) {
    if grammar.settings.display {
        misplaced(&input.attrs, &["display"], "a variant", diagnostics);
        let of_variant = |variant| caption(grammar, variant, diagnostics);
        grammar.captions = data.variants.iter().map(of_variant).collect();
    }
}

/// The variant's `#[display]` text, or else its only `#[token]` in backticks, or else its name in
/// lower-case words.
fn caption(grammar: &Grammar, variant: &syn::Variant, diagnostics: &mut Diagnostics) -> Caption {
    let mut attributes = named(&variant.attrs, &["display"]);
    let given = attributes.next();
    let given = given.and_then(|attribute| diagnostics.accept(written(attribute)));
    for extra in attributes {
        diagnostics.error(
            extra,
            "`#[display]` is given twice\nhelp: keep one of the two",
        );
    }
    let text = given
        .or_else(|| only_token(grammar, variant).map(quoted))
        .unwrap_or_else(|| words(&variant.ident.unraw().to_string()));
    Caption {
        variant: variant.ident.clone(),
        text,
    }
}

fn written(attribute: &Attribute) -> Result<String> {
    let fault = || {
        let message = format!("expected `{EXAMPLE}`, with one string, which is shown as it is");
        Error::new_spanned(attribute, message)
    };
    match &arguments(attribute, EXAMPLE)?[..] {
        [text] => match text.text()? {
            text if text.is_byte_string => Err(fault()),
            text => String::from_utf8(text.bytes).map_err(|_| fault()),
        },
        _ => Err(fault()),
    }
}

/// The text of the variant's `#[token]`, if it has no other rule or marker.
fn only_token<'g>(grammar: &'g Grammar, variant: &syn::Variant) -> Option<&'g Text> {
    let id = (grammar.variants.iter()).position(|known| known.name == variant.ident)?;
    let rule = (grammar.rules.iter()).find(|rule| rule.variant == Some(VariantId(id)))?;
    let ours = named(&variant.attrs, &RULES).chain(named(&variant.attrs, &MARKERS));
    (ours.count() == 1 && matches!(rule.form, Form::Token)).then_some(&rule.text)
}

fn quoted(text: &Text) -> String {
    match std::str::from_utf8(&text.bytes) {
        Ok(text) => format!("`{text}`"),
        Err(_) => format!("`{}`", text.bytes.escape_ascii()),
    }
}

/// Splits a name into lower-case words: `HTMLEndTag` and `HTML_END_TAG` both give "html end tag".
fn words(name: &str) -> String {
    let mut words: Vec<String> = Vec::new();
    for part in name.split('_') {
        let letters: Vec<char> = part.chars().collect();
        let mut start = 0;
        for at in 1..=letters.len() {
            let is_cut = letters.get(at).is_none_or(|letter| {
                let leads_word = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
                letter.is_uppercase() && (leads_word || !letters[at - 1].is_uppercase())
            });
            if is_cut {
                words.push(String::from_iter(&letters[start..at]).to_lowercase());
                start = at;
            }
        }
    }
    words.join(" ")
}
