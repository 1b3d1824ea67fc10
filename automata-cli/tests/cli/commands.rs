//! The command, run as a user runs it.

use std::process::{Command, Stdio};

use serde_json::{Value, json};

struct Outcome {
    status: i32,
    out: String,
    error: String,
}

fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
    command.args(shlex::split(line).unwrap());
    // With no PATH to search, Graphviz is missing on every machine.
    command
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env("PATH", "tables");
    command
}

fn finish(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        error: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(line: &str) -> Outcome {
    finish(&mut command(line))
}

#[test]
fn answers_and_their_statuses() {
    for (line, status, out) in [
        ("equiv '(ab)*a' 'a(ba)*'", 0, "yes"),
        ("equiv a+ a*", 1, r#"no: only the second accepts """#),
        ("equiv '[^0]' 1 --alphabet 01", 0, "yes"),
        (
            "-a '[0-2]' equiv '[^0]' 1",
            1,
            r#"no: only the first accepts "2""#,
        ),
        ("equiv @tables/abb.txt '(a|b)*abb'", 0, "yes"),
        ("equiv @tables/nfa.csv '[01]*01?'", 0, "yes"),
        ("subset -[0-9] -?[0-9]+", 0, "yes"),
        (r"subset '\d' [0-9]", 1, r#"no: only the first accepts "٠""#),
        ("disjoint [a-z]+ [0-9]+", 0, "yes"),
        ("disjoint [a-z]+ 'if|0'", 1, r#"no: both accept "if""#),
        (
            "disjoint --bytes '(?-u)[^a]' '(?-u)\\xFF'",
            1,
            r#"no: both accept b"\xff""#,
        ),
        ("match -?é+ -éé", 0, "yes"),
        ("match a* ''", 0, "yes"),
        ("match abc ab", 1, r#"no: "ab" ends in no final state"#),
        ("match abc axc", 1, r#"no: stuck after "a", with "xc" left"#),
        ("match '.*a.{40}|b' b", 0, "yes"),
        ("pump ab*c abbc", 0, "x = \"a\"\ny = \"b\"\nz = \"bc\""),
        ("pump ab*c b", 1, r#"no: "b" is not accepted"#),
        ("regex @tables/abb.txt", 0, "[ab]*abb"),
        ("regex [@]a", 0, r"\@a"),
        ("words 'b|a*' -n 3", 0, "\"\"\n\"a\"\n\"b\""),
        ("words 'no|yes' --raw", 0, "no\nyes"),
    ] {
        let outcome = run(line);
        assert_eq!(
            (outcome.status, outcome.out.trim_end()),
            (status, out),
            "{line}"
        );
        assert_eq!(outcome.error, "");
    }
}

#[test]
fn errors_name_their_cause() {
    for (line, cause) in [
        ("info 'é(a'", "unclosed group\n  é(a\n   ^"),
        ("info @missing", "cannot read \"missing\""),
        ("info @Cargo.toml", "Cargo.toml: no row is marked"),
        (
            "info @tables/abb.txt -a a",
            "line 3: the symbol b is not in the stated alphabet",
        ),
        ("info a --alphabet 0,1", "may be a symbol or punctuation"),
        ("info a --alphabet a-z", "may be a symbol or punctuation"),
        ("info a --bytes --alphabet é", "bytes past ASCII"),
        ("draw a --format svg", "needs Graphviz"),
        (
            "draw ^a --stage nfa --format table",
            "cannot show an assertion",
        ),
        ("equiv a", "<B>"),
    ] {
        let outcome = run(line);
        assert_eq!((outcome.status, outcome.out.as_str()), (2, ""), "{line}");
        assert!(outcome.error.contains(cause), "{line}: {}", outcome.error);
    }
}

#[test]
fn each_limit_names_the_flag_that_raises_it() {
    for (line, flag) in [
        ("info '((((a))))'", "nesting"),
        ("info abcd", "nfa-states"),
        ("info @tables/abb.txt", "nfa-states"),
        ("info abcd", "dfa-states"),
        ("info abcd", "dfa-steps"),
        ("minimize abcd --explain", "analysis-steps"),
        ("minimize abcd --explain", "shown-states"),
        ("info abcd --classes", "shown-states"),
        ("info abcd --monoid", "monoid-elements"),
        ("regex abcd", "pattern-size"),
        ("info @tables/abb.txt", "file-bytes"),
    ] {
        let refused = run(&format!("{line} --max-{flag} 3"));
        assert_eq!(refused.status, 2, "{line} {flag}");
        assert!(
            refused.error.ends_with(&format!("--max-{flag}\n")),
            "{}",
            refused.error
        );
        assert_eq!(run(&format!("{line} --max-{flag} 1000")).status, 0);
    }
}

#[test]
fn info_as_json() {
    let info = |line: &str| -> Value {
        serde_json::from_str(&run(&format!("info --json {line}")).out).unwrap()
    };
    assert_eq!(info("'(a|b)*a(a|b){3}'")["states"], 16);
    assert_eq!(info("'(ab|ba)*'")["states"], 3);
    let stated = info("'(ab|ba)*' --alphabet ab --classes --monoid");
    assert_eq!(stated["states"], 4);
    assert_eq!(stated["classes"], json!(["", "a", "b", "aa"]));
    assert_eq!(stated["monoid_elements"], 15);
    assert_eq!(info(r#"'"\n\\'"#)["shortest_accepted"], "\"\n\\");
    assert_eq!(
        info(r"--bytes '(?-u)\xFF'")["shortest_accepted"],
        json!([255])
    );
    assert_eq!(info("'[a&&b]'")["shortest_accepted"], Value::Null);
}

#[test]
fn every_printed_table_is_an_equivalent_operand() {
    for operand in [
        "@tables/abb.txt",
        "@tables/nfa.csv",
        r"'\w+|, ?'",
        "'[a&&b]'",
    ] {
        for stage in ["nfa", "dfa", "minimal"] {
            let mut draw = command(&format!("draw {operand} -s {stage} -f table"));
            let mut draw = draw.stdout(Stdio::piped()).spawn().unwrap();
            let table = draw.stdout.take().unwrap();
            let outcome = finish(command(&format!("equiv @- {operand}")).stdin(table));
            assert_eq!(outcome.out, "yes\n", "{operand} {stage}: {}", outcome.error);
            assert!(draw.wait().unwrap().success());
        }
    }
}

#[test]
fn drawings_use_a_tables_names() {
    assert!(
        run("draw @tables/nfa.csv -s nfa")
            .out
            .contains("s2 [label=\"r\", peripheries=2]")
    );
    assert!(
        run("draw @tables/nfa.csv -s dfa")
            .out
            .contains("label=\"{p,q,r}\"")
    );
    assert!(
        run("draw @tables/abb.txt -s dfa -f mermaid")
            .out
            .contains("(((\"E\")))")
    );
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&format!("completions {shell}")).out;
        assert!(script.contains("disjoint") && script.contains("alphabet"));
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_answer() {
    let long_trace = format!("match a* {}b --trace", "a".repeat(5000));
    for (line, status) in [
        ("words .* -n 100000000", 0),
        ("completions zsh", 0),
        ("equiv a b", 1),
        (&long_trace, 1),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let outcome = finish(command(line).stdout(writer));
        assert_eq!((outcome.status, outcome.error.as_str()), (status, ""));
    }
}
