//! Patterns, their options and their default priorities.

macro_rules! language {
    ($lib:ident, $Derive:ident) => {
        use $lib::$Derive;

        #[derive($Derive, Debug)]
        #[$lib(skip r"[ \t\n]+", skip("//[^\n]*", allow_greedy = true))]
        #[$lib(subpattern digits = "[0-9][0-9_]*", subpattern power = "[eE][+-]?(?&digits)")]
        enum Token<'s> {
            #[token("if")]
            #[token("iff")]
            If,
            #[token("select", ignore(case))]
            Select,
            #[regex("0x[a-f]+", priority = 9, ignore(case))]
            Hex,
            #[regex("[a-zA-Z_äö][a-zA-Z0-9_äö]*")]
            Name(&'s str),
            #[regex("(?&digits)")]
            Int,
            #[regex(r"(?&digits)\.(?&digits)(?&power)?")]
            #[regex("(?&digits)(?&power)")]
            Float,
            #[regex(r#""([^"\\]|\\.)*""#)]
            Text,
            #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
            Comment,
            #[token(".")]
            Dot,
            #[token("...")]
            Dots,
            #[token("/")]
            Slash,
            #[token("→")]
            Arrow,
        }

        pub fn run(input: &str) -> String {
            trace!(Token::lexer(input))
        }
    };
}

agree!(
    language,
    [
        "if", "f", "SeLeCt", "0X", "1", "_", "e", "+", ".", "..", "1.5", "\"", "\\", "/", "*",
        "/*", "*/", " ", "\n", "ä", "→", "語", "#"
    ],
    [
        "If", "Select", "Hex", "Name", "Int", "Float", "Text", "Comment", "Dots", "Slash", "Arrow",
        "None"
    ]
);

/// Each rule meets rivals one above and one below its score, so any other score changes a result.
macro_rules! scores {
    ($lib:ident, $Derive:ident, $($form:ident($($rule:tt)*) on $text:literal between $below:tt $above:tt;)*) => {
        use $lib::$Derive;

        pub fn run(input: &str) -> String {
            String::new() $(+ &{
                #[derive($Derive, Debug)]
                enum Below {
                    #[$form($($rule)*)]
                    Rule,
                    #[token($text, priority = $below)]
                    #[token("#")]
                    Rival,
                }

                #[derive($Derive, Debug)]
                enum Above {
                    #[$form($($rule)*)]
                    Rule,
                    #[token($text, priority = $above)]
                    Rival,
                }

                assert!(matches!(Below::lexer($text).next(), Some(Ok(Below::Rule))));
                assert!(matches!(Above::lexer($text).next(), Some(Ok(Above::Rival))));
                trace!(Below::lexer(input)) + &trace!(Above::lexer(input))
            })*
        }
    };
}

macro_rules! default_priorities {
    ($lib:ident, $Derive:ident) => {
        scores! { $lib, $Derive,
            token("abc") on "abc" between 5 7;
            token("éa") on "éa" between 5 7;
            token("éa", ignore(case)) on "éa" between 5 7;
            regex("éa") on "éa" between 3 5;
            regex("ab", ignore(case)) on "ab" between 3 5;
            regex("[a-c][a-c]+") on "abc" between 3 5;
            regex("a|bcc") on "bcc" between 1 3;
            regex("(ab){2,5}c?") on "abab" between 7 9;
            regex("a(b|cc)*") on "abcc" between 1 3;
            regex("(a|)b") on "ab" between 1 3;
            regex(r"ab(?-u:\b)") on "ab" between 3 5;
            regex(b"\xC3\xA9a") on "éa" between 3 5;
        }
    };
}

#[expect(deprecated, reason = "the weaker of each pair may never win")]
mod scored {
    agree!(
        default_priorities,
        ["a", "b", "c", "ab", "é", "A", "#", " "],
        ["Rule", "Rival"]
    );
}

macro_rules! bytes {
    ($lib:ident, $Derive:ident) => {
        use $lib::$Derive;

        #[derive($Derive, Debug)]
        #[$lib(utf8 = false, skip b"\0+", subpattern high = b"[\xF0-\xFF]")]
        enum Token<'s> {
            #[token(b"\xFF\xFE")]
            Mark,
            #[token(b"k\xFF", ignore(case))]
            Key,
            #[regex(b"(?&high)+")]
            High(&'s [u8]),
            #[regex("é+(?&high)?")]
            Accents,
            #[regex(br"<.>")]
            AnyByte,
            #[regex(r"\(.\)")]
            AnyCharacter,
            #[regex(b"[0-9]", |lex| lex.slice()[0] - b'0')]
            Digit(u8),
        }

        pub fn run(input: &str) -> String {
            let raw = |byte| match byte {
                b'F' => 0xFF,
                b'E' => 0xFE,
                other => other,
            };
            let input: Vec<u8> = input.bytes().map(raw).collect();
            trace!(Token::lexer(&input))
        }
    };
}

agree!(
    bytes,
    [
        "F", "E", "K", "é", "è", "<", ">", "<F", "(", "(é", ")", "7", "\0"
    ],
    [
        "Mark",
        "Key",
        "High",
        "Accents",
        "AnyByte",
        "AnyCharacter",
        "Digit(7)",
        "None"
    ]
);

macro_rules! assertions {
    ($lib:ident, $Derive:ident) => {
        use $lib::$Derive;

        #[derive($Derive, Debug)]
        enum Token {
            #[regex("a+$", priority = 5)]
            Last,
            #[regex("a+(?m:$)", priority = 4)]
            EndsLine,
            #[regex(r"a+(?-u:\b)", priority = 3)]
            EndsWord,
            #[regex("[ab]+")]
            Word,
            #[regex("[c \n]")]
            Other,
        }

        pub fn run(input: &str) -> String {
            trace!(Token::lexer(input))
        }
    };
}

agree!(
    assertions,
    ["a", "b", "c", " ", "\n"],
    ["Last", "EndsLine", "EndsWord", "(Word"]
);
