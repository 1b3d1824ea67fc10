//! Writes a struct's conversions from text: `parse`, `TryFrom` and `FromStr`.

use automata_core::Unit;
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::spans::{local, relocate};
use super::{captures, impl_header, private, source_type};
use crate::grammar::{Fields, Grammar};
use crate::plan::Plan;

/// The method `parse`, if the struct has named fields, and the hidden `__parse` that both it and
/// the conversion traits call.
pub fn methods(grammar: &Grammar, plan: Option<&Plan>) -> Option<TokenStream> {
    let (rt, source, source_type) = (private(grammar), local("source"), source_type(grammar));
    let (visibility, lifetime) = (&grammar.visibility, &grammar.signature.source);
    let fields = &grammar.variants.first()?.fields;
    let whole = |value| quote!(if Self::is_match(#source) { return #rt::Ok(#value); });
    let attempts = match fields {
        Fields::Named(_) => captures::attempts(grammar, plan),
        _ if !grammar.settings.from_str => return None,
        Fields::Single(ty) => {
            let value = relocate(quote!(#rt::field(#source, 0, #source.len())), ty.span());
            whole(quote!(Self(#value.ok_or(0)?)))
        }
        Fields::Unit if plan.is_some() => whole(quote!(Self {})),
        Fields::Unit => quote!(),
    };
    let parse = matches!(fields, Fields::Named(_)).then(|| {
        quote! {
            /// Fills the fields from the named groups, if the whole text matches and each converts.
            #[inline]
            #visibility fn parse(#source: &#lifetime #source_type) -> #rt::Option<Self> {
                Self::__parse(#source).ok()
            }
        }
    });
    Some(quote! {
        #parse

        /// The error has the start of a part that does not convert, if the text matches.
        #[doc(hidden)]
        #[inline]
        fn __parse(#source: &#lifetime #source_type) -> #rt::Result<Self, #rt::Option<#rt::usize>> {
            #attempts
            #rt::Err(#rt::None)
        }
    })
}

/// The impls of `TryFrom` and `FromStr` that `#[recognizer(from_str)]` asks for.
pub fn traits(grammar: &Grammar) -> Option<TokenStream> {
    (grammar.settings.from_str && !grammar.variants.is_empty()).then_some(())?;
    let (rt, runtime) = (private(grammar), &grammar.settings.runtime);
    let (lifetime, name) = (&grammar.signature.source, grammar.name.unraw().to_string());
    let [text, place] = ["text", "place"].map(local);
    let result = quote!(#rt::Result<Self, #runtime::Mismatch>);
    let bytes = quote!(#rt::bytes_of(#text));
    let source = match grammar.settings.unit {
        Unit::Char => quote!(#text),
        Unit::Byte => bytes.clone(),
    };
    let convert = quote! {
        Self::__parse(#source).map_err(|#place| #rt::mismatch(#name, Self::__WHOLE, #bytes, #place))
    };
    let try_from = |from: TokenStream, body: &TokenStream| {
        let header = impl_header(grammar, quote!(::core::convert::TryFrom<#from> for));
        quote! {
            #header {
                type Error = #runtime::Mismatch;

                #[inline]
                fn try_from(#text: #from) -> #result {
                    #body
                }
            }
        }
    };
    let mut traits = try_from(quote!(&#lifetime #rt::str), &convert);
    if grammar.settings.unit == Unit::Byte {
        traits.extend(try_from(quote!(&#lifetime [#rt::u8]), &convert));
    }
    if grammar.signature.source_is_fresh {
        let from_str = quote!(::core::str::FromStr);
        let header = impl_header(grammar, quote!(#from_str for));
        traits.extend(try_from(
            quote!(#rt::OwnedText),
            &quote!(#from_str::from_str(&#text)),
        ));
        traits.extend(quote! {
            #header {
                type Err = #runtime::Mismatch;

                #[inline]
                fn from_str(#text: &#rt::str) -> #result {
                    ::core::convert::TryFrom::try_from(#text)
                }
            }
        });
    }
    Some(traits)
}
