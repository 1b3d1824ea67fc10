//! Writes the trait impls of an enum that derives `Logos`.

use proc_macro2::TokenStream;
use quote::quote;

use super::spans::local;
use super::{impl_header, private, source_type, tokenizer};
use crate::grammar::Grammar;
use crate::plan::Plan;

pub fn items(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let (settings, rt, lexer) = (&grammar.settings, private(grammar), local("lexer"));
    let (runtime, lifetime) = (&settings.runtime, &grammar.signature.source);
    let [logos, fallible, derived] = [
        quote!(#runtime::Logos),
        quote!(#rt::Fallible),
        quote!(#rt::Derived),
    ]
    .map(|name| impl_header(grammar, quote!(#name<#lifetime> for)));
    let [extras, error] =
        [&settings.extras, &settings.error].map(|ty| ty.clone().unwrap_or(quote!(())));
    let source = source_type(grammar);
    let named_error = quote!(<Self as #runtime::Logos<#lifetime>>::Error);
    let methods = tokenizer::methods(grammar, plan, &named_error);
    let lead_bytes = plan.map_or(&[][..], |plan| &plan.tables.lead_bytes);
    quote! {
        #logos {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn lex(#lexer: &mut #runtime::Lexer<#lifetime, Self>) -> #rt::Option<#rt::Result<Self, #named_error>> {
                #rt::lex(#lexer)
            }
        }

        #fallible {
            type Error = #named_error;
        }

        #derived {
            const LEAD_BYTES: &'static [#rt::u64] = &[#(#lead_bytes),*];

            #methods
        }
    }
}
