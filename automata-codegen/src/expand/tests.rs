//! The whole pipeline, on input that is too large or too varied to write out.

mod files;
mod large;
mod malformed;
mod skips;

use syn::{Item, LitStr};

/// The expansion of `source`, which must be Rust, and its error messages.
fn expand(source: &str) -> (String, Vec<String>) {
    let output = super::expand(source.parse().expect("the test wrote tokens"));
    let text = output.to_string();
    let file: syn::File =
        syn::parse2(output).unwrap_or_else(|error| panic!("{error} in {text}\nfrom {source}"));
    let message = |item: &Item| match item {
        Item::Macro(item) => Some(item.mac.parse_body::<LitStr>().unwrap().value()),
        _ => None,
    };
    (text, file.items.iter().filter_map(message).collect())
}
