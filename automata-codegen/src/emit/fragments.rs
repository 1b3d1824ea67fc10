//! The small pieces of Rust that every part of the generated code is written with.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::grammar::{Face, Grammar};

/// `impl<..> #implemented Type<..> where ..`, with the input's lifetime in scope.
pub fn impl_header(grammar: &Grammar, implemented: TokenStream) -> TokenStream {
    let signature = &grammar.signature;
    let fresh = signature
        .source_is_fresh
        .then_some(&signature.source)
        .into_iter();
    let (parameters, self_type, where_clause) = (
        &signature.parameters,
        &signature.self_type,
        &signature.where_clause,
    );
    let derived = (!implemented.is_empty()).then(|| quote!(#[automatically_derived]));
    quote!(#derived impl<#(#fresh,)* #(#parameters),*> #implemented #self_type #where_clause)
}

/// The path of the runtime's hidden module, which holds what generated code calls.
pub fn private(grammar: &Grammar) -> TokenStream {
    let runtime = &grammar.settings.runtime;
    match grammar.face {
        Face::Recognizer => quote!(#runtime::__private),
        Face::Logos => quote!(#runtime::internal::engine),
    }
}

/// Statements that import the runtime's prelude.
pub fn prelude(grammar: &Grammar) -> TokenStream {
    let rt = private(grammar);
    // With `crate = ..` the import has the user's span, so a lint would report it if it were
    // unused. The constant uses it.
    quote!(use #rt::prelude::*; const _: u32 = UNSURE;)
}

/// The type of the input: `str` or `[u8]`.
pub fn source_type(grammar: &Grammar) -> TokenStream {
    let rt = private(grammar);
    match grammar.settings.unit {
        automata_core::Unit::Char => quote!(#rt::str),
        automata_core::Unit::Byte => quote!([#rt::u8]),
    }
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
