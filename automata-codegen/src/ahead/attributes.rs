//! Tells our attributes from others, inside `derive` and `cfg_attr` too, and removes them.

use std::ops::Range;

use syn::spanned::Spanned;
use syn::{Data, Fields};

use super::edits::Edits;
use super::entry::Entry;
use super::survey::{Lexer, Survey};
use crate::grammar::Face;
use crate::parse::is_helper;

/// Whether `entry` can change the lexer: it is one of the derive's attributes, a `cfg`, or a
/// `cfg_attr` around either.
pub fn bears_on_lexer(entry: &Entry, lexer: &Lexer) -> bool {
    match entry.name().as_str() {
        "cfg_attr" => entry
            .list()
            .iter()
            .skip(1)
            .any(|entry| bears_on_lexer(entry, lexer)),
        "logos" => lexer.face == Face::Logos,
        name => name == "cfg" || is_helper(name, &lexer.input),
    }
}

/// Removes our derive and its attributes from the text of `lexer`.
pub fn remove(lexer: &Lexer, survey: &Survey, edits: &mut Edits) {
    let input = &lexer.input;
    let mut attributes = Vec::from_iter(&input.attrs);
    let mut has_named_variant = false;
    if let Data::Enum(data) = &input.data {
        for variant in &data.variants {
            attributes.extend(&variant.attrs);
            has_named_variant |= matches!(variant.fields, Fields::Named(_));
        }
    }
    let mut is_reflowed = false;
    for attribute in attributes {
        let (span, mut cuts) = (attribute.span(), Vec::new());
        if is_wholly_ours(&Entry::of(attribute), lexer, survey, &mut cuts) {
            edits.remove(span.byte_range());
            continue;
        }
        is_reflowed |= !cuts.is_empty() && span.start().line != span.end().line;
        cuts.into_iter().for_each(|cut| edits.cut(cut));
    }
    // How `rustfmt` lays out named fields depends on whether other variants have attributes.
    if is_reflowed || has_named_variant {
        edits.keep_layout_at(input.ident.span().byte_range().start, survey);
    }
}

/// Whether all of `entry` is ours, so that it can be removed whole. If only parts are, as in
/// `derive(Debug, Recognizer)`, adds their ranges to `cuts`.
fn is_wholly_ours(
    entry: &Entry,
    lexer: &Lexer,
    survey: &Survey,
    cuts: &mut Vec<Range<usize>>,
) -> bool {
    let (list, is_conditional) = (entry.list(), entry.name() == "cfg_attr");
    if !is_conditional && !entry.is_derive_list() {
        return is_helper(&entry.name(), &lexer.input);
    }
    let list = &list[list.len().min(is_conditional.into())..];
    let is_ours = |entry| match is_conditional {
        true => is_wholly_ours(entry, lexer, survey, cuts),
        false => survey.is_derive(entry),
    };
    let ours = Vec::from_iter(list.iter().map(is_ours));
    let Some(last_kept) = ours.iter().rposition(|is_ours| !is_ours) else {
        return !list.is_empty();
    };
    for at in (0..list.len()).filter(|&at| ours[at]) {
        cuts.push(match at < last_kept {
            true => list[at].range().start..list[at + 1].range().start,
            false => list[at - 1].range().end..list[at].range().end,
        });
    }
    false
}
