//! Generic tokens, lifetimes, and code that is generic over the token type.

macro_rules! parameters {
    ($lib:ident, $Derive:ident) => {
        use std::borrow::Cow;
        use std::fmt::Debug;

        use $lib::$Derive;

        type Text<'a> = Cow<'a, str>;

        trait Number {
            type Wide;
        }

        impl Number for u8 {
            type Wide = u16;
        }

        #[derive($Derive, Debug)]
        #[$lib(type S = &str, type N = u8)]
        enum Concrete<S, N: Number = u8>
        where
            N::Wide: Debug,
        {
            #[regex("[a-z]+")]
            Word(S),
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
            Int(N),
        }

        #[derive($Derive, Debug)]
        #[$lib(type T = Text<'static>)]
        enum Mixed<'text, T> {
            #[regex("[a-z]+")]
            Word(&'text str),
            #[regex("[0-9]+", |lex| Cow::from(lex.slice()))]
            Other(T),
        }

        #[derive($Derive, Debug)]
        #[$lib(lifetime = 'text, extras = &'names [String], type T = &'text str)]
        enum Two<'names, 'text: 'names, T> {
            #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().unwrap()))]
            Name(&'names String),
            #[regex("[a-z]+")]
            Word(&'text str),
            #[token(" ")]
            Blank(T),
        }

        #[derive($Derive, Debug)]
        #[$lib(lifetime = none, extras = &'s [String])]
        enum Detached<'s> {
            #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().unwrap()))]
            Name(&'s String),
        }

        #[derive($Derive, Debug)]
        #[$lib(extras = &'s mut Vec<usize>)]
        enum Recording {
            #[regex("[a-z]+", |lex| { let start = lex.span().start; lex.extras.push(start) })]
            Word,
        }

        #[derive($Derive, Debug)]
        #[$lib(extras = Vec<&'s str>)]
        enum Collecting<'a> {
            #[regex("[a-z]+", |lex| { let text = lex.slice(); lex.extras.push(text); text })]
            Word(&'a str),
        }

        pub fn run(input: &str) -> String {
            let (names, mut starts) = (["zero".to_owned(), "one".to_owned()], Vec::new());
            let outlives_input: Vec<_> = {
                let copy = input.to_owned();
                Detached::lexer_with_extras(&copy, &names)
                    .flatten()
                    .collect()
            };
            let mut collecting = Collecting::lexer(input);
            let traces = [
                trace!(Concrete::lexer(input)),
                trace!(Mixed::lexer(input)),
                trace!(Two::lexer_with_extras(input, &names)),
                trace!(Recording::lexer_with_extras(input, &mut starts)),
                trace!(collecting),
            ];
            format!(
                "{} {outlives_input:?} {starts:?} {:?}",
                traces.concat(),
                collecting.extras
            )
        }
    };
}

agree!(
    parameters,
    ["a", "bc", "1", "7", " "],
    [
        "Int(17)",
        "Other",
        "Blank",
        "[Name(\"one\")",
        "[0, 2]",
        "[\"a\", \"bc\"]"
    ]
);

macro_rules! generic_code {
    ($lib:ident, $Derive:ident) => {
        use std::fmt::{Debug, Display};

        use $lib::source::Source;
        use $lib::{Lexer, Span, SpannedIter, $Derive};

        fn count<'s, T: $Derive<'s, Extras = usize>>(lex: &mut Lexer<'s, T>) {
            lex.extras += lex.span().len();
        }

        #[derive($Derive, Debug, Clone)]
        #[$lib(extras = usize)]
        enum Text {
            #[regex("[aé]+", count)]
            Word,
        }

        #[derive($Derive, Debug)]
        #[$lib(extras = usize, utf8 = false)]
        enum Bytes {
            #[regex("a+", count)]
            Word,
        }

        fn slices<'s, T>(source: &'s T::Source) -> Vec<<T::Source as Source>::Slice<'s>>
        where
            T: $Derive<'s>,
            T::Extras: Default,
        {
            let (mut lexer, mut slices) = (T::lexer(source), Vec::new());
            while lexer.next().is_some() {
                assert_eq!(Some(lexer.slice()), source.slice(lexer.span()));
                assert!(source.is_boundary(lexer.span().end) && lexer.span().end <= source.len());
                slices.push(lexer.slice());
            }
            slices
        }

        fn shown<'s, T: $Derive<'s>>(mut lexer: Lexer<'s, T>) -> String
        where
            <T::Source as Source>::Slice<'s>: Display,
        {
            lexer.next();
            lexer.remainder().to_string()
        }

        struct Parser<'s, T: $Derive<'s, Source = str>> {
            tokens: std::iter::Peekable<SpannedIter<'s, T>>,
        }

        impl<'s, T: $Derive<'s, Source = str, Extras: Default> + Debug> Parser<'s, T> {
            fn first(input: &'s str) -> Option<(String, Span)> {
                let mut parser = Self {
                    tokens: Lexer::new(input).spanned().peekable(),
                };
                let (item, span) = parser.tokens.peek()?;
                let text: &'s str = T::lexer(input).remainder();
                Some((format!("{:?} {text}", item.as_ref().ok()), span.clone()))
            }
        }

        fn is_shareable<
            T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe,
        >(
            _: &T,
        ) {
        }

        pub fn run(input: &str) -> String {
            is_shareable(&Text::lexer(input));
            let boundaries: Vec<_> = (0..=input.len())
                .map(|at| input.find_boundary(at))
                .collect();
            format!(
                "{:?} {:?} {} {:?} {boundaries:?}",
                slices::<Text>(input),
                slices::<Bytes>(input.as_bytes()),
                shown(Text::lexer(input)),
                Parser::<Text>::first(input),
            )
        }
    };
}

agree!(
    generic_code,
    ["a", "é", "-"],
    ["\"aé\"", "[97, 97]", "Some(Word)", "[0, 2, 2"]
);
