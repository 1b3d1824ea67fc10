//! No input grows the stack, even in a debug build.

use recognizer::{Recognizer, Skip, Span};

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(skip " ", skip r"\t;", skip(",", |_| Skip))]
enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[regex(r"\p{L}+")]
    Word,
    #[nested("(", ")")]
    Group,
}

fn lex_on_small_stack(input: String) -> Vec<(Option<Token>, Span)> {
    let lex = move || {
        Token::lexer(&input)
            .spanned()
            .map(|(token, span)| (token.ok(), span))
            .collect()
    };
    on_small_stack(lex)
}

fn on_small_stack<R: Send + 'static>(run: impl FnOnce() -> R + Send + 'static) -> R {
    let thread = std::thread::Builder::new().stack_size(64 << 10);
    thread.spawn(run).unwrap().join().unwrap()
}

#[test]
fn a_million_escapes() {
    let input = format!("\"{}\"", r"\n".repeat(1_000_000));
    assert_eq!(
        lex_on_small_stack(input),
        [(Some(Token::Text), 0..2_000_002)]
    );
}

#[test]
fn a_million_accented_letters() {
    let input = format!("\"{0}\"{0}", "éa".repeat(1_000_000));
    let tokens = [
        (Some(Token::Text), 0..3_000_002),
        (Some(Token::Word), 3_000_002..6_000_002),
    ];
    assert_eq!(lex_on_small_stack(input), tokens);
}

#[test]
fn two_million_skips_in_a_row() {
    for skip in [" ", ",", "\t;"] {
        let end = 2_000_000 * skip.len();
        assert_eq!(
            lex_on_small_stack(skip.repeat(2_000_000) + "a"),
            [(Some(Token::Word), end..end + 1)]
        );
    }
}

#[test]
fn a_million_levels_of_nesting() {
    let input = "(".repeat(1_000_000) + &")".repeat(1_000_000);
    assert_eq!(
        lex_on_small_stack(input),
        [(Some(Token::Group), 0..2_000_000)]
    );
}

#[test]
fn hundreds_of_callbacks() {
    macro_rules! cells {
        (@rows $($row:ident $pattern:literal [$($column:literal $value:literal)*])*) => {
            #[derive(Recognizer, Debug, PartialEq)]
            enum Cell {
                $($(#[regex($pattern, |_| [$value; 32], and = $column)])* $row([u64; 32]),)*
            }
        };
        ($($row:ident $pattern:literal)*) => {
            cells!(@rows $($row $pattern [".0" 0 ".1" 1 ".2" 2 ".3" 3 ".4" 4 ".5" 5 ".6" 6 ".7" 7])*);
        };
    }
    cells! {
        A "a." B "b." C "c." D "d." E "e." F "f." G "g." H "h." I "i." J "j." K "k." L "l." M "m."
        N "n." O "o." P "p." Q "q." R "r." S "s." T "t." U "u." V "v." W "w." X "x." Y "y." Z "z."
    }

    let cells = on_small_stack(|| {
        Cell::lexer("a0b7c0m3z7?")
            .map(Result::ok)
            .collect::<Vec<_>>()
    });
    let expected = [
        Cell::A([0; 32]),
        Cell::B([7; 32]),
        Cell::C([0; 32]),
        Cell::M([3; 32]),
        Cell::Z([7; 32]),
    ];
    assert_eq!(
        cells,
        Vec::from_iter(expected.map(Some).into_iter().chain([None]))
    );
}
