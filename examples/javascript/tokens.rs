//! Steers the lexer as a parser would: a `/` or a `}` that starts something longer is lexed again,
//! in another mode.

use std::mem;

use recognizer::{LexError, Lexer, Recognizer};

use crate::context::Context;
use crate::token::{Token, TokenMode};

/// Yields each token and comment, and whether it is on a new line: whether a line end, or the start
/// of the input, lies between it and the last token that is no comment.
pub struct Tokens<'s> {
    /// Stands at the latest item.
    pub lexer: Lexer<'s, Token>,
    pub context: Context,
}

impl<'s> Tokens<'s> {
    pub fn new(text: &'s str) -> Self {
        Self {
            lexer: Token::lexer_with_extras(text, true),
            context: Context::new(),
        }
    }

    /// Has the latest token's text lexed again.
    fn again_in(&mut self, mode: TokenMode) {
        self.lexer.truncate(0);
        self.lexer.set_mode(mode);
    }
}

impl Iterator for Tokens<'_> {
    type Item = (Result<Token, LexError>, bool);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let on_new_line = self.lexer.extras;
            let token = match self.lexer.next()? {
                Ok(token) => token,
                Err(error) => {
                    self.lexer.set_mode(TokenMode::Code);
                    return Some((Err(error), mem::take(&mut self.lexer.extras)));
                }
            };
            match token {
                Token::LineEnd => self.lexer.extras = true,
                Token::Comment | Token::MultilineComment => {
                    self.lexer.extras |= token == Token::MultilineComment;
                    return Some((Ok(token), on_new_line));
                }
                Token::Slash | Token::SlashAssign if self.context.allows_regex() => {
                    self.again_in(TokenMode::Regex);
                }
                Token::CloseBrace if self.context.is_in_hole() => {
                    self.again_in(TokenMode::Template);
                }
                _ => {
                    self.context.pass(token, on_new_line);
                    self.lexer.extras = false;
                    return Some((Ok(token), on_new_line));
                }
            }
        }
    }
}
