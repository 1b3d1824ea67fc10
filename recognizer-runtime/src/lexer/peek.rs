//! One token of lookahead.

use core::mem::replace;

use super::Lexer;
use crate::{Recognizer, Span};

/// The next item, and where the lexer stands once it is taken.
#[derive(Clone)]
pub(super) struct Peeked<T, E, M> {
    item: Option<Result<T, E>>,
    token: Span,
    modes: M,
    yielded_eof: bool,
}

impl<'s, T: Recognizer<'s>> Lexer<'s, T> {
    /// The item that `next` will return. The span, slice, position and mode stay those of the
    /// current token. The item's callback runs now, and not again.
    ///
    /// ```
    /// use recognizer::Recognizer;
    ///
    /// #[derive(Recognizer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter(char),
    /// }
    ///
    /// let mut lexer = Token::lexer("ab");
    /// lexer.next();
    /// assert_eq!(lexer.peek(), Some(&Ok(Token::Letter('b'))));
    /// assert_eq!(lexer.slice(), "a");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Letter('b'))));
    /// ```
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.peeked.is_none() {
            self.look_ahead();
        }
        self.peeked.as_ref()?.item.as_ref()
    }

    #[inline]
    fn look_ahead(&mut self) {
        let (token, modes, yielded_eof) = (self.token.clone(), self.modes, self.yielded_eof);
        self.peeked = Some(Peeked {
            item: self.next(),
            token: replace(&mut self.token, token),
            modes: replace(&mut self.modes, modes),
            yielded_eof: replace(&mut self.yielded_eof, yielded_eof),
        });
        self.fast = &[];
    }

    #[inline]
    pub(super) fn next_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let peeked = self.forget_peeked()?;
        (self.token, self.modes, self.yielded_eof) =
            (peeked.token, peeked.modes, peeked.yielded_eof);
        peeked.item
    }

    #[inline]
    pub(super) fn forget_peeked(&mut self) -> Option<Peeked<T, T::Error, T::Modes>> {
        let peeked = self.peeked.take()?;
        if self.complete {
            self.fast = self.source.as_ref();
        }
        Some(peeked)
    }
}
