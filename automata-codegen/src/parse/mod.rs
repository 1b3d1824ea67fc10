//! Reads the item and its attributes into a [`Grammar`].

mod captures;
mod display;
mod fragments;
mod items;
mod literals;
mod logos;
mod markers;
mod modes;
mod options;
mod rule;
mod settings;
mod signature;
mod subpatterns;
mod text;
mod unfinished;
mod until;

use std::path::Path;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Fields, Grammar, Kind, Markers, Variant, VariantId};
use rule::RuleParser;

pub use fragments::keep_whole;
pub use logos::from_logos;
pub use signature::{mentions, replace_lifetime};

const RULES: [&str; 3] = ["token", "regex", "nested"];
const MARKERS: [&str; 2] = ["fallback", "eof"];

/// Whether an attribute of this name, on `input` or a variant, belongs to the derive.
#[cfg(feature = "generate")]
pub fn is_helper(name: &str, input: &DeriveInput) -> bool {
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
        // Other derives have a `display` too.
        "display" => (input.attrs.iter()).any(|it| asks_for_display(it.to_token_stream(), false)),
        _ => name == "recognizer" || RULES.contains(&name) || MARKERS.contains(&name),
    }
}

/// Returns as much of the grammar as is well formed. `root` is the package's folder.
pub fn grammar(
    input: &DeriveInput,
    face: Face,
    root: &Path,
    diagnostics: &mut Diagnostics,
) -> Grammar {
    let kind = if matches!(input.data, Data::Enum(_)) {
        Kind::Enum
    } else {
        Kind::Struct
    };
    let options = settings::parse(
        named(&input.attrs, &["recognizer"]),
        kind,
        root,
        diagnostics,
    );
    let signature = signature::resolve(input, &options.generics, kind, diagnostics);
    let mut grammar = Grammar {
        name: input.ident.clone(),
        visibility: as_generated(input.vis.to_token_stream()),
        face,
        kind,
        signature,
        settings: options.settings,
        variants: Vec::new(),
        rules: Vec::new(),
        fallback: Markers::default(),
        eof: Markers::default(),
        captions: Vec::new(),
        literals: Vec::new(),
        is_well_formed: false,
    };
    for skip in &options.skips {
        let rule = RuleParser {
            grammar: &grammar,
            diagnostics,
        }
        .skip(skip);
        grammar.rules.extend(rule);
    }

    match &input.data {
        Data::Enum(data) => {
            misplaced(
                &input.attrs,
                &[&RULES[..], &MARKERS].concat(),
                "a variant",
                diagnostics,
            );
            for (place, variant) in data.variants.iter().enumerate() {
                add_variant(&mut grammar, place, variant, diagnostics);
            }
            unfinished::bind_variants(&mut grammar, data, diagnostics);
            display::add_captions(&mut grammar, input, data, diagnostics);
            literals::add(&mut grammar, diagnostics);
            let mut attributes = data.variants.iter().flat_map(|v| named(&v.attrs, &RULES));
            if attributes.next().is_none() && options.skips.is_empty() {
                no_rules(&grammar, "a variant", diagnostics);
            }
        }
        Data::Struct(data) => {
            misplaced(
                &input.attrs,
                &["nested", "fallback", "eof"],
                "an enum's variant",
                diagnostics,
            );
            misplaced_on_fields(&data.fields, "the struct", diagnostics);
            let fields = captures::of_struct(&grammar, &data.fields, diagnostics);
            grammar.variants.push(Variant {
                name: input.ident.clone(),
                place: 0,
                fields,
                rule_count: 0,
            });
            if add_rules(&mut grammar, named(&input.attrs, &RULES[..2]), diagnostics) == 0 {
                no_rules(&grammar, "the struct", diagnostics);
            }
        }
        Data::Union(data) => diagnostics.error(
            data.union_token.to_token_stream(),
            "`Recognizer` cannot be derived for a union\n\
             help: use an enum for a tokenizer, or a struct for a recognizer",
        ),
    }
    signature::adapt_user_code(&mut grammar, &options.generics);
    if let Some(extras) = &grammar.settings.extras {
        grammar.signature.is_streamable &= !mentions(extras, &grammar.signature.source);
    }
    modes::check(&grammar, diagnostics);
    captures::check(&grammar, diagnostics);
    grammar.is_well_formed = !diagnostics.has_errors();
    grammar
}

/// Lints take an item that starts with one of the user's tokens for the user's own.
fn as_generated(tokens: TokenStream) -> TokenStream {
    let respan = |mut token: TokenTree| {
        token.set_span(Span::call_site());
        token
    };
    tokens.into_iter().map(respan).collect()
}

fn add_variant(
    grammar: &mut Grammar,
    place: usize,
    variant: &syn::Variant,
    diagnostics: &mut Diagnostics,
) {
    misplaced(&variant.attrs, &["recognizer"], "the enum", diagnostics);
    misplaced_on_fields(&variant.fields, "the variant", diagnostics);
    // Only a warning, since it could be another derive's.
    for marker in variant.attrs.iter().filter(|a| logos::is_error_marker(a)) {
        diagnostics.warning(marker.path(), "ERROR_VARIANT", logos::ERROR_VARIANT);
    }
    // Only callbacks make a variant with none of our attributes, so it may have any shape.
    if named(&variant.attrs, &RULES)
        .chain(named(&variant.attrs, &MARKERS))
        .next()
        .is_none()
    {
        return;
    }

    let id = declare_variant(grammar, place, variant, diagnostics);
    add_rules(grammar, named(&variant.attrs, &RULES), diagnostics);
    for attribute in named(&variant.attrs, &MARKERS) {
        markers::add(grammar, attribute, id, diagnostics);
    }
}

/// Makes the enum's variant at `place` one that the grammar yields.
fn declare_variant(
    grammar: &mut Grammar,
    place: usize,
    variant: &syn::Variant,
    diagnostics: &mut Diagnostics,
) -> VariantId {
    let fields =
        captures::named_fields(&variant.fields).unwrap_or_else(|| fields(variant, diagnostics));
    grammar.variants.push(Variant {
        name: variant.ident.clone(),
        place,
        fields,
        rule_count: 0,
    });
    VariantId(grammar.variants.len() - 1)
}

fn fields(variant: &syn::Variant, diagnostics: &mut Diagnostics) -> Fields {
    let name = &variant.ident;
    let problem = match (&variant.fields, variant.fields.iter().next()) {
        (syn::Fields::Unit, _) => return Fields::Unit,
        (_, None) => format!("`{name}` has an empty list of fields\nhelp: write just `{name}`"),
        (syn::Fields::Unnamed(fields), Some(field)) if fields.unnamed.len() == 1 => {
            return Fields::Single(field.ty.to_token_stream());
        }
        (fields, _) => format!(
            "`{name}` has {} fields, but a rule fills one unnamed field\n\
             help: name them after groups of the pattern, or return a tuple from a callback",
            fields.len()
        ),
    };
    diagnostics.error(&variant.fields, problem);
    Fields::Unit
}

/// Adds rules for the last variant, and returns how many attributes there were.
fn add_rules<'a>(
    grammar: &mut Grammar,
    attributes: impl Iterator<Item = &'a Attribute>,
    diagnostics: &mut Diagnostics,
) -> usize {
    let variant = VariantId(grammar.variants.len() - 1);
    let add = |attribute| {
        let rule = RuleParser {
            grammar,
            diagnostics,
        }
        .attribute(attribute, variant);
        grammar.rules.extend(rule);
    };
    let count = attributes.map(add).count();
    grammar.variants[variant.0].rule_count = count;
    count
}

fn named<'a>(attributes: &'a [Attribute], names: &[&str]) -> impl Iterator<Item = &'a Attribute> {
    attributes
        .iter()
        .filter(|attribute| names.iter().any(|name| attribute.path().is_ident(name)))
}

fn misplaced(attributes: &[Attribute], names: &[&str], home: &str, diagnostics: &mut Diagnostics) {
    for attribute in named(attributes, names) {
        let name = attribute.path().to_token_stream();
        diagnostics.error(
            attribute,
            format!("`#[{name}]` does nothing here\nhelp: put it on {home}"),
        );
    }
}

fn misplaced_on_fields(fields: &syn::Fields, home: &str, diagnostics: &mut Diagnostics) {
    for field in fields {
        misplaced(
            &field.attrs,
            &[&RULES[..], &MARKERS, &["recognizer"]].concat(),
            home,
            diagnostics,
        );
    }
}

fn no_rules(grammar: &Grammar, home: &str, diagnostics: &mut Diagnostics) {
    let name = &grammar.name;
    let help = format!("put `#[token(\"..\")]` or `#[regex(\"..\")]` on {home}");
    diagnostics.error(name, format!("`{name}` has no rules\nhelp: {help}"));
}
