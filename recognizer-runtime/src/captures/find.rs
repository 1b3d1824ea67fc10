//! A search that fills a struct's fields from each match.

use core::fmt;
use core::iter::FusedIterator;

use crate::search::find_iter;
use crate::table::{Failures, Input, Scan, Words};
use crate::traits::Scanner;
use crate::{FindIter, Source, Span};

/// Builds the struct from the input, the span of a match and the action of its rule. It fails with
/// the start of a group that does not convert.
type Fill<'t, T, S> = fn(&'t S, Span, u32) -> Result<T, usize>;

/// An iterator over the matches in a text, each as its span and the struct with its fields filled.
/// The struct is `None` if a group does not convert to its field's type.
///
/// `#[recognizer(find(fields))]` gives a struct the function `find_fields`, which returns this.
///
/// ```
/// #[derive(recognizer::Recognizer, Debug, PartialEq)]
/// #[recognizer(find(fields))]
/// #[regex("(?<n>[0-9]+)(?=px)")]
/// struct Pixels {
///     n: u8,
/// }
///
/// let found = Pixels::find_fields("12px 3em 400px");
/// assert!(found.eq([(0..2, Some(Pixels { n: 12 })), (9..12, None)]));
/// ```
pub struct FindFields<'t, T: Scanner, S: ?Sized = str> {
    text: &'t S,
    spans: FindIter<'t, T>,
    /// Present if the struct has several rules. The table interpreter then reads each match again
    /// to learn its rule, and this memory keeps that linear.
    failures: Option<Failures<T::Words>>,
    fill: Fill<'t, T, S>,
}

/// The body of a struct's `find_fields`.
#[inline(always)]
pub fn find_fields<'t, T: Scanner, S: Source + ?Sized>(
    text: &'t S,
    has_several_rules: bool,
    fill: Fill<'t, T, S>,
) -> FindFields<'t, T, S> {
    FindFields {
        text,
        spans: find_iter(text.as_ref()),
        failures: has_several_rules.then_some(Failures::NONE),
        fill,
    }
}

/// The action of the longest match at `start`.
fn action_at<T: Scanner>(
    bytes: &[u8],
    start: usize,
    failures: &mut Failures<T::Words>,
) -> Option<u32> {
    let (automaton, complete) = (T::AUTOMATON, true);
    let (input, mut scratch) = (Input { bytes, complete }, [T::Words::ZERO; 2]);
    let failures = &mut failures.with(&mut scratch);
    let mut scan = Scan::new(automaton, input, start, 0, failures);
    Some(scan.run(automaton, input, failures, None).ok()?.action)
}

impl<T: Scanner, S: Source + ?Sized> Iterator for FindFields<'_, T, S> {
    type Item = (Span, Option<T>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let span = self.spans.next()?;
        let action = match &mut self.failures {
            Some(failures) => action_at::<T>(self.text.as_ref(), span.start, failures)?,
            None => 0,
        };
        Some((span.clone(), (self.fill)(self.text, span, action).ok()))
    }
}

impl<T: Scanner, S: Source + ?Sized> FusedIterator for FindFields<'_, T, S> {}

impl<T: Scanner, S: ?Sized> Clone for FindFields<'_, T, S> {
    fn clone(&self) -> Self {
        Self {
            spans: self.spans.clone(),
            ..*self
        }
    }
}

impl<T: Scanner, S: ?Sized> fmt::Debug for FindFields<'_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FindFields").field(&self.spans).finish()
    }
}
