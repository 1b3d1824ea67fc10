//! Holds a type to linear time, by counting what it reads.

use std::fmt;

use crate::Subject;
use crate::erased::Supply;
use crate::streams;

/// How many bytes the repeated unit takes up. Each length is ten times the one before.
const LENGTHS: [usize; 3] = [150, 1_500, 15_000];
/// Linear work grows 10 times from one length to the next, and quadratic work 100 times.
const MOST_GROWTH: usize = 20;

/// Inputs of any length: a head, a unit that is repeated, and a tail.
pub struct Pump(pub [Box<[u8]>; 3]);

impl Pump {
    /// Panics if the steps grow much faster than the input, in memory or in a feed.
    pub fn check(&self, subject: Subject, take_steps: fn() -> usize) {
        let check = |way: &str, read: &dyn Fn(&[u8])| {
            let steps = |length| {
                take_steps();
                read(&self.input(length));
                // A block is one step, so a text that is read only once may count too few to compare.
                take_steps().max(length)
            };
            // Work can grow faster at first, up to the longest rewind of a rule like `a{600}`. So
            // the longest input has the last word, and most pumps never need it.
            let (small, medium) = (steps(LENGTHS[0]), steps(LENGTHS[1]));
            if medium > MOST_GROWTH * small {
                let large = steps(LENGTHS[2]);
                assert!(
                    large <= MOST_GROWTH * medium,
                    "{way} takes {small}, {medium} and {large} steps on {LENGTHS:?} bytes"
                );
            }
        };
        match subject {
            Subject::Recognizer(answers) => check("a struct", &|input| drop(answers(input))),
            Subject::Tokenizer(tokenizer) => {
                check("a lexer", &|input| {
                    let mut lexer = (tokenizer.lexer)(input, true);
                    while lexer.next_label().is_some() {}
                });
                check("a feed", &|input| {
                    streams::feed(tokenizer, Supply::Growing, input, &[1, 1, 40], &|_, _| ());
                });
            }
        }
    }

    fn input(&self, length: usize) -> Vec<u8> {
        let [head, unit, tail] = &self.0;
        [head, &unit.repeat(length.div_ceil(unit.len()))[..], tail].concat()
    }
}

impl fmt::Display for Pump {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [head, unit, tail] = self.0.each_ref().map(|part| part.escape_ascii());
        write!(f, "{head}`, many times `{unit}`, then `{tail}")
    }
}
