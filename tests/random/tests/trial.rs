//! What `automata lex` runs, against the reference lexer that the compiled lexers are held to.

use automata_codegen::trial::{Fate, File, Lexer, Positions, Verdict};
use random_grammars::{FAMILIES, generate, inputs};

/// One input in this many also has its first item explained.
const EXPLAINED: usize = 400;

/// The items as `random-driver` prints them.
fn printed(lexer: &Lexer, text: &[u8]) -> String {
    let (mut items, mut positions) = (lexer.lex(text), Positions::new(text));
    let mut printed = String::new();
    while let Some(item) = items.next() {
        let label = match item.fate {
            Fate::Skip => continue,
            Fate::Token(variant) => lexer.variants[variant].clone(),
            Fate::Error(kind) => format!("{kind:?}"),
        };
        let ((line, column), (mode, depth)) = (positions.of(item.span.start), items.mode());
        printed += &format!("{label} {:?} {line}:{column} M{mode}/{depth}; ", item.span);
    }
    printed
}

/// Rules that run alone must agree with the whole lexer: its rule wins, and none matches more.
fn check_why(file: File, lexer: &Lexer, text: &[u8]) {
    let Some(item) = lexer.lex(text).next() else {
        return;
    };
    let why = file.why(None, text, &item).unwrap();
    let mut winners = why
        .findings
        .iter()
        .filter(|it| matches!(it.verdict, Verdict::Won(_)));
    if let Some(rule) = item.rule.filter(|&rule| lexer.rules[rule].is_pattern) {
        assert_eq!(
            winners.next().map(|it| it.rule),
            Some(rule),
            "{}",
            file.source
        );
    }
    for finding in &why.findings {
        if matches!(&finding.verdict, Verdict::Lost(reason) if reason.starts_with("length")) {
            assert!(finding.length < item.span.len(), "{}", file.source);
        }
    }
}

#[test]
fn grammars_without_user_code_agree() {
    let mut compared = 0;
    for seed in 0..4 * FAMILIES {
        let reference = generate(seed);
        let source = reference.grammar.to_string();
        if source.contains("random_driver::") || !source.contains("pub enum") {
            continue;
        }
        let file = File {
            source: &source,
            root: "".as_ref(),
            options: &[],
        };
        let lexer = file.lexer(None).unwrap().value;
        for (number, input) in inputs(&reference).iter().enumerate() {
            let (text, shown) = (&input.bytes, input.bytes.escape_ascii());
            let expected = reference.expect(text).text;
            assert_eq!(
                printed(&lexer, text),
                expected,
                "seed {seed} on `{shown}`\n{source}"
            );
            if number % EXPLAINED == EXPLAINED - 1 {
                check_why(file, &lexer, text);
            }
        }
        compared += 1;
    }
    assert!(
        compared >= FAMILIES,
        "only {compared} grammars had no user code"
    );
}
