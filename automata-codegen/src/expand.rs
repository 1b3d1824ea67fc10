//! The pipeline.

#[cfg(test)]
mod tests;

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostics::Diagnostics;
use crate::grammar::Grammar;
use crate::machine::Machine;
use crate::plan::Plan;
use crate::{emit, parse, patterns};

/// What the derive adds to the item `input`, its errors and warnings included.
pub fn expand(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut diagnostics = Diagnostics::default();
    let grammar = parse::grammar(&input, &mut diagnostics);
    let code = generate(&grammar, &mut diagnostics).unwrap_or_else(|| emit::stub(&grammar));
    quote!(#diagnostics #code)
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
