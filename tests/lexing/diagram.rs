//! `#[recognizer(diagram)]`.

use recognizer::Recognizer;

/// The text between `open` and `close` on each line that has both.
fn labels<'d>(diagram: &'d str, line_has: &str, open: &str, close: &str) -> Vec<&'d str> {
    let label = |line: &'d str| Some(line.split_once(open)?.1.rsplit_once(close)?.0);
    diagram
        .lines()
        .filter(|line| line.contains(line_has))
        .filter_map(label)
        .collect()
}

#[test]
fn a_struct_is_drawn_as_its_minimal_dfa() {
    #[derive(Recognizer)]
    #[recognizer(diagram)]
    #[regex("(a|b)*abb")]
    struct Abb;

    // Four states, each with an edge on each letter, and one of them accepting.
    for (diagram, edge, accepting) in [
        (Abb::DOT, " -> s", "peripheries=2"),
        (Abb::MERMAID, "-->|", "((("),
    ] {
        let edges = diagram
            .lines()
            .filter(|line| line.contains(edge) && !line.contains("start"));
        assert_eq!((edges.count(), diagram.matches(accepting).count()), (8, 1));
        assert!(diagram.contains("s3") && !diagram.contains("s4") && diagram.contains("Abb"));
    }
}

#[derive(Recognizer)]
#[recognizer(diagram, modes(Code, Text), skip("x", mode = Text))]
enum Token {
    #[token("\"]<\\\n#;`", push = Text)]
    Open,
}

#[test]
fn modes_and_winners_are_named() {
    assert_eq!(
        labels(Token::DOT, "shape=none", "label=\"", "\""),
        ["Code", "Text"]
    );
    let winners = labels(Token::DOT, "peripheries", r"\n", "\"");
    assert_eq!(winners, ["skip", "Open"]);
}

#[test]
fn text_stays_text() {
    let dot = labels(Token::DOT, " -> ", "label=\"", "\"]");
    assert_eq!(
        dot,
        [r#"\""#, "x", r"\\]", "<", r"\\\\", r"\\n", "#", ";", "`"]
    );
    let mermaid = labels(Token::MERMAID, "-->", "|\"", "\"|");
    assert_eq!(
        mermaid,
        [
            "#34;", "x", "#92;#93;", "#60;", "#92;#92;", "#92;n", "#35;", "#59;", "#96;"
        ]
    );
}
