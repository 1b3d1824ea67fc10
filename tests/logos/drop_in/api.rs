//! The types around the derive.

drop_in!(
    lexer,
    ["a", "1", " ", "é"],
    ["Word", "Number", "Lexer {", "Err(())"],
    {
        use std::panic::{RefUnwindSafe, UnwindSafe};
        use std::rc::Rc;

        use lib::*;
        use names::*;

        /// A glob import that had these too would make them ambiguous.
        mod names {
            pub struct LexError;
            pub struct Recognizer;
        }

        #[derive(Logos, Clone, Debug)]
        #[logos(crate = lib, skip " ", extras = u8)]
        enum Token<'s> {
            #[regex("a+", |lex| Rc::new(lex.slice().to_owned()))]
            Word(Rc<String>),
            #[regex("1+")]
            Number(&'s str),
        }

        /// It holds a lexer of its own kind, and has methods that `Recognizer` would take.
        #[derive(Logos)]
        #[logos(crate = lib, extras = u32)]
        enum Holder<'s> {
            #[token("1")]
            One,
            Rest(Lexer<'s, Holder<'s>>),
        }

        trait Extension {
            fn peek(&self) -> (LexError, Recognizer) {
                (LexError, Recognizer)
            }
        }
        impl<'s, T: Logos<'s>> Extension for Lexer<'s, T> {}

        fn has_auto_traits(_: &(impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe)) {}

        fn rest<'s, T: Logos<'s, Source: Source<Slice<'s> = &'s str>>>(
            lexer: &Lexer<'s, T>,
        ) -> &'s str {
            lexer.remainder()
        }

        /// The lexer is dropped after the text that it borrows.
        fn count(input: &str) -> usize {
            let mut lexer;
            let text = input.to_owned();
            lexer = Token::lexer(&text);
            lexer.by_ref().count()
        }

        #[expect(deprecated, reason = "`range` is")]
        pub fn run(input: &str) -> String {
            let mut lexer = Token::lexer_with_extras(input, 7);
            has_auto_traits(&lexer);
            let (LexError, Recognizer) = lexer.peek();
            let first = lexer.next();
            let again = Token::lex(&mut lexer);
            lexer.bump(rest(&lexer).chars().next().map_or(0, char::len_utf8));
            let spanned: Vec<_> = lexer.clone().spanned().clone().collect();
            let extras = [
                lexer.clone().morph::<Holder>().extras,
                lexer.clone().morph_with_extras::<Holder>(1).extras,
                lexer.clone().morph_default_extras::<Holder>().extras,
                lexer
                    .clone()
                    .morph_map_extras::<Holder, _>(|n| n as u32 * 2)
                    .extras,
            ];
            let (range, count) = (lexer.range(), count(input));
            format!("{first:?} {again:?} {spanned:?} {extras:?} {range:?} {count} {lexer:?}")
        }
    }
);

drop_in!(sources, ["a", "é", "😀"], ["Some([97, 195])", "None"], {
    use lib::Source;

    fn describe<S: Source + ?Sized>(source: &S) -> String {
        let at = |at| {
            let chunks = (source.read::<u8>(at), source.read::<&[u8; 2]>(at));
            let boundary = source.find_boundary(at.min(source.len()));
            let (slice, is_boundary) = (source.slice(1..at), source.is_boundary(at));
            format!("{chunks:?} {boundary} {slice:?} {is_boundary}")
        };
        [0, 1, 2, 3, 5, usize::MAX].map(at).concat()
    }

    pub fn run(input: &str) -> String {
        let (text, bytes) = (input.to_owned(), input.as_bytes().to_vec());
        describe(input) + &describe(&text) + &describe(input.as_bytes()) + &describe(&bytes)
    }
});

drop_in!(by_hand, ["a", "b", "é"], ["Half(97)", "Wrapped(A)"], {
    use lib::internal::LexerInternal;
    use lib::{Lexer, Logos};

    #[derive(Debug)]
    struct Half(u8);

    impl<'s> Logos<'s> for Half {
        type Extras = ();
        type Source = Vec<u8>;
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            let first = lexer.read(lexer.offset())?;
            lexer.end_to_boundary(lexer.offset() + 1);
            lexer.trivia();
            lexer.bump(usize::from(
                !lexer.is_prefix() && !lexer.remainder().is_empty(),
            ));
            Some(Ok(Self(first)))
        }
    }

    #[derive(Logos, Clone, Debug)]
    #[logos(crate = lib)]
    enum Token {
        #[regex("a+")]
        A,
    }

    #[derive(Clone, Debug)]
    struct Wrapped(Token);

    impl<'s> Logos<'s> for Wrapped {
        type Extras = ();
        type Source = str;
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            let mut inner = lexer.clone().morph();
            let item = Token::lex(&mut inner);
            *lexer = inner.morph();
            Some(item?.map(Self))
        }
    }

    pub fn run(input: &str) -> String {
        let bytes = input.as_bytes().to_vec();
        trace!(Half::lexer(&bytes)) + &trace!(Wrapped::lexer(input))
    }
});

#[test]
#[should_panic(expected = "Invalid Lexer bump")]
fn a_bad_bump_panics_in_the_words_of_logos() {
    #[derive(recognizer_logos::Logos)]
    #[logos(crate = recognizer_logos)]
    enum Token {}

    recognizer_logos::Lexer::<Token>::new("é").bump(1);
}
