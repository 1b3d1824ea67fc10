//! The derive macro of the `recognizer` crate. Use it through that crate.

/// Builds a tokenizer from an enum, or a recognizer from a struct, at compile time.
///
/// `docs/attributes.md` in the `recognizer` package describes the attributes.
#[proc_macro_derive(
    Recognizer,
    attributes(recognizer, token, regex, nested, fallback, eof)
)]
pub fn derive(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    automata_codegen::expand(input.into()).into()
}
