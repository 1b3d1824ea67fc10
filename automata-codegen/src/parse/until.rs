//! Parses the rule option `until = "text"` or `until("text", conditions)`.

use automata_core::Unit;
use syn::{Error, Result};

use super::items::Item;
use super::options::{Known, OptionNames, option};
use crate::grammar::{Condition, Kind, Piece, Text, Until};

const CONDITIONS: &[Known] = &[
    option("followed_by"),
    option("not_followed_by"),
    option("not_preceded_by"),
];

pub fn parse(item: &Item, unit: Unit) -> Result<Until> {
    let example = r#"until = "text"` or `until("text", followed_by = "pattern")"#;
    let items = (item.value()).map_or_else(|| item.required_list(example), |one| Ok(vec![one]))?;
    if items[0].is_option() {
        return Err(item.expected(example));
    }
    let text = items[0].text()?;
    let (mut names, mut conditions) = (OptionNames::new(CONDITIONS, Kind::Enum), Vec::new());
    for item in &items[1..] {
        let name = names.check(item)?;
        let condition = match name {
            "followed_by" => Condition::FollowedBy,
            "not_followed_by" => Condition::NotFollowedBy,
            _ => Condition::NotPrecededBy,
        };
        let pattern = item.required_value(&format!(r#"{name} = "pattern""#))?;
        conditions.push((condition, pattern.text()?));
    }
    conditions.sort_by_key(|&(condition, _)| condition);
    Ok(Until {
        pieces: pieces(&text, unit)?,
        text,
        conditions,
    })
}

/// Splits a closer into literal text and groups: `</{tag}>` gives `</`, the group `tag`, and `>`. A
/// doubled brace stands for itself.
fn pieces(text: &Text, unit: Unit) -> Result<Vec<Piece<String>>> {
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
    Ok(pieces)
}

const LONE_BRACE: &str = "in `until`, braces go around the name of a group, as in `{tag}`\n\
    help: for a brace itself, write `{{` or `}}`";

/// If `text` starts with `{name}`, returns the name and the rest of the text.
fn group(text: &[u8]) -> Option<(&str, &[u8])> {
    let text = text.strip_prefix(b"{")?;
    let length = text.iter().position(|&byte| byte == b'}')?;
    let name = std::str::from_utf8(&text[..length]).ok()?;
    (!name.is_empty()).then_some((name, &text[length + 1..]))
}
