//! The text of `until = ".."`.

use automata_core::Unit;
use syn::{Error, Result};

use crate::grammar::{Piece, Text, Until};

pub fn parse(text: Text, unit: Unit) -> Result<Until> {
    let fault = |message: &str| Error::new_spanned(&text.token, message);
    if text.bytes.is_empty() {
        return Err(fault(
            "`until` needs some text\nhelp: write the text that closes the token, or remove it",
        ));
    }
    if unit == Unit::Char && std::str::from_utf8(&text.bytes).is_err() {
        return Err(fault(
            "this text is not UTF-8\nhelp: to lex bytes, add `#[recognizer(utf8 = false)]`",
        ));
    }
    let (mut pieces, mut rest) = (Vec::new(), &text.bytes[..]);
    while let [byte, after @ ..] = rest {
        rest = match (byte, after) {
            (b'{', [b'{', after @ ..]) | (b'}', [b'}', after @ ..]) => after,
            (b'{' | b'}', _) => {
                let (name, after) = group(rest).ok_or_else(|| fault(LONE_BRACE))?;
                pieces.push(Piece::Group(name.into()));
                rest = after;
                continue;
            }
            _ => after,
        };
        match pieces.last_mut() {
            Some(Piece::Text(bytes)) => bytes.push(*byte),
            _ => pieces.push(Piece::Text(vec![*byte])),
        }
    }
    Ok(Until { text, pieces })
}

const LONE_BRACE: &str = "in `until`, braces go around the name of a group, as in `{tag}`\n\
    help: for a brace itself, write `{{` or `}}`";

/// The name in the braces that `text` starts with, and what follows them.
fn group(text: &[u8]) -> Option<(&str, &[u8])> {
    let text = text.strip_prefix(b"{")?;
    let length = text.iter().position(|&byte| byte == b'}')?;
    let name = std::str::from_utf8(&text[..length]).ok()?;
    (!name.is_empty()).then_some((name, &text[length + 1..]))
}
