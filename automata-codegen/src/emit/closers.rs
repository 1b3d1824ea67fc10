//! The search for the text of an `until`: as code, and for the tables.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use recognizer_runtime::__private::encoding::CLOSER_GROUPS;

use super::classes::{entry, option};
use super::spans::local;
use super::{marks, number};
use crate::grammar::Piece;
use crate::plan::Closer;

/// An expression for where the token with the opener `start..at` ends, if the code can tell.
pub fn end(closer: &Closer, automaton: &TokenStream) -> TokenStream {
    let [source, span] = ["source", "span"].map(local);
    let parts = closer.pieces.iter().map(|piece| match piece {
        Piece::Text(text) => Literal::byte_string(text).into_token_stream(),
        Piece::Group(group) => {
            let [start, end] = [0, 1].map(|side| number(2 * closer.groups[*group] + side));
            quote!(group(#source, marks[#start], marks[#end]))
        }
    });
    let (count, ignores_case) = (number(closer.pieces.len()), closer.ignores_case);
    let close = quote!(close::<#count, #ignores_case>);
    let Some((method, mark_count)) = &closer.finder else {
        return quote!(#close(bytes, at, [#(#parts),*]));
    };
    let find = marks::marks(method, *mark_count, &quote!(automaton));
    // Inline, this takes so many registers that the scanner would save them for every token.
    quote!({
        #[inline(never)]
        fn token_end(automaton: &Automaton, #source: &[u8], #span: Span) -> Option<usize> {
            let marks = { #find };
            #close(#source, #span.end, [#(#parts),*])
        }
        token_end(#automaton, bytes, start..at)
    })
}

/// The runtime's `Closer`.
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
        let find = marks::marks(method, *count, &quote!(automaton));
        let places = closer.groups.iter().flat_map(|it| [2 * it, 2 * it + 1]);
        let places = places.map(number);
        let spare = vec![number(0); 2 * (CLOSER_GROUPS - closer.groups.len())];
        quote!({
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
