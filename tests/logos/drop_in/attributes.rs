//! What logos accepts and `Recognizer` refuses, and what callbacks may do there.

drop_in!(
    laxities,
    ["a", "B", "c", "C", " ", "d", "e"],
    ["A", "B", "C", "Fixed"],
    {
        #[rustfmt::skip]
    #[derive(lib::Logos, Debug)]
    #[logos(crate = nowhere, crate = lib, export_dir = "unused")]
    #[logos(skip " "x ignored, subpattern d = "d"i)]
    #[extras]
    #[error]
    #[token("e")]
    enum Token {
        #[end]
        #[logos(skip "e")]
        #[token("a"i)]
        A,
        #[token("b", ignore(case) ignore(case, case,))]
        B,
        #[regex("c", ignore(case) priority = 3,)]
        C,
        #[regex("(?&d)", |_| (1) + 2)]
        Fixed(#[token("e")] u8),
    }

        pub fn run(input: &str) -> String {
            trace!(lib::Lexer::<Token>::new(input))
        }
    }
);

drop_in!(
    callbacks,
    ["a", "b", "1", "999", "(", ")", " ", "\n", "#", "?", "!"],
    [
        "Ok(Word",
        "Ok(Byte(1))",
        "Err(Fault(",
        "Ok(Inner(",
        "Ok(Other)"
    ],
    {
        use lib::{Filter, FilterResult, Lexer, Skip};

        #[derive(Clone, Debug, Default, PartialEq)]
        struct Fault(usize);

        impl From<std::num::ParseIntError> for Fault {
            fn from(_: std::num::ParseIntError) -> Self {
                Self(99)
            }
        }

        fn pop<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
            lex.extras > 0
        }

        #[derive(lib::Logos, Debug)]
        #[logos(crate = lib)]
        enum Inner {
            #[regex("[ab]+")]
            Word,
        }

        #[derive(lib::Logos, Debug)]
        #[logos(crate = lib, extras = usize, error(Fault, |lex| Fault(lex.span().len())))]
        #[logos(skip("\n", callback = |lex| { lex.extras += 1; }))]
        enum Token<'a> {
            #[regex("[ab]+")]
            Word(&'a str),
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Byte(u8),
            // The traits are in scope here without an import.
            #[token("(", |lex| Inner::lexer(lex.remainder()).count() + lex.offset())]
            Inner(usize),
            #[token(")", pop)]
            Close,
            #[token(" ", lib::skip)]
            #[token("#", |_| Skip)]
            #[token("?", |_| Filter::Emit(Token::Other))]
            #[token("!", |_| { FilterResult::<(), Fault>::Error(Fault(7)) })]
            Dropped,
            Other,
        }

        pub fn run(input: &str) -> String {
            trace!(Lexer::<Token>::new(input), |item| item)
        }
    }
);
