//! Turns indentation into tokens, in an iterator around the lexer.

use recognizer::{LexErrorKind, Lexer, Recognizer, Span};

use crate::token::{Token, TokenMode};

const TAB_STOP: usize = 8;
/// Nearly every indentation is a part of this, and one comparison is faster than counting.
const SPACES: [u8; 80] = [b' '; 80];

#[derive(Clone, Copy, Debug)]
pub enum Error {
    Lex(LexErrorKind),
    OpenBracket,
    Misaligned,
}

pub struct Layout<'s> {
    /// Stands at the token that the latest item is, or comes just before.
    pub lexer: Lexer<'s, Token>,
    /// That token, if it is still to be given.
    held: Option<Token>,
    /// The indentation of each open block.
    blocks: Vec<usize>,
    /// The indentation of the statement that the held token starts.
    width: usize,
    /// Where the line starts, until its statement has.
    line_start: Option<usize>,
}

impl<'s> Layout<'s> {
    pub fn new(text: &'s str) -> Self {
        Self {
            lexer: Token::lexer(text),
            held: None,
            blocks: Vec::new(),
            width: 0,
            line_start: Some(0),
        }
    }

    /// The place of the latest item. Those that the layout adds have no text.
    pub fn span(&self) -> Span {
        let span = self.lexer.span();
        match self.held {
            Some(_) => span.start..span.start,
            None => span,
        }
    }

    /// What the lexer's `token` is in its place, or else the first item that goes before it.
    #[inline(always)]
    fn place(&mut self, token: Token) -> Result<Token, Error> {
        match (token, self.line_start) {
            (Token::Newline, _) if self.lexer.mode_depth() > 1 => Ok(Token::LineBreak),
            (Token::Newline, start) => {
                self.line_start = Some(self.lexer.span().end);
                Ok(start.map_or(Token::Newline, |_| Token::LineBreak))
            }
            (Token::End, _) => self.release(token),
            (Token::Comment, _) | (_, None) => Ok(token),
            (_, Some(start)) => {
                self.line_start = None;
                let blanks = &self.lexer.source().as_bytes()[start..self.lexer.span().start];
                self.width = match SPACES.starts_with(blanks) {
                    true => blanks.len(),
                    false => indentation(blanks),
                };
                if self.width > self.block_width() {
                    self.blocks.push(self.width);
                    self.held = Some(token);
                    return Ok(Token::Indent);
                }
                self.release(token)
            }
        }
    }

    /// The next item that closes something before `token`, which is then held; or else `token`.
    #[inline]
    fn release(&mut self, token: Token) -> Result<Token, Error> {
        let before = match token {
            Token::End => self.close_input(),
            _ => self.close_block(),
        };
        self.held = before.and(Some(token));
        before.unwrap_or(Ok(token))
    }

    #[inline]
    fn close_block(&mut self) -> Option<Result<Token, Error>> {
        let block = self.block_width();
        if self.width < block {
            self.blocks.pop();
            return Some(Ok(Token::Dedent));
        }
        (std::mem::replace(&mut self.width, block) > block).then_some(Err(Error::Misaligned))
    }

    #[cold]
    fn close_input(&mut self) -> Option<Result<Token, Error>> {
        let is_bracket = matches!(self.lexer.mode(), TokenMode::Code);
        if self.lexer.mode_depth() > 1 {
            // One report will do for all that is open.
            while self.lexer.pop_mode().is_ok() {}
            return Some(match is_bracket {
                true => Err(Error::OpenBracket),
                false => Ok(Token::OpenFString),
            });
        }
        if self.line_start.replace(self.lexer.span().end).is_none() {
            return Some(Ok(Token::Newline));
        }
        self.blocks.pop().map(|_| Ok(Token::Dedent))
    }

    fn block_width(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

impl Iterator for Layout<'_> {
    type Item = Result<Token, Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(token) = self.held {
            return Some(self.release(token));
        }
        Some(match self.lexer.next()? {
            Ok(token) => self.place(token),
            Err(error) => Err(Error::Lex(error.kind())),
        })
    }
}

/// The width of the blanks that `line` starts with.
#[cold]
fn indentation(line: &[u8]) -> usize {
    let mut width = 0;
    for byte in line {
        width = match byte {
            b' ' => width + 1,
            b'\t' => (width / TAB_STOP + 1) * TAB_STOP,
            b'\x0C' => 0,
            // After a backslash in the first column, the next line's blanks count.
            b'\\' | b'\r' | b'\n' if width == 0 => 0,
            _ => break,
        };
    }
    width
}
