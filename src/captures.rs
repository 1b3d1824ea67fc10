//! Finds the groups of a match, and fills fields from them.
//!
//! A group lies between two *marks*, which are offsets in the input.

use crate::__private::Verdict;
use crate::table::{Automaton, Classes, Table, UNICODE_WORD};
use crate::{FromText, LexErrorKind, Lexer, Recognizer, Source, Span};

/// The marks of a group that took no part in the match.
pub const UNMARKED: usize = usize::MAX;

/// A DFA whose states are lists of threads, and whose transitions update each thread's marks.
pub struct TaggedDfa {
    pub classes: Classes,
    /// Where a row has a second column for each class, for the first byte of a non-ASCII word
    /// character. 0 unless it reads bytes and has Unicode word boundaries.
    pub word_columns: usize,
    /// Where a row has the end of the match; with assertions, one for each kind of next character.
    pub end_columns: usize,
    pub has_assertions: bool,
    /// The start state; with assertions, one for each kind of preceding character.
    pub starts: Table,
    /// A state is the offset of its row here and in `programs`.
    pub next: Table,
    /// An offset in `operations`, or 0 for none.
    pub programs: Table,
    /// A program is a count and that many pairs: a thread, then twice the thread to copy to it, or
    /// twice the mark to set in it and one more.
    pub operations: Table,
}

impl TaggedDfa {
    /// The marks of the match at `span`. `grammar` tells what characters are to an assertion.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn marks<const THREADS: usize, const MARKS: usize>(
        &self,
        grammar: &Automaton,
        bytes: &[u8],
        span: Span,
    ) -> [usize; MARKS] {
        let mut threads = [[UNMARKED; MARKS]; THREADS];
        let (before, after) = match self.has_assertions {
            true => (
                grammar.neighbor_before(bytes, span.start),
                grammar.neighbor_after(bytes, span.end),
            ),
            false => (0, 0),
        };
        let (mut state, mut at) = (self.starts.get(before), span.start);
        while at < span.end {
            crate::steps::count();
            let (mut column, width) = self.classes.at(bytes, at);
            if self.word_columns != 0 && grammar.neighbor_after(bytes, at) == UNICODE_WORD {
                column += self.word_columns;
            }
            self.run(state + column, &mut threads, at);
            (state, at) = (self.next.get(state + column), at + width);
        }
        self.run(state + self.end_columns + after, &mut threads, at);
        threads[0]
    }

    #[inline(always)]
    fn run<const MARKS: usize>(&self, cell: usize, threads: &mut [[usize; MARKS]], at: usize) {
        let program = self.programs.get(cell);
        if program == 0 {
            return;
        }
        for index in 0..self.operations.get(program) {
            let thread = self.operations.get(program + 2 * index + 1);
            match self.operations.get(program + 2 * index + 2) {
                odd if odd % 2 == 1 => threads[thread][odd / 2] = at,
                even => threads[thread] = threads[even / 2],
            }
        }
    }
}

/// The verdict on the lexer's current match. `fill` gets the input and the match's place in it.
#[inline(always)]
pub fn fill_fields<'s, T: Recognizer<'s>>(
    lexer: &Lexer<'s, T>,
    fill: impl FnOnce(&'s T::Source, Span) -> Option<T>,
) -> Verdict<T, T::Error> {
    match fill(lexer.source, lexer.token.clone()) {
        Some(token) => Verdict::Emit(token),
        None => Verdict::Fail(LexErrorKind::InvalidValue),
    }
}

/// [`FromText`], with advice that suits a named field, which cannot have a callback.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from a group's text",
    label = "this field needs a conversion",
    note = "implement `recognizer::FromText` for `{Self}`"
)]
pub trait FromGroup<'s, S: ?Sized>: Sized {
    fn from_group(text: &'s S) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, F: FromText<'s, S>> FromGroup<'s, S> for F {
    #[inline(always)]
    fn from_group(text: &'s S) -> Option<Self> {
        F::from_text(text)
    }
}

/// The value of the group between two marks, or `None` if it does not convert.
#[inline(always)]
pub fn field<'s, S: Source + ?Sized, F: FromGroup<'s, S>>(
    source: &'s S,
    start: usize,
    end: usize,
) -> Option<F> {
    F::from_group(source.part(start..end))
}

/// Like [`field`], for a group that may have taken no part.
#[inline(always)]
pub fn optional_field<'s, S: Source + ?Sized, F: FromGroup<'s, S>>(
    source: &'s S,
    start: usize,
    end: usize,
) -> Option<Option<F>> {
    match start {
        UNMARKED => Some(None),
        _ => field(source, start, end).map(Some),
    }
}

#[inline(always)]
pub fn bytes_of<S: Source + ?Sized>(source: &S) -> &[u8] {
    source.as_ref()
}

#[inline(always)]
pub fn bytes_before<S: Source + ?Sized>(source: &S, end: usize) -> &[u8] {
    source.as_ref().get(..end).unwrap_or_default()
}
