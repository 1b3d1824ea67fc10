//! The derive macro of the `recognizer` crate. Use it through that crate.
//!
//! Data flows one way, a module a stage: `parse` → `patterns` → `machine` → `plan` → `emit`.

mod diagnostics;
mod emit;
mod expand;
mod grammar;
mod graph;
mod machine;
mod parse;
mod patterns;
mod plan;

/// Builds a tokenizer from an enum, or a recognizer from a struct, at compile time.
///
/// `docs/attributes.md` in the `recognizer` package describes the attributes.
#[proc_macro_derive(
    Recognizer,
    attributes(recognizer, token, regex, nested, fallback, eof)
)]
pub fn derive(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into()).into()
}
