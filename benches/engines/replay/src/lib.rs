//! The floor: each caller replays tokens that were lexed beforehand.

use bench_contract::{Document, Lexeme};
use std::convert::Infallible;
use std::ops::Range;

struct Replay<'s> {
    rest: std::slice::Iter<'s, Lexeme>,
    span: Range<usize>,
}

#[inline]
fn replay(document: &Document) -> Replay<'_> {
    Replay {
        rest: document.lexemes.iter(),
        span: 0..0,
    }
}

impl Replay<'_> {
    #[inline]
    fn next(&mut self) -> Option<Result<u32, Infallible>> {
        let lexeme = self.rest.next()?;
        self.span = lexeme.start as usize..lexeme.end as usize;
        Some(Ok(lexeme.kind))
    }

    #[inline]
    fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

include!(concat!(env!("OUT_DIR"), "/tokenizers.rs"));

pub const ENGINE: bench_contract::Engine = bench_contract::Engine {
    name: "floor",
    tokenizers: TOKENIZERS,
    recognizers: &[],
    parsers: &[],
};
