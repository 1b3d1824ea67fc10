//! Rewrites the paths that start with `recognizer` to start with `recognizer_runtime`.

use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};

use super::edits::Edits;
use super::source::Source;
use super::survey::{CRATE, Survey};

pub const RUNTIME: &str = "recognizer_runtime";

/// The width at which `rustfmt` breaks a line by default.
const LINE_WIDTH: usize = 100;

/// Adds the edits that rename the crate throughout the file, in imports and in other paths.
pub fn edit(source: &Source, edits: &mut Edits) {
    let survey = &source.survey;
    for import in &survey.imports {
        let name = import.name.byte_range();
        if !import.is_absolute && survey.is_shadowed_at(name.start) {
            continue;
        }
        let alias = if import.is_bare { " as recognizer" } else { "" };
        let line = source
            .text
            .lines()
            .nth(import.name.start().line - 1)
            .unwrap_or_default();
        if !line.ends_with(';') || line.len() + RUNTIME.len() - CRATE.len() > LINE_WIDTH {
            edits.keep_layout_at(name.start, survey);
        }
        // Other files may use the imported name, so it stays. But the paths in this file no longer
        // do, so it may be unused.
        let around = survey
            .declarations
            .iter()
            .find(|range| range.contains(&name.start));
        if let Some(declaration) = around.filter(|_| import.is_bare) {
            edits.add_attribute(
                declaration.start,
                "#[allow(unused_imports, unused_extern_crates)]",
            );
        }
        edits.replace(name, format!("{RUNTIME}{alias}"));
    }
    for attribute in &survey.macro_uses {
        edits.remove(attribute.byte_range());
    }
    let mut places = Vec::new();
    repointed(source.tokens.clone(), survey, &mut places);
    for name in places.iter().map(Span::byte_range) {
        if !survey
            .declarations
            .iter()
            .any(|range| range.contains(&name.start))
        {
            edits.keep_layout_at(name.start, survey);
            edits.replace(name, RUNTIME.into());
        }
    }
}

/// Returns `tokens` with the runtime's name in place of our crate's, and adds the span of each
/// replaced name to `places`. It works on tokens, not syntax, so that it reaches into macro calls.
pub fn repointed(tokens: TokenStream, survey: &Survey, places: &mut Vec<Span>) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let token = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => with_stream(group, repointed(group.stream(), survey, places)),
        TokenTree::Ident(name) if name == CRATE => {
            let is_shadowed = || survey.is_shadowed_at(name.span().byte_range().start);
            if !starts_path(&tokens[..at], &tokens[at + 1..], is_shadowed) {
                return token.clone();
            }
            places.push(name.span());
            Ident::new(RUNTIME, name.span()).into()
        }
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(token).collect()
}

pub fn with_stream(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}

pub fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Whether a `recognizer` between the tokens `before` and `after` starts a path into our crate.
fn starts_path(before: &[TokenTree], after: &[TokenTree], is_shadowed: impl Fn() -> bool) -> bool {
    let is_path = matches!(after, [a, b, next, ..] if is_separator(a, b) && !is_mark(next, '<'));
    is_path
        && match before {
            [.., last] if is_mark(last, '$') => false,
            [earlier @ .., a, b] if is_separator(a, b) => !ends_in_segment(earlier),
            _ => !is_shadowed(),
        }
}

/// Whether two tokens are `::`, and not a field's colon before an absolute path.
fn is_separator(first: &TokenTree, second: &TokenTree) -> bool {
    let is_joint = matches!(first, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    is_joint && is_mark(first, ':') && is_mark(second, ':')
}

/// Whether `tokens` end in a segment of a path, so that a following `::` continues that path.
fn ends_in_segment(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., tick, _] if is_mark(tick, '\'') => false,
        [.., word @ TokenTree::Ident(name)] => {
            let is_name = syn::parse2::<Ident>(word.clone().into()).is_ok();
            is_name
                || ["crate", "self", "super", "Self"]
                    .iter()
                    .any(|root| name == root)
        }
        _ => false,
    }
}
