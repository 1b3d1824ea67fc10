//! Parses the rule option `unfinished` or `unfinished = Variant`.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{DataEnum, Error, Ident, Result};

use super::items::Item;
use super::variants;
use crate::diagnostics::{Diagnostics, nearest};
use crate::grammar::{Grammar, Unfinished, VariantId};

pub fn parse(option: &Item) -> Result<Unfinished> {
    let name = match option.value() {
        Some(value) => {
            Some(value.parse("a variant's name alone, as in `unfinished = OpenString`")?)
        }
        None if option.is_flag() => None,
        None => return Err(option.expected("unfinished` or `unfinished = Variant")),
    };
    Ok(Unfinished {
        tokens: option.to_token_stream(),
        name,
        variant: None,
    })
}

/// Finds the variant that each `unfinished` names. The rules must have been read.
pub fn bind_variants(grammar: &mut Grammar, data: &DataEnum, diagnostics: &mut Diagnostics) {
    let mut rules = std::mem::take(&mut grammar.rules);
    for unfinished in rules.iter_mut().flat_map(|it| &mut it.options.unfinished) {
        if let Some(name) = &unfinished.name {
            let found = variant(name, grammar, data, diagnostics);
            unfinished.variant = diagnostics.accept(found);
        }
    }
    grammar.rules = rules;
}

/// The id of the variant called `name`. A variant with no attribute of ours is not in the grammar
/// yet, and is added here.
fn variant(
    name: &Ident,
    grammar: &mut Grammar,
    data: &DataEnum,
    diagnostics: &mut Diagnostics,
) -> Result<VariantId> {
    let (written, owner) = (name.unraw().to_string(), &grammar.name);
    let names: Vec<_> = (data.variants.iter().map(|it| it.ident.unraw().to_string())).collect();
    let Some(place) = names.iter().position(|known| *known == written) else {
        let help = nearest(&written, &names).unwrap_or_else(|| {
            "add it to the enum, or write `unfinished` alone for an error".into()
        });
        let message = format!("`{owner}` has no variant `{name}`\nhelp: {help}");
        return Err(Error::new_spanned(name, message));
    };
    let fields = &data.variants[place].fields;
    if matches!(fields, syn::Fields::Named(_)) || fields.len() > 1 {
        let message = format!(
            "unfinished text has no groups to fill the fields of `{name}`\n\
             help: name a variant with one unnamed field, or none"
        );
        return Err(Error::new_spanned(name, message));
    }
    let known = grammar.variants.iter().position(|it| it.place == place);
    Ok(known.map_or_else(
        || variants::declare(grammar, place, &data.variants[place], diagnostics),
        VariantId,
    ))
}
