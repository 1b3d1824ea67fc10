//! Adds an enum's variant to the grammar, and checks that a rule can fill its fields.

use quote::ToTokens;

use super::captures;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Fields, Grammar, Variant, VariantId};

/// Adds `variant`, which has index `place` in the enum, to the variants that the grammar yields.
pub fn declare(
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

/// The fields of a variant with no named field. Anything but a unit variant or one unnamed field is
/// reported.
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
