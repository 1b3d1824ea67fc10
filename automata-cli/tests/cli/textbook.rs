//! Patterns in the notation of lecture notes.

use crate::support::{automata, with_input};

/// Whether the two patterns have one language.
fn assert_means(textbook: &str, regex: &str, options: &str) {
    let table = automata(&format!("minimize {options} -- '{regex}'")).out;
    let line = format!("equiv {options} --syntax textbook -- @- '{textbook}'");
    let outcome = with_input(&line, table);
    assert_eq!(outcome.out, "yes\n", "{textbook} and {regex}: {outcome:?}");
}

#[test]
fn reads_each_sign() {
    for (textbook, regex) in [
        ("(0 + 1)* 0·1", "[01]*01"),
        ("a∪b∗|c", "a|b*|c"),
        ("a(ε+b)ϵλΛ", "ab?"),
        ("a∅ + ϕ* + {}b", ""),
        ("ΣΣ*", "(?s).+"),
        ("{a, b}^* {ε, c}", "[ab]*c?"),
        ("a^+b⁺c^20^{10}é²", "a+b+cc0{10}éé"),
        (r"\+\ \ε\x41\u{3A3},$-", r"\+ εAΣ,\$-"),
        (r"a \cup \epsilon", "a?"),
        ("a**", "a*"),
    ] {
        assert_means(textbook, regex, "");
    }
    assert_means("Σ*1", "[01]*1", "-a 01");
    assert_means(r"é*\xFFΣ", r"é*(?s-u:\xFF.)", "--bytes");
}

#[test]
fn prints_what_it_reads() {
    for (regex, options, textbook) in [
        ("[ab]*abb", "", "(a+b)*abb"),
        ("a+b?", "", "aa*(ε+b)"),
        ("(ab){2,3}", "", "abab(ε+ab)"),
        ("", "", "ε"),
        ("[a&&b]", "", "∅"),
        ("(?s).*a", "", "Σ*a"),
        (".a", "-a [a-z]", "Σa"),
        (".1", "-a 01", "(0+1)1"),
        (r"\@[ +ε]\.\(", "", r"\@(\x20+\++\ε)\.\("),
        (r"(?-u:\xE9)+", "--bytes", r"\xE9\xE9*"),
    ] {
        let table = automata(&format!("minimize {options} '{regex}'")).out;
        let printed = with_input(&format!("regex @- --syntax textbook {options}"), table);
        assert_eq!(printed.out.trim_end(), textbook, "{printed:?}");
        assert_means(textbook, regex, options);
    }
}

#[test]
fn faults_are_underlined() {
    for (pattern, cause) in [
        (
            "(a+)b",
            "+ is union, and needs a pattern after it; write aa* or a^+ for one or more\n  (a+)b\n    ^\n",
        ),
        (
            "Σ∪",
            "needs a pattern after it; ε is the empty text\n  Σ∪\n   ^\n",
        ),
        ("*a", "needs a pattern before it"),
        ("a(b", "not closed\n  a(b\n   ^\n"),
        ("(a}", "closes no bracket"),
        ("a^n", "an exponent is"),
        (r"\d", "escape is not known"),
        ("a^{999}^{999}^{999}", "250000 NFA states"),
    ] {
        let outcome = automata(&format!("info --syntax textbook '{pattern}'"));
        assert!(
            outcome.status == 2 && outcome.error.contains(cause),
            "{outcome:?}"
        );
    }
    let outcome = with_input("regex @- --syntax textbook", "[^a]\n->p q\n*q -");
    assert!(
        outcome.status == 2 && outcome.error.contains("--alphabet"),
        "{outcome:?}"
    );
}
