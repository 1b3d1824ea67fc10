//! Reads the text of a pattern: a string or byte string literal, or `concat!` of literals.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Error, Lit, Macro, Path, Result};

use super::items::{Item, is_integer_suffix, is_punct, split};
use crate::diagnostics::reported_by_the_compiler;
use crate::grammar::Text;

const EXPECTED: &str = "expected a string or byte string literal";

impl Item {
    pub fn text(&self) -> Result<Text> {
        let parts = match self.concatenated() {
            Some(arguments) => parts(arguments)?,
            None => match self.literal()? {
                literal @ (Lit::Str(_) | Lit::ByteStr(_)) => vec![literal],
                _ => return Err(Error::new_spanned(self, EXPECTED)),
            },
        };
        let is_bytes = |part: &Lit| matches!(part, Lit::ByteStr(_) | Lit::Byte(_));
        let (is_byte_string, mut bytes) = (parts.first().is_some_and(is_bytes), Vec::new());
        for part in &parts {
            if is_bytes(part) != is_byte_string {
                let message = "`concat!` cannot join bytes to characters\n\
                               help: write every part as a string, or every part as a byte string";
                return Err(Error::new_spanned(part, message));
            }
            bytes.extend(value(part)?);
        }
        Ok(Text {
            token: self.to_token_stream(),
            bytes,
            is_byte_string,
        })
    }

    /// The arguments, if this item is a call of `concat!`.
    fn concatenated(&self) -> Option<Vec<Item>> {
        let call: Macro = syn::parse2(self.to_token_stream()).ok()?;
        let is_concat = call.path.segments.last()?.ident == "concat";
        is_concat.then(|| split(call.tokens, false))
    }

    fn literal(&self) -> Result<Lit> {
        if let [TokenTree::Literal(_), next, ..] = self.tokens() {
            return Err(Error::new_spanned(next, "expected a comma before this"));
        }
        match (syn::parse2(self.to_token_stream()), self.tokens()) {
            // An invalid literal such as `"\d"`. The compiler reports it, and suggests a raw
            // string.
            (Ok(Lit::Verbatim(_)) | Err(_), [TokenTree::Literal(_)]) => {
                Err(reported_by_the_compiler())
            }
            (Ok(literal), _) => Ok(literal),
            (Err(_), tokens) => {
                let is_call = tokens.iter().any(|token| is_punct(token, '!'));
                let what = match self.parse::<Path>("a path") {
                    Ok(_) => "the value of a `const`",
                    Err(_) if is_call => "what a macro other than `concat!` gives",
                    Err(_) => return Err(Error::new_spanned(self, EXPECTED)),
                };
                let message = format!(
                    "{EXPECTED}, as a derive cannot see {what}\n\
                     help: share patterns in a file, with `#[recognizer(subpatterns = \"path\")]`, \
                     or join literals with `concat!`"
                );
                Err(Error::new_spanned(self, message))
            }
        }
    }
}

/// The literals among `arguments` and in any `concat!` among them, in order.
fn parts(mut arguments: Vec<Item>) -> Result<Vec<Lit>> {
    let mut parts = Vec::new();
    arguments.reverse();
    while let Some(argument) = arguments.pop() {
        match argument.concatenated() {
            Some(inner) => arguments.extend(inner.into_iter().rev()),
            None => parts.push(argument.literal()?),
        }
    }
    Ok(parts)
}

/// The bytes that `concat!` would give for `literal`.
fn value(literal: &Lit) -> Result<Vec<u8>> {
    let suffix = literal.suffix();
    let is_sound = match literal {
        Lit::Int(_) => is_integer_suffix(suffix) || ["f32", "f64"].contains(&suffix),
        Lit::Float(_) => ["", "f32", "f64"].contains(&suffix),
        _ => suffix.is_empty(),
    };
    if !is_sound {
        let message = format!(
            "the suffix `{suffix}` means nothing here\n\
             help: remove it; to match in either case, add `ignore(case)` to the rule"
        );
        return Err(Error::new_spanned(literal, message));
    }
    Ok(match literal {
        Lit::Str(text) => text.value().into(),
        Lit::ByteStr(bytes) => bytes.value(),
        Lit::Byte(byte) => vec![byte.value()],
        Lit::Char(character) => character.value().to_string().into(),
        Lit::Int(number) => number.base10_digits().into(),
        Lit::Float(number) => {
            let written = number.to_string().replace('_', "");
            written.trim_end_matches(suffix).into()
        }
        Lit::Bool(truth) => truth.value.to_string().into(),
        _ => return Err(Error::new_spanned(literal, EXPECTED)),
    })
}
