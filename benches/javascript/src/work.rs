//! Makes the work the same for both lexers, and checks that it is.

use crate::engines::{self, Lexeme};
use crate::token::Token;
use anyhow::{Result, ensure};
use oxc_parser::lexer::Kind;

/// The text at the same length, without the tokens that oxc's lexer needs its parser for, and
/// without the escapes that it alone would decode.
pub fn simplified(original: &str) -> String {
    use Token::*;
    let mut text = std::string::String::new();
    engines::example(original, |Lexeme { kind, span, .. }| {
        let (slice, width) = (&original[span.clone()], span.len());
        let string = || format!("'{}'", "x".repeat(width - 2));
        let simple = match kind {
            Regex | TemplateHead | TemplateMiddle | TemplateTail => string(),
            String | Template if slice.contains(['\\', '\r']) => string(),
            GreaterEqual | ShiftRight | ShiftRightAssign => slice.replace('>', "<"),
            ZeroShift | ZeroShiftAssign => slice.replace(">>>", " <<"),
            Comment if slice.starts_with("#!") => slice.replacen("#!", "//", 1),
            _ => return,
        };
        text += &original[text.len()..span.start];
        text += &simple;
    });
    let rest = &original[text.len()..];
    text + rest
}

/// Fails unless every token has the same kind, span and new-line flag in both lexers.
pub fn check_agreement(text: &str) -> Result<()> {
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    engines::recognizer(text, |lexeme| ours.push(lexeme));
    engines::oxc(text, |lexeme| theirs.push(lexeme));
    for (ours, theirs) in ours.iter().zip(&theirs) {
        ensure!(
            (&ours.span, ours.on_new_line) == (&theirs.span, theirs.on_new_line)
                && is_same_kind(ours.kind, theirs.kind),
            "recognizer has {ours:?}, and oxc {theirs:?}"
        );
    }
    let (ours, theirs) = (ours.len(), theirs.len());
    ensure!(
        ours == theirs,
        "recognizer has {ours} tokens, and oxc {theirs}"
    );
    Ok(())
}

fn is_same_kind(ours: Token, theirs: Kind) -> bool {
    let is_word = theirs.is_identifier_name() && !theirs.is_reserved_keyword();
    match ours {
        // oxc has kinds for more of the words that can be names, such as `let` and `type`.
        Token::Name => is_word,
        Token::Number | Token::BigInt => theirs.is_number(),
        Token::PrivateName => theirs == Kind::PrivateIdentifier,
        Token::String => theirs == Kind::Str,
        Token::Template => theirs == Kind::NoSubstitutionTemplate,
        _ => ours.to_string() == format!("`{}`", theirs.to_str()),
    }
}
