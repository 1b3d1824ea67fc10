//! Turns a lexer into one for another token type, at the same place in the input.

use super::Lexer;
use crate::Recognizer;

impl<'s, T: Recognizer<'s>> Lexer<'s, T> {
    /// Turns this into a lexer of another token type, at the same place and in that type's first
    /// mode. The extras are converted with `Into`. The text of any [peeked](Self::peek) item is
    /// lexed again, as the new type.
    ///
    /// ```
    /// use recognizer::Recognizer;
    ///
    /// #[derive(Recognizer)]
    /// enum Header {
    ///     #[regex("[a-z]+:")]
    ///     Key,
    /// }
    ///
    /// #[derive(Recognizer, Debug, PartialEq)]
    /// enum Value {
    ///     #[regex("[0-9]+")]
    ///     Int(u32),
    /// }
    ///
    /// let mut header = Header::lexer("size:12");
    /// header.next();
    /// assert_eq!(header.morph().next(), Some(Ok(Value::Int(12))));
    /// ```
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Recognizer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with these extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Recognizer<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Recognizer<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// Like [`morph`](Self::morph), with the extras that `convert` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(mut self, convert: F) -> Lexer<'s, U>
    where
        U: Recognizer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        self.forget_peeked();
        Lexer {
            base: self.base,
            lines: self.lines,
            ..Lexer::over(self.cursor.morph(), convert(self.extras))
        }
    }
}
