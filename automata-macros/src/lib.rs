//! The derive macros of the `recognizer` and `recognizer-logos` crates. Use them through those.

/// Builds a tokenizer from an enum, or a recognizer from a struct, at compile time.
///
/// `docs/attributes.md` in the `recognizer` package describes the attributes.
#[proc_macro_derive(
    Recognizer,
    attributes(recognizer, token, regex, nested, fallback, eof, display)
)]
pub fn derive(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    automata_codegen::expand(input.into()).into()
}

/// Builds a tokenizer from an enum that was written for logos 0.16.
///
/// `docs/migration.md` in the `recognizer` package lists the few differences.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    automata_codegen::expand_logos(input.into()).into()
}
