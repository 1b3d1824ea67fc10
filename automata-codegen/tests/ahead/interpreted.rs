//! What `automata lex --coverage` says of the interpreter, against a count in the compiled lexer.

use automata_codegen::trial::File;

use crate::tools::{generated, run};

const SOURCE: &str = r##"#![allow(dead_code)]
#[derive(recognizer::Recognizer)]
#[recognizer(skip " +")]
enum Token {
    #[regex("[c-z]+")] Name,
    #[token("if")] #[token("else")] #[token("for")] #[token("let")] #[token("else!")] Keyword,
    #[token("a")] #[regex("a+b")] Run,
    #[nested("BEGIN", "END", ignore(case))] Block,
    #[nested("/*", "*/")] Comment,
    #[token("-", followed_by = "[0-9]*;")] Sign,
    #[regex("[0-9]+;?")] Number,
}
"##;

#[test]
fn the_share_is_the_compiled_lexers() {
    let file = File {
        source: SOURCE,
        root: "".as_ref(),
        options: &[],
    };
    let lexer = file.lexer(None).unwrap().value;
    // An unoptimised build gives up sooner, so each distance is either very short or long.
    let texts = [
        "if x else! else ? aab /* /* */ */ -12; 3".into(),
        "x BEGIN begin end END y".into(),
        "x /* open".into(),
        format!("-{}; -1;", "1".repeat(200)),
    ];
    // The compiled lexer is a debug build, which allows fewer long rewinds.
    let rewinds = cfg!(debug_assertions).then(|| format!("{} x aab", "a".repeat(200)));
    let (mut checks, mut counts) = (String::new(), Vec::new());
    for text in texts.into_iter().chain(rewinds) {
        let mut fast_path = file.fast_path(None).unwrap();
        let items = lexer.lex(text.as_bytes());
        let count = items
            .filter(|it| !fast_path.reads(text.as_bytes(), it))
            .count();
        checks += &format!("assert_eq!(count(Token::lexer({text:?})).1, {count}, {text:?});");
        counts.push(count);
    }
    assert!(counts[0] == 0 && !counts[1..].contains(&0), "{counts:?}");
    let imports = "use recognizer::{Recognizer, __private::count_interpreted as count};";
    let program = format!("{SOURCE}\nfn main() {{ {imports} {checks} }}");
    run("interpreted", &generated(&program), &["--edition=2024"]);
}
