//! Writes the search for the closer of an `until`: as code for the generated scanner, and as data
//! for the table interpreter.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use recognizer_runtime::__private::encoding::CLOSER_GROUPS;

use super::classes::{entry, option};
use super::spans::local;
use super::{marks, number};
use crate::grammar::{Condition, Piece};
use crate::plan::Closer;

/// An `Option` expression for the end of the token whose opener is `start..at`. It is `None` if the
/// scanner must leave the token to the interpreter.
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
    let close = |automaton: &TokenStream, bytes: TokenStream, at: TokenStream| {
        let (arguments, conditions) = (quote!(#bytes, #at, [#(#parts),*]), conditions(closer));
        match closer.conditions.is_empty() {
            true => quote!(close::<#count, #ignores_case>(#arguments)),
            false => quote! {
                Automaton::close_if::<#count, #ignores_case>(#automaton, #arguments, &[#(#conditions),*])
            },
        }
    };
    let Some((method, mark_count)) = &closer.finder else {
        return close(automaton, quote!(bytes), quote!(at));
    };
    let close = close(&quote!(automaton), quote!(#source), quote!(#span.end));
    let find = marks::marks(method, *mark_count, &quote!(automaton));
    // If inlined, this would take so many registers that the scanner would save them for every
    // token.
    quote!({
        #[inline(never)]
        fn token_end(automaton: &Automaton, #source: &[u8], #span: Span) -> Option<usize> {
            let marks = { #find };
            #close
        }
        token_end(#automaton, bytes, start..at)
    })
}

/// An expression for `closer` as the runtime's `Closer`.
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
    let (ignores_case, pieces) = (closer.ignores_case, pieces.chain(conditions(closer)));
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

/// An expression for each condition of `closer`, as the runtime's `Piece`.
fn conditions(closer: &Closer) -> impl Iterator<Item = TokenStream> {
    closer.conditions.iter().map(|(condition, entry)| {
        let entry = number(entry.0);
        match condition {
            Condition::NotPrecededBy => quote!(Piece::NotPrecededBy(#entry)),
            Condition::FollowedBy => quote!(Piece::FollowedBy(#entry)),
            Condition::NotFollowedBy => quote!(Piece::NotFollowedBy(#entry)),
        }
    })
}
