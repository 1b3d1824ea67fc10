//! Items paired with their spans.

use core::ops::{Deref, DerefMut};

use crate::{Lexer, Logos, Span};

/// An iterator over items and their spans, made by [`Lexer::spanned`]. It dereferences to its
/// lexer.
pub struct SpannedIter<'source, Token: Logos<'source>> {
    pub(crate) lexer: Lexer<'source, Token>,
}

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.span()))
    }
}

impl<'source, Token: Logos<'source> + Clone> Clone for SpannedIter<'source, Token>
where
    Token::Extras: Clone,
{
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}
