//! The names of the derive's attributes: finds them on an item, and reports misplaced ones.

use quote::ToTokens;
use syn::Attribute;

use crate::diagnostics::Diagnostics;

pub const RULES: [&str; 3] = ["token", "regex", "nested"];
pub const MARKERS: [&str; 2] = ["fallback", "eof"];

/// Whether an attribute called `name`, on `input` or one of its variants, belongs to our derive.
#[cfg(feature = "generate")]
pub fn is_helper(name: &str, input: &syn::DeriveInput) -> bool {
    use proc_macro2::{TokenStream, TokenTree};

    /// Whether `recognizer(display)` is among `tokens`, perhaps inside a `cfg_attr`.
    fn asks_for_display(tokens: TokenStream, is_ours: bool) -> bool {
        let mut before = String::new();
        tokens.into_iter().any(|token| match token {
            TokenTree::Group(group) => asks_for_display(group.stream(), before == "recognizer"),
            other => {
                before = other.to_string();
                is_ours && before == "display"
            }
        })
    }
    match name {
        // Other derives have a `#[display]` too, so it is ours only with the setting `display`.
        "display" => (input.attrs.iter()).any(|it| asks_for_display(it.to_token_stream(), false)),
        _ => name == "recognizer" || RULES.contains(&name) || MARKERS.contains(&name),
    }
}

/// The attributes that have one of `names`.
pub fn named<'a>(
    attributes: &'a [Attribute],
    names: &[&str],
) -> impl Iterator<Item = &'a Attribute> {
    attributes
        .iter()
        .filter(|attribute| names.iter().any(|name| attribute.path().is_ident(name)))
}

/// Reports each attribute that has one of `names`, and advises moving it to `home`.
pub fn misplaced(
    attributes: &[Attribute],
    names: &[&str],
    home: &str,
    diagnostics: &mut Diagnostics,
) {
    for attribute in named(attributes, names) {
        let name = attribute.path().to_token_stream();
        diagnostics.error(
            attribute,
            format!("`#[{name}]` does nothing here\nhelp: put it on {home}"),
        );
    }
}

pub fn misplaced_on_fields(fields: &syn::Fields, home: &str, diagnostics: &mut Diagnostics) {
    for field in fields {
        misplaced(
            &field.attrs,
            &[&RULES[..], &MARKERS, &["recognizer"]].concat(),
            home,
            diagnostics,
        );
    }
}
