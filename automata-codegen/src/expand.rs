//! The entry points of the two derives, which run the generator's stages in order.

#[cfg(test)]
mod tests;

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar};
use crate::machine::Machine;
use crate::patterns::ParsedRule;
use crate::plan::Plan;
use crate::{emit, parse, patterns};

/// What `#[derive(Recognizer)]` adds to the item `input`, its errors and warnings included.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let input = diagnostics.accept(syn::parse2(parse::keep_whole(input)));
    let code = input.map(|input| derive(&input, Face::Recognizer, &mut diagnostics));
    quote!(#diagnostics #code)
}

/// What `#[derive(Logos)]` adds to the item `input`, its errors included.
pub fn expand_logos(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let input = syn::parse2(input).and_then(|input| parse::from_logos(input, &mut diagnostics));
    let input = diagnostics.accept(input);
    let code = input.map(|input| derive(&input, Face::Logos, &mut diagnostics));
    diagnostics.reword_for_logos();
    quote!(#diagnostics #code)
}

fn derive(input: &DeriveInput, face: Face, diagnostics: &mut Diagnostics) -> TokenStream {
    let grammar = parse::grammar(input, face, &package_root(), diagnostics);
    let code = match build_machine(&grammar, diagnostics) {
        Some((rules, machine)) => emit::code(&grammar, &Plan::new(&grammar, &rules, machine)),
        None => emit::stub(&grammar),
    };
    // Including a file is how stable Rust tells the build that the output depends on it.
    let files = grammar
        .settings
        .files
        .iter()
        .filter_map(|file| file.to_str());
    quote!(#code #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*)
}

/// The folder of the package being compiled: `CARGO_MANIFEST_DIR`, or without Cargo the current
/// directory.
pub fn package_root() -> PathBuf {
    let named = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    std::env::current_dir()
        .unwrap_or_default()
        .join(named.unwrap_or_default())
}

/// Parses the grammar's patterns and builds its automaton. Returns `None` if any error has been
/// reported.
///
/// Each stage goes on with the rules that are valid, so that the user sees all errors at once.
pub fn build_machine<'a>(
    grammar: &'a Grammar,
    diagnostics: &mut Diagnostics,
) -> Option<(Vec<ParsedRule<'a>>, Machine)> {
    let rules = patterns::parse_rules(grammar, diagnostics);
    let machine = Machine::build(grammar, &rules, diagnostics)?;
    (!diagnostics.has_errors()).then_some((rules, machine))
}
