//! Labels are readable, and users' text stays text.

use automata_core::Unit;
use automata_core::lexing::Diagram;

use crate::support::minimal;

/// The label of the only edge, as Graphviz shows it.
fn label(class: &str, unit: Unit) -> String {
    let dot = Diagram::of_dfa(&minimal(class, unit), &[], |_| None).dot();
    let (_, rest) = dot.split_once("s0 -> s1 [label=\"").unwrap();
    let label = rest.strip_suffix("\"]\n}\n").unwrap();
    label.replace("\\\"", "\"").replace(r"\\", r"\")
}

#[test]
fn classes_read_as_they_were_written() {
    for inside in [
        "a",
        "ab",
        "a-z",
        r#"^"\\"#,
        r"\t\n\x20",
        r"\-\]\^",
        "é",
        r"\u{3B5}",
        r"\w",
        r"^\s",
        r"\d\s",
        r"\w--\d",
        r"\p{XID_Start}_",
        r"\p{XID_Continue}--fn",
    ] {
        assert_eq!(label(&format!("[{inside}]"), Unit::Char), inside);
    }
    assert_eq!(label("(?s).", Unit::Char), "any char");
    assert_eq!(label("(?s-u).", Unit::Byte), "any byte");
    assert_eq!(label(r"(?-u)[a\x80-\xFE]", Unit::Byte), r"a\x80-\xFE");
}

#[test]
fn a_long_class_is_cut_short() {
    assert_eq!(label("[acegikmoqsu]", Unit::Char), "acegikmo … 3 more");
}

#[test]
fn names_are_escaped() {
    let name = "\"]\\N&lt;<b>\n#1;";
    let diagram = Diagram::of_dfa(&minimal("", Unit::Char), &[name.into()], |_| {
        Some(name.into())
    });
    let dot = r#"\"]\\N&amp;lt;<b>\\n#1;"#;
    assert_eq!(diagram.dot().matches(dot).count(), 2);
    let mermaid = "#34;#93;#92;N#38;lt#59;#60;b#62;#92;n#35;1#59;";
    assert_eq!(diagram.mermaid().matches(mermaid).count(), 2);
}

#[test]
fn a_repeated_start_is_drawn_once_for_each_name() {
    let mut dfa = minimal("a", Unit::Char);
    dfa.set_starts(vec![dfa.start(); 3]);
    let names = ["Code", "Code", "Text"].map(String::from);
    let dot = Diagram::of_dfa(&dfa, &names, |_| None).dot();
    assert_eq!(dot.matches("-> s0\n").count(), 2);
}
