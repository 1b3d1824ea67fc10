//! `until = "text"`.

use recognizer::Recognizer;

use crate::support::{interpreted, show};

#[derive(Recognizer, Debug)]
#[recognizer(skip r"\s+", skip("<!--", until = "-->"))]
enum Token {
    #[regex(r"r(?<hashes>#*)\x22", until = "\"{hashes}")]
    Raw,
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    Long,
    #[regex(r"\$(?<tag>\p{L}+)?\$", until = "${tag}$")]
    Dollar,
    #[regex("<<(?<tag>[A-Z]+)", until = "\n{tag}")]
    Heredoc,
    #[token("{{", until = "}}}}")]
    Hole,
    #[token("<pre>", ignore(case), until = "</pre>")]
    Pre,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"[\[\]#]")]
    Mark,
}

const CLOSED: [(&str, &str); 7] = [
    ("Raw", r###"r##"a"#b"##"###),
    ("Raw", r#"r"""#),
    ("Long", "[==[ ]=] ]===]==]"),
    ("Dollar", "$é$ $$ $e$$é$"),
    ("Dollar", "$$ $a$ $$"),
    ("Hole", "{{ } }}"),
    ("Pre", "<PRE></p></Pre>"),
];

#[test]
fn the_token_runs_through_the_first_closer() {
    for (name, text) in CLOSED {
        assert_eq!(
            show::<Token>(&format!("r {text}#<!-- -- --> {text}")),
            format!("Name(r) {name}({text}) Mark(#) {name}({text})")
        );
    }
}

#[test]
fn the_opener_is_the_longest_match() {
    assert_eq!(
        show::<Token>("<<END\nE\nEN\nEND a"),
        "Heredoc(<<END\nE\nEN\nEND) Name(a)"
    );
}

#[test]
fn these_stay_in_generated_code() {
    let text = CLOSED.map(|(_, text)| text).concat() + "<<END\nEND";
    assert_eq!(interpreted::<Token>(&text), 0);
}

#[test]
fn left_open_it_is_one_error() {
    assert_eq!(show::<Token>("a [=[ ]] b"), "Name(a) Unclosed([=[ ]] b)");
    assert_eq!(show::<Token>("r\""), "Unclosed(r\")");
}

#[test]
fn a_closer_may_be_long_and_overlap_itself() {
    let level = "=".repeat(100);
    let text = format!("[{level}[ ]{level}=]{}]{level}]", &level[1..]);
    assert_eq!(
        show::<Token>(&format!("{text}]")),
        format!("Long({text}) Mark(])")
    );
}

#[test]
fn it_competes_by_its_full_length() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[token("--[", until = "]")]
        Block,
        #[regex("--.*")]
        Line,
        #[token("-", until = "!")]
        Shout,
        #[regex("[\n!]")]
        Mark,
    }
    assert_eq!(show::<Token>("--[!]\n"), "Block(--[!]) Mark(\n)");
    assert_eq!(show::<Token>("--[!] a\n"), "Line(--[!] a) Mark(\n)");
    assert_eq!(show::<Token>("--[\n!]!"), "Block(--[\n!]) Mark(!)");
    assert_eq!(show::<Token>("--[]\n!!"), "Shout(--[]\n!) Mark(!)");
}

#[test]
fn assertions_end_the_opener_and_lookahead_options_follow_the_closer() {
    #[derive(Recognizer, Debug)]
    #[recognizer(utf8 = false)]
    enum Token {
        #[regex(r"(?m)(?<fence>`+)$", until = "{fence}", followed_by = "!")]
        Fenced,
        #[regex("(?s-u:.)")]
        Any,
    }
    assert_eq!(show::<Token>(b"``\n`a``!"), "Fenced(``\n`a``) Any(!)");
    assert_eq!(show::<Token>(b"`\n`a"), "Any(`) Any(\n) Any(`) Any(a)");
}

#[test]
fn the_openers_groups_fill_named_fields() {
    #[derive(Recognizer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex(
            "<(?<name>[a-z]+)(?<size>[0-9]*)(?<sign>[a-z0-9]*)>",
            until = "{sign}/{name}"
        )]
        Element { name: &'s str, size: u8 },
    }
    assert_eq!(
        Token::recognize("<h12x><b3>/h x/h"),
        Some(Token::Element {
            name: "h",
            size: 12
        })
    );
}

#[test]
fn an_empty_closer_is_found_at_once() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[regex("a(?<quote>'?)", until = "{quote}")]
        A,
    }
    assert_eq!(show::<Token>("aa'a'a"), "A(a) A(a'a') A(a)");
}
