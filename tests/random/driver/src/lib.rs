//! Runs a derived type in every way it offers, and panics at a wrong answer.
//!
//! The crates that `random-grammars` writes link this, and so do the fuzz targets.

mod checks;
mod erased;
mod steering;
mod streams;

use std::panic::{self, AssertUnwindSafe};

use recognizer::{Filter, Lexer, Recognizer, Span};

pub use checks::{Case, Splits};
pub use erased::{Label, Text, Token, Tokenizer};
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

/// Checks each line of the file that the first argument names. Prints every subject's first
/// failure, then how many lines passed.
pub fn main(subjects: &[Subject]) {
    let path = std::env::args().nth(1).expect("the file of cases is named");
    let cases = std::fs::read_to_string(path).expect("the file of cases is readable");
    let (mut has_failed, mut passed) = (vec![false; subjects.len()], 0);
    for (number, line) in cases.lines().enumerate() {
        let fields: Vec<_> = line.split('\t').collect();
        let [
            index,
            at_every_split,
            room,
            input,
            horizons,
            moves,
            expected,
        ] = fields[..]
        else {
            panic!("a case has seven fields: {line}");
        };
        let (index, input): (usize, Box<[u8]>) = (index.parse().unwrap(), numbers(input));
        if has_failed[index] {
            continue;
        }
        let case = Case {
            input: &input,
            expected,
            horizons: &numbers(horizons),
            moves: &numbers(moves),
            room: room.parse().unwrap(),
            splits: if at_every_split == "true" {
                Splits::All
            } else {
                Splits::One(number)
            },
        };
        match panic::catch_unwind(AssertUnwindSafe(|| case.check(subjects[index]))) {
            Ok(()) => passed += 1,
            Err(cause) => {
                has_failed[index] = true;
                let cause = cause
                    .downcast_ref::<String>()
                    .map_or("a panic", String::as_str);
                println!(
                    "{index}\t\"{}\": {}",
                    input.escape_ascii(),
                    cause.replace('\n', "\t")
                );
            }
        }
    }
    println!("passed {passed}");
}

fn numbers<T: std::str::FromStr<Err: std::fmt::Debug>>(list: &str) -> Box<[T]> {
    list.split_terminator(' ')
        .map(|number| number.parse().unwrap())
        .collect()
}
