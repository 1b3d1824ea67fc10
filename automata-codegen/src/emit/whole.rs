//! Writes the test of whether a whole text matches.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::data::Data;
use super::{number, scanner};
use crate::plan::{Shape, Whole, WholeMethod};

/// The body of a function that says whether the variable `bytes` matches. `automaton` is an
/// expression for the tables of the same language.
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
                let scan = |input: &[u8], mut at: usize| -> Found { #code };
                matches_whole(scan(bytes, 0), bytes, #automaton)
            }
        }
    };
    quote!(#data #shape #general)
}

/// A statement that returns the answer if `bytes` has the length of `shape`.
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
