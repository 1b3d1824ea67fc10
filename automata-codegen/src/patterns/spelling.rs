//! Writes a string or byte string in regex syntax.

use std::fmt::Write;

use crate::grammar::{Face, Text};

/// The regex that `text` holds, as a string. A non-ASCII byte of a byte string becomes `\xNN`.
pub fn regex(text: &Text, face: Face) -> String {
    if !text.is_byte_string {
        return String::from_utf8_lossy(&text.bytes).into();
    }
    let (mut spelled, mut is_escaped) = (String::new(), false);
    for &byte in &text.bytes {
        // A backslash before a non-ASCII byte means just that byte. Drop it, since `\xNN` brings a
        // backslash of its own.
        if is_escaped && !byte.is_ascii() && face == Face::Recognizer {
            spelled.pop();
        }
        push(&mut spelled, byte.into(), !byte.is_ascii());
        is_escaped = byte == b'\\' && !is_escaped;
    }
    spelled
}

/// A regex that matches exactly `text`.
pub fn literal(text: &Text) -> String {
    let mut spelled = String::new();
    if text.is_byte_string {
        for &byte in &text.bytes {
            push(&mut spelled, byte.into(), !byte.is_ascii_alphanumeric());
        }
    } else {
        for character in String::from_utf8_lossy(&text.bytes).chars() {
            push(&mut spelled, character, character.is_ascii_punctuation());
        }
    }
    spelled
}

fn push(spelled: &mut String, character: char, in_hex: bool) {
    match in_hex {
        true => _ = write!(spelled, r"\x{:02X}", u32::from(character)),
        false => spelled.push(character),
    }
}
