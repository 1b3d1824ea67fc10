//! Items with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::{Lexer, Recognizer, Span};

/// An iterator over each item with its span, made by [`Lexer::spanned`]. It dereferences to the
/// lexer.
///
/// ```
/// use recognizer::Recognizer;
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// enum Token {
///     #[token("ab")]
///     Ab,
/// }
///
/// assert_eq!(Token::lexer("abab").spanned().last(), Some((Ok(Token::Ab), 2..4)));
/// ```
pub struct SpannedIter<'s, T: Recognizer<'s>> {
    pub(super) lexer: Lexer<'s, T>,
}

impl<'s, T: Recognizer<'s>> Lexer<'s, T> {
    /// Turns the lexer into an iterator over `Ok((start, token, end))` or an error. LALRPOP takes
    /// this form directly, and it collects into a `Result` of all the tokens or the first error.
    ///
    /// ```
    /// use recognizer::Recognizer;
    ///
    /// #[derive(Recognizer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("ab")]
    ///     Ab,
    /// }
    ///
    /// let tokens: Result<Vec<_>, _> = Token::lexer("abab").triples().collect();
    /// assert_eq!(tokens, Ok(vec![(0, Token::Ab, 2), (2, Token::Ab, 4)]));
    /// ```
    #[inline]
    pub fn triples(self) -> impl Iterator<Item = Result<(usize, T, usize), T::Error>> {
        self.spanned()
            .map(|(item, span)| Ok((span.start, item?, span.end)))
    }
}

impl<'s, T: Recognizer<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.span()))
    }
}

impl<'s, T: Recognizer<'s> + Clone> Clone for SpannedIter<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'s, T: Recognizer<'s, Extras: fmt::Debug>> fmt::Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.lexer).finish()
    }
}

impl<'s, T: Recognizer<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Lexer<'s, T> {
        &self.lexer
    }
}

impl<'s, T: Recognizer<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }
}
