//! What generated tokens can see, and where the compiler reports them.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::spanned::Spanned;

use crate::gather::Gather;

/// A variable that the user's callbacks cannot see.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// Makes errors in `code` underline all of `written`, while lints still see generated code.
pub fn covering(written: &TokenStream, code: TokenStream) -> TokenStream {
    let mut code: Vec<_> = code.into_iter().gather();
    let end = written.clone().into_iter().last().span();
    let last = relocate(code.pop().into_iter().collect(), end);
    let rest = relocate(code.into_iter().collect(), written.span());
    quote!(#rest #last)
}

/// `tokens`, resolved as before but reported at `place`.
pub fn relocate(tokens: TokenStream, place: Span) -> TokenStream {
    // Outside the compiler a span is only a place, and having none marks a token as generated.
    #[cfg(feature = "generate")]
    if !proc_macro::is_available() {
        return tokens;
    }
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(moved).collect()
}
