//! Keeps the user's constants, statics and unit structs from capturing generated variables.
//!
//! With a `const at` in scope, `let at` is a pattern, and no span that stable Rust offers prevents
//! that. A variable may hide a function, though. So code that holds no expression of the user's
//! goes in a block that imports a function under the name of each variable. Variables that stand
//! beside the user's callbacks come from [`local`](super::spans::local) instead.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::spans::is_ahead_of_time;

/// Writes an impl whose variables the user's items cannot capture. `members` must hold no
/// expression of the user's.
pub fn sheltered_impl(header: &TokenStream, members: &TokenStream) -> TokenStream {
    match shelter(members) {
        Some(import) => quote!(const _: () = { #import #header { #members } };),
        None => quote!(#header { #members }),
    }
}

/// Writes a block whose variables the user's items cannot capture. `statements` must hold no
/// expression of the user's.
pub fn sheltered_block(statements: &TokenStream) -> TokenStream {
    match shelter(statements) {
        // The statements get an inner block, so that their own imports win over this one.
        Some(import) => quote!({ #import { #statements } }),
        None => quote!({ #statements }),
    }
}

/// The import that hides the user's items from the variables of `code`. `None` for
/// `automata generate`, which protects the variables in its own way.
fn shelter(code: &TokenStream) -> Option<TokenStream> {
    if is_ahead_of_time() {
        return None;
    }
    // The compiler prints tokens many times faster than an unoptimised macro walks them.
    let text = code.to_string();
    let names = possible_variables(&text).into_iter();
    let names = names.map(|name| Ident::new_raw(name, Span::call_site()));
    Some(quote!(use ::core::convert::{#(identity as #names),*};))
}

/// The lower-case words of `code` that could be variables: all but fields, calls, macros, literal
/// prefixes and path roots. Listing too many does no harm.
fn possible_variables(code: &str) -> Vec<&str> {
    let (bytes, mut at, mut words) = (code.as_bytes(), 0, Vec::new());
    while at < bytes.len() {
        let start = at;
        at = token_end(bytes, at);
        if !bytes[start].is_ascii_lowercase() {
            continue;
        }
        let is_member = start > 0 && bytes[start - 1] == b'.';
        let is_called = at < bytes.len() && matches!(bytes[at], b'(' | b'!' | b'"' | b'\'');
        let word = &code[start..at];
        let is_path_root = matches!(word, "self" | "super" | "crate");
        if !is_member && !is_called && !is_path_root {
            if let Err(place) = words.binary_search(&word) {
                words.insert(place, word);
            }
        }
    }
    words
}

/// The end of the word, label, string or character that starts at `at`, or else of its first byte.
fn token_end(bytes: &[u8], mut at: usize) -> usize {
    let first = bytes[at];
    at += 1;
    let is_quoted = match first {
        b'"' => true,
        b'\'' => matches!(bytes[at..], [b'\\', ..] | [_, b'\'', ..]),
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80.. => false,
        _ => return at,
    };
    while at < bytes.len() {
        match bytes[at] {
            b'\\' if is_quoted => at += 2,
            byte if is_quoted && byte == first => return at + 1,
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80.. => at += 1,
            _ if is_quoted => at += 1,
            _ => break,
        }
    }
    at
}

#[test]
fn variables_are_told_from_literals_labels_and_calls() {
    let code = r#"'scan: { let (at, é) = run(b"x \" y", b'"', byte, '\'', self.end, 1u8, at); }"#;
    assert_eq!(possible_variables(code), ["at", "byte", "let"]);
}
