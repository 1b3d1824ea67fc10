//! Each lexer's way through a file, and the check that they find the same tokens.

use crate::layout::Layout;
use crate::token::Token;
use anyhow::{Result, ensure};
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer, parse_module};

// These two are out of line, so that a profiler tells them apart.

/// Uses each token's kind. Ruff shows the spans only to its parser.
#[inline(never)]
pub fn digest_ruff(text: &str) -> u64 {
    let (mut lexer, mut sum) = (lexer::lex(text, Mode::Module), 0);
    loop {
        match lexer.next_token() {
            TokenKind::EndOfFile => return sum,
            kind => sum += kind as u64,
        }
    }
}

/// Uses each token's kind and span.
#[inline(never)]
pub fn digest_recognizer(text: &str) -> u64 {
    let (mut layout, mut sum) = (Layout::new(text), 0);
    while let Some(Ok(token)) = layout.next() {
        let span = layout.span();
        sum += token as u64 + (span.start + span.end) as u64;
    }
    sum
}

pub fn is_valid(text: &str) -> bool {
    parse_module(text).is_ok()
}

/// Fails unless the example has the tokens that Ruff's parser gets, with their kinds and, for those
/// that have text, their starts.
pub fn check_agreement(text: &str) -> Result<()> {
    let (mut layout, mut ours) = (Layout::new(text), Vec::new());
    while let Some(item) = layout.next() {
        ours.push((item.ok(), layout.span()));
    }
    ours.pop_if(|(token, _)| *token == Some(Token::End));
    // The example gives `\N{..}` in an f-string as a piece of its own.
    ours.dedup_by(|(a, _), (b, _)| a == b && *a == Some(Token::FStringMiddle));

    let parsed = parse_module(text)?;
    let theirs = parsed.tokens();
    for ((token, span), wanted) in ours.iter().zip(theirs.iter()) {
        let (kind, range) = wanted.as_tuple();
        ensure!(
            token.is_some_and(|token| is_same_kind(token, kind))
                && (span.is_empty() || span.start == range.start().to_usize()),
            "recognizer has {token:?} at {span:?}, and Ruff {wanted:?}"
        );
    }
    let (ours, theirs) = (ours.len(), theirs.len());
    ensure!(
        ours == theirs,
        "recognizer has {ours} tokens, and Ruff {theirs}"
    );
    Ok(())
}

fn is_same_kind(ours: Token, theirs: TokenKind) -> bool {
    match (ours, ours.literal()) {
        (Token::Name, _) => theirs == TokenKind::Name || theirs.is_soft_keyword(),
        (Token::Integer, _) => theirs == TokenKind::Int,
        (Token::Imaginary, _) => theirs == TokenKind::Complex,
        (Token::LineBreak, _) => theirs == TokenKind::NonLogicalNewline,
        (Token::FStringEnd, _) | (_, None) => format!("{ours:?}") == format!("{theirs:?}"),
        (_, Some(text)) => theirs
            .to_string()
            .get(1..)
            .is_some_and(|it| it[..it.len() - 1] == *text),
    }
}
