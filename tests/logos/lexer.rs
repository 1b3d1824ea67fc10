//! The methods of `Lexer`.

macro_rules! bump_and_morph {
    ($lib:ident, $Derive:ident) => {
        use $lib::{Lexer, $Derive};

        fn to_bar(lex: &mut Lexer<Outer>) -> bool {
            lex.remainder()
                .find('|')
                .map(|at| lex.bump(at + 1))
                .is_some()
        }

        /// Lexes on with another token type from inside a callback.
        fn numbers(lex: &mut Lexer<Outer>) -> usize {
            let mut inner = lex.clone().morph::<Inner>();
            let count = inner
                .by_ref()
                .take_while(|item| *item == Ok(Inner::Digit))
                .count();
            *lex = inner.morph_map_extras(|wide| wide as u8);
            count
        }

        #[derive($Derive, Debug, Clone, PartialEq)]
        #[$lib(extras = u8, skip " ", skip("%", |lex| { to_bar(lex); }))]
        enum Outer {
            #[token("|", to_bar)]
            Quoted,
            #[token("#", numbers)]
            Numbers(usize),
            #[token("(", |lex| lex.extras += 1)]
            Open,
        }

        #[derive($Derive, Debug, Clone, PartialEq)]
        #[$lib(extras = u32)]
        enum Inner {
            #[regex("[0-9]", |lex| lex.extras += 2)]
            Digit,
        }

        pub fn run(input: &str) -> String {
            let mut outer = Outer::lexer_with_extras(input, 3);
            let first = outer.next().map(Result::ok);
            let mut inner: Lexer<Inner> = outer.clone().morph();
            let mut spanned = outer.clone().spanned();
            let second = spanned.next().map(|(item, span)| (item.ok(), span));
            spanned.extras += 1;
            let rest: Vec<_> = spanned
                .clone()
                .map(|(item, span)| (item.ok(), span))
                .collect();
            [
                format!(
                    "{first:?} {second:?} {rest:?} {outer:?} {:?} {:?}",
                    inner.span(),
                    inner.source()
                ),
                format!("{:?}", outer.clone().morph_with_extras::<Inner>(40)),
                format!("{:?}", outer.clone().morph_default_extras::<Inner>()),
                trace!(inner),
                trace!(outer),
                format!("{} {} {}", outer.extras, inner.extras, spanned.extras),
            ]
            .concat()
        }
    };
}

agree!(
    bump_and_morph,
    ["|", "#", "1", "(", " ", "%", "é"],
    ["Quoted", "Numbers(2)", "Digit", "extras: 40"]
);

macro_rules! partial {
    ($lib:ident, $Derive:ident) => {
        use $lib::{Lexer, $Derive};

        #[derive($Derive, Debug)]
        #[$lib(extras = u8, skip " +", skip ",")]
        enum Token {
            #[regex("[a-z]+", |lex| lex.extras += 1)]
            Word,
            #[token(".")]
            Dot,
            #[token("...")]
            Dots,
            #[token(";")]
            End,
            #[regex("<[^>]*>")]
            Tag,
        }

        pub fn run(input: &str) -> String {
            let mut counting = Lexer::<Token>::partial_with_extras(input, 5);
            let traces = trace!(Lexer::<Token>::new_partial(input)) + &trace!(counting);
            format!("{traces}{}", counting.extras)
        }
    };
}

agree!(
    partial,
    ["a", ".", ";", " ", ",", "<", ">", "?"],
    ["Word", "Dots", "End", "Tag", "None", "\"..\"\n"]
);

mod bad_bump {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use recognizer::Recognizer;

    #[derive(Recognizer, Debug, PartialEq)]
    enum Token {
        #[regex(".")]
        Character(char),
    }

    #[test]
    fn panics_with_the_cause_and_changes_nothing() {
        let (inside, past) = ("would end inside a character", "the input has 2 left");
        for (length, cause) in [(1, inside), (3, past), (usize::MAX, past)] {
            let mut lexer = Token::lexer("aé");
            lexer.next();
            let panic = catch_unwind(AssertUnwindSafe(|| lexer.bump(length))).unwrap_err();
            assert!(panic.downcast_ref::<String>().unwrap().ends_with(cause));
            assert_eq!((lexer.slice(), lexer.remainder()), ("a", "é"));
            assert_eq!(lexer.next(), Some(Ok(Token::Character('é'))));
        }
    }
}
