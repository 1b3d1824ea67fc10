//! Lexing takes linear time: eight times the input takes about eight times the steps.

use std::format;
use std::string::String;

use super::counter::take_steps;
use crate::{Feed, Recognizer, Streamable};

fn steps(work: impl FnOnce()) -> usize {
    take_steps();
    work();
    take_steps()
}

/// Asserts that the steps of `work` on `text(n)` grow about linearly with `n`. Quadratic work would
/// grow 64 times. The bound has slack because a buffer grows by leaps.
#[track_caller]
fn assert_linear(text: impl Fn(usize) -> String, work: impl Fn(&str)) {
    let [small, large] = [500, 4000].map(text).map(|text| steps(|| work(&text)));
    assert!(small >= 500 / 16, "only {small} steps were counted");
    assert!(large <= 12 * small, "{small} steps grew to {large}");
}

fn from_memory<T: Streamable<Source = str, Extras = ()>>(text: &str) {
    assert!(T::Borrowed::lexer(text).all(|item| item.is_ok()));
}

/// Takes each token as soon as it is ready, with its position.
fn in_chunks<T: Streamable<Source = str, Extras = ()>>(text: &str, size: usize) {
    let mut feed = Feed::<T, _>::new();
    for chunk in text.as_bytes().chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => feed.push(chunk),
            None => feed.finish(),
        }
        while let Some(lexeme) = feed.next_token().unwrap() {
            assert!(lexeme.token.is_ok() && lexeme.line_col() >= (1, 1));
        }
    }
    assert_eq!(feed.offset(), text.len());
}

/// Defines a test that a grammar lexes `text(n)` in linear time and with no error, from memory and
/// in chunks.
macro_rules! linear {
    ($name:ident, $text:expr, $(#[$setting:meta])* { $($variants:tt)* }) => {
        mod $name {
            use super::*;

            #[derive(Recognizer)]
            $(#[$setting])*
            enum Token { $($variants)* }

            #[test]
            fn in_memory() {
                assert_linear($text, from_memory::<Token>);
            }

            #[test]
            fn in_a_stream() {
                for size in [1, 100] {
                    assert_linear($text, |text| in_chunks::<Token>(text, size));
                }
            }
        }
    };
}

// These modules come after the macro, because they use it.
mod corners;
mod lookaheads;
mod steering;

linear!(unclosed_comments, |n| "/* ".repeat(n), {
    #[token("/")] Slash,
    #[regex(r"\*")] Star,
    #[token(" ")] Blank,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
});

linear!(unclosed_lazy_comments, |n| "<!--é".repeat(n), {
    #[regex(".")] Any,
    #[regex("<!--(?s:.)*?-->")] Comment,
});

linear!(a_run_that_never_ends_well, |n| "a".repeat(n), {
    #[token("a")] A,
    #[regex("a+b")] Run,
});

linear!(a_run_with_three_phases, |n| "a".repeat(n), {
    #[token("a")] A,
    #[regex("(aaa)+b")] Run,
});

linear!(two_runs_that_overlap, |n| "ab".repeat(n), {
    #[regex("[ab]")] Letter,
    #[regex("(ab)+c")] FromA,
    #[regex("(baba)+d")] FromB,
});

linear!(a_run_after_a_skip, |n| " ".repeat(n), #[recognizer(skip " ")] {
    #[regex(" +b")] Run,
});

linear!(blanks_that_another_rule_takes_one_by_one, |n| format!("\n{}", " ".repeat(n)), #[recognizer(skip r"(?<![\n ]) +")] {
    #[regex(r"(?<=[\n ]) ")] Indent,
    #[token("\n")] Line,
});

linear!(blanks_that_are_not_skipped_before_a_line_end, |n| " ".repeat(n) + "\n", #[recognizer(skip r" +(?=[^ \n])")] {
    #[token(" ", priority = 1)] Trailing,
    #[token("\n")] Line,
});

linear!(a_lookahead_that_never_holds, |n| "a".repeat(n), {
    #[token("a")] A,
    #[regex("a+", followed_by = "b")] Run,
});

linear!(a_negative_lookahead_that_never_holds, |n| "a".repeat(n) + "bc", {
    #[regex("[abc]")] Letter,
    #[regex("aa+", not_followed_by = "a|bc")] Run,
});

linear!(an_assertion_that_never_holds, |n| "a".repeat(n) + "b", {
    #[regex("[ab]")] Letter,
    #[regex(r"aa+\b")] Run,
});

linear!(a_short_match_that_a_when_refuses, |n| "a".repeat(n), {
    #[token("a")] A,
    #[regex("a+b")] Run,
    #[token("aa", when = |_| false)] Refused,
});

linear!(refusals_at_several_distances, |n| "aab".repeat(n), {
    #[regex("[ab]")] Letter,
    #[regex("a[ab]+c|b([ab]{2})+d")] Run,
    #[regex("a[ab]{11}|ba", when = |_| false)] Refused,
});

linear!(one_long_refusal_before_a_failing_run, |n| format!("<{}>", "a".repeat(n)), {
    #[regex("[a<>]")] Letter,
    #[regex("a+b|<[^!]*!")] Run,
    #[regex("<a*>", when = |_| false)] Refused,
});

linear!(runs_in_modes_that_alternate, |n| "a".repeat(n), #[recognizer(modes(Even, Odd))] {
    #[token("a", switch = Odd)] #[token("a", mode = Odd, switch = Even)] A,
    #[regex("a+b")] #[regex("(aa)+c", mode = Odd)] Run,
});

linear!(one_long_token, |n| format!("'{}'", "é\\'".repeat(n)), {
    #[regex(r"'([^'\\]|\\.)*'")] Text,
});

linear!(one_deep_token, |n| "/*é".repeat(n) + &"*/".repeat(n), {
    #[nested("/*", "*/")] Comment,
});

#[derive(Recognizer)]
#[recognizer(skip "\n")]
enum Placed {
    #[token("é")]
    Quiet,
    #[token("?", |lexer| lexer.line_col() >= (1, 1))]
    Asking,
}

#[test]
fn positions_on_one_huge_line() {
    for (unit, peeks) in [("é", false), ("é", true), ("é?", false), ("é?", true)] {
        assert_linear(
            |n| format!("{0}\n{0}", unit.repeat(n)),
            |text| {
                let mut lexer = Placed::lexer(text);
                while lexer.next().is_some() {
                    if peeks {
                        lexer.peek();
                    }
                    assert!(lexer.line_col() >= (1, 1));
                }
            },
        );
    }
}

#[test]
fn positions_on_one_huge_line_of_a_stream() {
    assert_linear(
        |n| "é?".repeat(n),
        |text| in_chunks::<Placed>(text, usize::MAX),
    );
}

#[test]
#[cfg(feature = "std")]
fn one_byte_reads_of_a_token_at_the_limit() {
    struct Trickle(usize);

    impl std::io::Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let length = self.0.min(1);
            (buffer[0], self.0) = (b'a', self.0 - length);
            Ok(length)
        }
    }

    #[derive(Recognizer)]
    enum Token {
        #[regex("a+")]
        Run,
    }

    let length = 100_000;
    let mut stream = crate::Stream::<Token, _>::new(Trickle(length));
    stream.set_token_limit(length);
    let steps = steps(|| assert_eq!(stream.next_token().unwrap().unwrap().span(), 0..length));
    assert!(steps < 10 * length, "{steps} steps");
}

#[test]
fn a_lazy_comment_is_read_in_blocks() {
    #[derive(Recognizer)]
    enum Token {
        #[regex("<!--(?s:.)*?-->")]
        Comment,
    }
    let text = format!("<!--{}-->", "some téxt\n".repeat(1000));
    let steps = steps(|| from_memory::<Token>(&text));
    assert!(steps < text.len() / 6, "{steps} steps");
}
