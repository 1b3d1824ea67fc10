//! Every result of a callback, every way to write one, and errors.

macro_rules! results {
    ($lib:ident, $Derive:ident) => {
        use $lib::{Filter, FilterResult, Lexer, Skip, $Derive};

        #[derive(Clone, Debug, Default, PartialEq)]
        enum Error {
            #[default]
            Unknown,
            Long(usize),
        }

        impl From<usize> for Error {
            fn from(length: usize) -> Self {
                Self::Long(length)
            }
        }

        fn short<T>(lex: &Lexer<Token>, value: T) -> Result<T, usize> {
            Some(value)
                .filter(|_| lex.slice().len() == 1)
                .ok_or(lex.slice().len())
        }

        fn filter<T>(lex: &Lexer<Token>, value: T) -> Filter<T> {
            short(lex, value).map_or(Filter::Skip, Filter::Emit)
        }

        fn three_ways<T>(lex: &Lexer<Token>, value: T) -> FilterResult<T, usize> {
            match lex.slice().len() {
                1 => FilterResult::Emit(value),
                2 => FilterResult::Skip,
                length => FilterResult::Error(length),
            }
        }

        #[derive($Derive, Debug)]
        #[$lib(error = Error, extras = u32)]
        #[$lib(skip("1+", |lex| lex.extras += 1))]
        #[$lib(skip("2+", callback = |_| Skip))]
        #[$lib(skip("3+", |lex| short(lex, ())))]
        #[$lib(skip("4+", |lex| short(lex, Skip), priority = 7))]
        enum Token {
            #[regex("a+", |lex| lex.extras += 10)]
            #[regex("b+", |lex| lex.slice().len() == 1)]
            #[regex("c+", |lex| short(lex, ()).ok())]
            #[regex("d+", |lex| short(lex, ()))]
            #[regex("e+", |lex| filter(lex, ()))]
            #[regex("f+", |lex| three_ways(lex, ()))]
            #[regex("g+", $lib::skip)]
            #[regex("h+", |lex| short(lex, Skip))]
            #[regex("i+", |lex| { lex.extras += 100; None })]
            Unit,
            #[regex("j+", |_| Token::Made(1))]
            #[regex("k+", |lex| short(lex, Token::Made(2)))]
            #[regex("l+", |lex| filter(lex, Token::Made(3)))]
            #[regex("m+", |lex| three_ways(lex, Token::Made(4)))]
            #[token("never", |_| Token::Unit)]
            Replaced,
            Made(u8),
            #[regex("n+", |_| 5)]
            #[regex("o+", |lex| short(lex, 6).ok())]
            #[regex("p+", |lex| short(lex, 7))]
            #[regex("q+", |lex| filter(lex, 8))]
            #[regex("r+", |lex| three_ways(lex, 9))]
            #[regex("s+", |_| None)]
            Value(u8),
            #[regex("t+", |lex| short(lex, 1_u8).ok())]
            Optional(Option<u8>),
            #[regex("u+", |lex| lex.slice().len() == 1)]
            Empty(()),
        }

        pub fn run(input: &str) -> String {
            // Each letter runs to one, two or three.
            let stretch = |(at, letter): (usize, char)| letter.to_string().repeat(at % 3 + 1);
            let input: String = input.chars().enumerate().map(stretch).collect();
            let mut lexer = Token::lexer(&input);
            let trace = trace!(lexer, |item| match item {
                Ok(Token::Made(n) | Token::Value(n) | Token::Optional(Some(n))) =>
                    format!("{item:?} {n}"),
                _ => format!("{item:?}"),
            });
            format!("{trace}{}", lexer.extras)
        }
    };
}

agree!(
    results,
    "a b c d e f g h i j k l m n o p q r s t u 1 2 3 4 ?"
        .split(' ')
        .collect::<Vec<_>>(),
    [
        "Unit",
        "Made(4)",
        "Value(9)",
        "Optional(None)",
        "Empty",
        "Long(2)",
        "Long(3)",
        "Unknown",
        "111"
    ]
);

macro_rules! inference {
    ($lib:ident, $Derive:ident) => {
        use std::num::{ParseFloatError, ParseIntError};

        use $lib::{Lexer, $Derive};

        #[derive(Clone, Debug, Default, PartialEq, thiserror::Error)]
        enum Error {
            #[error("bad integer: {0}")]
            Int(#[from] ParseIntError),
            #[error("bad float: {0}")]
            Float(#[from] ParseFloatError),
            #[default]
            #[error("unknown")]
            Unknown,
        }

        fn parsed<'s, T: std::str::FromStr>(lex: &mut Lexer<'s, Token<'s>>) -> Result<T, T::Err> {
            lex.slice()[1..].parse()
        }

        fn shared<'s>(lex: &Lexer<'s, Token<'s>>) -> &'s str {
            &lex.slice()[1..]
        }

        // These share their names with variables of the generated code.
        fn lexer<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
            value(lex)
        }

        fn value<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
            lex.remainder().is_empty()
        }

        fn pop<'s>(_: &mut Lexer<'s, Token<'s>>) {}

        fn anything<L>(_: L) {}

        impl<'a> Token<'a> {
            fn rest(lex: &mut Lexer<'a, Self>) -> &'a str {
                lex.remainder()
            }
        }

        #[derive($Derive, Debug)]
        #[$lib(error = Error)]
        enum Token<'a> {
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            #[regex("#[0-9]*", parsed)]
            #[regex("x[0-9]*", parsed::<u8>)]
            #[regex("y[0-9]*", |lex| lex.slice()[1..].parse().ok(), priority = 3)]
            #[regex("z[0-9]*", |lex| u8::from_str_radix(&lex.slice()[1..], 16))]
            Byte(u8),
            #[regex(r"\.[0-9]*", callback = |lex| lex.slice().parse::<f32>())]
            Float(f32),
            #[regex("@[0-9]*", shared)]
            #[token("!", Token::rest)]
            #[token("?", |lex| { let text: &'s str = lex.slice(); text })]
            Text(&'a str),
            #[regex("s[0-9]*", |lex| lex.slice().to_owned())]
            Owned(String),
            #[regex("p[0-9]*", |lex| { (lex.span().start, lex.span().end < 4) })]
            Pair((usize, bool)),
            #[token("<", |lex| lex.span().start < 2, priority = 5)]
            #[token(">", |lex| lex.span().start > 2 || lex.remainder().is_empty(), priority = 5)]
            #[token("l", lexer)]
            #[token("v", |lex| value(lex))]
            #[token("o", pop)]
            #[token("O", anything)]
            #[token("u", ignore(case) priority = 8)]
            Unit,
        }

        pub fn run(input: &str) -> String {
            trace!(Token::lexer(input), |item| item)
        }
    };
}

agree!(
    inference,
    [
        "1", "30", "#", "x", "y", "z", ".", "@", "!", "?", "s", "p", "<", ">", "l", "v", "o", "U"
    ],
    [
        "Byte(48)",
        "Float(0.3)",
        "Text",
        "Owned",
        "Pair",
        "Unit",
        "PosOverflow",
        "Err(Float",
        "Unknown"
    ]
);

macro_rules! error_callbacks {
    ($lib:ident, $Derive:ident) => {
        use $lib::{Lexer, Span, $Derive};

        #[derive($Derive, Debug)]
        #[$lib(error(&'s str, |lex| lex.slice()))]
        enum Borrowing {
            #[regex("a+", |lex| lex.slice().len() == 1)]
            A,
        }

        fn place(lex: &mut Lexer<Named>) -> Span {
            lex.extras += 1;
            lex.span()
        }

        #[derive($Derive, Debug)]
        #[$lib(extras = u8, error(Option<Span>, callback = place))]
        enum Named {
            #[regex("a+", |lex| (lex.slice().len() == 1).then_some(()))]
            A,
        }

        // Both results borrow from the lexer until they are converted.
        #[derive($Derive, Debug)]
        #[$lib(extras = String, error(String, |lex| lex.extras.as_str()))]
        enum Converted {
            #[token("a", |lex| None::<()>.ok_or(&lex.extras[..2]))]
            A,
        }

        #[derive($Derive, Debug)]
        #[$lib(error = ())]
        enum Plain {
            #[regex("a+", |lex| if lex.slice() == "a" { Ok(()) } else { Err(()) })]
            A,
        }

        pub fn run(input: &str) -> String {
            let mut named = Named::lexer(input);
            [
                trace!(Borrowing::lexer(input), |item| item),
                trace!(named, |item| item),
                named.extras.to_string(),
                trace!(Converted::lexer_with_extras(input, "oops".into()), |item| {
                    item
                }),
                trace!(Plain::lexer(input), |item| item),
            ]
            .concat()
        }
    };
}

agree!(
    error_callbacks,
    ["a", "b", "é"],
    [
        "Err(\"aa\")",
        "Err(\"é\")",
        "Err(Some(0..2))",
        "Err(\"oops\")",
        "Err(\"oo\")",
        "Err(())"
    ]
);
