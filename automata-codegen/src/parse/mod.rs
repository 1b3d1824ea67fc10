//! The first stage: reads the user's type and its attributes into a [`Grammar`].

mod attributes;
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
mod variants;

use std::path::Path;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar, Kind, Markers, Variant, VariantId};
use attributes::{MARKERS, RULES, misplaced, misplaced_on_fields, named};
use rule::RuleParser;

#[cfg(feature = "generate")]
pub use attributes::is_helper;
pub use fragments::keep_whole;
pub use logos::from_logos;
pub use signature::{mentions, replace_lifetime};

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

/// Gives `tokens` the macro's span. Lints treat an item as the user's code if its first token, such
/// as `pub`, has the user's span.
fn as_generated(tokens: TokenStream) -> TokenStream {
    let respan = |mut token: TokenTree| {
        token.set_span(Span::call_site());
        token
    };
    tokens.into_iter().map(respan).collect()
}

/// Reads the enum's variant at index `place`, with its rules and markers.
fn add_variant(
    grammar: &mut Grammar,
    place: usize,
    variant: &syn::Variant,
    diagnostics: &mut Diagnostics,
) {
    misplaced(&variant.attrs, &["recognizer"], "the enum", diagnostics);
    misplaced_on_fields(&variant.fields, "the variant", diagnostics);
    // Only a warning, since `#[error]` could belong to another derive.
    for marker in variant.attrs.iter().filter(|a| logos::is_error_marker(a)) {
        diagnostics.warning(marker.path(), "ERROR_VARIANT", logos::ERROR_VARIANT);
    }
    // No rule fills a variant that has none of our attributes, so its fields need no check.
    if named(&variant.attrs, &RULES)
        .chain(named(&variant.attrs, &MARKERS))
        .next()
        .is_none()
    {
        return;
    }

    let id = variants::declare(grammar, place, variant, diagnostics);
    add_rules(grammar, named(&variant.attrs, &RULES), diagnostics);
    for attribute in named(&variant.attrs, &MARKERS) {
        markers::add(grammar, attribute, id, diagnostics);
    }
}

/// Adds a rule for each of `attributes` to the variant that was declared last. Returns the number
/// of attributes, valid or not.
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

fn no_rules(grammar: &Grammar, home: &str, diagnostics: &mut Diagnostics) {
    let name = &grammar.name;
    let help = format!("put `#[token(\"..\")]` or `#[regex(\"..\")]` on {home}");
    diagnostics.error(name, format!("`{name}` has no rules\nhelp: {help}"));
}
