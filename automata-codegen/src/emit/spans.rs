//! What generated tokens can see, and where the compiler reports them.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::spanned::Spanned;

/// A variable that the user's callbacks cannot see. The span does not keep a constant of the same
/// name from capturing it, so it has a prefix too, except in a file, whose names are known.
pub fn local(name: &str) -> Ident {
    match is_ahead_of_time() {
        true => Ident::new(name, Span::mixed_site()),
        false => Ident::new(&format!("__{name}"), Span::mixed_site()),
    }
}

/// Whether the code is for a generated file, and not for the compiler.
pub fn is_ahead_of_time() -> bool {
    #[cfg(feature = "generate")]
    return !proc_macro::is_available();
    #[cfg(not(feature = "generate"))]
    false
}

/// Makes errors in `code` underline all of `written`, while lints still see generated code.
pub fn covering(written: &TokenStream, code: TokenStream) -> TokenStream {
    let mut code: Vec<_> = code.into_iter().collect();
    let end = written.clone().into_iter().last().span();
    let last = relocate(code.pop().into_iter().collect(), end);
    let rest = relocate(code.into_iter().collect(), written.span());
    quote!(#rest #last)
}

/// `tokens`, resolved as before but reported at `place`.
pub fn relocate(tokens: TokenStream, place: Span) -> TokenStream {
    // Outside the compiler a span is only a place, and having none marks a token as generated.
    if is_ahead_of_time() {
        return tokens;
    }
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(moved).collect()
}
