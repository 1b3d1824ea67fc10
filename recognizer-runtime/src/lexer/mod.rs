//! The iterator over tokens in memory.

use core::fmt;

use crate::fast::{END, UNSURE};
use crate::source::{Sealed, Source};
use crate::table::{Failures, Input, Scan};
use crate::{Recognizer, Span};
use lines::Lines;
use modes::Modes;
use peek::Peeked;
pub use spanned::SpannedIter;

pub(crate) mod lines;
#[doc(hidden)]
pub(crate) mod modes;
mod morph;
mod peek;
mod spanned;

/// An iterator over the tokens of one input.
///
/// ```
/// use recognizer::Recognizer;
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// #[recognizer(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one\n two!");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span(), lexer.line_col()), ("two", 5..8, (2, 2)));
/// assert_eq!(lexer.remainder(), "!");
/// ```
pub struct Lexer<'s, T: Recognizer<'s>> {
    pub(crate) source: &'s T::Source,
    /// What the generated scanner sees. Leaving it empty makes the scanner give up at once, which
    /// serves a partial input and a peeked token without a test on the usual path.
    fast: &'s [u8],
    /// The current token, as offsets in `source`.
    pub(crate) token: Span,
    /// The offset of `source` in a stream.
    pub(crate) base: usize,
    /// Whether `source` is a stream's buffer, lent to a callback.
    pub(crate) in_stream: bool,
    complete: bool,
    yielded_eof: bool,
    pub(crate) modes: T::Modes,
    pub(crate) lines: Lines,
    failures: Failures<T::Words>,
    peeked: Option<Peeked<T, T::Error, T::Modes>>,
    /// The user's state, for callbacks.
    pub extras: T::Extras,
}

impl<'s, T: Recognizer<'s>> Lexer<'s, T> {
    /// A lexer over `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer over `source` that starts with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::over(source, true, extras)
    }

    /// A lexer over the beginning of an input. It stops before the first token that more input
    /// could change, and `span().end` is then where to go on from. [`Feed`](crate::Feed) does
    /// that bookkeeping for you, and is faster.
    ///
    /// ```
    /// use recognizer::{Lexer, Recognizer};
    ///
    /// #[derive(Recognizer, Debug, PartialEq)]
    /// #[recognizer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Token::Word)), None));
    /// assert_eq!(lexer.remainder(), "tw");
    /// ```
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), starting with these extras.
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::over(source, false, extras)
    }

    #[inline]
    pub(crate) fn over(source: &'s T::Source, complete: bool, extras: T::Extras) -> Self {
        Self {
            source,
            fast: if complete { source.as_ref() } else { &[] },
            token: 0..0,
            base: 0,
            in_stream: false,
            complete,
            yielded_eof: false,
            modes: T::Modes::INITIAL,
            lines: Lines::new(),
            failures: Failures::NONE,
            peeked: None,
            extras,
        }
    }

    /// The whole input.
    ///
    /// # Panics
    /// In a callback of a stream, which does not hold the text around the token.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'s T::Source {
        self.refuse_in_stream("`source`");
        self.source
    }

    /// The byte offsets of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.base.wrapping_add(self.token.start)..self.base.wrapping_add(self.token.end)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.token.clone())
    }

    /// The input after the current token.
    ///
    /// # Panics
    /// In a callback of a stream.
    #[inline]
    #[track_caller]
    pub fn remainder(&self) -> &'s T::Source {
        self.refuse_in_stream("`remainder`");
        self.source.part(self.token.end..self.source.as_ref().len())
    }

    /// The line and column where the current token starts, both from 1.
    ///
    /// Lines end at `\n` or `\r\n`, and columns count characters. Asking for every token takes
    /// time linear in the input.
    pub fn line_col(&self) -> (usize, usize) {
        self.lines.line_col(self.source.as_ref(), self.token.start)
    }

    /// The mode in which the next token is read.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[self.modes.current()]
    }

    /// How many modes are on the stack: 1 until a rule pushes one.
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Extends the current token by `length` bytes, and forgets any [peeked](Self::peek) item.
    ///
    /// # Panics
    /// If the token would end past the input or inside a character. The lexer is then unchanged.
    /// Also in a callback of a stream.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        self.refuse_in_stream("`bump`");
        let end = self.token.end.saturating_add(length);
        if !self.source.is_boundary(end) {
            bad_bump(length, self.source.as_ref().len() - self.token.end);
        }
        self.token.end = end;
        self.forget_peeked();
    }

    /// An iterator over each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }

    /// The action of the token that the generated scanner gave up on, or `None` at the end.
    #[cold]
    #[inline(never)]
    fn scan_by_table(&mut self) -> Option<u32> {
        self.refuse_in_stream("`next` or `peek`");
        let (bytes, at) = (self.source.as_ref(), self.token.start);
        if at < bytes.len() {
            let input = Input {
                bytes,
                complete: self.complete,
            };
            let found = Scan::once(
                T::AUTOMATON,
                input,
                at,
                self.modes.current(),
                self.failures.as_mut(),
            )?;
            self.token.end = found.end;
            return Some(found.action);
        }
        let yields_eof = T::HAS_EOF && self.complete && !self.yielded_eof;
        self.yielded_eof |= yields_eof;
        yields_eof.then_some(END)
    }

    /// Fails every time, as an answer from the buffer would depend on where the reads ended.
    #[inline(always)]
    #[track_caller]
    fn refuse_in_stream(&self, method: &str) {
        if self.in_stream {
            beyond_token(method);
        }
    }
}

#[cold]
#[track_caller]
fn beyond_token(method: &str) -> ! {
    panic!(
        "a callback cannot use {method} in a stream, which holds only the current token; \
         match that text with a rule, or lex from memory"
    );
}

#[cold]
#[track_caller]
fn bad_bump(length: usize, left: usize) -> ! {
    assert!(
        length <= left,
        "cannot bump the lexer by {length} bytes: the input has {left} left"
    );
    panic!("cannot bump the lexer by {length} bytes: the token would end inside a character");
}

impl<'s, T: Recognizer<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    // This is small, and the scanner is a function of its own. The compiler inlines that into a lone
    // caller, while a parser with many gets a call that does nothing but scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let at = self.token.end;
        if let Some(token) = T::one_byte(self.fast, at).and_then(T::__plain) {
            self.token = at..at + 1;
            return Some(Ok(token));
        }
        loop {
            let mut action = T::scan(
                self.fast,
                &mut self.token,
                self.modes.current(),
                self.failures.end(),
            );
            if let Some(token) = T::__plain(action) {
                return Some(Ok(token));
            }
            if action == UNSURE {
                if self.peeked.is_some() {
                    return self.next_peeked();
                }
                action = self.scan_by_table()?;
                if let Some(token) = T::__plain(action) {
                    return Some(Ok(token));
                }
            }
            if let Some(item) = T::__act(self, action) {
                return Some(item);
            }
        }
    }
}

impl<'s, T: Recognizer<'s> + Clone> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Self {
            token: self.token.clone(),
            lines: self.lines.clone(),
            peeked: self.peeked.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Recognizer<'s>> fmt::Debug for Lexer<'s, T>
where
    T::Source: fmt::Debug,
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
