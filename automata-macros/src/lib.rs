//! The derive macros of the `recognizer` and `recognizer-logos` crates. Use them through those.

mod manual;

use proc_macro::TokenStream;

// `recognizer` adds the reference where it re-exports this, and rustdoc shows these lines after it.
/// Put this derive on an enum for a tokenizer, or on a struct for a recognizer. The module
/// `recognizer::manual` has a guide and recipes.
#[proc_macro_derive(
    Recognizer,
    attributes(recognizer, token, regex, nested, fallback, eof, display)
)]
pub fn derive(input: TokenStream) -> TokenStream {
    automata_codegen::expand(input.into()).into()
}

/// Builds a tokenizer from an enum that was written for logos 0.16.
///
/// The `recognizer` crate's [manual] lists the few differences, and those from older versions.
///
/// [manual]: https://docs.rs/recognizer/latest/recognizer/manual/migration/
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    automata_codegen::expand_logos(input.into()).into()
}

/// `__manual_page!(guide)` is `docs/guide.md` as a string for `#[doc]`. Not a stable API.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(name: TokenStream) -> TokenStream {
    let code = match manual::Package::current().page(&name.to_string()) {
        Ok(text) => format!("{text:?}"),
        Err(message) => format!("::core::compile_error!({message:?})"),
    };
    code.parse().unwrap_or_default()
}
