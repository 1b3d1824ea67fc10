//! The pipeline.

#[cfg(test)]
mod tests;

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;
use crate::machine::Machine;
use crate::plan::Plan;
use crate::{emit, parse, patterns};

/// What the derive adds to the item `input`, its errors and warnings included.
pub fn expand(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(parse::keep_whole(input)) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut diagnostics = Diagnostics::default();
    let grammar = parse::grammar(&input, &package_root(), &mut diagnostics);
    let code = generate(&grammar, &mut diagnostics).unwrap_or_else(|| emit::stub(&grammar));
    // Including a file is how stable Rust tells the build that the output depends on it.
    let files = grammar
        .settings
        .files
        .iter()
        .filter_map(|file| file.to_str());
    quote!(#diagnostics #code #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*)
}

/// Cargo names it. Without Cargo, it is the folder that the compiler runs in.
fn package_root() -> PathBuf {
    let named = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    std::env::current_dir()
        .unwrap_or_default()
        .join(named.unwrap_or_default())
}

/// Each stage goes on with the rules that are sound, so that all errors come out together.
fn generate(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    let rules = patterns::parse_rules(grammar, diagnostics);
    let machine = Machine::build(grammar, &rules, diagnostics)?;
    if diagnostics.has_errors() {
        return None;
    }
    Some(emit::code(grammar, &Plan::new(grammar, &rules, machine)))
}
