//! The interpreter reads only what `automata explain` says it does.

use bench_harness::inputs::samples::{patterns_in, shuffled};
use recognizer::__private::count_interpreted;
use recognizer::Recognizer;

const TEXT_BYTES: usize = 20_000;
/// Rust's raw string with a suffix, which reads on past the opener of a plain raw string.
const RIVAL_OF_AN_OPENER: &str = r#"[bc]?r("[^"]*""#;

#[test]
fn a_small_grammar_reaches_the_tables_only_for_a_known_cause() {
    let mut surprises = Vec::new();
    for (case, compiled) in cliffs_source::all().iter().zip(cliffs_ours::CASES) {
        let text = shuffled(&case.words, TEXT_BYTES);
        let (matches, interpreted) = compiled.count_interpreted.unwrap()(&text);
        if (interpreted * 100 >= matches) != case.reaches_tables {
            surprises.push(format!("{}: {interpreted} of {matches}", case.name));
        }
    }
    assert!(surprises.is_empty(), "{surprises:#?}");
}

/// A test that each rule of an example, and its near misses, stay in code.
macro_rules! examples {
    ($($name:ident: $path:literal,)*) => {$(
        #[allow(dead_code)]
        #[path = $path]
        mod $name;

        #[test]
        fn $name() {
            check(include_str!($path), |text| count_interpreted($name::Token::lexer(text)));
        }
    )*};
}

examples! {
    javascript: "../../../examples/javascript/token.rs",
    json: "../../../examples/json/token.rs",
    python: "../../../examples/python/token.rs",
    rust: "../../../examples/rust/token.rs",
}

fn check(source: &str, count: fn(&str) -> (usize, usize)) {
    let (samples, mut slow) = (
        patterns_in(source).unwrap().samples(TEXT_BYTES).unwrap(),
        Vec::new(),
    );
    assert!(samples.len() >= 8, "only {} texts", samples.len());
    for sample in samples
        .iter()
        .filter(|it| !it.rule.contains(RIVAL_OF_AN_OPENER))
    {
        let (matches, interpreted) = count(&sample.text);
        // The end of the text may lie inside a token.
        if interpreted > 1 + matches / 100 {
            slow.push(format!("{}: {interpreted} of {matches}", sample.rule));
        }
    }
    assert!(slow.is_empty(), "{slow:#?}");
}
