//! `followed_by` and `not_followed_by`.

use recognizer::Recognizer;

use crate::tokens::show;

#[test]
fn numbers_as_in_rust() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]+")]
        #[regex(r"[0-9]+\.", not_followed_by = r"[._\p{XID_Start}]")]
        Float,
        #[regex(r"\.\.?|[()]")]
        Mark,
        #[regex(r"\p{XID_Start}+")]
        Name,
    }
    assert_eq!(show::<Token>("1..2"), "Int(1) Mark(..) Int(2)");
    assert_eq!(
        show::<Token>("1.max(2.)"),
        "Int(1) Mark(.) Name(max) Mark(() Float(2.) Mark())"
    );
    assert_eq!(show::<Token>("1.é"), "Int(1) Mark(.) Name(é)");
    assert_eq!(show::<Token>("1."), "Float(1.)");
    assert_eq!(show::<Token>("1.5.."), "Float(1.5) Mark(..)");
}

#[test]
fn overlapping_contexts_are_tried_by_priority_then_shorter() {
    #[derive(Recognizer, Debug)]
    #[recognizer(skip "[ ()=>]")]
    enum Token {
        #[regex("[a-z]+", followed_by = r" *\( *\) *=>", priority = 9)]
        Lambda,
        #[regex("[a-z]+", followed_by = r" *\(", priority = 8)]
        Call,
        #[regex("[a-z]+", followed_by = " *=", not_followed_by = " *==", priority = 7)]
        Target,
        #[regex("[a-z]")]
        Letter,
    }
    assert_eq!(show::<Token>("ab ( ) =>"), "Lambda(ab)");
    assert_eq!(show::<Token>("ab ( ) ="), "Call(ab)");
    assert_eq!(show::<Token>("ab ="), "Target(ab)");
    assert_eq!(show::<Token>("ab =="), "Letter(a) Letter(b)");
    assert_eq!(
        show::<Token>(&format!("ab{}(", " ".repeat(100_000))),
        "Call(ab)"
    );
}

#[test]
fn the_context_does_not_count_in_the_length() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[token("a", followed_by = "bbb")]
        Short,
        #[token("ab")]
        Long,
        #[token("b")]
        B,
    }
    assert_eq!(show::<Token>("abbb"), "Long(ab) B(b) B(b)");
}

#[test]
fn a_rule_backs_up_until_its_context_holds() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[regex("a+", followed_by = "aab", priority = 3)]
        Run,
        #[regex("[ab]")]
        Letter,
    }
    assert_eq!(
        show::<Token>("aaaaab"),
        "Run(aaa) Letter(a) Letter(a) Letter(b)"
    );
}

#[test]
fn a_context_narrows_the_same_language_and_may_ask_for_the_end() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[token("a")]
        Any,
        #[token("a", followed_by = r";?\z")]
        Last,
        #[token(";")]
        Stop,
    }
    assert_eq!(show::<Token>("a;a;"), "Any(a) Stop(;) Last(a) Stop(;)");
    assert_eq!(show::<Token>("aa"), "Any(a) Last(a)");
}

#[test]
fn ignoring_case_covers_every_pattern_of_the_rule() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[regex(
            "[a-c]",
            ignore(case),
            and = "[ab]",
            except = "b",
            followed_by = "[xy]",
            not_followed_by = "y"
        )]
        Picked,
        #[regex(".", priority = 0)]
        Other,
    }
    assert_eq!(show::<Token>("AX"), "Picked(A) Other(X)");
    for text in ["BX", "CX", "AY", "AZ"] {
        assert!(show::<Token>(text).starts_with("Other"), "{text}");
    }
}

#[test]
fn among_bytes_a_rule_may_match_only_inside_a_non_ascii_word() {
    #[derive(Recognizer)]
    #[recognizer(utf8 = false)]
    #[regex("[é×]", followed_by = "0", not_followed_by = r"\b")]
    struct InsideWord;

    assert_eq!(
        ["é0", "×0"].map(|it| InsideWord::longest_prefix(it.as_bytes())),
        [Some(2), None]
    );
}

#[test]
fn among_bytes_a_word_ends_with_the_text() {
    #[derive(Recognizer)]
    #[recognizer(utf8 = false)]
    #[regex("[é×]", followed_by = r"\b")]
    struct WordEnd;

    assert!(WordEnd::is_match("é".as_bytes()) && !WordEnd::is_match("×".as_bytes()));
}
