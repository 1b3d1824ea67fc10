//! A struct's search without its sieve, to show what the sieve costs where it does not help.

use std::marker::PhantomData;

use recognizer::__private::{Automaton, Host, Scanner};
use recognizer::Span;

struct Unsieved<S>(PhantomData<S>);

impl<S: Scanner> Scanner for Unsieved<S> {
    type Words = S::Words;
    type Modes = S::Modes;

    const AUTOMATON: &'static Automaton = S::AUTOMATON;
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
    fn scan_for(
        input: &[u8],
        at: usize,
        token_start: &mut usize,
        mode: usize,
        host: &mut impl Host,
    ) -> (u32, usize) {
        S::scan_for(input, at, token_start, mode, host)
    }
}

pub fn find_iter<S: Scanner>(text: &str) -> impl Iterator<Item = Span> {
    recognizer::__private::find_iter::<Unsieved<S>>(text.as_bytes())
}
