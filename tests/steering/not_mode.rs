//! `not_mode`.

use recognizer::Recognizer;

use crate::support::show;

#[derive(Recognizer, Debug)]
#[recognizer(modes(Code, Hole: Code, Inner: Hole, Bracket: Inner, Deep: Bracket, Other: Code))]
#[recognizer(skip(" ", not_mode(Inner, Other)))]
enum Token {
    #[token(":=", mode(Code, Bracket), not_mode = Hole)]
    Walrus,
    #[regex("[:=]")]
    Mark,
    #[token("h", switch = Hole)]
    #[token("i", switch = Inner)]
    #[token("b", switch = Bracket)]
    #[token("d", switch = Deep)]
    #[token("o", switch = Other)]
    To,
}

#[test]
fn the_mode_and_its_heirs_do_not_inherit_the_rule() {
    assert_eq!(show::<Token>(":= o:="), "Walrus(:=) To(o) Walrus(:=)");
    assert_eq!(show::<Token>("h:="), "To(h) Mark(:) Mark(=)");
    assert_eq!(show::<Token>("i:="), "To(i) Mark(:) Mark(=)");
}

#[test]
fn an_heir_can_have_the_rule_again() {
    assert_eq!(show::<Token>("b:=d:="), "To(b) Walrus(:=) To(d) Walrus(:=)");
}

#[test]
fn a_skip_can_be_left_out() {
    assert_eq!(
        show::<Token>("h i d o "),
        "To(h) To(i) NoMatch( ) To(d) NoMatch( ) To(o) NoMatch( )"
    );
}
