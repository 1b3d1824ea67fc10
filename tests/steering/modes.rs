//! Inherited modes, and the markers of each mode.

use recognizer::Recognizer;

use crate::support::show;

#[derive(Recognizer, Debug)]
#[recognizer(modes(Code, Deep: Hole, Hole: Code), skip " +")]
enum Heirs {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[token("x")]
    X,
    #[token("}")]
    Brace,
    #[token("${", push = Hole)]
    Open,
    #[token("}", mode = Hole, pop)]
    Close,
    #[regex("[a-z0-9]+", mode = Hole)]
    Key,
    #[token("!", mode = Hole, switch = Deep)]
    Bang,
    #[token("}", mode = Deep)]
    DeepBrace,
}

#[test]
fn a_mode_has_its_parents_rules_and_its_own_win_ties() {
    assert_eq!(
        show::<Heirs>("x } ${ if x a1 } a"),
        "X(x) Brace(}) Open(${) If(if) Key(x) Key(a1) Close(}) Name(a)"
    );
    assert_eq!(
        show::<Heirs>("${! x }"),
        "Open(${) Bang(!) Key(x) DeepBrace(})"
    );
}

#[test]
fn two_modes_may_rank_the_same_rules_in_opposite_orders() {
    #[derive(Recognizer, Debug)]
    #[recognizer(modes(Left, Right, First: Right, Second: Left))]
    enum Token {
        #[token("a", mode(Left, First))]
        OfLeft,
        #[token("a", mode(Right, Second))]
        OfRight,
    }
    for (mode, winner) in [(TokenMode::First, "OfLeft"), (TokenMode::Second, "OfRight")] {
        let mut lexer = Token::lexer("a");
        lexer.set_mode(mode);
        assert_eq!(format!("{:?}", lexer.next().unwrap().unwrap()), winner);
    }
}

#[derive(Recognizer, Debug)]
#[recognizer(modes(Code, Text, Rest))]
enum Marked {
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[token("__END__", switch = Rest)]
    Stop,
    #[fallback(mode = Text)]
    Char,
    #[fallback(mode = Rest, merge)]
    Data,
    #[eof]
    End,
    #[eof(mode = Text)]
    Unterminated,
}

#[test]
fn each_mode_has_its_own_markers() {
    assert_eq!(
        show::<Marked>("?'a'"),
        "NoMatch(?) Quote(') Char(a) Quote(') End()"
    );
    assert_eq!(show::<Marked>("'a"), "Quote(') Char(a) Unterminated()");
    assert_eq!(
        show::<Marked>("__END__ é'"),
        "Stop(__END__) Data( é') End()"
    );
}

#[test]
fn a_mode_without_an_eof_just_ends() {
    #[derive(Recognizer, Debug)]
    #[recognizer(modes(Code, Text))]
    enum Token {
        #[token("'", push = Text)]
        #[token("'", mode = Text, pop)]
        Quote,
        #[eof(mode = Text)]
        Unterminated,
    }
    assert_eq!(show::<Token>("''"), "Quote(') Quote(')");
    assert_eq!(show::<Token>("'"), "Quote(') Unterminated()");
}
