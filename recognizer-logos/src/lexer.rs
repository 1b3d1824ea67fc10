//! The iterator over tokens: a position in the input, and the user's extras.

use core::fmt;

use recognizer_runtime::__private::Cursor;

use crate::internal::engine::RewindWords;
use crate::{Logos, Source, Span, SpannedIter};

/// An iterator over the tokens of one input.
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(crate) cursor: Cursor<'source, Token::Source, RewindWords>,
    /// The user's state, for callbacks.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Returns a lexer over `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// Returns a lexer over `source` that starts with these extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let cursor = Cursor::new(source);
        Self { cursor, extras }
    }

    /// Returns a lexer over the part of an input that has arrived so far. The lexer yields `None`
    /// at the first token that more input could change, such as a name that ends the part.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// Like [`new_partial`](Self::new_partial), starting with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let cursor = Cursor::partial(source);
        Self { cursor, extras }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.cursor.source()
    }

    /// Turns the lexer into an iterator that pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The byte offsets of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.source().__part(self.span())
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        let source = self.source();
        source.__part(self.span().end..source.len())
    }

    /// Turns this lexer into a lexer for another token type, at the same span. `Into` converts the
    /// extras.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with these extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), but `convert` makes the new extras from the old.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, convert: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer {
            cursor: self.cursor.morph(),
            extras: convert(self.extras),
        }
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// Extends the current token by `length` bytes.
    ///
    /// # Panics
    /// If the token would then end past the input or inside a character. The lexer is left as it
    /// was.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let Span { start, end } = self.span();
        let end = end.saturating_add(length);
        // The message is logos's, because users' `should_panic` tests may expect it.
        assert!(self.source().is_boundary(end), "Invalid Lexer bump");
        self.cursor.set_span(start..end);
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let end = self.span().end;
        self.cursor.set_span(end..end);
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source> + Clone> Clone for Lexer<'source, Token>
where
    Token::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            cursor: self.cursor.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<'source, Token: Logos<'source>> fmt::Debug for Lexer<'source, Token>
where
    Token::Source: fmt::Debug,
    Token::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
