//! Bytes in a regex that spell one character score as one, in logos too.

macro_rules! mark {
    ($lib:ident, $Derive:ident) => {
        use $lib::$Derive;

        #[derive($Derive, Debug)]
        #[$lib(utf8 = false)]
        enum Token {
            #[regex(b"\xEF\xBB\xBFa?")]
            Mark,
            #[token(b"\xEF\xBB\xBF", priority = 1)]
            #[token("b")]
            Below,
            #[token(b"\xEF\xBB\xBFa", priority = 3)]
            Above,
        }

        pub fn run(input: &str) -> String {
            trace!(Token::lexer(input.as_bytes()))
        }
    };
}

#[expect(deprecated, reason = "the weakest rule never wins")]
mod scored {
    agree!(mark, ["\u{FEFF}", "a", "b"], ["Mark", "Above"]);
}
