//! A `macro_rules!` fragment stays in one piece.

use std::fmt::Debug;

use recognizer::{Lexer, Recognizer};

/// Checks that a callback's body has the value that it has outside the derive.
macro_rules! same_value {
    ($($body:tt)*) => {{
        #[derive(Recognizer, Debug, PartialEq)]
        enum Token {
            #[token("a", |_| $($body)*)]
            Value(i32),
        }

        assert_eq!(Token::recognize("a"), Some(Token::Value({ $($body)* })));
    }};
}

#[test]
fn expressions() {
    macro_rules! check {
        ($sum:expr, $negative:literal, $choice:expr, $closure:expr, $range:expr) => {
            same_value!($sum * 2);
            same_value!(10 - $sum);
            same_value!(-$sum);
            same_value!([0; $sum * 2].len() as i32);
            same_value!($negative.abs());
            same_value!(i32::from(matches!(-2, $negative..=0)));
            same_value!(i32::abs($choice * 3));
            same_value!($closure(4));
            same_value!($range.sum::<i32>());
            same_value!(i32::from(2 == $sum));
        };
    }
    macro_rules! passed_on {
        ($sum:expr) => {
            check!(
                $sum,
                -3_i32,
                if $sum > 1 { 1 } else { 2 },
                |n: i32| n + 1,
                1..4
            );
        };
    }
    passed_on!(1 + 1);
}

#[test]
fn patterns_statements_and_items() {
    macro_rules! check {
        ($pattern:pat, $statement:stmt, $name:ident, $item:item, $call:expr, $block:block) => {
            same_value!(match 2 {
                n @ $pattern => n,
                _ => 0,
            });
            same_value!({
                $item
                $statement
                $name + $call * $block
            });
        };
    }
    check!(1 | 2, let x = 5, x, fn two() -> i32 { 2 }, two(), { 1 + 2 });
}

fn size<'s, T: Recognizer<'s>, Of>(_: &mut Lexer<'s, T>) -> usize {
    size_of::<Of>()
}

#[test]
fn types_paths_and_options() {
    macro_rules! lexer {
        ($visibility:vis, $s:lifetime, $object:ty, $list:ty, $callback:path, $priority:expr, $option:meta, $root:path) => {
            #[derive(Recognizer, Debug, PartialEq)]
            #[recognizer(crate = $root, extras = Option<&'static $object>, type T = &$s str, $option)]
            $visibility enum Token<$s, T> {
                #[token("a", $callback, priority = $priority)]
                #[token("b", |lex| $callback(lex) + <$list>::new().len())]
                #[token("c", |_| size_of::<&$object>())]
                Size(usize),
                #[token("d")]
                Text(T),
                #[token("e")]
                Borrowed(&$s str),
            }
        };
    }
    lexer!(pub(crate), 's, dyn Debug + Send, Vec<u8>, size<_, u32>, 3, skip(" "), ::recognizer);

    let tokens: Result<Vec<_>, _> = Token::lexer_with_extras("a bcde", Some(&1)).collect();
    let [a, b, c] = [4, 4, 2 * size_of::<usize>()].map(Token::Size);
    assert_eq!(
        tokens.unwrap(),
        [a, b, c, Token::Text("d"), Token::Borrowed("e")]
    );
}
