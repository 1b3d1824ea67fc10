//! What `explain` says is what the runtime does.

use crate::tools::{generated, run};

/// Variants, the rules that leave the fast path on usual input, and texts that stay on it.
const CASES: [(&str, &[&str], &str); 10] = [
    (
        r#"#[token("if")] If, #[regex(r"\p{L}+")] Name, #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
        #[token(".")] Dot, #[nested("(*", "*)")] Comment"#,
        &[],
        "if iffy é 1.5 1.x (* (* *) *)",
    ),
    (
        r#"#[token("if")] #[token("do")] #[token("for")] #[token("else")] #[token("while")]
        #[token("loop")] #[token("let")] #[token("in")] Short,
        #[token("internationalization")] Long, #[regex("[a-z]+")] Name"#,
        &[],
        "if while name internationalization internationalizations",
    ),
    (
        r#"#[nested("begin", "end", ignore(case))] Block, #[token("+")] Plus"#,
        &["Block"],
        "+ +",
    ),
    (
        r#"#[nested("/*", "*/")] Comment, #[token("/**/")] Empty, #[token("+")] Plus"#,
        &["Comment", "Empty"],
        "+ /* a */",
    ),
    (
        r#"#[token("a", followed_by = "b")] A, #[regex("ab[0-9]?c")] Long, #[regex("[b-z]")] Other"#,
        &[],
        "ab1c x ab1x abx",
    ),
    (
        r#"#[regex("[ab]*a[ab]{10}")] Large, #[token("+")] Plus"#,
        &["Large"],
        "+ +",
    ),
    (
        r#"#[token("if")] #[token("do")] #[token("for")] #[token("else")] #[token("while")]
        #[token("loop")] #[token("let")] #[token("in")] Keyword, #[regex("[a-z]+")] Name,
        #[regex(r"(?<=\.)[a-z]+(?=:)", priority = 99)] Field, #[token(".")] Dot"#,
        &[],
        "if a . b .if: .b: .if",
    ),
    (
        r##"#[regex("r(?<n>#*)'", until = "'{n}")] Raw, #[regex("[a-q]+")] Name,
        #[regex("-[0-9]+", when = |lex| lex.span().start == 0)] Negative, #[token("-")] Minus,
        #[regex("[0-9]+")] Number, #[fallback(merge)] Text"##,
        &[],
        "-1 r#'a'# -2",
    ),
    (
        r#"#[token("return")] #[token("for")] #[token("True")] #[token("true")] Keyword,
        #[regex("[A-Za-z]+")] Name, #[regex("([rRbB]|[rR][bB])?'[^']*'")] Text"#,
        &[],
        "r R b'a' Rb'a' true True TRUE",
    ),
    (
        r#"#[regex("[a-z]+")] Name, #[token("-")] Minus,
        #[regex("[a-z]+", followed_by = "-[01]*0[01]{10}x", priority = 3)] Large"#,
        &["Large"],
        "- -",
    ),
];

#[test]
fn each_example_reaches_the_tables_and_other_texts_do_not() {
    let (mut lexers, mut checks) = (String::new(), String::new());
    for (index, (variants, slow, fast)) in CASES.into_iter().enumerate() {
        let lexer = format!(
            "#[derive(Recognizer)] #[recognizer(skip \" \")] enum T{index} {{ {variants} }}\n"
        );
        let report = report(&lexer);
        let usual = report.split("  On unusual input").next().unwrap();
        let named = usual.split('`').skip(1).step_by(2);
        let mut named = Vec::from_iter(named);
        named.sort_unstable();
        named.dedup();
        assert_eq!(named, slow, "{report}");
        assert_eq!(
            report.contains("Every rule stays"),
            slow.is_empty(),
            "{report}"
        );

        // The blanks keep a text away from the end of the input, where the tables may take over.
        let count = |text: &str| format!("slow::<T{index}>(concat!({text}, \"{:40}\"))", "");
        for (_, example) in usual.lines().filter_map(|line| line.split_once(", as in ")) {
            let (text, before) = example.split_once(" after ").unwrap_or((example, "\"\""));
            let count = count(&format!("{before}, {text}"));
            checks += &format!("assert!({count} > 0, {text});\n");
        }
        if !fast.is_empty() {
            checks += &format!("assert_eq!({}, 0);\n", count(&format!("{fast:?}")));
        }
        lexers += &lexer;
    }
    let program = format!(
        "use recognizer::{{__private::count_interpreted, Lexer, Recognizer}};
        fn slow<T: Recognizer<'static, Source = str, Extras = ()>>(text: &'static str) -> usize {{
            count_interpreted(Lexer::<T>::new(text)).1
        }}
        {lexers} fn main() {{ {checks} }}"
    );
    run("explained", &generated(&program), &["--edition=2024"]);
}

#[test]
fn states_are_those_of_the_minimal_dfa() {
    let source = "#[derive(Recognizer)] #[regex(\"(a|b)*abb\")] struct Abb;";
    let report = report(source);
    assert!(report.starts_with("Abb: 4 states, 1 rule\n"), "{report}");
}

fn report(source: &str) -> String {
    automata_codegen::explain(source, "".as_ref()).unwrap().0
}

#[test]
fn a_filter_that_runs_beside_its_rule_is_named_as_the_cause() {
    let report = report(
        r#"#[derive(Recognizer)] #[recognizer(limits(dfa_states = 80))]
        #[regex("[a-z]{1,12}@[a-z]{1,12}", and = ".*a.{3}")] struct Address;"#,
    );
    assert_eq!(report.matches("runs beside it").count(), 2, "{report}");
}

#[test]
fn a_finding_on_a_struct_names_its_methods() {
    let report =
        report(r#"#[derive(Recognizer)] #[recognizer(find)] #[regex("(?:ab)+c")] struct Pairs;"#);
    assert!(
        report.contains("(in `longest_prefix` and `find`):"),
        "{report}"
    );
}

#[test]
fn an_inherited_rule_is_reported_once() {
    let report = report(
        r#"#[derive(Recognizer)] #[recognizer(modes(Code, Hole: Code))] enum Token {
        #[nested("begin", "end", ignore(case))] Block, #[token("}", mode = Hole)] Close }"#,
    );
    assert_eq!(report.matches("`Block`").count(), 1, "{report}");
    assert!(report.contains("(in mode `Code` and `Hole`):"), "{report}");
}
