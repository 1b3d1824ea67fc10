//! A struct's search without its sieve, to show what the sieve costs where it does not help.

use std::marker::PhantomData;

use recognizer::__private::{Automaton, Scanner};
use recognizer::Span;

struct Unsieved<S>(PhantomData<S>);

impl<S: Scanner> Scanner for Unsieved<S> {
    type Words = S::Words;
    type Modes = S::Modes;

    const AUTOMATON: &'static Automaton = S::AUTOMATON;
    const REACH: usize = S::REACH;
    const HAS_EOF: bool = S::HAS_EOF;

    #[inline(always)]
    fn next_start(bytes: &[u8], at: usize, mode: usize) -> usize {
        S::next_start(bytes, at, mode)
    }

    #[inline(always)]
    fn past_run(bytes: &[u8], at: usize, mode: usize) -> usize {
        S::past_run(bytes, at, mode)
    }

    #[inline(always)]
    fn scan(
        bytes: &[u8],
        at: usize,
        token_start: &mut usize,
        mode: usize,
        failures_end: usize,
        allows: impl FnMut(u32, Span) -> bool,
    ) -> (u32, usize) {
        S::scan(bytes, at, token_start, mode, failures_end, allows)
    }
}

pub fn find_iter<S: Scanner>(text: &str) -> impl Iterator<Item = Span> {
    recognizer::__private::find_iter::<Unsieved<S>>(text.as_bytes())
}
