//! The shortcuts of a search, and a struct's `find`.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::Data;
use super::scanner::exhaustive_match;
use super::{prelude, private, source_type};
use crate::gather::Gather;
use crate::grammar::Grammar;
use crate::plan::{Run, Search};

/// `Scanner::next_start`, `past_run` and `to_landmark`, where they are of use.
pub fn shortcuts(grammar: &Grammar, searches: &[Search]) -> TokenStream {
    let (rt, prelude) = (private(grammar), prelude(grammar));
    let method = |name: TokenStream, run_of: fn(&Search) -> Option<&Run>| {
        searches.iter().find_map(run_of)?;
        let mut data = Data::default();
        let arms = searches.iter().map(|search| {
            let end = run_of(search).map_or(quote!(at), |run| data.run(run));
            (vec![search.mode], end)
        });
        let end = exhaustive_match(quote!(mode), arms.gather());
        Some(quote! {
            #[inline(always)]
            fn #name(bytes: &[#rt::u8], at: #rt::usize, mode: #rt::usize) -> #rt::usize {
                #prelude
                #data
                #end
            }
        })
    };
    let next_start = method(quote!(next_start), |search| search.idle.as_ref());
    let past_run = method(quote!(past_run), |search| search.futile.as_ref());
    let landmark = searches.first().and_then(|search| search.landmark.as_ref());
    let to_landmark = landmark.map(|landmark| {
        let mut data = Data::default();
        let (end, is_before) = (data.run(&landmark.run), data.test(landmark.before));
        quote! {
            #[inline(always)]
            fn to_landmark(bytes: &[#rt::u8], at: #rt::usize) -> #rt::Option<#rt::Span> {
                #prelude
                #data
                Some(run_back(bytes, at..#end, |byte| #is_before))
            }
        }
    });
    quote!(#next_start #past_run #to_landmark)
}

/// A struct's `find` and `find_iter`, if it asks for them.
pub fn methods(grammar: &Grammar) -> Option<TokenStream> {
    let (rt, runtime) = (private(grammar), &grammar.settings.runtime);
    let (visibility, source) = (&grammar.visibility, source_type(grammar));
    grammar.settings.find.then(|| {
        quote! {
            /// The leftmost match in `text` that is not empty, as long as `longest_prefix` makes it.
            #[inline]
            #visibility fn find(text: &#source) -> #rt::Option<#rt::Span> {
                ::core::iter::Iterator::next(&mut Self::find_iter(text))
            }

            /// The match that `find` gives, then the next after its end, and so on.
            #[inline]
            #visibility fn find_iter(text: &#source) -> #runtime::FindIter<'_, Self> {
                #rt::find_iter(#rt::bytes_of(text))
            }
        }
    })
}
