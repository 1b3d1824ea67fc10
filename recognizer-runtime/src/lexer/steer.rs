//! The methods by which a parser or a callback moves the lexer or changes its mode.

use super::modes::{ModeChange, Modes, number};
use super::{Lexer, SavedModes};
use crate::cursor::{check_offset, truncated};
use crate::{LexErrorKind, Recognizer};

/// Steering. Each of these methods drops any [peeked](Self::peek) item and undoes that item's
/// change of mode, so that its text is lexed again.
impl<'s, T: Recognizer<'s>> Lexer<'s, T> {
    /// Extends the current token by `length` bytes, and forgets any [peeked](Self::peek) item.
    ///
    /// # Panics
    /// If the token would end past the input or inside a character. The lexer is then unchanged.
    /// Also in a callback of a stream.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        self.refuse_in_stream("`bump`");
        self.cursor.bump(length);
        self.forget_peeked();
    }

    /// Shortens the current token to `length` bytes. The rest is lexed again.
    ///
    /// ```
    /// use recognizer::Recognizer;
    ///
    /// #[derive(Recognizer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// let mut lexer = Token::lexer(">>");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    /// lexer.truncate(1);
    /// assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    /// If the token is shorter than `length`, or would end inside a character. The lexer is then
    /// unchanged.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, length: usize) {
        self.cursor.end = truncated(self.cursor.source, &self.cursor.span(), length);
        self.forget_peeked();
    }

    /// Makes the next token start at `offset`, in the current mode. The current token becomes the
    /// empty text there. Offsets, assertions and positions still refer to the whole input.
    ///
    /// ```
    /// # use recognizer::Recognizer;
    /// # #[derive(Recognizer)]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("one\ntwo");
    /// lexer.seek(5);
    /// lexer.next();
    /// assert_eq!((lexer.slice(), lexer.line_col()), ("wo", (2, 2)));
    /// ```
    ///
    /// # Panics
    /// If `offset` is past the end or inside a character. The lexer is then unchanged. Also in a
    /// callback of a stream.
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        self.refuse_in_stream("`seek`");
        check_offset(self.cursor.source, offset, "seek to");
        self.forget_peeked();
        self.cursor.set_span(offset..offset);
        self.cursor.flags.yielded_eof = false;
    }

    /// Replaces the current mode, as `switch` on a rule does.
    ///
    /// ```
    /// use recognizer::Recognizer;
    ///
    /// #[derive(Recognizer, Debug, PartialEq)]
    /// #[recognizer(modes(Operator, Operand))]
    /// enum Token {
    ///     #[token("/")]
    ///     Divide,
    ///     #[regex("/[^/]+/", mode = Operand)]
    ///     Regex,
    /// }
    ///
    /// let mut lexer = Token::lexer("/a/");
    /// assert_eq!(lexer.peek(), Some(&Ok(Token::Divide)));
    /// lexer.set_mode(TokenMode::Operand);
    /// assert_eq!(lexer.next(), Some(Ok(Token::Regex)));
    /// ```
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        // A switch cannot fail.
        _ = self.steer(ModeChange::Switch(number(T::__MODES, mode)));
    }

    /// Enters `mode` until [`pop_mode`](Self::pop_mode) or a rule's `pop`.
    ///
    /// ```
    /// # use recognizer::{LexErrorKind, Recognizer};
    /// # #[derive(Recognizer)]
    /// # #[recognizer(modes(Code, Text))]
    /// # enum Token { #[regex(".", mode(Code, Text))] Any }
    /// let mut lexer = Token::lexer("");
    /// assert_eq!((lexer.push_mode(TokenMode::Text), lexer.mode()), (Ok(()), TokenMode::Text));
    /// assert_eq!((lexer.pop_mode(), lexer.mode()), (Ok(()), TokenMode::Code));
    /// assert_eq!(lexer.pop_mode(), Err(LexErrorKind::ModeUnderflow));
    /// ```
    ///
    /// # Errors
    /// [`ModeOverflow`](LexErrorKind::ModeOverflow) past the `mode_depth` limit, or in a grammar
    /// without modes. The stack stays as it was.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexErrorKind> {
        self.steer(ModeChange::Push(number(T::__MODES, mode)))
    }

    /// Returns to the mode before the current one.
    ///
    /// # Errors
    /// [`ModeUnderflow`](LexErrorKind::ModeUnderflow) if no mode has been pushed. The stack stays
    /// as it was.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexErrorKind> {
        self.steer(ModeChange::Pop)
    }

    /// Replaces the whole stack of modes with one from [`mode_stack`](Self::mode_stack).
    pub fn set_mode_stack(&mut self, modes: &SavedModes<T::Mode, T::Modes>) {
        // The switch drops any peeked item. During a `peek`, it also saves the old stack, so that
        // this change can be undone.
        _ = self.steer(ModeChange::Switch(modes.stack.current() as u8));
        self.modes = modes.stack;
    }

    #[inline(always)]
    fn steer(&mut self, change: ModeChange) -> Result<(), LexErrorKind> {
        self.forget_peeked();
        self.change_mode(change)
    }
}
