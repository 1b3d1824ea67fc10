//! `until("text", followed_by = .., not_followed_by = .., not_preceded_by = ..)`.

use recognizer::Recognizer;

use crate::support::{interpreted, show};

#[derive(Recognizer, Debug)]
#[recognizer(skip r"\s+", subpattern escape = r"[\\é]")]
enum Token {
    #[regex("<(?<tag>[A-Z]+)", until("\n{tag}", followed_by = r"\r?\n|\z"))]
    Heredoc,
    #[regex("(?<n>`+)", until("{n}", not_preceded_by = "`", not_followed_by = "`"))]
    Code,
    #[token("'", until("'", not_preceded_by = "(?x) (?&escape) # or an accent"))]
    Quoted,
    #[token(
        "do",
        ignore(case),
        until("od", followed_by = " *x"),
        not_followed_by = " x!"
    )]
    Block,
    #[token("{", until("}}"))]
    Plain,
    #[regex("%(?<none>a*)", until("{none}", not_followed_by = "[^;]"))]
    Rest,
    #[regex("[a-z!;]")]
    Other,
}

#[test]
fn an_occurrence_that_fails_a_condition_is_passed_over() {
    for (name, text) in [
        ("Heredoc", "<A\nAB\nA"),
        ("Heredoc", "<AA\nAAA\nAA \nAA"),
        ("Code", "`a``b`"),
        ("Code", "``a`b```c``"),
        ("Quoted", r"'\'é'ê'"),
        ("Quoted", "''"),
        ("Plain", "{ }"),
    ] {
        let token = format!("{name}({text})");
        assert_eq!(show::<Token>(text), token);
        let padded = format!("{text}\r\n{text}\n");
        assert_eq!(show::<Token>(&padded), format!("{token} {token}"));
        assert_eq!(interpreted::<Token>(&padded), 0, "{text:?}");
    }
}

#[test]
fn with_no_other_occurrence_the_token_is_unclosed() {
    assert_eq!(show::<Token>("<A\nAB"), "Unclosed(<A\nAB)");
    assert_eq!(show::<Token>("`a`` b"), "Unclosed(`a`` b)");
}

#[test]
fn a_condition_may_read_far_and_ignores_case_with_its_rule() {
    let gap = " ".repeat(100);
    assert_eq!(
        show::<Token>(&format!("do od{gap}y OD{gap}X")),
        format!("Block(do od{gap}y OD) NoMatch(X)")
    );
}

#[test]
fn a_lookahead_on_the_rule_still_refuses_the_whole_token() {
    let shown = show::<Token>("dood x!od x");
    assert!(shown.starts_with("Other(d) Other(o) Other(o)"), "{shown}");
}

#[test]
fn an_empty_closer_stays_between_characters() {
    assert_eq!(show::<Token>("%é中;%é"), "Rest(%é中) Other(;) Rest(%é)");
}

#[test]
fn a_long_closer_is_passed_over_where_it_overlaps_itself() {
    let ticks = |count| "`".repeat(count);
    let text = format!("{}a{}b{}", ticks(40), ticks(100), ticks(40));
    assert_eq!(show::<Token>(&text), format!("Code({text})"));
}

#[test]
fn rules_may_differ_only_in_their_conditions() {
    #[derive(Recognizer, Debug)]
    #[recognizer(utf8 = false)]
    enum Bytes {
        #[token("<", until = ">")]
        First,
        #[token("<", until(">", not_preceded_by = b"\xFF", followed_by = "!"))]
        Loud,
        #[token("!")]
        Bang,
    }

    assert_eq!(show::<Bytes>(b"<>!"), "Loud(<>) Bang(!)");
    assert_eq!(show::<Bytes>(b"<\xFF>!>!"), "Loud(<\u{FFFD}>!>) Bang(!)");
}
