//! `unfinished` and `unfinished = Variant`.

use recognizer::Recognizer;

use crate::support::{interpreted, show};

#[derive(Recognizer, Debug)]
#[recognizer(skip r"\s+", skip(r"/\*(?s:.)*?\*/", unfinished))]
enum Errors {
    #[regex(r#""([^"\\\n]|\\.)*""#, unfinished)]
    Text,
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[regex("[a-zé]+")]
    Name,
    #[fallback(merge)]
    Stray,
}

#[test]
fn the_start_of_a_match_is_one_error() {
    assert_eq!(
        show::<Errors>("\"aé\nb \"c\" \"\\\n$$\""),
        "Unclosed(\"aé) Name(b) Text(\"c\") Unclosed(\"\\) Stray($$) Unclosed(\")"
    );
    assert_eq!(show::<Errors>("/**/a/* b *"), "Name(a) Unclosed(/* b *)");
}

#[test]
fn it_loses_a_tie() {
    assert_eq!(show::<Errors>("/ */"), "Slash(/) Star(*) Slash(/)");
}

#[test]
fn the_generated_code_reads_it() {
    assert_eq!(interpreted::<Errors>("\"a\n\"b\" / \"\n"), 0);
}

#[derive(Recognizer, Debug)]
#[recognizer(skip r"\s+", skip("<!--", until = "-->", unfinished = Open))]
enum Tokens<'s> {
    OpenShort,
    #[regex(r#""[^"\n]*""#, unfinished = OpenShort)]
    Short,
    #[regex(r#""""(?s:.)*?""""#, unfinished = OpenLong)]
    Long,
    #[nested("(*", "*)", unfinished = Open)]
    Comment,
    #[regex("r(?<hashes>#*)'", until = "'{hashes}", unfinished = OpenShort)]
    Raw {
        hashes: &'s str,
    },
    #[regex("0x[0-9a-f]+", unfinished = Number)]
    #[regex("[0-9]+")]
    Number(&'s str),
    #[token("(")]
    Bracket,
    OpenLong,
    Open(&'s str),
}

#[test]
fn a_variant_takes_the_place_of_the_error() {
    assert_eq!(
        show::<Tokens>("\"a\n0x \"\" \"\"\"a\n\"\""),
        "OpenShort(\"a) Number(\"0x\")(0x) Short(\"\") OpenLong(\"\"\"a\n\"\")"
    );
}

#[test]
fn it_serves_tokens_with_a_closer() {
    assert_eq!(
        show::<Tokens>("(**) ( (*(**)"),
        "Comment((**)) Bracket(() Open(\"(*(**)\")((*(**))"
    );
    assert_eq!(show::<Tokens>("<!----><!-->"), "Open(\"<!-->\")(<!-->)");
    assert_eq!(
        show::<Tokens>("r#''# r# r#'a'"),
        "Raw { hashes: \"#\" }(r#''#) OpenShort(r#) OpenShort(r#'a')"
    );
    let fields = Tokens::lexer("r#''# 1 <!")
        .flatten()
        .map(|token| match token {
            Tokens::Raw { hashes: text } | Tokens::Number(text) | Tokens::Open(text) => text,
            _ => "",
        });
    assert!(fields.eq(["#", "1", "<!"]));
}

#[derive(Recognizer, Debug)]
#[recognizer(skip " ")]
enum Rivals {
    #[token("ab", unfinished = Near)]
    #[token("axyz", unfinished = Far)]
    #[token("pq", unfinished = Near, allow(unreachable))]
    #[token("pxyz", unfinished = Far, priority = 9)]
    #[token("uv", unfinished = Near)]
    #[token("uw", unfinished = Far)]
    Whole,
    Near,
    Far,
}

#[test]
fn of_two_the_nearer_wins_unless_a_priority_is_written() {
    assert_eq!(show::<Tokens>("\"\n"), "OpenShort(\")");
    assert_eq!(
        show::<Rivals>("a ax p u"),
        "Near(a) Far(ax) Far(p) Unclosed(u)"
    );
}

#[derive(Recognizer, Debug)]
#[recognizer(modes(Outer, Inner: Outer), extras = u32)]
enum Effects {
    #[regex("<a*>", |lex| lex.extras += 1, push = Inner, unfinished = OpenTag)]
    Tag,
    #[regex("<a*!", mode = Inner, unfinished = OpenBang)]
    Bang,
    OpenTag,
    OpenBang,
}

#[test]
fn neither_the_callback_nor_the_change_of_mode_happens() {
    let mut lexer = Effects::lexer("<a");
    assert!(matches!(lexer.next(), Some(Ok(Effects::OpenTag))));
    assert_eq!((lexer.extras, lexer.mode()), (0, EffectsMode::Outer));
}

#[test]
fn a_modes_own_rule_comes_before_an_inherited_one() {
    assert_eq!(
        show::<Effects>("<a<><a"),
        "OpenTag(<a) Tag(<>) OpenBang(<a)"
    );
}

#[derive(Recognizer, Debug)]
#[recognizer(skip " ")]
enum Conditions {
    #[regex("/[^/]+/", when = |lex| lex.span().start == 0, unfinished)]
    Regex,
    #[regex(r"(?m)^%[a-z]+;", unfinished)]
    Directive,
    #[token("==", followed_by = "!")]
    Loud,
    #[token("==>", unfinished)]
    Arrow,
    #[regex("[/%=!a-z]")]
    Other,
}

#[test]
fn when_and_assertions_apply_to_it() {
    assert_eq!(show::<Conditions>("/a"), "Unclosed(/a)");
    assert_eq!(show::<Conditions>("a/a"), "Other(a) Other(/) Other(a)");
    assert_eq!(
        show::<Conditions>("%a %a"),
        "Unclosed(%a) Other(%) Other(a)"
    );
    assert_eq!(
        show::<Conditions>("==!=="),
        "Loud(==) Other(!) Unclosed(==)"
    );
}

#[derive(Recognizer, Debug)]
#[recognizer(utf8 = false)]
enum Loop {
    #[regex(b"(\xFFa)*b", except = "b", unfinished)]
    #[regex(b"x*y", unfinished)]
    Run,
}

#[test]
fn it_is_never_empty() {
    assert_eq!(
        show::<Loop>(b"?xx?b\xFFa"),
        "NoMatch(?) Unclosed(xx) NoMatch(?) NoMatch(b) Unclosed(\u{FFFD}a)"
    );
}

#[test]
fn a_callback_may_have_the_name() {
    fn unfinished<L>(_: &mut L) -> u8 {
        7
    }

    #[derive(Recognizer, Debug, PartialEq)]
    enum Ours {
        #[token("ab", callback = unfinished)]
        Pair(u8),
    }

    #[derive(recognizer_logos::Logos, Debug, PartialEq)]
    #[logos(crate = recognizer_logos)]
    enum Theirs {
        #[token("ab", unfinished)]
        Pair(u8),
    }

    assert_eq!(Ours::recognize("ab"), Some(Ours::Pair(7)));
    let mut lexer = <Theirs as recognizer_logos::Logos>::lexer("ab");
    assert_eq!(lexer.next(), Some(Ok(Theirs::Pair(7))));
}
