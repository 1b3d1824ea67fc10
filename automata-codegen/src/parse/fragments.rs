//! Keeps each `macro_rules!` fragment in one piece.
//!
//! A fragment arrives in an invisible group, but the compiler ignores those in a derive's output:
//! `$e * 2` would become `1 + 1 * 2`. So a fragment that its neighbours could split gets brackets.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Macro, PathArguments, TypePath};

use super::items::is_punct;

/// The words that start an item or a visibility. Such a fragment cannot go in brackets.
const DECLARATIONS: [&str; 5] = ["enum", "mod", "pub", "struct", "trait"];

/// Rewrites `tokens` so that they mean the same when their invisible groups are ignored.
pub fn keep_whole(tokens: TokenStream) -> TokenStream {
    respelled(tokens.clone()).unwrap_or(tokens)
}

/// Does the work of [`keep_whole`], but returns `None` if `tokens` hold no fragment. It recurses
/// only into brackets that the compiler has parsed, so the depth is safe.
fn respelled(tokens: TokenStream) -> Option<TokenStream> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let (mut output, mut has_fragments) = (Vec::new(), false);
    for (at, token) in tokens.iter().enumerate() {
        let new = match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                Some(fragment(group, &tokens[..at], &tokens[at + 1..]))
            }
            TokenTree::Group(group) => respelled(group.stream())
                .map(|inner| around(inner, group.delimiter(), group.span())),
            _ => None,
        };
        match new {
            Some(new) => {
                has_fragments = true;
                output.extend(new);
            }
            None => output.push(token.clone()),
        }
    }
    has_fragments.then(|| output.into_iter().collect())
}

/// Rewrites the one fragment `group`, which stands between the tokens `before` and `after`.
fn fragment(group: &Group, before: &[TokenTree], after: &[TokenTree]) -> TokenStream {
    let content = keep_whole(group.stream());
    let invisible = |content| around(content, Delimiter::None, group.span());
    if let Ok(mut ty) = syn::parse2::<TypePath>(content.clone()) {
        // `f::<T>` is a path wherever it stands; `f<T>` is one only in a type.
        for segment in &mut ty.path.segments {
            if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
                let span = arguments.lt_token.span;
                arguments.colon2_token.get_or_insert(syn::Token![::](span));
            }
        }
        return invisible(ty.into_token_stream());
    }
    let mut tokens: Vec<_> = content.clone().into_iter().collect();
    // A fragment that was passed on through another macro.
    while let [TokenTree::Group(inner)] = tokens.as_slice() {
        if inner.delimiter() != Delimiter::None {
            break;
        }
        tokens = inner.stream().into_iter().collect();
    }
    let can_split = match tokens.as_slice() {
        [tick, _] if is_punct(tick, '\'') => return tokens.into_iter().collect(),
        [] | [_] => false,
        // A `let` statement needs no semicolon as a fragment, but does as plain tokens.
        [TokenTree::Ident(word), .., last] if word == "let" => {
            let is_ended = is_punct(last, ';') || after.first().is_some_and(|t| is_punct(t, ';'));
            let end = (!is_ended).then(|| quote!(;));
            return quote!(#content #end);
        }
        // A negative number gets brackets only before a method call, since they are not allowed
        // around the end of a range pattern.
        [minus, TokenTree::Literal(_)] if is_punct(minus, '-') => {
            matches!(after, [dot, TokenTree::Ident(_), ..] if is_punct(dot, '.'))
        }
        _ => !is_declaration(&tokens) && syn::parse2::<Macro>(content.clone()).is_err(),
    };
    if !can_split || stands_alone(before, after) {
        return invisible(content);
    }
    // With this span the brackets count as generated, so no lint calls them needless.
    let span = Span::call_site().located_at(group.span());
    around(content, Delimiter::Parenthesis, span)
}

fn is_declaration(tokens: &[TokenTree]) -> bool {
    let is_word = |token: &TokenTree, words: &[&str]| matches!(token, TokenTree::Ident(word) if words.iter().any(|known| word == known));
    let [first, .., last] = tokens else {
        return false;
    };
    let has_body = matches!(last, TokenTree::Group(body) if body.delimiter() == Delimiter::Brace);
    is_word(first, &DECLARATIONS)
        || is_punct(first, '#')
        || is_punct(last, ';')
        || (has_body && tokens.iter().any(|token| is_word(token, &["fn", "impl"])))
}

/// Whether a fragment between `before` and `after` is a whole argument, statement, value or field
/// type, so that no operator can split it.
fn stands_alone(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let separates = |token: &TokenTree| is_punct(token, ',') || is_punct(token, ';');
    let starts = match before {
        [] => true,
        [.., last] if separates(last) => true,
        [.., TokenTree::Punct(operator), _] if operator.spacing() == Spacing::Joint => false,
        [.., last] => is_punct(last, '=') || is_punct(last, ':'),
    };
    starts && after.first().is_none_or(separates)
}

/// `content` inside a pair of delimiters that have this `span`.
pub fn around(content: TokenStream, delimiter: Delimiter, span: Span) -> TokenStream {
    let mut group = Group::new(delimiter, content);
    group.set_span(span);
    group.into_token_stream()
}
