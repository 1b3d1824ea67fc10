//! One token of lookahead.

use super::Lexer;
use super::modes::{ModeChange, Modes};
use crate::cursor::PEEKED;
use crate::driver::{self, Peek};
use crate::{LexErrorKind, Recognizer, Span};

/// The next item and its span, while the cursor has the flag [`PEEKED`].
// `start` and `end` are not adjacent, for the same reason as in `Cursor`.
#[derive(Clone)]
#[repr(C)]
pub(super) struct Peeked<T, E, M> {
    start: usize,
    item: Option<Result<T, E>>,
    end: usize,
    /// The modes before the item, if it changed them. Most items do not, and so copy nothing.
    old_modes: Option<M>,
}

impl<T, E, M> Peeked<T, E, M> {
    pub const NONE: Self = Self {
        item: None,
        start: 0,
        end: 0,
        old_modes: None,
    };
}

impl<'s, T: Recognizer<'s>> Lexer<'s, T> {
    /// The item that `next` will return. The span, slice, position and mode stay those of the
    /// current token.
    ///
    /// The item's callback runs now, and `next` does not run it again. But if you move the lexer or
    /// change its mode first, the item is dropped and its text is lexed again.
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
    ///
    /// # Panics
    /// In a callback of a stream, and in the callback of a token that is itself being peeked: a
    /// lexer holds only one peeked item, and callbacks that each ran inside the last would overflow
    /// the stack. A callback should look ahead with `followed_by` on its rule, or with
    /// [`remainder`](Self::remainder).
    #[inline]
    #[track_caller]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if !self.cursor.flags.has(PEEKED) {
            self.look_ahead();
        }
        self.peeked.item.as_ref()
    }

    /// The span of the item that [`peek`](Self::peek) shows.
    ///
    /// ```
    /// # use recognizer::Recognizer;
    /// # #[derive(Recognizer)]
    /// # #[recognizer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("one two");
    /// lexer.next();
    /// assert_eq!((lexer.peek_span(), lexer.span()), (Some(4..7), 0..3));
    /// ```
    ///
    /// # Panics
    /// In the same cases as [`peek`](Self::peek).
    #[inline]
    #[track_caller]
    pub fn peek_span(&mut self) -> Option<Span> {
        self.peek()?;
        Some(self.peeked.start..self.peeked.end)
    }

    #[inline]
    #[track_caller]
    fn look_ahead(&mut self) {
        self.refuse_in_stream("`next` or `peek`");
        if T::HAS_CALLBACKS && self.cursor.flags.is_peeking {
            peek_inside_peek();
        }
        if T::HAS_EOF {
            self.cursor.flags.had_yielded_eof = self.cursor.flags.yielded_eof;
        }
        if Self::HAS_MODES {
            self.peeked.old_modes = None;
        }
        // If nearly every token is a variant with no field or callback, `peek` has its own copy of
        // the scanner, which stores such a token directly. Any other token is scanned again below.
        if const { size_of::<T>() <= 2 && !T::HAS_CALLBACKS && !T::HAS_GUARDS } {
            let found = driver::scan::<_, Peek>(self);
            if let Some(token) = T::__plain(found.action) {
                return self.hold(Some(Ok(token)), found.start..found.end);
            }
            crate::hint::cold_path();
        }
        let token = self.cursor.span();
        let item = if Self::HAS_MODES || T::HAS_CALLBACKS {
            self.cursor.flags.is_peeking = true;
            let peeking = Peeking(self);
            peeking.0.lex()
        } else {
            self.lex()
        };
        self.hold(item, self.cursor.span());
        self.cursor.set_span(token);
    }

    #[inline(always)]
    fn hold(&mut self, item: Option<Result<T, T::Error>>, span: Span) {
        (self.peeked.item, self.peeked.start, self.peeked.end) = (item, span.start, span.end);
        self.cursor.flags.detours = PEEKED;
    }

    /// Lexes the next item. The lexer must not hold a peeked one.
    #[inline(always)]
    pub(super) fn lex(&mut self) -> Option<Result<T, T::Error>> {
        match driver::one_byte(self, T::__plain) {
            Some(token) => Some(Ok(token)),
            None => T::__act(self, driver::advance()),
        }
    }

    const HAS_MODES: bool = size_of::<T::Modes>() > 0;

    #[inline(always)]
    pub(super) fn take_peeked(&mut self) -> Option<Result<T, T::Error>> {
        self.cursor.flags.detours &= !PEEKED;
        self.cursor.set_span(self.peeked.start..self.peeked.end);
        self.peeked.item.take()
    }

    /// Drops any peeked item, and undoes what it did to the lexer.
    #[inline(always)]
    pub(super) fn forget_peeked(&mut self) {
        if self.cursor.flags.has(PEEKED) {
            self.modes = *self.modes_before_peeked();
            self.cursor.flags.detours &= !PEEKED;
            self.cursor.flags.yielded_eof = self.cursor.flags.had_yielded_eof;
            self.peeked.item = None;
        }
    }

    #[inline(always)]
    pub(super) fn modes_before_peeked(&self) -> &T::Modes {
        match &self.peeked.old_modes {
            Some(modes) if self.cursor.flags.has(PEEKED) => modes,
            _ => &self.modes,
        }
    }

    /// Changes the mode. Every change comes through here, so that one made by a peeked item can be
    /// undone.
    #[inline(always)]
    pub(crate) fn change_mode(&mut self, change: ModeChange) -> Result<(), LexErrorKind> {
        if self.cursor.flags.is_peeking && self.peeked.old_modes.is_none() {
            self.peeked.old_modes = Some(self.modes);
        }
        self.modes.change(change)
    }
}

/// Clears `is_peeking` when dropped, so that a peek ends even if a callback panics.
struct Peeking<'l, 's, T: Recognizer<'s>>(&'l mut Lexer<'s, T>);

impl<'s, T: Recognizer<'s>> Drop for Peeking<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.cursor.flags.is_peeking = false;
    }
}

#[cold]
#[track_caller]
fn peek_inside_peek() -> ! {
    panic!(
        "a callback cannot use `peek` while its own token is being peeked, as callbacks would nest \
         without bound; give the rule a `followed_by`, or read `remainder()`"
    );
}
