//! Finds the next token and its action. The generated scanner tries first, and the table
//! interpreter reads any token that the scanner is unsure of.

use core::marker::PhantomData;

use crate::cursor::{Cursor, PEEKED};
use crate::encoding::{END, NO_MATCH, STOP, UNSURE};
use crate::fast::{Found, Host};
use crate::hint::cold_path;
use crate::search::unmatched_end;
use crate::table::{Guards, Input, Scan, Words};
use crate::traits::Scanner;
use crate::{Source, Span};

/// What the driver needs of a lexer. Our `Lexer` and the one for logos both implement it.
pub trait Face<'s> {
    type Token: Scanner;
    type Source: Source + ?Sized;
    type Error;

    fn cursor(&mut self) -> &mut Cursor<'s, Self::Source, <Self::Token as Scanner>::Words>;

    /// The number of the mode in which the next token is read.
    #[inline(always)]
    fn scanning_mode(&self) -> usize {
        0
    }

    /// Runs the `when` callback numbered `guard` on the current token.
    #[inline(always)]
    fn allows(&self, _guard: u32) -> bool {
        true
    }

    /// The item to return for the action [`STOP`]. It is `None`, unless the callback of skipped
    /// text has peeked at the next item.
    #[inline(always)]
    fn stopped(&mut self) -> Option<Result<Self::Token, Self::Error>> {
        None
    }
}

/// A function that makes the next token the current one, and returns its action or [`STOP`].
// It is a closure because a named function would be called through a shim, which the compiler may
// not inline.
#[inline(always)]
pub fn advance<'s, L: Face<'s>>() -> impl FnMut(&mut L) -> u32 {
    #[inline(always)]
    |lexer| step(lexer)
}

/// Finds the next token and returns its action. The compiler inlines this into a lone caller, and a
/// parser with many callers shares one copy.
#[inline]
fn step<'s, L: Face<'s>>(lexer: &mut L) -> u32 {
    let found = scan::<L, Next>(lexer);
    settle(lexer, found)
}

/// Makes `found` the current token and returns its action. If the scanner was unsure, the table
/// interpreter finds the token first.
// The test comes before the stores to the cursor. Otherwise the compiler loses track of which
// action each path brings.
#[inline(always)]
pub(crate) fn settle<'s, L: Face<'s>>(lexer: &mut L, mut found: Found) -> u32 {
    if found.action == UNSURE {
        cold_path();
        found = interpret(lexer, found.start..found.end);
    }
    let cursor = lexer.cursor();
    cursor.start = found.start;
    cursor.end = found.end;
    merged(lexer, found.action)
}

/// In a mode with `#[fallback(merge)]`, extends an error up to the next match. Returns the action,
/// or [`STOP`] if a partial input ends first.
#[inline(always)]
fn merged<'s, L: Face<'s>>(lexer: &mut L, action: u32) -> u32 {
    if !(action == NO_MATCH && L::Token::AUTOMATON.searches(lexer.scanning_mode())) {
        return action;
    }
    let mode = lexer.scanning_mode();
    let cursor = lexer.cursor();
    let input = Input {
        bytes: cursor.source.__bytes(),
        complete: !cursor.is_partial(),
    };
    let (error, mut failures) = (cursor.span(), cursor.failures);
    let start = error.start;
    let end = match L::Token::HAS_GUARDS {
        true => unmatched_end::<L::Token>(error, input, mode, &mut failures, |guard, span| {
            ask(lexer, guard, span)
        }),
        false => unmatched_end::<L::Token>(error, input, mode, &mut failures, |_, _| true),
    };
    let cursor = lexer.cursor();
    (cursor.start, cursor.end, cursor.failures) = (start, end.unwrap_or(start), failures);
    end.map_or(STOP, |_| NO_MATCH)
}

/// Takes the next token without calling the scanner, if it is one byte long and the grammar has
/// `HAS_ONE_BYTE`. `plain` makes the token of an action.
#[inline(always)]
pub fn one_byte<'s, L: Face<'s>>(
    lexer: &mut L,
    plain: impl FnOnce(u32) -> Option<L::Token>,
) -> Option<L::Token> {
    let cursor = lexer.cursor();
    if !L::Token::HAS_ONE_BYTE {
        return None;
    }
    let at = cursor.end;
    let token = plain(L::Token::one_byte(cursor.source.__bytes(), at)?)?;
    cursor.set_span(at..at + 1);
    Some(token)
}

/// Marks a place that runs the scanner. The compiler makes a copy of the scanner for each such
/// type, and so can inline that copy there.
pub(crate) trait Caller {
    const MAY_WALK: bool = true;
}

enum Next {}
pub(crate) enum Peek {}
/// The caller that counts the tokens which the table interpreter reads.
pub(crate) enum Count {}

impl Caller for Next {}
impl Caller for Peek {}
impl Caller for Count {
    const MAY_WALK: bool = false;
}

/// Runs the generated scanner.
#[inline(always)]
pub(crate) fn scan<'s, L: Face<'s>, C: Caller>(lexer: &mut L) -> Found {
    let mode = lexer.scanning_mode();
    let cursor = lexer.cursor();
    let (bytes, mut start) = (cursor.source.__bytes(), cursor.end);
    // The callback of skipped text may have peeked at the next item.
    if L::Token::HAS_CALLBACKS && cursor.flags.has(PEEKED) {
        return Found::unsure(start);
    }
    let host = &mut Hosting::<L, C>(lexer, PhantomData);
    let (action, end) = L::Token::scan_for(bytes, start, &mut start, mode, host);
    Found { action, start, end }
}

/// Makes a lexer the [`Host`] of its scanner.
struct Hosting<'l, 's, L, C>(&'l mut L, PhantomData<(&'s (), C)>);

impl<'s, L: Face<'s>, C: Caller> Host for Hosting<'_, 's, L, C> {
    const MAY_WALK: bool = C::MAY_WALK;

    #[inline(always)]
    fn is_partial(&mut self) -> bool {
        self.0.cursor().flags.is_partial
    }

    #[inline(always)]
    fn failures_end(&mut self) -> usize {
        self.0.cursor().failures.end()
    }

    #[inline(always)]
    fn may_rewind_far(&mut self, text: Span) -> bool {
        self.0.cursor().failures.charge(text)
    }

    #[inline(always)]
    fn allows(&mut self, guard: u32, candidate: Span) -> bool {
        ask(self.0, guard, candidate)
    }
}

/// Makes `candidate` the current token, and runs the `when` callback numbered `guard` on it.
#[inline(always)]
fn ask<'s, L: Face<'s>>(lexer: &mut L, guard: u32, candidate: Span) -> bool {
    lexer.cursor().set_span(candidate);
    lexer.allows(guard)
}

/// Has the table interpreter read the token that the scanner was unsure of. `blanks` is empty, or
/// holds the skipped text that a partial input ends with, whose last match more input could extend.
#[cfg_attr(not(debug_assertions), inline(always))]
fn interpret<'s, L: Face<'s>>(lexer: &mut L, blanks: Span) -> Found {
    let (mode, start) = (lexer.scanning_mode(), blanks.start);
    let cursor = lexer.cursor();
    if start >= cursor.source.__bytes().len() && !cursor.is_partial() && !cursor.flags.has(PEEKED) {
        let is_due = L::Token::HAS_EOF && !core::mem::replace(&mut cursor.flags.yielded_eof, true);
        return Found::new(if is_due { END } else { STOP }, start, start);
    }
    // The interpreter gets a copy of the cursor. If the lexer's address went to a call, no caller
    // could keep the lexer in registers.
    let mut copy = cursor.clone();
    copy.set_span(blanks);
    let action = match L::Token::HAS_GUARDS {
        true => by_table::<L::Token, _>(
            &mut copy,
            mode,
            Some(&mut |guard, span| ask(lexer, guard, span)),
        ),
        false => by_table::<L::Token, _>(&mut copy, mode, None),
    };
    lexer.cursor().failures = copy.failures;
    Found::new(action, copy.start, copy.end)
}

/// Reads the first token that does not end within the cursor's span, which holds only skipped text.
/// Sets the span to that token, and returns its action, or [`STOP`] if the input ends first.
#[cold]
#[inline(never)]
fn by_table<T: Scanner, S: Source + ?Sized>(
    cursor: &mut Cursor<S, T::Words>,
    mode: usize,
    mut guards: Guards,
) -> u32 {
    let (automaton, bytes, skipped) = (T::AUTOMATON, cursor.source.__bytes(), cursor.end);
    let (complete, mut scratch) = (!cursor.is_partial(), [T::Words::ZERO; 2]);
    let (input, failures) = (
        Input { bytes, complete },
        &mut cursor.failures.with(&mut scratch),
    );
    loop {
        let at = cursor.start;
        cursor.end = at;
        if at >= bytes.len() || cursor.flags.has(PEEKED) {
            return STOP;
        }
        let mut scan = Scan::new(automaton, input, at, mode, failures);
        match scan.run(automaton, input, failures, guards.take()) {
            Ok(found) if found.end <= skipped => cursor.start = found.end,
            Ok(found) => {
                cursor.end = found.end;
                return found.action;
            }
            Err(_) => return STOP,
        }
    }
}
