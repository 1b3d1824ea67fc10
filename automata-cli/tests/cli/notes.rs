//! The command says when it may be answering another question than was meant.

use crate::support::{automata, with_input};

#[test]
fn a_doubtful_operand_keeps_its_meaning_and_gets_a_note() {
    for (line, out, note) in [
        (
            "equiv '(a|b)*abb' ba -a 01",
            "yes",
            "'a', 'b' in the pattern are outside the alphabet",
        ),
        (
            "equiv '[012]' '0|1' -a 01",
            "yes",
            "'2' in the pattern is outside",
        ),
        (
            "words '[a-z]|0' -a 01",
            "\"0\"",
            "[a-z] in the pattern is outside",
        ),
        (
            "words --syntax textbook 0+2 -a 01",
            "\"0\"",
            "'2' in the pattern is outside",
        ),
        (
            "match @tables/abb.txt abc",
            "no",
            "'c' in the text is outside",
        ),
        (
            "match @tables/abb.txt ε",
            "no",
            "write '' for the empty text",
        ),
        (
            "words a∪b",
            "\"a∪b\"",
            "--syntax textbook if it means union",
        ),
        (
            "match 'Σ*' ab",
            "no",
            "--syntax textbook if it means any symbol",
        ),
        (
            "match 'ε|a' ''",
            "no",
            "--syntax textbook if it means the empty text",
        ),
        (
            "match a∗ aa",
            "no",
            "--syntax textbook if it means repetition",
        ),
        ("match '(0+1)*' 0", "no", "--syntax textbook"),
        ("match 01+10 10 -a 01", "no", "--syntax textbook"),
        ("equiv 'a+b' @tables/abb.txt", "no", "--syntax textbook"),
        ("match 'a*+a' a", "yes", "not possessive"),
        ("match '/^abc$/i' abc", "no", "write (?i)^abc$"),
        ("match tables/abb.txt abb", "no", "write @tables/abb.txt"),
        ("info --jsn", "states", "did you mean --json?"),
        ("info -json", "states", "did you mean --json?"),
        ("match a --trac", "no", "did you mean --trace?"),
        ("info --jsn a", "", "did you mean --json?"),
        (
            "words --syntax textbook 'a?'",
            "\"a?\"",
            "? is an ordinary symbol",
        ),
        ("match --syntax textbook 'Σ' x", "yes", "--alphabet"),
    ] {
        let outcome = automata(line);
        assert!(outcome.out.starts_with(out), "{line}: {outcome:?}");
        assert!(
            outcome.error.starts_with("note: ") && outcome.error.contains(note),
            "{line}: {outcome:?}"
        );
    }
}

#[test]
fn a_plain_operand_gets_none() {
    for line in [
        "info a+b",
        "info '[01]+1|0+' -a 01",
        "info '[^x]|.' -a 01",
        "info '(?i)A' -a a",
        r"info '[ε]\u{3A3}'",
        "info ε -a εa",
        r"info '/\*.*\*/'",
        "info --bytes é -a '[\\x80-\\xFF]'",
        "info -- --jsn",
        "info -x -a -x",
        "match '-[a-z]+' -abc",
        "info --syntax textbook 'Σ*.' -a a.",
    ] {
        let outcome = automata(line);
        assert_eq!((outcome.status, &*outcome.error), (0, ""), "{line}");
    }
}

#[test]
fn a_short_flag_takes_its_value_with_no_blank() {
    for (line, out) in [
        ("words -n2 'a*'", "\"\"\n\"a\"\n"),
        ("words -n=1 -a01 '.'", "\"0\"\n"),
        ("words '.' -n1 -a01", "\"0\"\n"),
        ("equiv -a01 . '0|1'", "yes\n"),
        ("words -n1 -a-x -- -", "\"-\"\n"),
        ("words -n5", "\"-n5\"\n"),
    ] {
        assert_eq!(automata(line).out, out, "{line}");
    }
    assert!(
        automata("draw -snfa -fmermaid a")
            .out
            .starts_with("flowchart")
    );
    assert!(automata("words -nx a").error.contains("invalid value 'x'"));
}

#[test]
fn a_table_with_no_final_state_gets_a_warning() {
    let outcome = with_input("words @-", "a\n->p p");
    assert_eq!((outcome.status, &*outcome.out), (0, ""));
    assert!(
        outcome
            .error
            .starts_with("warning: -: there is no final state"),
        "{outcome:?}"
    );
}
