//! The shortcuts of a search, and a struct's `find`.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::data::{Data, lanes};
use super::scanner::exhaustive_match;
use super::{number, prelude, private, source_type};
use crate::gather::Gather;
use crate::grammar::Grammar;
use crate::plan::{Landmark, Place, Run, Search};

/// `Scanner::next_start`, `past_run` and `next_landmark`, where they are of use.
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
    let next_landmark = searches.iter().any(|it| it.landmark.is_some()).then(|| {
        let mut data = Data::default();
        let arms = searches.iter().map(|search| {
            let span = search.landmark.as_ref().map(|it| landmark(it, &mut data));
            (vec![search.mode], span.unwrap_or(quote!(None)))
        });
        let span = exhaustive_match(quote!(mode), arms.gather());
        quote! {
            #[inline(always)]
            fn next_landmark(
                bytes: &[#rt::u8],
                at: #rt::usize,
                mode: #rt::usize,
                is_complete: #rt::bool,
            ) -> #rt::Option<#rt::Span> {
                #prelude
                #data
                #span
            }
        }
    });
    quote!(#next_start #past_run #next_landmark)
}

/// An expression for the span that leads up to the next landmark from the variable `at`.
fn landmark(Landmark { sieve, lead }: &Landmark, data: &mut Data) -> TokenStream {
    let (reach, is_before) = (number(sieve.reach()), data.test(lead.bytes));
    let most_before = (lead.longest).map_or(quote!(!0), |it| number(it).into_token_stream());
    let coarse = all_pass(None, &sieve.coarse);
    let fine = (!sieve.fine.is_empty()).then(|| {
        let fine = all_pass(Some(quote!(passed)), &sieve.fine);
        quote! {
            #[inline(always)]
            fn fine<V: Vector>(self, window: Window<'_, V>, passed: V::Lanes) -> V::Lanes {
                #fine
            }
        }
    });
    quote!({
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct Places;
        impl Sieve for Places {
            #[inline(always)]
            fn reach(self) -> usize {
                #reach
            }
            #[inline(always)]
            fn coarse<V: Vector>(self, window: Window<'_, V>) -> V::Lanes {
                #coarse
            }
            #fine
        }
        Some(landmark(Places, bytes, at, is_complete, #most_before, |byte| #is_before))
    })
}

/// An expression for the lanes of the variable `window` that have `passed`, and pass all `places`.
fn all_pass(passed: Option<TokenStream>, places: &[Place]) -> TokenStream {
    let is_alone = passed.is_none() && places.len() == 1;
    let mut tests = Vec::from_iter(passed);
    for place in places {
        let offset = number(place.offset);
        let block = quote!(window.at(#offset));
        let terms = place.terms.iter().map(|term| lanes(&block, term));
        let any_term = quote!(#(#terms)|*);
        tests.push(match &place.buckets {
            Some(tables) => {
                let [by_low, by_high] = tables.map(|table| Literal::byte_string(&table));
                quote!(#block.buckets_or(&[*#by_low, *#by_high], #any_term))
            }
            None if is_alone || place.terms.len() == 1 => any_term,
            None => quote!((#any_term)),
        });
    }
    quote!(#(#tests)&*)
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
