//! Sets the spans of generated tokens, which decide what names they see and where errors point.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::spanned::Spanned;

/// Names a generated variable that the user's callbacks cannot see.
///
/// The span does not keep a user's constant of the same name from capturing the variable, so the
/// name also gets a `__` prefix. `automata generate` needs none, since it knows the names in the
/// file.
pub fn local(name: &str) -> Ident {
    match is_ahead_of_time() {
        true => Ident::new(name, Span::mixed_site()),
        false => Ident::new(&format!("__{name}"), Span::mixed_site()),
    }
}

/// Whether the code is being written to a file ahead of time, and not expanded by the derive.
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

/// Returns `tokens` with their errors reported at `place`. Their names resolve as before.
pub fn relocate(tokens: TokenStream, place: Span) -> TokenStream {
    // Outside the compiler a span is only a position, and `automata generate` recognises a
    // generated token by its having none.
    if is_ahead_of_time() {
        return tokens;
    }
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(moved).collect()
}
