//! Finds the next place where a rule matches, for `#[fallback(merge)]` and a struct's `find`.
//!
//! The generated scanner tries each place where a match may start. A try that fails far ahead is
//! left to the table interpreter, which remembers the failure as it does a long rewind. So a search
//! takes linear time too.
//!
//! To skip places, a search may look for a *landmark*: a text that every match contains, such as
//! the `@` of an email address. A [sieve](crate::sieve) finds it.

mod pace;

use core::fmt;
use core::iter::FusedIterator;

use crate::Span;
use crate::encoding::{NO_MATCH, UNSURE};
use crate::fast::{Answers, Found, LONGEST_REWIND, run_scalar};
use crate::table::{Automaton, Failures, Guards, Input, NeedMore, Scan, Wide, Words};
use crate::traits::Scanner;
use pace::Pace;

/// Unmatched text often ends within this many bytes, where a sieve would not pay for its call.
/// Debug builds nearly always use the sieve, so that tests with short inputs reach it.
const SHORT_UNMATCHED: usize = if cfg!(debug_assertions) { 2 } else { 256 };

/// A search for the next match. It can stop at the end of a partial input and go on later.
pub(crate) struct Search<W> {
    /// The next place to try. No match starts between the search's beginning and here.
    at: usize,
    pace: Pace,
    mode: usize,
    /// Whether only the start of a match is wanted.
    is_probe: bool,
    /// The table interpreter's try at `at`, while it waits for more input.
    scan: Option<Scan>,
    scratch: [W; 2],
}

impl<W: Words> Search<W> {
    #[inline(always)]
    fn new(at: usize, mode: usize, is_probe: bool) -> Self {
        Self {
            at,
            pace: Pace::resuming_at(at),
            mode,
            is_probe,
            scan: None,
            scratch: [W::ZERO; 2],
        }
    }

    /// The search for the end of the unmatched text that begins with `error`.
    #[inline(always)]
    pub fn after<S: Scanner>(error: Found, bytes: &[u8], mode: usize) -> Self {
        let at = next_try::<S>(error, bytes, mode).unwrap_or(error.start);
        let near = &bytes[..bytes.len().min(at + SHORT_UNMATCHED)];
        let at = on_boundary::<S>(bytes, S::next_start(near, at, mode));
        // A few failed tries are also cheaper than a call of the sieve, but a long row of them is
        // not.
        Self {
            pace: Pace::resuming_at(near.len().min(at + 1 + SHORT_UNMATCHED / 8)),
            ..Self::new(at, mode, true)
        }
    }

    /// The end of the unmatched text that begins at `start`, which is where the next match starts.
    #[inline(always)]
    pub fn unmatched_end<S: Scanner>(
        &mut self,
        start: usize,
        input: Input,
        failures: &mut Failures<W>,
        allows: impl FnMut(u32, Span) -> bool,
    ) -> Result<usize, NeedMore> {
        Ok(match self.next_match::<S>(input, failures, allows)? {
            // A rule's `when` callback now accepts the text that it had refused.
            Some(found) if found.start == start => next_symbol::<S>(input.bytes, start),
            Some(found) => found.start,
            None => input.bytes.len(),
        })
    }

    /// The span of the next match that is not empty, or `None` at the end of the input.
    #[inline(always)]
    fn next_match<S: Scanner>(
        &mut self,
        input: Input,
        failures: &mut Failures<W>,
        mut allows: impl FnMut(u32, Span) -> bool,
    ) -> Result<Option<Span>, NeedMore> {
        let (bytes, mode, mut at) = (input.bytes, self.mode, self.at);
        loop {
            while self.scan.is_none() {
                at = self.next_start::<S>(input, at);
                if at >= bytes.len() {
                    self.at = at;
                    return input.complete.then_some(None).ok_or(NeedMore);
                }
                let host = &mut Answers {
                    is_partial: !input.complete,
                    failures_end: failures.end(),
                    allows: &mut allows,
                };
                let found = Found::by::<S>(bytes, at, mode, host);
                // The scanner has stepped over blanks, which are a match.
                if found.start > at {
                    return Ok(Some(at..found.start));
                }
                if found.action == UNSURE {
                    break;
                }
                if is_match(found) {
                    return Ok(Some(at..found.end));
                }
                let Some(next) = next_try::<S>(found, bytes, mode) else {
                    break;
                };
                at = next;
            }
            self.at = at;
            let found = self.by_table(S::AUTOMATON, input, failures, Some(&mut allows))?;
            if is_match(found) {
                return Ok(Some(at..found.end));
            }
            at = next_symbol::<S>(bytes, at);
        }
    }

    /// The first offset from `at` where a match may start, or the end.
    #[inline(always)]
    fn next_start<S: Scanner>(&mut self, input: Input, mut at: usize) -> usize {
        let (bytes, mode) = (input.bytes, self.mode);
        self.pace.count_try();
        // Jump to the next landmark and to the next possible first byte by turns, so that the rarer
        // of the two sets the speed.
        loop {
            if at >= self.pace.resumes_at && at < bytes.len() {
                let Some(lead) = S::next_landmark(bytes, at, mode, input.complete) else {
                    return S::next_start(bytes, at, mode);
                };
                if input.complete && lead.end >= bytes.len() {
                    return lead.end;
                }
                self.pace.record(at, lead.clone());
                at = on_boundary::<S>(bytes, lead.start);
                // A match usually can start right here, and testing one byte is quicker than
                // testing a block.
                if (bytes.get(..at + 1)).is_none_or(|head| S::next_start(head, at, mode) == at) {
                    return at;
                }
            }
            at = S::next_start(bytes, at, mode);
            if at < self.pace.resumes_at || at >= bytes.len() {
                return at;
            }
        }
    }

    /// Has the table interpreter try `self.at`, or go on with its waiting try.
    #[cold]
    #[inline(never)]
    fn by_table(
        &mut self,
        automaton: &Automaton,
        input: Input,
        failures: &mut Failures<W>,
        guards: Guards,
    ) -> Result<Found, NeedMore> {
        let failures = &mut failures.with(&mut self.scratch);
        let begin = || Scan::new(automaton, input, self.at, self.mode, failures);
        let scan = self.scan.get_or_insert_with(begin);
        scan.is_probe = self.is_probe;
        let found = scan.run(automaton, input, failures, guards)?;
        self.scan = None;
        Ok(found)
    }

    /// Adjusts the offsets after a stream has dropped the first `dropped` bytes of its buffer.
    pub fn drop_front(&mut self, dropped: usize) {
        self.at -= dropped;
        self.pace.resumes_at = self.pace.resumes_at.saturating_sub(dropped);
        if let Some(scan) = &mut self.scan {
            scan.drop_front(dropped);
        }
    }
}

/// The end of the unmatched text that begins with `error`, unless a partial input ends first.
#[inline(never)]
pub(crate) fn unmatched_end<S: Scanner>(
    error: Span,
    input: Input,
    mode: usize,
    failures: &mut Failures<S::Words>,
    allows: impl FnMut(u32, Span) -> bool,
) -> Option<usize> {
    let error = Found::new(NO_MATCH, error.start, error.end);
    let mut search = Search::after::<S>(error, input.bytes, mode);
    (search.unmatched_end::<S>(error.start, input, failures, allows)).ok()
}

#[inline(always)]
fn is_match(found: Found) -> bool {
    found.action != NO_MATCH && found.end > found.start
}

/// Where to try next after `failure`. `None` if the failed scan read so far that the table
/// interpreter should repeat it and remember the failure.
#[inline(always)]
fn next_try<S: Scanner>(failure: Found, bytes: &[u8], mode: usize) -> Option<usize> {
    let mut next = next_symbol::<S>(bytes, failure.start);
    if failure.end > next {
        next = next.max(S::past_run(bytes, failure.start, mode));
    }
    (failure.end <= next + LONGEST_REWIND).then_some(next)
}

#[inline(always)]
fn next_symbol<S: Scanner>(bytes: &[u8], at: usize) -> usize {
    at + S::AUTOMATON.classes.at(bytes, at).1
}

/// The first offset from `at` that is not inside a character.
#[inline(always)]
fn on_boundary<S: Scanner>(bytes: &[u8], at: usize) -> usize {
    match S::AUTOMATON.classes.wide {
        Wide::Bytes => at,
        _ => run_scalar(bytes, at, |byte| matches!(byte, 0x80..0xC0)),
    }
}

/// An iterator over the spans of the matches in a text, from left to right. The matches do not
/// overlap, and none is empty.
///
/// `#[recognizer(find)]` gives a struct the function `find_iter`, which returns this.
///
/// ```
/// #[derive(recognizer::Recognizer)]
/// #[recognizer(find)]
/// #[regex("[0-9]+")]
/// struct Number;
///
/// assert!(Number::find_iter("3 of 12").eq([0..1, 5..7]));
/// ```
pub struct FindIter<'t, T: Scanner> {
    bytes: &'t [u8],
    search: Search<T::Words>,
    failures: Failures<T::Words>,
}

/// The body of a struct's `find_iter`.
#[inline(always)]
pub fn find_iter<T: Scanner>(bytes: &[u8]) -> FindIter<'_, T> {
    FindIter {
        bytes,
        search: Search::new(0, 0, false),
        failures: Failures::NONE,
    }
}

impl<T: Scanner> Iterator for FindIter<'_, T> {
    type Item = Span;

    #[inline]
    fn next(&mut self) -> Option<Span> {
        let input = Input {
            bytes: self.bytes,
            complete: true,
        };
        let found = (self.search).next_match::<T>(input, &mut self.failures, |_, _| true);
        let found = found.ok()??;
        self.search.at = found.end;
        Some(found)
    }
}

impl<T: Scanner> FusedIterator for FindIter<'_, T> {}

impl<T: Scanner> Clone for FindIter<'_, T> {
    fn clone(&self) -> Self {
        Self {
            search: Search::new(self.search.at, 0, false),
            ..*self
        }
    }
}

impl<T: Scanner> fmt::Debug for FindIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindIter")
            .field("offset", &self.search.at)
            .finish_non_exhaustive()
    }
}
