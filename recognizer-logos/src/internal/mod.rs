//! Support for generated code, and not a stable API. logos has a hidden module named `internal`
//! too, so this module adds no name to `use logos::*`.

pub mod engine;

use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// The methods with which a hand-written [`Logos::lex`] moves a lexer. As in logos, a closure that
/// is a callback has this trait in scope.
pub trait LexerInternal<'source> {
    type Token: Logos<'source>;

    /// The offset at which the current token starts.
    fn offset(&self) -> usize;

    /// The chunk at an offset in the whole input.
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;

    /// Skips the text matched so far: the token now starts where it ended.
    fn trivia(&mut self);

    /// Ends the token at the first boundary at or after `offset`.
    fn end_to_boundary(&mut self, offset: usize);

    /// Ends the token at `offset`, and panics if that is not a boundary.
    fn end(&mut self, offset: usize);

    /// Whether the lexer is partial, so that more input may follow.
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
