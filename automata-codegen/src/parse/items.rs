//! Splits an attribute's arguments at their commas, and reads the values of options.
//!
//! Arguments are split before any is parsed. So one bad option does not hide the next, and a
//! closure can be passed on as tokens, without a parser for expressions.

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parse;
use syn::{Attribute, Error, LitInt, Meta, Result};

use crate::grammar::Callback;

/// The tokens of one argument of an attribute, such as `priority = 3`. Never empty.
#[derive(Clone)]
pub struct Item(Vec<TokenTree>);

impl ToTokens for Item {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}

/// The arguments of `#[name(..)]`.
pub fn arguments(attribute: &Attribute, example: &str) -> Result<Vec<Item>> {
    match &attribute.meta {
        Meta::List(list) => Ok(split(list.tokens.clone(), false)),
        _ => Err(Error::new_spanned(
            attribute,
            format!("expected arguments, as in `{example}`"),
        )),
    }
}

/// Splits `tokens` at each comma that is outside generic arguments and closure parameters. With
/// `starts_with_type`, the first argument is a type, so a `<` in it opens generic arguments.
pub fn split(tokens: TokenStream, starts_with_type: bool) -> Vec<Item> {
    let (mut items, mut current) = (Vec::new(), Vec::<TokenTree>::new());
    let (mut in_type, mut in_parameters, mut angles) = (starts_with_type, false, 0usize);
    for token in tokens {
        // logos needs no comma after `name(..)`.
        if matches!((current.as_slice(), &token), ([TokenTree::Ident(_), TokenTree::Group(list)], TokenTree::Ident(_))
            if list.delimiter() == Delimiter::Parenthesis)
        {
            items.extend(Item::new(std::mem::take(&mut current)));
            in_type = false;
        }
        let previous = current.last();
        let follows = |wanted| previous.is_some_and(|token| is_punct(token, wanted));
        let starts_value = previous.is_none()
            || (current.len() == 2 && follows('='))
            || matches!(previous, Some(TokenTree::Ident(word)) if word == "move");
        match &token {
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' if angles == 0 && !in_parameters => {
                    items.extend(Item::new(std::mem::take(&mut current)));
                    in_type = false;
                    continue;
                }
                '|' if in_parameters || starts_value => in_parameters = !in_parameters,
                '<' if in_type || angles > 0 || starts_value || follows(':') => angles += 1,
                '>' if follows('-') => in_type = true,
                '>' => angles = angles.saturating_sub(1),
                _ => {}
            },
            TokenTree::Ident(name) if previous.is_none() => {
                in_type |= name == "extras" || name == "error" || name == "type";
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace && angles == 0 => {
                in_type = false;
            }
            _ => {}
        }
        current.push(token);
    }
    items.extend(Item::new(current));
    items
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

impl Item {
    fn new(mut tokens: Vec<TokenTree>) -> Option<Self> {
        // A `macro_rules!` fragment arrives inside an invisible group.
        while let [TokenTree::Group(group)] = tokens.as_slice() {
            if group.delimiter() != Delimiter::None {
                break;
            }
            tokens = group.stream().into_iter().collect();
        }
        (!tokens.is_empty()).then_some(Self(tokens))
    }

    pub fn tokens(&self) -> &[TokenTree] {
        &self.0
    }

    /// The item's first token, if that is an identifier.
    pub fn name(&self) -> Option<&Ident> {
        match &self.0[0] {
            TokenTree::Ident(name) => Some(name),
            _ => None,
        }
    }

    pub fn is_named(&self, wanted: &str) -> bool {
        self.name().is_some_and(|name| name == wanted)
    }

    /// Whether the item is a single word, such as `pop`.
    pub fn is_flag(&self) -> bool {
        self.name().is_some() && self.0.len() == 1
    }

    /// Whether the item has the form `name = ..` or `name(..)`.
    pub fn is_option(&self) -> bool {
        self.name().is_some() && (self.value().is_some() || self.list().is_some())
    }

    /// The `value` of `name = value`.
    pub fn value(&self) -> Option<Item> {
        match self.0.as_slice() {
            [_, TokenTree::Punct(equals), value @ ..] if equals.as_char() == '=' => {
                let is_operator =
                    equals.spacing() == Spacing::Joint && is_punct(value.first()?, '=');
                Item::new(value.to_vec()).filter(|_| !is_operator)
            }
            _ => None,
        }
    }

    /// The arguments of `name(..)`.
    pub fn list(&self) -> Option<Vec<Item>> {
        match self.0.as_slice() {
            [name, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Some(split(group.stream(), name.to_string() == "error"))
            }
            _ => None,
        }
    }

    /// The item without its first token, or `None` if that leaves nothing.
    pub fn rest(&self) -> Option<Item> {
        Item::new(self.0[1..].to_vec())
    }

    /// An error at this item, which shows `example` as the right way to write it.
    pub fn expected(&self, example: &str) -> Error {
        Error::new_spanned(self, format!("expected `{example}`"))
    }

    pub fn required_value(&self, example: &str) -> Result<Item> {
        self.value().ok_or_else(|| self.expected(example))
    }

    pub fn required_list(&self, example: &str) -> Result<Vec<Item>> {
        self.list()
            .filter(|list| !list.is_empty())
            .ok_or_else(|| self.expected(example))
    }

    /// The name and value of `keyword name = value`.
    pub fn definition(&self, example: &str) -> Result<(Ident, Item)> {
        let parts = self
            .rest()
            .and_then(|rest| Some((rest.name()?.clone(), rest.value()?)));
        parts.ok_or_else(|| self.expected(example))
    }

    pub fn required_flag(&self) -> Result<()> {
        self.is_flag()
            .then_some(())
            .ok_or_else(|| Error::new_spanned(self, format!("`{}` takes no value", self.0[0])))
    }

    /// Parses the whole item as a `T`. The error says "expected" and then `what`.
    pub fn parse<T: Parse>(&self, what: &str) -> Result<T> {
        let parsed = syn::parse2(self.to_token_stream());
        parsed.map_err(|_| Error::new_spanned(self, format!("expected {what}")))
    }

    pub fn number(&self) -> Result<u64> {
        let what = "a whole number from 0 to 2^64 - 1";
        let number = self.parse::<LitInt>(what)?;
        if !is_integer_suffix(number.suffix()) {
            let message = format!("expected {what}, without the suffix `{}`", number.suffix());
            return Err(Error::new_spanned(self, message));
        }
        let parsed = number.base10_parse();
        parsed.map_err(|_| Error::new_spanned(self, format!("expected {what}")))
    }

    pub fn callback(&self) -> Result<Callback> {
        let is_closure = match self.0.first() {
            Some(TokenTree::Ident(first)) => first == "move",
            Some(first) if is_punct(first, '|') => true,
            Some(first) if is_punct(first, ':') || is_punct(first, '<') => false,
            Some(TokenTree::Group(_)) => false,
            _ => {
                let message =
                    "expected a callback: a function's path, or a closure such as `|lex| ..`";
                return Err(Error::new_spanned(self, message));
            }
        };
        let tokens = self.to_token_stream();
        Ok(if is_closure {
            Callback::Closure(tokens)
        } else {
            Callback::Path(tokens)
        })
    }
}

/// Whether `suffix` is empty or names an integer type, as in `1u8`.
pub fn is_integer_suffix(suffix: &str) -> bool {
    let width = suffix.strip_prefix(['u', 'i']);
    width.map_or(suffix.is_empty(), |width| {
        ["8", "16", "32", "64", "128", "size"].contains(&width)
    })
}
