//! Writes the code that fills named fields from a match's groups.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;

use super::hygiene::sheltered_block;
use super::marks;
use super::scanner::exhaustive_match;
use super::spans::{local, relocate};
use super::{number, prelude, private, source_type, tables, whole};
use crate::grammar::{Grammar, NamedField, VariantId};
use crate::plan::{FieldPlan, FillMethod, Plan};

/// An expression for the fate of a token of `variant`, whose fields are filled as `field_plan`
/// says.
pub fn fate(grammar: &Grammar, field_plan: &FieldPlan, variant: VariantId) -> TokenStream {
    let [lexer, source, span] = ["lexer", "source", "span"].map(local);
    let (rt, name) = (private(grammar), &grammar.variant(variant).name);
    let value = value(
        grammar,
        field_plan,
        &field_plan.method,
        &quote!(Self::#name),
    );
    let opener = field_plan.closer.map(|closer| {
        let modes = &grammar.rules[field_plan.rule].options.modes;
        let [closer, mode] = [closer.0, modes.first().map_or(0, |mode| mode.0.into())].map(number);
        let automaton = quote!(<Self as #rt::Scanner>::AUTOMATON);
        quote!(let #span = #automaton.opener(#closer, #mode, #rt::bytes_of(#source), #span);)
    });
    quote!(#rt::fill_fields(#lexer, |#source, #span| { #opener #value }))
}

/// Statements that return a struct with its fields filled, if one of its rules matches `source`.
pub fn attempts(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let (rt, prelude) = (private(grammar), prelude(grammar));
    let [source, span] = ["source", "span"].map(local);
    let field_plans = plan.iter().flat_map(|plan| &plan.field_plans);
    let attempts = field_plans.map(|field_plan| {
        let is_match = field_plan.own_texts.as_ref().map(|(own_texts, tables)| {
            let automaton = tables::automaton(tables);
            let is_match = whole::is_match(own_texts, &quote!(OWN_TEXTS));
            quote!({
                #prelude
                const OWN_TEXTS: &Automaton = { #automaton };
                let is_match = |bytes: &[u8]| -> bool { #is_match };
                is_match(bytes_of(#source))
            })
        });
        let is_match = is_match.unwrap_or_else(|| quote!(Self::is_match(#source)));
        let value = value(grammar, field_plan, &field_plan.method, &quote!(Self));
        quote! {
            if #is_match {
                let #span = 0..#source.len();
                return #rt::Result::map_err((|| { #value })(), #rt::Some);
            }
        }
    });
    attempts.collect()
}

/// The method `find_fields`, if the struct has `find(fields)`.
pub fn find_fields(grammar: &Grammar, plan: Option<&Plan>) -> Option<TokenStream> {
    grammar.settings.find_fields.as_ref()?;
    let (rt, runtime, text) = (
        private(grammar),
        &grammar.settings.runtime,
        source_type(grammar),
    );
    let (visibility, lifetime) = (&grammar.visibility, &grammar.signature.source);
    let [source, span, action] = ["source", "span", "action"].map(local);
    let fill = plan.map_or(quote!(|_, _, _| #rt::Err(0)), |plan| {
        let arms = plan.field_plans.iter().map(|field_plan| {
            let method = field_plan
                .method_amid_text
                .as_ref()
                .unwrap_or(&field_plan.method);
            let value = value(grammar, field_plan, method, &quote!(Self));
            let action = plan.actions.of_rule(field_plan.rule).0 as usize;
            (vec![action], value)
        });
        let action = match grammar.ranks_found_rules() {
            true => quote!(#action),
            false => quote!(_),
        };
        let value = exhaustive_match(action.clone(), arms.collect());
        quote!(|#source, #span, #action| { #value })
    });
    let has_rivals = grammar.ranks_found_rules();
    Some(quote! {
        /// The matches of `find_iter`, each with its fields, or `None` if a group does not convert.
        #[inline]
        #visibility fn find_fields(#source: &#lifetime #text) -> #runtime::FindFields<#lifetime, Self, #text> {
            #rt::find_fields(#source, #has_rivals, #fill)
        }
    })
}

/// Statements that evaluate to `Ok(path { .. })`, with the fields filled from the match at the
/// variable `span` of `source`. If a group does not convert, they return `Err` with its start.
fn value(
    grammar: &Grammar,
    field_plan: &FieldPlan,
    method: &FillMethod,
    path: &TokenStream,
) -> TokenStream {
    let (rt, prelude) = (private(grammar), prelude(grammar));
    let [source, marks] = ["source", "marks"].map(local);
    let mut count = 0;
    let mut field = |(field, &is_filled): (&NamedField, &bool)| {
        let name = &field.name;
        if !is_filled {
            return quote!(#name: #rt::None);
        }
        let (start, end) = (number(count), number(count + 1));
        count += 2;
        let convert = match field.is_option {
            true => quote!(optional_field),
            false => quote!(field),
        };
        let value = quote!(#rt::#convert(#source, #marks[#start], #marks[#end]));
        let value = relocate(value, field.ty.span());
        quote!(#name: #value.ok_or(#marks[#start])?)
    };
    let fields = grammar.named_fields(grammar.rules[field_plan.rule].variant);
    let fields: Vec<_> = fields
        .iter()
        .zip(&field_plan.fills)
        .map(&mut field)
        .collect();
    let automaton = quote!(<Self as #rt::Scanner>::AUTOMATON);
    let find = marks::marks(method, field_plan.mark_count, &automaton);
    let find = sheltered_block(&quote!(#prelude #find));
    let count = number(field_plan.mark_count);
    quote! {
        let #marks: [#rt::usize; #count] = #find;
        #rt::Ok::<Self, #rt::usize>(#path { #(#fields),* })
    }
}
