//! `automata lex`. `tests/random` holds its tokens to the reference lexer.

use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::{Outcome, automata, with_input};

/// The quoted path of a new file with this content.
pub fn saved(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    format!("'{}'", path.display())
}

/// Lexes `text` by the rules in `source`.
fn lex(source: &str, text: &str, options: &str) -> Outcome {
    let text = shlex::try_quote(text).unwrap();
    with_input(&format!("lex - --text {text} {options}"), source)
}

fn objects(outcome: &Outcome) -> Vec<Value> {
    let lines = outcome.out.lines();
    lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Each item as `kind:text`, with `!` for an error.
fn items(outcome: &Outcome) -> String {
    let item = |it: &Value| {
        format!(
            "{}:{}",
            it["kind"].as_str().unwrap_or("!"),
            it["text"].as_str().unwrap()
        )
    };
    Vec::from_iter(objects(outcome).iter().map(item)).join(" ")
}

const MODES: &str = r#"
#[derive(Recognizer)]
#[recognizer(modes(Code, Text, Hole: Code), skip " +")]
enum Token {
    #[regex("[a-zé]+", except = "goto")] Name,
    #[token("if")] If,
    #[token("x")] X,
    #[regex("[0-9]+\\.", not_followed_by = "\\.")] Float,
    #[regex("[0-9]+")] Int,
    #[regex("-(?=>)|(?<=a)-")] Dash,
    #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
    #[regex("[^']+", mode = Text)] Text,
    #[token("{", push = Hole)] Open,
    #[regex("[0-9]+", mode = Hole)] Index,
    #[regex("<[a-z]+>")] Tag,
    #[nested("(*", "*)")] Comment,
}"#;

#[test]
fn json_has_places_and_the_mode_in_which_an_item_was_read() {
    let outcome = lex(MODES, "é 'a\r\n'?", "--json");
    let keys = ["kind", "start", "end", "line", "column", "mode", "text"];
    let rows = objects(&outcome).into_iter().map(|object| {
        assert_eq!(object.as_object().unwrap().len(), keys.len());
        json!(keys.map(|key| object[key].clone()))
    });
    let expected = [
        json!(["Name", 0, 2, 1, 1, "Code", "é"]),
        json!(["Quote", 3, 4, 1, 3, "Code", "'"]),
        json!(["Text", 4, 7, 1, 4, "Text", "a\r\n"]),
        json!(["Quote", 7, 8, 2, 1, "Text", "'"]),
        json!([null, 8, 9, 2, 2, "Code", "?"]),
    ];
    assert_eq!(Vec::from_iter(rows), expected);
    assert_eq!((outcome.status, &*outcome.error), (1, ""));
    assert_eq!(lex(MODES, "", "").status, 0);
}

#[test]
fn control_characters_never_reach_the_output() {
    let text = "'\x1B[2J\x7F\u{9B}\u{202E}\"\\'";
    for options in ["", "--json", "--why 1:2"] {
        let out = lex(MODES, text, options).out;
        assert!(
            !out.contains(['\x1B', '\x7F', '\u{9B}', '\u{202E}']),
            "{out}"
        );
    }
    assert_eq!(
        objects(&lex(MODES, text, "--json"))[1]["text"],
        text.trim_matches('\'')
    );
}

#[test]
fn why_gives_each_rule_its_reason() {
    for (text, position, rule, words) in [
        ("iffy", "1:3", "If", "-:6:5 2 bytes loses on length"),
        (
            "if",
            "1:1",
            "Name",
            "loses on priority: it has 2, and `If` has 4",
        ),
        ("x", "1:1", "Name", "loses on narrowness"),
        ("x", "1:1", "X", "1 byte wins on narrowness"),
        ("1..", "1:1", "Float", "2 bytes loses on a lookahead"),
        ("-", "1:1", "Dash", "loses on a lookahead or a lookbehind"),
        ("goto", "1:1", "Name", "4 bytes loses on its `except`"),
        (
            "if",
            "1:1",
            "Text",
            "loses on the mode: it is not in mode `Code`",
        ),
        ("{1", "1:2", "Int", "loses on the mode: it is inherited"),
        ("é  x", "1:3", "skip", "2 bytes wins"),
        (
            "<ab?",
            "1:2",
            "Tag",
            "3 bytes got furthest, and wanted `>` or `[a-z]` next, but found \"?\"",
        ),
        ("(* (* *)", "1:1", "Comment", "wants the closer \"*)\""),
    ] {
        let out = lex(MODES, text, &format!("--why {position}")).out;
        let rows = out
            .lines()
            .map(|row| Vec::from_iter(row.split_whitespace()).join(" "));
        let mut rows = rows.filter(|row| row.starts_with(&format!("{rule} ")));
        assert!(rows.any(|row| row.contains(words)), "{words}\n{out}");
    }
    for position in ["1:3", "2:1", "0:1", "1"] {
        assert_eq!(
            lex(MODES, "ab", &format!("--why {position}")).status,
            2,
            "{position}"
        );
    }
}

#[test]
fn coverage_counts_each_rule_of_a_variant_apart() {
    let out = lex(MODES, "ab cd 'x", "--coverage").out;
    let (matched, never) = out.split_once("never matched").unwrap();
    let rows = matched.lines().skip(1).take_while(|row| !row.is_empty());
    let rows = rows.map(|row| Vec::from_iter(row.split_whitespace().take(4)).join(" "));
    let expected = [
        "2 2 skip -:3:45",
        "2 4 Name -:5:5",
        "1 1 Quote -:11:5",
        "1 1 Text -:12:5",
    ];
    assert_eq!(Vec::from_iter(rows), expected);
    assert!(
        never.contains("-:11:32") && never.contains("Comment"),
        "{out}"
    );
}

#[test]
fn the_users_code_is_assumed_and_named_once() {
    let source = r#"#[derive(Recognizer)] enum T {
        #[token(" ", recognizer::skip)] #[token("_", |_| Skip)] Blank,
        #[regex("[a-z]+", |_| false)] Name,
        #[token("!", when = |_| false)] Bang,
        #[token("?", unused)] Unused,
        #[regex("@[0-9]")] Own(Colour),
    }"#;
    let outcome = lex(source, "a b_! @1", "--json");
    assert_eq!(items(&outcome), "Name:a Name:b Bang:! Own:@1");
    assert!(
        outcome
            .error
            .ends_with("on `Name` (line 3), `Bang` (line 4), `Own` (line 6)\n")
    );
    assert_eq!((outcome.error.lines().count(), outcome.status), (1, 0));
    assert_eq!(lex(source, " _", "").error, "");
}

#[test]
fn fields_convert_as_they_do_when_compiled() {
    let source = r#"#[derive(Recognizer)] #[recognizer(skip " ")] enum T<'s> {
        #[regex("[0-9]+")] Byte(u8),
        #[regex("@(?<line>[0-9]+)(:(?<column>[0-9]+))?")] Place { line: u8, column: Option<i8> },
        #[regex("<(?<key>[a-z=]+)=(?<value>[a-z]+)>")] Pair { key: &'s str, value: char },
        #[regex("%(?<tag>[a-z]+)[a-z]*(?<n>[0-9]+);", until = "{tag}")] Here { n: u8 },
    }"#;
    let outcome = lex(
        source,
        "255 256 @1 @1:127 @1:128 <a=b=c> <a=bc> %ab1;a-ab %a300;a",
        "--json",
    );
    let expected = "Byte:255 !:256 Place:@1 Place:@1:127 !:@1:128 Pair:<a=b=c> !:<a=bc> Here:%ab1;a-ab !:%a300;a";
    assert_eq!(items(&outcome), expected);
    let simulated = source.replace("skip \" \"", "skip \" \", limits(capture_steps = 1)");
    assert_eq!(
        items(&lex(&simulated, "<a=b=c> <a=bc>", "--json")),
        "Pair:<a=b=c> !:<a=bc>"
    );
}

#[test]
fn unfinished_tokens_closers_and_uninherited_rules_work() {
    let source = r#"#[derive(Recognizer)] #[recognizer(modes(A, B: A))] enum T {
        #[regex("'[a-z]*'", unfinished = Open)] Text,
        Open,
        #[regex("(?<n>`+)", until("{n}", not_preceded_by = "`", not_followed_by = "`"))] Code,
        #[token(";", not_mode = B, push = B)] Once,
    }"#;
    let outcome = lex(source, "`a``b`'ab;;", "--json");
    assert_eq!(items(&outcome), "Code:`a``b` Open:'ab Once:; !:;");
    assert!(
        lex(source, "'ab", "--why 1:1")
            .out
            .contains("by `unfinished`")
    );
}

#[test]
fn each_derive_has_its_own_meaning() {
    let source = |derive, attribute| {
        format!(
            r#"#[derive({derive})] #[{attribute}(skip " ")] enum T {{ #[regex("<[a-z>]+?>")] A, #[token("xé")] B }}"#
        )
    };
    let ours = lex(&source("Recognizer", "recognizer"), "<a>b> xè", "--json");
    assert_eq!(items(&ours), "A:<a> !:b !:> !:x !:è");
    let theirs = lex(&source("logos::Logos", "logos"), "<a>b> xè", "--json");
    assert_eq!(items(&theirs), "A:<a>b> !:xè");
}

#[test]
fn one_of_several_lexers_is_picked_by_name() {
    let source = r#"use logos::Logos as Lex;
        mod a { #[derive(Lex)] enum T { #[token("x")] A } }
        mod b { #[derive(Recognizer)] enum T { #[token("x")] B } }
        #[derive(Recognizer)] enum Broken { #[regex("(")] C }
        #[derive(Recognizer)] #[regex("x")] struct S;"#;
    assert_eq!(items(&lex(source, "x", "--json --lexer a::T")), "A:x");
    for (options, words) in [
        ("", "`a::T`, `b::T` and `Broken`; pick one with --lexer"),
        ("--lexer T", "`a::T` and `b::T`;"),
        ("--lexer U", "no lexer `U`, only `a::T`"),
        ("--lexer S", "automata match"),
        ("--lexer Broken", "-:4:53: bad pattern in `C`"),
    ] {
        let outcome = lex(source, "x", options);
        assert!(
            outcome.status == 2 && outcome.error.contains(words),
            "{outcome:?}"
        );
    }
    assert!(
        lex("fn main() {}", "x", "")
            .error
            .contains("has no #[derive")
    );
}

#[test]
fn cfg_options_are_unset_unless_given() {
    let source = r#"#[derive(Recognizer)] enum T {
        #[token("a")] A,
        #[cfg(feature = "b")] #[token("b")] B,
    }"#;
    let unset = lex(source, "ab", "--json");
    assert_eq!(items(&unset), "A:a !:b");
    assert!(unset.error.contains(r#"not(feature = "b")"#), "{unset:?}");
    assert_eq!(
        items(&lex(source, "ab", "--json --cfg feature=b")),
        "A:a B:b"
    );
    let optional = r#"#[cfg_attr(feature = "x", derive(Logos))] enum T { #[cfg_attr(feature = "x", token("a"))] A }"#;
    assert_eq!(items(&lex(optional, "a", "--json")), "A:a");
}

#[test]
fn only_a_lexer_of_bytes_takes_what_is_not_utf8() {
    let refused = with_input("lex lexers/settings.rs", b"on\n\xFF");
    assert!(
        refused.error.contains("at byte offset 3, on line 2"),
        "{refused:?}"
    );
    assert_eq!((refused.status, &*refused.out), (2, ""));
    let source =
        r#"#[derive(Recognizer)] #[recognizer(utf8 = false)] enum T { #[regex(b"\xFF+a")] High }"#;
    let outcome = with_input(&format!("lex {}", saved("bytes.rs", source)), b"\xFF\xFFa");
    assert_eq!(outcome.out, "1:1     High   \"\\xFF\\xFFa\"\n");
}

#[test]
fn a_long_text_is_refused_with_its_limit() {
    let outcome = automata("lex lexers/settings.rs lexers/settings.txt --max-input-bytes 9");
    assert!(outcome.status == 2 && outcome.error.contains("--max-input-bytes"));
}

#[test]
fn it_stops_quietly_on_a_closed_pipe() {
    let input = saved("long.txt", "on ? ".repeat(100_000));
    let mut child = Command::new(env!("CARGO_BIN_EXE_automata"))
        .args(["lex", "lexers/settings.rs", input.trim_matches('\'')])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &[][..])
    );
}

#[test]
fn the_help_groups_commands_and_keeps_limits_with_their_users() {
    let root = automata("--help").out;
    let (lexers, languages) = root.split_once("Language commands:").unwrap();
    assert!(
        lexers.contains("  generate ")
            && languages.contains("  equiv ")
            && !root.contains("--max-")
    );
    for (line, shows) in [
        ("equiv --help", true),
        ("help equiv", true),
        ("equiv -h", false),
        ("lex --help", false),
    ] {
        assert_eq!(
            automata(line).out.contains("--max-dfa-states"),
            shows,
            "{line}"
        );
    }
    // A limit is still taken anywhere.
    for line in ["--max-dfa-states 1 info abc", "info abc --max-dfa-states 1"] {
        assert!(automata(line).error.contains("limit of 1 DFA"), "{line}");
    }
    assert_eq!(
        automata("explain lexers/blocks.rs --max-nesting 9").status,
        0
    );
}
