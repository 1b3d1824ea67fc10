//! Runs a derived type in every way it offers, and panics at a wrong answer.
//!
//! The crates that `random-grammars` writes link this, and so do the fuzz targets.

mod checks;
mod erased;
mod growth;
mod steering;
mod streams;

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use recognizer::{Filter, Lexer, Recognizer, Span};

pub use checks::{Case, Splits};
pub use erased::{Label, Text, Token, Tokenizer};
use growth::Pump;
pub use streams::check_chunks;

/// A type under test.
#[derive(Clone, Copy)]
pub enum Subject {
    /// An enum.
    Tokenizer(Tokenizer),
    /// A struct.
    Recognizer(fn(&[u8]) -> Answers),
}

/// What a struct's `is_match`, `is_match_const` and `longest_prefix` say, and any `find_iter`.
pub type Answers = (bool, bool, Option<usize>, Vec<Span>);

/// Defines `SUBJECT` for a struct.
#[macro_export]
macro_rules! recognizer {
    ($name:ident $(, $find:ident)?) => {
        pub const SUBJECT: $crate::Subject = $crate::Subject::Recognizer(|bytes| {
            let text = $crate::Text::of(bytes);
            (
                $name::is_match(text),
                $name::is_match_const(text),
                $name::longest_prefix(text),
                std::iter::empty()$(.chain($name::$find(text)))?.collect(),
            )
        });
    };
}

/// Defines `SUBJECT` for an enum, from its unit, filled and special variants and its modes' numbers.
#[macro_export]
macro_rules! tokenizer {
    ($name:ident $(<$s:lifetime>)?, [$($unit:ident $u:literal)*], [$($filled:ident $f:literal)*],
     [$($special:ident)*], |$mode:ident| $number:expr) => {
        impl<'s> $crate::Token<'s> for $name $(<$s>)? {
            fn label(item: &Result<Self, Self::Error>) -> $crate::Label {
                match item {
                    Ok(token) => match *token {
                        $(Self::$unit => $crate::Label::Unit($u),)*
                        $(Self::$filled(text) => $crate::Label::Filled($f, text.into()),)*
                        $(Self::$special => $crate::Label::$special,)*
                    },
                    Err(error) => $crate::Label::Error(error.clone()),
                }
            }

            fn mode_number($mode: Self::Mode) -> usize {
                $number
            }
        }

        pub const SUBJECT: $crate::Subject = $crate::Subject::Tokenizer($crate::Tokenizer::of::<$name>());
    };
}

/// A callback that counts its calls in the extras, and refuses a text of odd length.
pub fn reject_odd<'s, T: Recognizer<'s, Extras = usize>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.extras += 1;
    lexer.slice().as_ref().len() % 2 == 0
}

/// Like [`reject_odd`], but it skips that text.
pub fn skip_odd<'s, T: Recognizer<'s, Extras = usize>>(lexer: &mut Lexer<'s, T>) -> Filter<()> {
    if reject_odd(lexer) {
        Filter::Emit(())
    } else {
        Filter::Skip
    }
}

/// A callback that truncates its token to the first byte, if that is ASCII.
pub fn shorten<'s, T: Recognizer<'s>>(lexer: &mut Lexer<'s, T>) {
    if lexer.slice().as_ref()[0].is_ascii() {
        lexer.truncate(1);
    }
}

/// A callback that switches to the next mode, or from the last to the first.
pub fn next_mode<'s, T: Token<'s>>(lexer: &mut Lexer<'s, T>) {
    let next = T::mode_number(lexer.mode()) + 1;
    lexer.set_mode(T::__MODES[next % T::__MODES.len()]);
}

/// A `when`.
pub fn has_even_length<'s, T: Recognizer<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.slice().as_ref().len() % 2 == 0
}

/// A `when`.
pub fn has_even_start<'s, T: Recognizer<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.span().start % 2 == 0
}

/// A `when`.
pub fn is_short<'s, T: Recognizer<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.span().len() <= 3
}

/// A `when`.
pub fn has_even_place<'s, T: Recognizer<'s>>(lexer: &Lexer<'s, T>) -> bool {
    let (line, column) = lexer.line_col();
    (line + column) % 2 == 0
}

/// Checks each line of the file that the first argument names. Prints every subject's first
/// failure, then how many lines passed. `take_steps` says how much the runtime has read since the
/// last call.
pub fn main(subjects: &[Subject], take_steps: fn() -> usize) {
    let path = std::env::args().nth(1).expect("the file of cases is named");
    let cases = std::fs::read_to_string(path).expect("the file of cases is readable");
    let (mut has_failed, mut passed) = (vec![false; subjects.len()], 0);
    for (number, line) in cases.lines().enumerate() {
        let fields: Vec<_> = line.split('\t').collect();
        let index: usize = fields[0].parse().unwrap();
        if has_failed[index] {
            continue;
        }
        let outcome = match fields[1..] {
            [head, unit, tail, ""] => {
                let pump = Pump([head, unit, tail].map(numbers));
                attempt(|| pump.check(subjects[index], take_steps), &pump)
            }
            [at_every_split, room, input, horizons, moves, expected] => {
                let case = Case {
                    input: &numbers(input),
                    expected,
                    horizons: &numbers(horizons),
                    moves: &numbers(moves),
                    room: room.parse().unwrap(),
                    splits: match at_every_split {
                        "true" => Splits::All,
                        _ => Splits::One(number),
                    },
                };
                attempt(|| case.check(subjects[index]), &case.input.escape_ascii())
            }
            _ => panic!("this is neither a case nor a pump: {line}"),
        };
        match outcome {
            Ok(()) => passed += 1,
            Err(failure) => {
                has_failed[index] = true;
                println!("{index}\t{}", failure.replace('\n', "\t"));
            }
        }
    }
    println!("passed {passed}");
}

/// Turns a panic of `check` into a report on `input`.
fn attempt(check: impl FnOnce(), input: &dyn Display) -> Result<(), String> {
    panic::catch_unwind(AssertUnwindSafe(check)).map_err(|cause| {
        let cause = cause.downcast_ref::<String>();
        format!("`{input}`: {}", cause.map_or("a panic", String::as_str))
    })
}

fn numbers<T: std::str::FromStr<Err: std::fmt::Debug>>(list: &str) -> Box<[T]> {
    list.split_terminator(' ')
        .map(|number| number.parse().unwrap())
        .collect()
}
