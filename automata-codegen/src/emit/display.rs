//! Writes the impl of `Display` for an enum with `#[recognizer(display)]`.

use proc_macro2::TokenStream;
use quote::quote;

use super::impl_header;
use super::spans::local;
use crate::grammar::{Caption, Grammar};

pub fn items(grammar: &Grammar) -> Option<TokenStream> {
    grammar.settings.display.then_some(())?;
    let (header, formatter) = (
        impl_header(grammar, quote!(::core::fmt::Display for)),
        local("formatter"),
    );
    let arm = |Caption { variant, text }: &Caption| quote!(Self::#variant { .. } => #text,);
    let arms = grammar.captions.iter().map(arm);
    Some(quote! {
        #header {
            fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #formatter.pad(match *self { #(#arms)* })
            }
        }
    })
}
