//! Writes the calls of *guards*: the rules' `when` callbacks.

use proc_macro2::TokenStream;
use quote::quote;

use super::spans::{covering, local};
use super::{number, private};
use crate::grammar::Grammar;

pub fn has_guards(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| rule.options.when.is_some())
}

/// The method `Recognizer::__allows`, which calls the guard with a given number. That number is the
/// index of the guard's rule.
pub fn allows(grammar: &Grammar) -> Option<TokenStream> {
    // Call none if an attribute was malformed: they may rely on an option that was not understood.
    (has_guards(grammar) && grammar.is_well_formed).then_some(())?;
    let (rt, runtime) = (private(grammar), &grammar.settings.runtime);
    let (lifetime, [lexer, guard]) = (&grammar.signature.source, ["lexer", "guard"].map(local));
    let arms = grammar.rules.iter().enumerate().filter_map(|(id, rule)| {
        let (id, written) = (number(id), rule.options.when.as_ref()?.tokens());
        let function = covering(written, quote!(#rt::callback!(#written)));
        let call = covering(written, quote!(#rt::ask(#lexer, #function)));
        Some(quote!(#id => #call,))
    });
    Some(quote! {
        #[inline(always)]
        fn __allows(#lexer: &#runtime::Lexer<#lifetime, Self>, #guard: #rt::u32) -> #rt::bool {
            match #guard {
                #(#arms)*
                _ => true,
            }
        }
    })
}
