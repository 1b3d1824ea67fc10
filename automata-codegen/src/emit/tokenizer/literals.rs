//! Writes the methods `literals` and `literal`, for an enum with `#[recognizer(literals)]`.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::spans::local;
use crate::emit::{impl_header, number, private};
use crate::grammar::{Grammar, VariantId};

pub fn items(grammar: &Grammar) -> Option<TokenStream> {
    grammar.settings.literals.then_some(())?;
    let (rt, header) = (private(grammar), impl_header(grammar, quote!()));
    let (visibility, all) = (&grammar.visibility, all(grammar));
    let mut seen = HashSet::new();
    let firsts = grammar.literals.iter().filter(|(_, id)| seen.insert(*id));
    let arms = firsts.map(|(text, id)| {
        let variant = &grammar.variant(*id).name;
        quote!(#rt::Some(Self::#variant) => #rt::Some(#text),)
    });
    Some(quote! {
        #header {
            /// The text and the token of each `#[token]` on a variant with no field, in the order written.
            #visibility fn literals() -> impl ::core::iter::ExactSizeIterator<Item = (&'static #rt::str, Self)>
                + ::core::iter::DoubleEndedIterator
                + ::core::clone::Clone
            {
                #all
            }

            /// The first text that [`literals`](Self::literals) has for this token.
            #[must_use]
            #visibility const fn literal(&self) -> #rt::Option<&'static #rt::str> {
                // With `Some` around it, the last arm is reachable even if every variant has a text.
                match #rt::Some(self) {
                    #(#arms)*
                    _ => #rt::None,
                }
            }
        }
    })
}

/// The body of `literals`. The iterator makes each token on demand, as an array of thousands would
/// take much stack.
fn all(grammar: &Grammar) -> TokenStream {
    let Some((last, others)) = grammar.literals.split_last() else {
        return quote!(::core::iter::empty());
    };
    let item = |(text, id): &(String, VariantId)| {
        let variant = &grammar.variant(*id).name;
        quote!((#text, Self::#variant))
    };
    if others.is_empty() {
        let only = item(last);
        return quote!(::core::iter::once_with(|| #only));
    }
    let (place, count) = (local("place"), grammar.literals.len());
    let (places, others, last) = (
        (0..others.len()).map(number),
        others.iter().map(item),
        item(last),
    );
    quote! {
        ::core::iter::Iterator::map(0..#count, |#place| match #place {
            #(#places => #others,)*
            _ => #last,
        })
    }
}
