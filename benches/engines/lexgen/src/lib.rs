//! lexgen, which also counts lines and columns and cannot be told not to.

use lexgen_util::{LexerError, Loc};
use std::convert::Infallible;
use std::ops::Range;

/// Gives a lexgen lexer the `next` and `span` that the callers use.
struct Adapter<L> {
    inner: L,
    span: Range<usize>,
}

impl<L: Iterator<Item = Result<(Loc, u32, Loc), LexerError<Infallible>>>> Adapter<L> {
    #[inline]
    fn next(&mut self) -> Option<Result<u32, LexerError<Infallible>>> {
        Some(self.inner.next()?.map(|(start, kind, end)| {
            self.span = start.byte_idx..end.byte_idx;
            kind
        }))
    }

    #[inline]
    fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

include!(concat!(env!("OUT_DIR"), "/tokenizers.rs"));

pub const ENGINE: bench_contract::Engine = bench_contract::Engine {
    name: "lexgen",
    tokenizers: TOKENIZERS,
    recognizers: &[],
    parsers: &[],
};
