//! Writes the methods of a struct: `is_match`, `longest_prefix`, and those that its settings ask
//! for.

use automata_core::Unit;
use proc_macro2::TokenStream;
use quote::quote;

use super::whole::is_match;
use super::{
    captures, conversions, hygiene, impl_header, prelude, private, search, source_type, tables,
};
use crate::grammar::Grammar;
use crate::plan::Plan;

pub fn items(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let (rt, prelude, header) = (
        private(grammar),
        prelude(grammar),
        impl_header(grammar, quote!()),
    );
    let (visibility, source) = (&grammar.visibility, source_type(grammar));
    let bytes = match grammar.settings.unit {
        Unit::Char => quote!(text.as_bytes()),
        Unit::Byte => quote!(text),
    };
    let whole = plan.and_then(|plan| plan.whole.as_ref());
    let automaton = match plan.and_then(|plan| plan.whole_tables.as_ref()) {
        Some(tables) => {
            let automaton = tables::automaton(tables);
            quote!({ #prelude #automaton })
        }
        None => quote!(<Self as #rt::Scanner>::AUTOMATON),
    };
    let is_match = whole.map_or(quote!(Automaton::STUB.accepts(bytes)), |whole| {
        is_match(whole, &quote!(Self::__WHOLE))
    });
    let (parse, find) = (
        conversions::methods(grammar, plan),
        search::methods(grammar),
    );
    let (traits, find_fields) = (
        conversions::traits(grammar),
        captures::find_fields(grammar, plan),
    );
    let members = quote! {
        #[doc(hidden)]
        const __WHOLE: &'static #rt::Automaton = #automaton;

        /// Whether the whole of `text` matches.
        #[inline]
        #visibility fn is_match(text: &#source) -> #rt::bool {
            #prelude
            let bytes = #bytes;
            #is_match
        }

        /// Like `is_match`, for constants. It is slower at run time.
        #visibility const fn is_match_const(text: &#source) -> #rt::bool {
            Self::__WHOLE.accepts(#bytes)
        }

        /// The length in bytes of the longest match at the start of `text`.
        #[inline]
        #visibility fn longest_prefix(text: &#source) -> #rt::Option<#rt::usize> {
            #rt::longest_prefix::<Self>(#bytes)
        }

        #find
        #find_fields
        #parse
    };
    let methods = hygiene::sheltered_impl(&header, &members);
    quote!(#methods #traits)
}
