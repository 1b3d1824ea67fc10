//! `when = f`.

use recognizer::{Feed, Lexer, Recognizer};

use crate::support::{interpreted, show};

#[derive(Default)]
struct After {
    operand: bool,
}

fn operand(lexer: &mut Lexer<Token>) {
    lexer.extras.operand = true;
}

fn operator(lexer: &mut Lexer<Token>) {
    lexer.extras.operand = false;
}

fn wants_operand(lexer: &Lexer<Token>) -> bool {
    !lexer.extras.operand
}

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(extras = After, skip " +")]
enum Token {
    #[regex("[a-z]+", operand)]
    Name,
    #[token("of", operator, when = |lexer| lexer.extras.operand)]
    Of,
    #[regex(r"[0-9]+(\.[0-9]+)?", operand)]
    #[regex(r"-[0-9]+(\.[0-9]+)?", operand, when = wants_operand)]
    Number,
    #[regex(r"/[^/\n]+/\p{L}*", operand, when = wants_operand)]
    Regex,
    #[regex("[-/=]", operator)]
    Sign,
}

#[test]
fn the_extras_decide() {
    assert_eq!(
        show::<Token>("31-20 = -20"),
        "Number(31) Sign(-) Number(20) Sign(=) Number(-20)"
    );
    assert_eq!(
        show::<Token>("a / b /c = /b/gé"),
        "Name(a) Sign(/) Name(b) Sign(/) Name(c) Sign(=) Regex(/b/gé)"
    );
    assert_eq!(show::<Token>("of of of"), "Name(of) Of(of) Name(of)");
}

#[test]
fn a_refusal_stays_in_generated_code() {
    assert_eq!(
        interpreted::<Token>("of of 31-2.5 = -2.5 = a/b/gi = /b/gi"),
        0
    );
}

#[test]
fn the_same_rules_shorter_matches_are_tried() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[regex("[^!]+", when = |lexer| lexer.slice().chars().count() <= 2)]
        Pair,
        #[token("!")]
        Bang,
    }
    let text = format!("aé中bc{}", "!".repeat(20));
    assert!(show::<Token>(&text).starts_with("Pair(aé) Pair(中b) Pair(c) Bang(!)"));
}

#[test]
fn a_refused_rule_changes_no_mode_and_wins_a_tie_only_if_allowed() {
    #[derive(Recognizer, Debug)]
    #[recognizer(modes(Code, Heredoc), utf8 = false)]
    enum Token {
        #[token("<<", push = Heredoc)]
        Open,
        #[regex("[A-Za-z]+;", mode = Heredoc, pop, when = |lexer| lexer.slice() == b"END;")]
        Close,
        #[regex("[A-Za-z]+;", mode = Heredoc)]
        Line,
    }
    assert_eq!(
        show::<Token>(b"<<a;EN;END;<<"),
        "Open(<<) Line(a;) Line(EN;) Close(END;) Open(<<)"
    );
}

#[test]
fn it_can_refuse_a_token_that_is_left_open() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[regex(".")]
        Any,
        #[nested("(*", "*)", when = |lexer| lexer.line_col().1 == 1)]
        #[token("<<", until = ">>", when = |lexer| lexer.span().start == 0)]
        Block,
    }
    assert_eq!(show::<Token>("(**)(*"), "Block((**)) Any(() Any(*)");
    assert_eq!(show::<Token>("<<>><<"), "Block(<<>>) Any(<) Any(<)");
    assert_eq!(show::<Token>("<<a"), "Unclosed(<<a)");
}

#[test]
fn a_feed_asks_again_once_the_extras_may_have_changed() {
    let mut feed = Feed::<Token, _>::new();
    feed.push(b"-20");
    assert!(feed.next_token().unwrap().is_none());
    feed.extras().operand = true;
    feed.finish();
    assert_eq!(feed.next_token().unwrap().unwrap().token, Ok(Token::Sign));
}

#[test]
fn an_operator_is_not_taken_for_a_keyword_among_refused_tokens() {
    #[derive(Recognizer)]
    #[recognizer(skip " +")]
    enum Token {
        #[regex("-[0-9]+|/[^/=]+/[a-z]*", when = |_| false)]
        Operand,
        #[regex("[-/]=?|->")]
        Operator,
        #[regex("[a-z0-9]+")]
        Name,
    }
    assert_eq!(interpreted::<Token>("a-1 a->b a/b/c a/=b"), 0);
}

#[test]
fn a_lazy_rule_that_is_refused_falls_back_and_does_not_grow() {
    #[derive(Recognizer)]
    enum Even {
        #[regex("(a|ab)+?c?", followed_by = "a*c", when = |lexer| lexer.slice().len() % 2 == 0)]
        #[regex("<.*?>", when = |lexer| lexer.slice().len() % 2 == 0)]
        Text,
    }
    let first = |text| {
        let mut lexer = Even::lexer(text);
        lexer.next()?.ok().map(|Even::Text| lexer.slice())
    };
    assert_eq!(["abcaac", "<a>>"].map(first), [Some("ab"), None]);
}
