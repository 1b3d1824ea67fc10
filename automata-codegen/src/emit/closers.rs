//! The runtime's `Closer`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use recognizer_runtime::__private::encoding::CLOSER_GROUPS;

use super::actions::local;
use super::tables::{entry, option};
use super::{captures, number};
use crate::grammar::Piece;
use crate::plan::Closer;

pub fn closer(closer: &Closer) -> TokenStream {
    let pieces = closer.pieces.iter().map(|piece| match piece {
        Piece::Text(text) => {
            let text = Literal::byte_string(text);
            quote!(Piece::Text(#text))
        }
        Piece::Group(group) => quote!(Piece::Group(#group)),
    });
    let marks = option(closer.finder.as_ref().map(|(method, count)| {
        let [source, span] = ["source", "span"].map(local);
        let find = captures::marks(method, *count, &quote!(automaton));
        let places = closer.groups.iter().flat_map(|it| [2 * it, 2 * it + 1]);
        let places = places.map(number);
        let spare = vec![number(0); 2 * (CLOSER_GROUPS - closer.groups.len())];
        quote!({
            #[inline]
            fn of_opener(automaton: &Automaton, #source: &[u8], #span: Span) -> CloserMarks {
                let marks = { #find };
                [#(marks[#places],)* #(#spare),*]
            }
            of_opener
        })
    }));
    let [followed_by, not_followed_by] = [closer.followed_by, closer.not_followed_by].map(entry);
    let ignores_case = closer.ignores_case;
    quote! {
        Closer {
            pieces: &[#(#pieces),*],
            marks: #marks,
            ignores_case: #ignores_case,
            followed_by: #followed_by,
            not_followed_by: #not_followed_by,
        }
    }
}
