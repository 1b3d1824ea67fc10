//! The public face of a struct: `is_match` and `longest_prefix`.

use std::collections::HashMap;

use automata_core::Unit;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::data::Data;
use super::{
    conversions, impl_header, number, prelude, private, scanner, search, source_type, tables,
};
use crate::grammar::Grammar;
use crate::plan::{Plan, Shape, Whole, WholeMethod};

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
    let traits = conversions::traits(grammar);
    quote! {
        #header {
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
            #parse
        }

        #traits
    }
}

/// A function's body, which asks about `bytes`. `automaton` names the tables of `whole`.
pub fn is_match(whole: &Whole, automaton: &TokenStream) -> TokenStream {
    let mut data = Data::for_short_input();
    let shape = whole
        .shape
        .as_ref()
        .map(|shape| check_shape(shape, &mut data));
    let general = match &whole.method {
        WholeMethod::ShapeAlone => quote!(false),
        WholeMethod::Tables => quote!(Automaton::accepts(#automaton, bytes)),
        WholeMethod::HeadAndRun { head, rest, run } => {
            let (from, least, takes_empty) = (
                number(head.len()),
                number(head.len().max(1)),
                head.is_empty(),
            );
            let (in_rest, run) = (data.test(*rest), data.run(run));
            let head = head.iter().enumerate().map(|(index, &set)| {
                let (index, test) = (number(index), data.test(set));
                quote!(({ let byte = bytes[#index]; #test }))
            });
            quote! {
                if bytes.len() < #least { return #takes_empty; }
                #(#head &)* all_in_set(bytes, #from, |byte| #in_rest, |at| #run)
            }
        }
        WholeMethod::Shift {
            rows,
            start,
            accepting,
            is_text,
        } => {
            let rows = data.bytes("ROWS", rows);
            quote!(shift_accepts::<#is_text>(bytes, #rows, #start, #accepting))
        }
        WholeMethod::Code(code) => {
            let code = scanner::code(code, automaton, &mut data);
            quote! {
                let scan = |mut at: usize| -> Found { #code };
                matches_whole(scan(0), bytes, #automaton)
            }
        }
    };
    quote!(#data #shape #general)
}

/// Returns the answer for a text of the shape's length.
fn check_shape(shape: &Shape, data: &mut Data) -> TokenStream {
    let (length, check) = match shape {
        Shape::Layers(layers) => {
            let literals = layers.iter().map(|(firsts, widths)| {
                let (firsts, widths) = (Literal::byte_string(firsts), Literal::byte_string(widths));
                quote!((#firsts, #widths))
            });
            (
                layers[0].0.len(),
                quote!(has_shape(bytes, &[#(#literals),*])),
            )
        }
        Shape::Paths(places) => {
            let mut known = HashMap::new();
            let rows = places.iter().map(|row| {
                known
                    .entry(row)
                    .or_insert_with(|| data.bytes("PATHS", row))
                    .clone()
            });
            (places.len(), quote!(has_path(bytes, [#(#rows),*])))
        }
    };
    let length = number(length);
    quote!(if bytes.len() == #length { return #check; })
}
