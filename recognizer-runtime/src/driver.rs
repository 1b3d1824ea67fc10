//! Finds the next token's action: by the generated scanner if that is sure, and else by the tables.

use crate::cursor::{Cursor, IN_STREAM, PARTIAL, PEEKED, beyond_token};
use crate::encoding::{END, STOP, UNSURE};
use crate::hint::cold_path;
use crate::table::{Automaton, Failures, Guards, Input, Scan, Words};
use crate::traits::Scanner;
use crate::{Source, Span};

/// A lexer, as the driver sees it.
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

    /// What a rule's `when` says of the current token.
    #[inline(always)]
    fn allows(&self, _guard: u32) -> bool {
        true
    }

    /// The item for [`STOP`]: one that the callback of skipped text has peeked, if any.
    #[inline(always)]
    fn stopped(&mut self) -> Option<Result<Self::Token, Self::Error>> {
        None
    }
}

/// A function that makes the next token the current one, and returns its action or [`STOP`].
// A function's name would be called through a shim, which the compiler may leave out of line.
#[inline(always)]
pub fn advance<'s, L: Face<'s>>() -> impl FnMut(&mut L) -> u32 {
    #[inline(always)]
    |lexer| match scan(lexer) {
        UNSURE => {
            cold_path();
            interpret(lexer)
        }
        action => action,
    }
}

/// Like [`advance`], for a token of one byte that the plan tests for in every caller. `plain` makes
/// the token of an action.
#[inline(always)]
pub fn one_byte<'s, L: Face<'s>>(
    lexer: &mut L,
    plain: impl FnOnce(u32) -> Option<L::Token>,
) -> Option<L::Token> {
    let cursor = lexer.cursor();
    if !L::Token::HAS_ONE_BYTE || cursor.flags.detours != 0 {
        return None;
    }
    let at = cursor.end;
    let token = plain(L::Token::one_byte(cursor.source.as_ref(), at)?)?;
    cursor.set_span(at..at + 1);
    Some(token)
}

/// Runs the generated scanner. If that is [`UNSURE`], the token is left empty at the next one's start.
#[inline]
pub(crate) fn scan<'s, L: Face<'s>>(lexer: &mut L) -> u32 {
    let mode = lexer.scanning_mode();
    let cursor = lexer.cursor();
    let (bytes, mut start) = (cursor.source.as_ref(), cursor.end);
    if cursor.flags.detours != 0 {
        cold_path();
        cursor.start = start;
        return UNSURE;
    }
    let (at, failures_end) = (start, cursor.failures.end());
    let (action, end) = L::Token::scan(bytes, at, &mut start, mode, failures_end, |guard, span| {
        ask(lexer, guard, span)
    });
    lexer.cursor().set_span(start..end);
    action
}

#[inline(always)]
fn ask<'s, L: Face<'s>>(lexer: &mut L, guard: u32, candidate: Span) -> bool {
    lexer.cursor().set_span(candidate);
    lexer.allows(guard)
}

/// Has the tables read the token at the current one's start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn interpret<'s, L: Face<'s>>(lexer: &mut L) -> u32 {
    cold_path();
    let mode = lexer.scanning_mode();
    let cursor = lexer.cursor();
    let (bytes, at) = (cursor.source.as_ref(), cursor.start);
    let detours = cursor.flags.detours;
    if at >= bytes.len() && detours == 0 {
        let is_due = L::Token::HAS_EOF && !core::mem::replace(&mut cursor.flags.yielded_eof, true);
        return if is_due { END } else { STOP };
    }
    // It gets copies. If the lexer's address went to a call, no caller could keep it in registers.
    let (automaton, mut failures) = (L::Token::AUTOMATON, cursor.failures);
    let mut read =
        |guards: Guards| by_table(automaton, bytes, at, mode, detours, &mut failures, guards);
    let (action, end) = match L::Token::HAS_GUARDS {
        true => read(Some(&mut |guard, span| ask(lexer, guard, span))),
        false => read(None),
    };
    let cursor = lexer.cursor();
    (cursor.start, cursor.end, cursor.failures) = (at, end, failures);
    action
}

#[cold]
#[inline(never)]
fn by_table<W: Words>(
    automaton: &Automaton,
    bytes: &[u8],
    at: usize,
    mode: usize,
    detours: u8,
    failures: &mut Failures<W>,
    guards: Guards,
) -> (u32, usize) {
    if detours & IN_STREAM != 0 {
        beyond_token("`next` or `peek`");
    }
    let complete = detours & PARTIAL == 0;
    let (input, mut scratch) = (Input { bytes, complete }, [W::ZERO; 2]);
    let mut failures = failures.with(&mut scratch);
    let scan = (at < bytes.len() && detours & PEEKED == 0)
        .then(|| Scan::new(automaton, input, at, mode, &mut failures));
    let found = scan.and_then(|mut scan| scan.run(automaton, input, &mut failures, guards).ok());
    found.map_or((STOP, at), |found| (found.action, found.end))
}
