//! The traits that the derive implements: `Recognizer` on an enum, and `Scanner` on an enum or a
//! struct.

use core::fmt::Debug;
use core::mem::replace;

use crate::encoding::UNSURE;
use crate::fast::Host;
use crate::lexer::modes::Modes;
use crate::table::{Automaton, Words};
use crate::{Lexer, Source, Span};

/// A token type. `#[derive(Recognizer)]` on an enum implements it; `'s` is the input's lifetime.
///
/// ```
/// use recognizer::Recognizer;
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// #[recognizer(skip " +")]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[regex("[0-9]+")]
///     Int(u64),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("1 + 20").collect();
/// assert_eq!(tokens, Ok(vec![Token::Int(1), Token::Plus, Token::Int(20)]));
/// assert_eq!(Token::recognize("20"), Some(Token::Int(20)));
/// assert_eq!(Token::recognize("20 "), None);
/// ```
pub trait Recognizer<'s>: Sized + Scanner {
    /// The user's state, in [`Lexer::extras`]. Set by `#[recognizer(extras = T)]`; `()` otherwise.
    type Extras;

    /// The input: `str`, or `[u8]` under `#[recognizer(utf8 = false)]`.
    type Source: Source<Slice<'s> = &'s Self::Source> + ?Sized;

    /// The error for text that is not a token. Set by `#[recognizer(error = E)]`;
    /// [`LexError`](crate::LexError) otherwise.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The enum of modes that `#[recognizer(modes(..))]` declares; `()` otherwise.
    type Mode: Copy + Eq + Debug + 'static;

    /// A lexer over `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source` that starts with these extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// Lexes `source` as a single token. Returns `None` unless one token covers all of it, with
    /// nothing skipped before or after.
    fn recognize(source: &'s Self::Source) -> Option<Self>
    where
        Self::Extras: Default,
    {
        let mut lexer = Self::lexer(source);
        let token = lexer.next()?.ok()?;
        let length = source.as_ref().len();
        (length > 0 && lexer.span() == (0..length)).then_some(token)
    }

    /// The next item of `lexer`: the same as [`Iterator::next`].
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// Every mode, indexed by its number.
    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    /// The token, if `action` just yields a variant without fields.
    #[doc(hidden)]
    fn __plain(action: u32) -> Option<Self>;

    /// Calls `advance` for each next match and carries out its action, until an action yields an
    /// item or is `STOP`.
    #[doc(hidden)]
    fn __act(
        lexer: &mut Lexer<'s, Self>,
        advance: impl FnMut(&mut Lexer<'s, Self>) -> u32,
    ) -> Option<Result<Self, Self::Error>>;

    /// Runs the `when` callback numbered `guard` on the lexer's current span.
    #[doc(hidden)]
    #[inline(always)]
    fn __allows(_lexer: &Lexer<'s, Self>, _guard: u32) -> bool {
        true
    }
}

/// A type whose patterns `#[derive(Recognizer)]` has compiled: any enum or struct with the derive.
///
/// Do not implement it by hand. The items that hold the automaton are hidden, and are not a stable
/// API. Use it as a bound in code that takes the matches of any struct:
///
/// ```
/// use recognizer::FindIter;
/// use recognizer::bounds::Scanner;
///
/// fn matched_bytes<T: Scanner>(matches: FindIter<'_, T>) -> usize {
///     matches.map(|span| span.len()).sum()
/// }
///
/// #[derive(recognizer::Recognizer)]
/// #[recognizer(find)]
/// #[regex("[0-9]+")]
/// struct Number;
///
/// assert_eq!(matched_bytes(Number::find_iter("3 of 12")), 3);
/// ```
pub trait Scanner {
    /// The room for what a lexer or a search remembers of the text ahead.
    type Words: Words;
    /// How a lexer stores its stack of modes.
    type Modes: Modes;

    /// The grammar's minimal DFA, as tables for the interpreter.
    #[doc(hidden)]
    const AUTOMATON: &'static Automaton;
    /// How far past a token's end [`Self::scan`] may have looked for more input. Only stored files
    /// (see `fast/stored.rs`) set it.
    #[doc(hidden)]
    const REACH: usize = 0;
    /// Whether a variant has `#[eof]`.
    #[doc(hidden)]
    const HAS_EOF: bool;
    #[doc(hidden)]
    const HAS_CALLBACKS: bool = false;
    /// Whether a rule has a `when`.
    #[doc(hidden)]
    const HAS_GUARDS: bool = false;
    /// Whether one-byte tokens are common enough, as in JSON, that every caller should try
    /// [`Self::one_byte`] before it calls the scanner.
    #[doc(hidden)]
    const HAS_ONE_BYTE: bool = false;

    /// The action of the byte at `at`, if that byte is a whole token. [`Self::scan_for`] would give
    /// the same action.
    #[doc(hidden)]
    #[inline(always)]
    fn one_byte(_bytes: &[u8], _at: usize) -> Option<u32> {
        None
    }

    /// The first offset from `at` whose byte can start a match, or the end of `bytes`. Only
    /// searches call this and the next two: `find`, and modes with `#[fallback(merge)]`.
    #[doc(hidden)]
    #[inline(always)]
    fn next_start(_bytes: &[u8], at: usize, _mode: usize) -> usize {
        at
    }

    /// After a scan from `at` has read on and failed, the offset before which every other scan
    /// would fail too. For `[a-z]+@` on `abc!`, a failure at `a` rules out `b` and `c`.
    #[doc(hidden)]
    #[inline(always)]
    fn past_run(_bytes: &[u8], at: usize, _mode: usize) -> usize {
        at
    }

    /// Finds the next landmark from `at`: a text that every match contains. The span runs from the
    /// first place where a match may start to that landmark, or to the end of `bytes` if there is
    /// none. `None` if the grammar has no landmark.
    #[doc(hidden)]
    #[inline(always)]
    fn next_landmark(bytes: &[u8], at: usize, _mode: usize, _is_complete: bool) -> Option<Span> {
        Self::to_landmark(bytes, at)
    }

    /// The form of [`Self::next_landmark`] that stored files define for a struct.
    #[doc(hidden)]
    #[inline(always)]
    fn to_landmark(_bytes: &[u8], _at: usize) -> Option<Span> {
        None
    }

    /// The generated scanner. It steps over any blanks from `at`, and returns the action and the
    /// end of the token that [`Self::AUTOMATON`] would find there. The token's start goes to
    /// `token_start`, as only two results fit in registers.
    ///
    /// The action is [`UNSURE`] if the scanner leaves the token to the table interpreter, as it
    /// does when more input could change the token. The span is then empty, or holds the blanks
    /// that a partial input ends with.
    #[doc(hidden)]
    #[inline(always)]
    fn scan_for(
        input: &[u8],
        at: usize,
        token_start: &mut usize,
        mode: usize,
        host: &mut impl Host,
    ) -> (u32, usize) {
        let failures_end = host.failures_end();
        let allows = |guard, span| host.allows(guard, span);
        let (action, end) = Self::scan(input, at, token_start, mode, failures_end, allows);
        match host.lacks(input, end + Self::REACH) {
            true if *token_start >= input.len() => (UNSURE, replace(token_start, at)),
            true => (UNSURE, *token_start),
            false => (action, end),
        }
    }

    /// The form of [`Self::scan_for`] that stored files define. It takes the input to be complete.
    #[doc(hidden)]
    fn scan(
        _bytes: &[u8],
        at: usize,
        _token_start: &mut usize,
        _mode: usize,
        _failures_end: usize,
        _allows: impl FnMut(u32, Span) -> bool,
    ) -> (u32, usize) {
        (UNSURE, at)
    }
}
