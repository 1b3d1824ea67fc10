//! What the derive implements on an enum.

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

    /// Set by `#[recognizer(error = E)]`; [`LexError`](crate::LexError) otherwise.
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

    /// The token that `source` is, if it is exactly one with nothing skipped around it.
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

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    /// The token, if `action` just yields a variant without fields.
    #[doc(hidden)]
    fn __plain(action: u32) -> Option<Self>;

    /// Carries out the actions that `advance` finds until one yields an item, or one is `STOP`.
    #[doc(hidden)]
    fn __act(
        lexer: &mut Lexer<'s, Self>,
        advance: impl FnMut(&mut Lexer<'s, Self>) -> u32,
    ) -> Option<Result<Self, Self::Error>>;

    /// What the `when` with this number says of the lexer's current span.
    #[doc(hidden)]
    #[inline(always)]
    fn __allows(_lexer: &Lexer<'s, Self>, _guard: u32) -> bool {
        true
    }
}

/// A grammar's automaton, as tables and as code.
#[doc(hidden)]
pub trait Scanner {
    /// Room for what [`Failures`](crate::table::Failures) tracks.
    type Words: Words;
    type Modes: Modes;

    const AUTOMATON: &'static Automaton;
    /// In a stored file, how far past a token's end [`Self::scan`] may have met the end of the input.
    const REACH: usize = 0;
    /// Whether a variant stands for the end of the input.
    const HAS_EOF: bool;
    const HAS_CALLBACKS: bool = false;
    /// Whether a rule has a `when`.
    const HAS_GUARDS: bool = false;
    /// Whether the plan holds it worth testing for a one-byte token in every caller.
    const HAS_ONE_BYTE: bool = false;

    /// The action of the byte at `at`, if it is such a token. `scan_for` would say the same.
    #[inline(always)]
    fn one_byte(_bytes: &[u8], _at: usize) -> Option<u32> {
        None
    }

    /// In a mode that searches, the first offset from `at` where a match may start, or the end.
    #[inline(always)]
    fn next_start(_bytes: &[u8], at: usize, _mode: usize) -> usize {
        at
    }

    /// In such a mode, if a scan from `at` has read on and failed: an offset up to which all others would.
    #[inline(always)]
    fn past_run(_bytes: &[u8], at: usize, _mode: usize) -> usize {
        at
    }

    /// In such a mode, if all matches hold a landmark: the span up to the next one from `at`, or up
    /// to the end, from the first place where a match may start.
    #[inline(always)]
    fn next_landmark(bytes: &[u8], at: usize, _mode: usize, _is_complete: bool) -> Option<Span> {
        Self::to_landmark(bytes, at)
    }

    /// What stored files of a struct define in place of [`Self::next_landmark`].
    #[inline(always)]
    fn to_landmark(_bytes: &[u8], _at: usize) -> Option<Span> {
        None
    }

    /// The action and the end of the token that [`Self::AUTOMATON`] would find after any blanks from
    /// `at`. Its start goes to `token_start`, as two results fit in registers.
    ///
    /// Or it gives up with [`UNSURE`], as it does if more input could change that. The token is then
    /// empty, or holds the blanks that a partial input ends with.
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

    /// What stored files define in place of [`Self::scan_for`]. It takes the input to be complete.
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
