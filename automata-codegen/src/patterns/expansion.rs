//! A pattern with its subpatterns written out, and the way back to what the user wrote.

use std::ops::Range;

/// A pattern in which each `(?&name)` has been replaced by its definition.
pub struct Expansion {
    pub text: String,
    /// The pattern as written.
    pub source: String,
    /// For each `(?&name)` in `source`, its range in `text` and its range in `source`.
    pub uses: Vec<(Range<usize>, Range<usize>)>,
}

impl Expansion {
    pub fn unchanged(source: String) -> Self {
        Self {
            text: source.clone(),
            source,
            uses: Vec::new(),
        }
    }

    /// The range of `source` that `span` of `text` came from. A span inside a subpattern gives the
    /// whole `(?&name)`.
    pub fn locate(&self, span: &Range<usize>) -> Range<usize> {
        let map = |offset: usize, inside: fn(&Range<usize>) -> usize| match self
            .uses
            .iter()
            .rev()
            .find(|(expanded, _)| expanded.start < offset)
        {
            Some((expanded, written)) if offset < expanded.end => inside(written),
            Some((expanded, written)) => written.end + (offset - expanded.end),
            None => offset,
        };
        map(span.start, |written| written.start)..map(span.end, |written| written.end)
    }
}
