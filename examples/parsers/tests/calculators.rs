//! The four parsers give the same values and errors.

use parser_examples::{Error, pratt, report, with_chumsky, with_lalrpop, with_winnow};
use recognizer::{LexError, LexErrorKind};

fn results(text: &str) -> [Result<f64, Error>; 4] {
    [
        pratt::evaluate,
        with_lalrpop::evaluate,
        with_chumsky::evaluate,
        with_winnow::evaluate,
    ]
    .map(|evaluate| evaluate(text))
}

#[test]
fn values() {
    let cases = [
        ("1 + 2 * 3", 7.0),
        ("8 - 3 - 2", 3.0),
        ("8 / 4 / 2", 1.0),
        ("-(1.5 + 2) * --2 + 1", -6.0),
    ];
    for (text, value) in cases {
        assert_eq!(results(text), [value; 4].map(Ok), "{text}");
    }
}

#[test]
fn errors_point_at_their_bytes() {
    let cases = [
        (
            "1 + é",
            Error::Lex(LexError::new(LexErrorKind::NoMatch, 4..6)),
        ),
        ("1 + * 2", Error::Unexpected(4..5)),
        ("1 22", Error::Unexpected(2..4)),
        ("(1))", Error::Unexpected(3..4)),
        ("(1 ", Error::Unexpected(3..3)),
        ("", Error::Unexpected(0..0)),
    ];
    for (text, error) in cases {
        assert_eq!(
            results(text),
            [&error; 4].map(|error| Err(error.clone())),
            "{text}"
        );
    }
}

#[test]
fn the_pratt_parser_limits_its_depth() {
    assert_eq!(
        pratt::evaluate(&"(".repeat(100_000)),
        Err(Error::TooDeep(201..202))
    );
}

#[test]
fn a_lexing_error_is_drawn_under_its_character() {
    // Each no-break space takes two bytes.
    let text = "1 +\n\u{a0}\u{a0}2 é 3";
    let mut drawn = Vec::new();
    report::draw(&pratt::evaluate(text).unwrap_err(), text, &mut drawn).unwrap();
    let drawn = String::from_utf8(drawn).unwrap();
    let column = |mark| {
        drawn
            .lines()
            .find_map(|line| line.chars().position(|c| c == mark))
    };
    assert_eq!(column('┬').unwrap(), column('é').unwrap(), "{drawn}");
    assert!(
        drawn.contains("input:2:5") && drawn.contains("no token matches the text"),
        "{drawn}"
    );
}
