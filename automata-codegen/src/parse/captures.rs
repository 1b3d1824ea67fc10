//! Reads and checks named fields, which are filled from the pattern's groups of the same names.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{PathArguments, Type};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Callback, Fields, Grammar, NamedField};

/// The named fields among `fields`, or `None` if there are none.
pub fn named_fields(fields: &syn::Fields) -> Option<Fields> {
    let named = fields.iter().filter_map(|field| {
        let name = field.ident.clone()?;
        Some(NamedField {
            group: name.unraw().to_string(),
            name,
            ty: field.ty.to_token_stream(),
            is_option: is_option(&field.ty),
        })
    });
    let named: Vec<_> = named.collect();
    (!named.is_empty()).then_some(Fields::Named(named))
}

/// The fields that the grammar fills in a struct. An unnamed field counts only with the setting
/// `from_str`, since nothing else fills it.
pub fn of_struct(grammar: &Grammar, fields: &syn::Fields, diagnostics: &mut Diagnostics) -> Fields {
    let has_names = fields.iter().any(|field| field.ident.is_some());
    if let Some(setting) = grammar.settings.find_fields.as_ref().filter(|_| !has_names) {
        let message = format!(
            "`find(fields)` fills named fields, and `{}` has none\n\
             help: give it a field for each `(?<name>..)` group that you want, or write just `find`",
            grammar.name
        );
        diagnostics.error(setting, message);
    }
    let first = fields.iter().next().filter(|_| grammar.settings.from_str);
    match (named_fields(fields), first) {
        (Some(named), _) => named,
        (None, None) => Fields::Unit,
        (None, Some(only)) if fields.len() == 1 => Fields::Single(only.ty.to_token_stream()),
        (None, Some(_)) => {
            let message = format!(
                "`{}` has {} unnamed fields, but `from_str` fills one, from the whole text\n\
                 help: name them after groups of the pattern",
                grammar.name,
                fields.len()
            );
            diagnostics.error(fields, message);
            Fields::Unit
        }
    }
}

fn is_option(mut ty: &Type) -> bool {
    // A type that came through a macro has invisible brackets.
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        ty
    {
        ty = elem;
    }
    let Type::Path(ty) = ty else { return false };
    ty.path.segments.last().is_some_and(|last| {
        last.ident == "Option" && matches!(last.arguments, PathArguments::AngleBracketed(_))
    })
}

/// Reports named fields on a variant that has a callback, `#[fallback]` or `#[eof]`. Only a
/// pattern's groups can fill such fields.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for rule in &grammar.rules {
        let callback = rule.options.callback.as_ref().map(Callback::tokens);
        if let Some(callback) = callback.filter(|_| !grammar.named_fields(rule.variant).is_empty())
        {
            let message = format!(
                "{} has named fields, which groups fill, so it cannot have a callback\n\
                 help: implement `recognizer::FromText` for a field's type, or give the variant one unnamed field",
                grammar.rule_name(rule)
            );
            diagnostics.error(callback, message);
        }
    }
    for (marker, markers) in [("fallback", &grammar.fallback), ("eof", &grammar.eof)] {
        let variants = markers.0.iter().map(|marker| marker.variant);
        for id in variants.filter(|&id| !grammar.named_fields(Some(id)).is_empty()) {
            let name = &grammar.variant(id).name;
            let message = format!(
                "`#[{marker}]` has no groups to fill the named fields of `{name}`\n\
                 help: give the variant one unnamed field, or none"
            );
            diagnostics.error(name, message);
        }
    }
}
