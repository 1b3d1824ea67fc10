//! Where `Recognizer` matches otherwise than logos.

drop_in!(lazy, ["<", ">", "a", "/*", "*/"], ["Tag", "Comment"], {
    #[derive(lib::Logos, Debug)]
    #[logos(crate = lib)]
    enum Token {
        #[regex("<.*?>")]
        Tag,
        #[regex(r"/\*(?s:.+?)\*/|a{1,3}?")]
        Comment,
    }

    pub fn run(input: &str) -> String {
        trace!(lib::Lexer::<Token>::new(input))
    }
});

drop_in!(
    errors_inside_characters,
    [
        "a",
        "b",
        "é",
        "è",
        "ж",
        "中",
        "丮",
        "語",
        "😀",
        "😁",
        "𝄞",
        "\u{10FFFF}"
    ],
    ["Acute", "Grave", "Wide", r#"None 0..3 "aè""#, r#""b😁""#],
    {
        #[derive(lib::Logos, Debug)]
        #[logos(crate = lib)]
        enum Token {
            #[token("aé")]
            Acute,
            #[token("è")]
            Grave,
            #[regex("b+[中😀]ж?|語[^aé語]")]
            Wide,
        }

        pub fn run(input: &str) -> String {
            trace!(lib::Lexer::<Token>::new(input))
        }
    }
);

drop_in!(
    pasted_subpatterns,
    ["a", "b", ";", "(", "u", "x", "X", "\\xFF"],
    ["Text", "Pair", "Escape"],
    {
        #[derive(lib::Logos, Debug)]
        #[logos(crate = lib, utf8 = false, skip("x", priority = 9, ignore(case)))]
        #[logos(subpattern stop = "[;x]", subpattern halves = r"\()(u")]
        enum Token {
            #[regex(r"[^(?&stop)\\]+")]
            Text,
            #[regex("(?&halves)")]
            Pair,
            #[regex(b"\\\xFF")]
            Escape,
        }

        pub fn run(input: &str) -> String {
            trace!(lib::Lexer::<Token>::new(input.as_bytes()))
        }
    }
);

drop_in!(idle_rules, ["a", "b", "é", " "], ["Word", "None"], {
    #[derive(lib::Logos, Debug)]
    #[logos(crate = lib)]
    enum Empty {}

    #[derive(lib::Logos, Debug)]
    #[logos(crate = lib, skip " ")]
    enum OnlySkips {
        Unused,
    }

    #[derive(lib::Logos, Debug)]
    #[logos(crate = lib)]
    enum Idle {
        #[regex("ab[a&&b]")]
        Nothing,
        #[token("a", priority = 1)]
        Hidden,
        #[regex("a+")]
        Word,
    }

    pub fn run(input: &str) -> String {
        trace!(lib::Lexer::<Empty>::new(input))
            + &trace!(lib::Lexer::<OnlySkips>::new(input))
            + &trace!(lib::Lexer::<Idle>::new(input))
    }
});

drop_in!(
    partial_input,
    ["if", "f", "+", "=", " ", ".", "1", "\"", "é"],
    ["If", "Plus", "Dots", "Number", "Text", "None"],
    {
        #[derive(lib::Logos, Debug)]
        #[logos(crate = lib, skip " +")]
        enum Token {
            #[token("if")]
            If,
            #[token("+")]
            Plus,
            #[token(".")]
            #[token("...")]
            Dots,
            #[regex(r"[0-9]+(\.[0-9]+)?")]
            Number,
            #[regex(r#""[^"]*""#)]
            Text,
        }

        pub fn run(input: &str) -> String {
            let morphed = lib::Lexer::<Token>::partial_with_extras(input, ()).morph::<Token>();
            trace!(lib::Lexer::<Token>::new_partial(input)) + &trace!({ morphed })
        }
    }
);

#[test]
fn more_states_can_lead_into_a_rewind_than_the_lexer_tracks() {
    #[derive(recognizer_logos::Logos, Debug, PartialEq)]
    #[logos(crate = recognizer_logos)]
    enum Token {
        #[token("a")]
        One,
        #[regex("(a{140})+c")]
        Long,
    }

    for ones in [0, 1, 130, 139] {
        let input = "a".repeat(ones + 280) + "c";
        let tokens = recognizer_logos::Lexer::<Token>::new(&input).spanned();
        let mut expected: Vec<_> = (0..ones).map(|at| (Ok(Token::One), at..at + 1)).collect();
        expected.push((Ok(Token::Long), ones..input.len()));
        assert_eq!(tokens.collect::<Vec<_>>(), expected);
    }
}
