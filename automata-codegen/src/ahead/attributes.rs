//! Tells our attributes from others, inside `derive` and `cfg_attr` too, and removes them.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Data, Fields};

use super::edits::Edits;
use super::survey::{Lexer, Survey};
use crate::grammar::Face;
use crate::parse::is_helper;

/// What stands in an attribute's brackets, or between two commas of its list.
pub struct Entry {
    pub tokens: Vec<TokenTree>,
}

impl Entry {
    pub fn of(attribute: &Attribute) -> Self {
        let tokens = Vec::from_iter(attribute.meta.to_token_stream());
        Self { tokens }
    }

    /// Its first word, unless that starts a longer path.
    pub fn name(&self) -> String {
        match &self.tokens[..] {
            [_, TokenTree::Punct(colon), ..] if colon.as_char() == ':' => String::new(),
            tokens => tokens.first().map(ToString::to_string).unwrap_or_default(),
        }
    }

    /// The entries in its brackets.
    pub fn list(&self) -> Vec<Self> {
        let Some(TokenTree::Group(group)) = self.tokens.last() else {
            return Vec::new();
        };
        let tokens = Vec::from_iter(group.stream());
        let parts = tokens.split(|t| matches!(t, TokenTree::Punct(mark) if mark.as_char() == ','));
        let parts = parts.filter(|part| !part.is_empty());
        parts
            .map(|part| Self {
                tokens: part.to_vec(),
            })
            .collect()
    }

    pub fn stream(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }

    fn is_derive_list(&self) -> bool {
        matches!(&self.tokens[..], [.., TokenTree::Ident(word), TokenTree::Group(_)] if word == "derive")
    }

    fn range(&self) -> Range<usize> {
        self.stream().span().byte_range()
    }
}

/// The path of our derive, if the entry has it.
pub fn derive_path(entry: &Entry, survey: &Survey) -> Option<TokenStream> {
    if entry.is_derive_list() {
        return entry
            .list()
            .iter()
            .find(|path| survey.is_derive(path))
            .map(Entry::stream);
    }
    let conditional = entry
        .list()
        .into_iter()
        .skip(1)
        .filter(|_| entry.name() == "cfg_attr");
    conditional
        .into_iter()
        .find_map(|entry| derive_path(&entry, survey))
}

/// Whether the entry holds one of the derive's attributes, or a `cfg`.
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

/// If only parts of the entry are ours, they are added to `cuts`.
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
