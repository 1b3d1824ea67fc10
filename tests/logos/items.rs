//! The shapes that an enum and its surroundings may take.

macro_rules! shapes {
    ($lib:ident, $Derive:ident) => {
        mod vendored {
            pub use ::$lib as lexing;
        }

        /// Its variants share their names with associated types and the prelude.
        #[derive($lib::$Derive, Debug, Clone, Copy)]
        #[$lib(crate = self::vendored::lexing)]
        #[cfg_attr(all(), $lib(skip " "))]
        #[repr(u8)]
        #[non_exhaustive]
        #[expect(non_camel_case_types, reason = "one variant is a raw identifier")]
        pub enum Token {
            /// A documented variant.
            #[token("e")]
            Error = 7,
            #[token("s", |_| Token::Extras)]
            #[token("S")]
            Source = 3,
            Extras = 1,
            #[token("m", |_| true)]
            Mode = 200,
            #[cfg(any())]
            #[token("e")]
            Absent,
            #[cfg_attr(all(), token("n"))]
            #[cfg_attr(any(), token("?"))]
            None,
            #[token("f")]
            r#fn,
            // The trait is in scope in a callback without being imported.
            #[regex("<[a-z]*>", |lex| Token::lexer(&lex.slice()[1..]).next().is_some_and(|item| item.is_ok()))]
            Ok,
        }

        macro_rules! keywords {
            ($name:ident, $blank:literal, $variant:ident($field:ty) = $text:expr => $callback:path, $priority:literal) => {
                #[derive($lib::$Derive, Debug)]
                #[$lib(extras = $field, skip($blank))]
                enum $name {
                    #[token($text, $callback, priority = $priority)]
                    $variant($field),
                }
            };
        }

        pub fn run(input: &str) -> String {
            use $lib::$Derive;

            fn start(lex: &mut $lib::Lexer<Local>) -> usize {
                lex.span().start
            }
            keywords!(Local, " ", At(usize) = "e" => start, 4);

            let starts = Local::lexer(input).flatten().map(|Local::At(start)| start);
            let numbered = |item: Result<Token, _>| item.ok().map(|token| (token, token as u8));
            format!("{} {:?}", trace!(Token::lexer(input), numbered), starts.collect::<Vec<_>>())
        }
    };
}

agree!(
    shapes,
    ["e", "s", "S", "m", "n", "f", "<", ">", "?", " "],
    [
        "(Error, 7)",
        "(Extras, 1)",
        "(Source, 3)",
        "(None, 201)",
        "(fn, 202)",
        "(Ok, 203)",
        "[0, 2]"
    ]
);

macro_rules! borrow_ends_at_last_use {
    ($lib:ident, $Derive:ident) => {
        use $lib::$Derive;

        #[derive($Derive, Debug, PartialEq, thiserror::Error)]
        #[error("a token")]
        enum Token<'s> {
            #[regex("a+")]
            Borrowed(&'s str),
            #[regex("b+", |lex| lex.slice().to_owned())]
            Owned(String),
        }

        pub fn run(input: &str) -> String {
            let mut text = input.to_owned();
            let mut lexer = Token::lexer(&text);
            let trace = trace!(lexer);
            text.push_str(&trace);
            text
        }
    };
}

agree!(borrow_ends_at_last_use, ["a", "b"], ["Borrowed", "Owned"]);
