//! Not a stable API. logos hides a module of this name too, so `use logos::*` gains no name by it.

pub mod engine;

use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// How a hand-written [`Logos::lex`] moves a lexer. Callbacks have it in scope.
pub trait LexerInternal<'source> {
    type Token: Logos<'source>;

    /// Where the token starts.
    fn offset(&self) -> usize;

    /// The chunk at an offset in the whole input.
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;

    /// Drops the token's text so far.
    fn trivia(&mut self);

    /// Ends the token at the first boundary from `offset`.
    fn end_to_boundary(&mut self, offset: usize);

    /// Ends the token at `offset`, and panics if that is not a boundary.
    fn end(&mut self, offset: usize);

    /// Whether more input may follow.
    fn is_prefix(&self) -> bool;
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    fn offset(&self) -> usize {
        self.span().start
    }

    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source().read(offset)
    }

    fn trivia(&mut self) {
        let end = self.span().end;
        self.cursor.set_span(end..end);
    }

    fn end_to_boundary(&mut self, offset: usize) {
        self.end(self.source().find_boundary(offset));
    }

    #[track_caller]
    fn end(&mut self, offset: usize) {
        assert!(
            self.source().is_boundary(offset),
            "a token cannot end at offset {offset}, which is past the end or inside a character"
        );
        self.cursor.set_span(self.offset()..offset);
    }

    fn is_prefix(&self) -> bool {
        self.cursor.is_partial()
    }
}
