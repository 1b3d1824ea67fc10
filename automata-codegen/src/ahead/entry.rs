//! An attribute's content as plain tokens, for looking into `derive`, `cfg` and `cfg_attr` lists.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::Attribute;
use syn::spanned::Spanned;

/// The content of an attribute, or one element of a list in it. `#[cfg_attr(unix, derive(Debug))]`
/// is an entry whose list has the entries `unix` and `derive(Debug)`.
pub struct Entry {
    pub tokens: Vec<TokenTree>,
}

impl Entry {
    pub fn of(attribute: &Attribute) -> Self {
        let tokens = Vec::from_iter(attribute.meta.to_token_stream());
        Self { tokens }
    }

    /// The entry's first word, or an empty string if that starts a longer path.
    pub fn name(&self) -> String {
        match &self.tokens[..] {
            [_, TokenTree::Punct(colon), ..] if colon.as_char() == ':' => String::new(),
            tokens => tokens.first().map(ToString::to_string).unwrap_or_default(),
        }
    }

    /// The comma-separated entries in the brackets that end this entry.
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

    pub fn is_derive_list(&self) -> bool {
        matches!(&self.tokens[..], [.., TokenTree::Ident(word), TokenTree::Group(_)] if word == "derive")
    }

    pub fn range(&self) -> Range<usize> {
        self.stream().span().byte_range()
    }
}
