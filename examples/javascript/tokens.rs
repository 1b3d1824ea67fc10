//! Steers the lexer as a parser would: a `/` or a `}` that starts something longer is lexed again,
//! in another mode.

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

    #[cold]
    fn again_in(&mut self, mode: TokenMode) -> Option<Result<Token, LexError>> {
        self.lexer.truncate(0);
        self.lexer.set_mode(mode);
        let item = self.lexer.next();
        self.lexer.set_mode(TokenMode::Code);
        item
    }
}

impl Iterator for Tokens<'_> {
    type Item = (Result<Token, LexError>, bool);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let on_new_line = self.lexer.extras;
            let item = match self.lexer.next()? {
                Ok(Token::LineEnd) => {
                    self.lexer.extras = true;
                    continue;
                }
                Ok(comment @ (Token::Comment | Token::MultilineComment)) => {
                    self.lexer.extras |= comment == Token::MultilineComment;
                    return Some((Ok(comment), on_new_line));
                }
                Ok(Token::Slash | Token::SlashAssign) if self.context.allows_regex() => {
                    self.again_in(TokenMode::Regex)?
                }
                Ok(Token::CloseBrace) if self.context.is_in_hole() => {
                    self.again_in(TokenMode::Template)?
                }
                item => item,
            };
            if let Ok(token) = item {
                self.context.pass(token, on_new_line);
            }
            self.lexer.extras = false;
            return Some((item, on_new_line));
        }
    }
}
