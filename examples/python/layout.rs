//! Turns indentation into tokens, in an iterator around the lexer.

use std::collections::VecDeque;

use recognizer::{LexError, Lexer, Recognizer, Span};

use crate::token::Token;

const TAB_STOP: usize = 8;

pub enum Error {
    Lex(LexError),
    Layout(&'static str),
}

pub struct Layout<'s> {
    /// Stands at the token that the latest item is, or comes just before.
    pub lexer: Lexer<'s, Token>,
    ready: VecDeque<(Result<Token, Error>, Span)>,
    /// The indentation of each open block.
    blocks: Vec<usize>,
    open_brackets: usize,
    line_start: usize,
    in_statement: bool,
}

impl<'s> Layout<'s> {
    pub fn new(text: &'s str) -> Self {
        Self {
            lexer: Token::lexer(text),
            ready: VecDeque::new(),
            blocks: Vec::new(),
            open_brackets: 0,
            line_start: 0,
            in_statement: false,
        }
    }

    /// Queues what goes before the lexer's token, and says what that token is in its place.
    fn place(&mut self, token: Token) -> Token {
        match token {
            Token::Comment => {}
            Token::Newline => {
                self.line_start = self.lexer.span().end;
                if self.open_brackets > 0 || !self.in_statement {
                    return Token::LineBreak;
                }
                self.in_statement = false;
            }
            Token::End => {
                if self.open_brackets > 0 {
                    self.insert(Err(Error::Layout("the input ends inside brackets")));
                }
                if self.in_statement {
                    self.insert(Ok(Token::Newline));
                }
                self.indent_to(0);
            }
            _ if self.in_statement => {}
            _ => {
                self.in_statement = true;
                self.indent_to(indentation(&self.lexer.source()[self.line_start..]));
            }
        }
        match (token, self.open_brackets) {
            (Token::Open, _) => self.open_brackets += 1,
            (Token::Close, 0) => self.insert(Err(Error::Layout("no bracket is open"))),
            (Token::Close, _) => self.open_brackets -= 1,
            _ => {}
        }
        token
    }

    fn indent_to(&mut self, width: usize) {
        if width > self.block_width() {
            self.blocks.push(width);
            self.insert(Ok(Token::Indent));
        }
        while self.blocks.last().is_some_and(|&block| width < block) {
            self.blocks.pop();
            self.insert(Ok(Token::Dedent));
        }
        if width != self.block_width() {
            self.insert(Err(Error::Layout("the indentation matches no outer block")));
        }
    }

    fn block_width(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }

    /// Queues an item with no text before the lexer's token.
    fn insert(&mut self, item: Result<Token, Error>) {
        let at = self.lexer.span().start;
        self.ready.push_back((item, at..at));
    }
}

impl Iterator for Layout<'_> {
    type Item = (Result<Token, Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty() {
            let item = self.lexer.next()?.map(|token| self.place(token));
            self.ready
                .push_back((item.map_err(Error::Lex), self.lexer.span()));
        }
        self.ready.pop_front()
    }
}

/// The width of the blanks that `line` starts with.
fn indentation(line: &str) -> usize {
    let blanks = line.bytes().take_while(|byte| b" \t\x0C".contains(byte));
    blanks.fold(0, |width, blank| match blank {
        b' ' => width + 1,
        b'\t' => (width / TAB_STOP + 1) * TAB_STOP,
        _form_feed => 0,
    })
}
