//! Writes the shortcuts of a search, and a struct's `find` and `find_iter`.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::data::{Data, lanes};
use super::scanner::exhaustive_match;
use super::{number, prelude, private, source_type};
use crate::grammar::Grammar;
use crate::plan::{Futile, Landmark, Place, Search};

/// Writes the expression for one shortcut of a search. It returns `None` if the search lacks it.
type Shortcut<'a> = &'a dyn Fn(&Search, &mut Data) -> Option<TokenStream>;

/// The methods `next_start`, `past_run` and `next_landmark` of `Scanner`. Each is written only if
/// some mode has that shortcut.
pub fn shortcuts(grammar: &Grammar, searches: &[Search]) -> TokenStream {
    let (rt, prelude) = (private(grammar), prelude(grammar));
    let method = |signature: TokenStream, shortcut: Shortcut, otherwise: TokenStream| {
        let (mut data, mut arms, mut is_of_use) = (Data::default(), Vec::new(), false);
        for search in searches {
            let value = shortcut(search, &mut data);
            is_of_use |= value.is_some();
            arms.push((vec![search.mode], value.unwrap_or(otherwise.clone())));
        }
        let value = exhaustive_match(quote!(mode), arms);
        is_of_use.then(|| quote!(#[inline(always)] fn #signature { #prelude #data #value }))
    };
    let parameters = quote!(bytes: &[#rt::u8], at: #rt::usize, mode: #rt::usize);
    let next_start = method(
        quote!(next_start(#parameters) -> #rt::usize),
        &|search, data| Some(data.run(search.idle.as_ref()?)),
        quote!(at),
    );
    let past_run = method(
        quote!(past_run(#parameters) -> #rt::usize),
        &|search, data| Some(past_run(search.futile.as_ref()?, &rt, data)),
        quote!(at),
    );
    let next_landmark = method(
        quote!(next_landmark(#parameters, is_complete: #rt::bool) -> #rt::Option<#rt::Span>),
        &|search, data| Some(landmark(search.landmark.as_ref()?, data)),
        quote!(None),
    );
    quote!(#next_start #past_run #next_landmark)
}

/// An expression for the end of the run of [`Futile`] symbols that starts at the variable `at`.
fn past_run(futile: &Futile, rt: &TokenStream, data: &mut Data) -> TokenStream {
    let run = data.run(&futile.run);
    if futile.wide.is_empty() {
        return run;
    }
    let classes = futile.wide.iter().map(|class| number(class.index()));
    quote!({
        let mut at = at;
        loop {
            let end = #run;
            at = <Self as #rt::Scanner>::AUTOMATON.classes.run_wide(bytes, end, |class| [#(#classes),*].contains(&class));
            if at == end {
                break end;
            }
        }
    })
}

/// An expression for the span that leads up to the next landmark from the variable `at`.
fn landmark(Landmark { sieve, lead }: &Landmark, data: &mut Data) -> TokenStream {
    let (reach, is_before) = (number(sieve.reach()), data.test(lead.bytes));
    let most_before = (lead.longest).map_or(quote!(!0), |it| number(it).into_token_stream());
    let (count, coarse) = (
        sieve.groups[0].len(),
        any_group(&sieve.groups, sieve.coarse_count),
    );
    let fine = (count > sieve.coarse_count).then(|| {
        let fine = any_group(&sieve.groups, count);
        quote! {
            #[inline(always)]
            fn fine<V: Vector>(self, window: Window<'_, V>) -> V::Lanes {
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

/// An expression for the positions of the variable `window` that pass the first `count` tests of
/// any one of `groups`.
fn any_group(groups: &[Vec<Place>], count: usize) -> TokenStream {
    let each = groups.iter().map(|places| all_pass(&places[..count]));
    match groups.len() > 1 && count > 1 {
        true => quote!(#((#each))|*),
        false => quote!(#(#each)|*),
    }
}

fn all_pass(places: &[Place]) -> TokenStream {
    let mut tests = Vec::new();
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
            None if places.len() == 1 || place.terms.len() == 1 => any_term,
            None => quote!((#any_term)),
        });
    }
    quote!(#(#tests)&*)
}

/// The methods `find` and `find_iter`, if the struct's settings ask for them.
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
