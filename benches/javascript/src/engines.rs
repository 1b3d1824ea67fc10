//! Each lexer, behind one interface. Each panics if the text has an error.

use crate::token::Token;
use crate::tokens::Tokens;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer};
use oxc_span::SourceType;
use recognizer::{Recognizer, Span};
use std::hint::black_box;

#[derive(Debug, PartialEq)]
pub struct Lexeme<K> {
    pub kind: K,
    pub span: Span,
    pub on_new_line: bool,
}

/// Gives each token, and keeps the comments' spans in a list of its own.
#[inline(always)]
pub fn oxc(text: &str, mut each: impl FnMut(Lexeme<Kind>)) {
    let allocator = Allocator::default();
    let script = SourceType::script();
    let mut lexer = Lexer::new_for_benchmarks(&allocator, text, script, NoTokensLexerConfig);
    loop {
        let token = lexer.next_token_for_benchmarks();
        if token.kind() == Kind::Eof {
            break;
        }
        each(Lexeme {
            kind: token.kind(),
            span: token.start() as usize..token.end() as usize,
            on_new_line: token.is_on_new_line(),
        });
    }
    assert!(lexer.errors().is_empty(), "oxc finds an error");
}

/// The same with the example's grammar, which nothing steers.
#[inline(always)]
pub fn recognizer(text: &str, mut each: impl FnMut(Lexeme<Token>)) {
    let (mut lexer, mut comments) = (Token::lexer_with_extras(text, true), Vec::new());
    while let Some(item) = lexer.next() {
        let Ok(kind) = item else {
            panic!("recognizer finds an error");
        };
        match kind {
            Token::LineEnd => lexer.extras = true,
            Token::Comment | Token::MultilineComment => {
                lexer.extras |= kind == Token::MultilineComment;
                comments.push(lexer.span());
            }
            _ => each(Lexeme {
                kind,
                span: lexer.span(),
                on_new_line: std::mem::take(&mut lexer.extras),
            }),
        }
    }
    black_box(comments);
}

/// Gives each token and comment as the example does, with regexes and templates.
#[inline(always)]
pub fn example(text: &str, mut each: impl FnMut(Lexeme<Token>)) {
    let mut tokens = Tokens::new(text);
    while let Some((item, on_new_line)) = tokens.next() {
        let Ok(kind) = item else {
            panic!("the example finds an error");
        };
        each(Lexeme {
            kind,
            span: tokens.lexer.span(),
            on_new_line,
        });
    }
}
