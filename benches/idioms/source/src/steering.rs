//! What lets the lexer's state or its parser decide a token. Only our engine has these.

use crate::Engines::Ours;
use crate::Idiom;
use crate::rules::idiom;

/// C has no regexes, so this is never true. The compiler cannot know that.
const WANTS_OPERAND: &str = "when = |lexer| lexer.extras == lexer.span().end";

pub const RULES: &[Idiom] = &[
    idiom(
        "when",
        "a regex literal whose `when` refuses",
        Ours,
        |lexer| {
            lexer.settings.push("extras = usize".into());
            lexer
                .add("regex", r"/[^/*\n][^/\n]*/[a-z]*")
                .with(WANTS_OPERAND);
            lexer.add("regex", "-[0-9]+").with(WANTS_OPERAND);
        },
    ),
    idiom(
        "contextual",
        "four keywords whose `when` refuses",
        Ours,
        |lexer| {
            lexer.settings.push("extras = usize".into());
            for word in ["len", "size", "data", "next"] {
                lexer.add("token", word).with(WANTS_OPERAND);
            }
        },
    ),
    idiom(
        "until",
        "comments and raw strings with `until`",
        Ours,
        |lexer| {
            let comment = lexer.find(r"/\*");
            (comment.form, comment.text) = ("token", "/*".into());
            comment.with(r#"until = "*/""#);
            lexer
                .add("regex", r#"R"(?<tag>[a-z]*)\("#)
                .with(r#"until = "){tag}\"""#);
        },
    ),
    idiom("merge", "`#[fallback(merge)]`", Ours, |lexer| {
        lexer.add("fallback", "").with("merge");
    }),
    idiom(
        "inherited",
        "blocks in a mode that inherits",
        Ours,
        |lexer| {
            lexer.settings.push("modes(Top, Block: Top)".into());
            lexer.find("{").with("push = Block");
            lexer.add("token", "}").with("mode = Block, pop");
        },
    ),
    Idiom {
        caller: "let (mut lexer, mut total) = (Token::lexer(text), 0);
while let Some(item) = lexer.next() {
    match item.as_ref().map(Kind::kind) {
        Ok(OPEN) => _ = lexer.push_mode(TokenMode::Block),
        Ok(CLOSE) => _ = lexer.pop_mode(),
        Ok(SHIFT) => lexer.truncate(1),
        _ => {}
    }
    total += digest(&item, lexer.span());
}
total",
        ..idiom(
            "steered",
            "the caller changes modes and splits `>>`",
            Ours,
            |lexer| {
                lexer.settings.push("modes(Top, Block: Top)".into());
                lexer.add("token", "@").with("mode = Block");
                lexer.names = vec![("OPEN", "{"), ("CLOSE", "}"), ("SHIFT", ">>")];
            },
        )
    },
];
