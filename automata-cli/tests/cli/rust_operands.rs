//! `@FILE.rs:NAME` as an operand.

use crate::lex::saved;
use crate::support::{Outcome, automata};

const SOURCE: &str = r#"
#[derive(Recognizer)]
#[recognizer(subpattern digit = "[0-9]", subpattern digits = "(?&digit)+")]
enum Token {
    #[regex("(?&digits)")] #[token("nan", ignore(case))] Number,
    #[regex("[a-z]+", except = "if", and = ".{1,3}")] Name,
    #[regex("<.*?>")] Tag,
    #[token("-", followed_by = "[0-9]")] Sign,
    #[nested("(", ")")] Group,
}
#[derive(Logos)]
enum Other { #[regex("<[^\n]{0,2}?>")] Tag }
#[derive(Recognizer)]
#[regex("(?=.*a)[ab]+?")] #[token("c")]
struct Word;
#[derive(Recognizer)]
#[recognizer(utf8 = false)]
enum Bytes { #[regex(b"\xFF+")] High, #[regex("é")] Accent }
"#;

/// Runs `line`, in which `@:` stands for a file with [`SOURCE`].
fn run(test: &str, line: &str) -> Outcome {
    automata(&line.replace("@:", &format!("@{}:", saved(&format!("{test}.rs"), SOURCE))))
}

#[test]
fn each_name_has_its_language() {
    for (name, pattern) in [
        ("Number", "[0-9]+|(?i)nan"),
        ("Token::Number", "[0-9]+|(?i)nan"),
        ("Name", "(?!if$)[a-z]{1,3}"),
        ("Token::Tag", r"<[^>\n]*>"),
        ("Other::Tag", "<.{0,2}>"),
        ("Sign", "-"),
        ("digits", "[0-9]+"),
        ("Word", "[ab]*a[ab]*|c"),
        ("High", r"(?-u:\xFF)+"),
        ("Accent", "é"),
    ] {
        let outcome = run("languages", &format!("equiv @:{name} '{pattern}'"));
        assert_eq!(outcome.out, "yes\n", "{name}: {outcome:?}");
    }
    assert_eq!(
        run("languages", "subset @:Number @:digits").out,
        "no: only the first accepts \"nan\"\n"
    );
    assert_eq!(run("languages", "regex @:Number -a 01n").out, "[01]+\n");
    assert_eq!(run("languages", "match @:Name abc").status, 0);
    assert!(
        run("languages", "info @:Sign")
            .error
            .contains("leaves out its `followed_by`")
    );
}

#[test]
fn a_name_without_one_language_is_refused() {
    for (name, words) in [
        ("Tag", "`Token::Tag` or `Other::Tag`"),
        ("Numbr", "did you mean `Number`?"),
        ("Token", "automata lex"),
        ("", "`Token::Number`"),
        ("Group", "`#[nested]`"),
    ] {
        let outcome = run("refused", &format!("info @:{name}"));
        assert!(
            outcome.status == 2 && outcome.error.contains(words),
            "{outcome:?}"
        );
    }
    let note = automata("match lexers/settings.rs on").error;
    assert!(note.contains("@lexers/settings.rs:NAME") && note.contains("automata lex"));
}

#[test]
fn a_whole_lexer_is_drawn_with_its_names() {
    let dot = automata("draw @lexers/settings.rs").out;
    assert!(
        dot.starts_with("digraph") && dot.contains("Equals") && dot.contains("skip"),
        "{dot}"
    );
    assert!(
        run("drawn", "draw @:Bytes -f mermaid")
            .out
            .contains("Accent")
    );
    assert!(
        run("drawn", "draw @:")
            .error
            .contains("`Token`, `Other` and `Bytes`")
    );
    assert_eq!(run("drawn", "draw @:Bytes -f table").status, 2);
    assert_eq!(run("drawn", "draw @:Number -f table").status, 0);
}

#[test]
fn a_table_may_still_be_named_like_rust() {
    let table = saved("table.rs", "a\n->*p p\n");
    assert_eq!(automata(&format!("equiv @{table} 'a*'")).out, "yes\n");
}
