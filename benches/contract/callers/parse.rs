//! The caller that parses: forgiving recursive descent over brackets, separators, keywords, names
//! and operators, which folds what it sees into a digest. `parse.c` is the same in C.

use super::{END, ERROR, Lexer, Role, lexer, role};
use bench_contract::{Document, Lexeme};

/// Brackets deeper than this are read as plain tokens.
const MAX_DEPTH: u32 = 64;

pub fn parse(document: &Document) -> u64 {
    let mut parser = Parser::new(document);
    parser.items(0);
    parser.digest
}

/// Every token, for the check that engines agree. It is not timed.
pub fn list(document: &Document) -> Vec<Lexeme> {
    let mut parser = Parser::new(document);
    let mut lexemes = Vec::new();
    while parser.kind != END {
        let span = parser.lexer.span();
        lexemes.push(Lexeme {
            kind: parser.kind,
            start: span.start as u32,
            end: span.end as u32,
        });
        parser.advance();
    }
    lexemes
}

struct Parser<'s> {
    lexer: Lexer<'s>,
    kind: u32,
    digest: u64,
}

impl<'s> Parser<'s> {
    fn new(document: &'s Document) -> Self {
        let mut parser = Self {
            lexer: lexer(document),
            kind: END,
            digest: 0,
        };
        parser.advance();
        parser
    }

    /// Always inlined, so that each use is a call of `next` from a place of its own.
    #[inline(always)]
    fn advance(&mut self) {
        self.kind = match self.lexer.next() {
            Some(Ok(token)) => token as u32,
            Some(Err(_)) => ERROR,
            None => END,
        };
    }

    fn note(&mut self, value: u64) {
        self.digest = self.digest.rotate_left(5).wrapping_add(value);
    }

    fn note_kind(&mut self, depth: u32) {
        self.note(u64::from(self.kind + depth));
    }

    fn note_span(&mut self) {
        let span = self.lexer.span();
        self.note(span.start as u64 + span.end as u64);
    }

    fn items(&mut self, depth: u32) {
        loop {
            match role(self.kind) {
                Role::End => return,
                Role::Close if depth > 0 => return,
                Role::Close | Role::Other => {
                    self.note_span();
                    self.advance();
                }
                Role::Separator => {
                    self.note_kind(depth);
                    self.advance();
                }
                Role::Keyword => self.declaration(depth),
                Role::Name | Role::Value | Role::Open | Role::Operator => self.expression(depth),
            }
        }
    }

    fn declaration(&mut self, depth: u32) {
        self.note_kind(depth);
        self.advance();
        if role(self.kind) == Role::Name {
            self.note_span();
            self.advance();
        }
    }

    fn expression(&mut self, depth: u32) {
        self.operand(depth);
        while role(self.kind) == Role::Operator {
            self.note_kind(depth);
            self.advance();
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: u32) {
        while role(self.kind) == Role::Operator {
            self.note_kind(0);
            self.advance();
        }
        match role(self.kind) {
            Role::Name => {
                self.note_span();
                self.advance();
                while role(self.kind) == Role::Open {
                    self.group(depth);
                }
            }
            Role::Value => {
                self.note_kind(depth);
                self.note_span();
                self.advance();
            }
            Role::Open => self.group(depth),
            _ => {}
        }
    }

    fn group(&mut self, depth: u32) {
        self.note_kind(depth);
        self.advance();
        if depth < MAX_DEPTH {
            self.items(depth + 1);
            if role(self.kind) == Role::Close {
                self.note_kind(depth);
                self.advance();
            }
        }
    }
}
