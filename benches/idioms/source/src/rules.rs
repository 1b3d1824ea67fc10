//! Rules that real grammars have, each added to the plain one or changed in it.

use bench_grammars::Role::{Keyword, Name, Value};
use bench_grammars::languages::ASCII_NAME;

use crate::Engines::{Both, Ours};
use crate::lexer::Lexer;
use crate::{Engines, Idiom, PLAIN, callers};

pub const fn idiom(
    name: &'static str,
    label: &'static str,
    engines: Engines,
    edit: fn(&mut Lexer),
) -> Idiom {
    Idiom {
        name,
        label,
        engines,
        edit,
        caller: callers::SUM,
    }
}

fn around_keywords(lexer: &mut Lexer, before: &str, after: &str) {
    for keyword in lexer.with_role(Keyword) {
        (keyword.form, keyword.text) = ("regex", format!("{before}{}{after}", keyword.text));
    }
}

/// Gives names, numbers and strings a field.
fn with_fields(lexer: &mut Lexer, callback: &str, field: (&'static str, &'static str)) {
    let filled = lexer
        .variants
        .iter_mut()
        .filter(|variant| [Name, Value].contains(&variant.role));
    filled
        .take(3)
        .for_each(|variant| variant.with(callback).field = Some(field));
}

pub const ALL: &[Idiom] = &[
    idiom(PLAIN, "the plain grammar", Both, |_| {}),
    idiom("bom", r#"`skip r"\A\u{feff}"`"#, Ours, |lexer| {
        lexer.settings.push(r#"skip r"\A\u{feff}""#.into());
    }),
    idiom(
        "line_start",
        "`(?m)^@@.*`, which never matches",
        Ours,
        |lexer| {
            lexer.add("regex", "(?m)^@@.*");
        },
    ),
    idiom("directive", r"`(?m)^[ \t]*#[ \t]*[a-z]+`", Ours, |lexer| {
        lexer.add("regex", r"(?m)^[ \t]*#[ \t]*[a-z]+");
        lexer.settings = vec![r#"skip r"[ \t\r]+""#.into(), r#"skip r"\n""#.into()];
    }),
    idiom(
        "boundary",
        r"`(?-u:\b)` after each keyword",
        Both,
        |lexer| {
            around_keywords(lexer, "", r"(?-u:\b)");
        },
    ),
    idiom("boundaries", r"`\b` around each keyword", Ours, |lexer| {
        around_keywords(lexer, r"\b", r"\b");
    }),
    idiom(
        "two_words",
        r"`else[ \n]+if` and three like it",
        Both,
        |lexer| {
            for words in ["else if", "unsigned int", "unsigned char", "long long"] {
                lexer.add("regex", &words.replace(' ', r"[ \n]+"));
            }
        },
    ),
    idiom(
        "lookahead",
        r#"a name with `followed_by = r"[ \t]*\("`"#,
        Ours,
        |lexer| {
            lexer
                .add("regex", ASCII_NAME)
                .with(r#"followed_by = r"[ \t]*\(""#);
        },
    ),
    idiom("nested", "`#[nested]` comments", Ours, |lexer| {
        let comment = lexer.find(r"/\*");
        (comment.form, comment.text) = ("nested", "/*".into());
        comment.with(r#""*/""#);
    }),
    idiom("modes", "`{` pushes a mode and `}` pops", Ours, |lexer| {
        lexer.settings = [
            r#"skip(r"[ \t\r\n]+", mode(Top, Block))"#,
            "modes(Top, Block)",
        ]
        .map(Into::into)
        .into();
        for variant in &mut lexer.variants {
            variant.with("mode(Top, Block)");
        }
        lexer.find("{").with("push = Block");
        lexer.find("}").with("pop");
        lexer.add("token", "@").with("mode = Block");
    }),
    idiom(
        "prefixes",
        r#"strings with `L`, `u`, `U` or `u8` before them"#,
        Both,
        |lexer| {
            let string = lexer.find("\"");
            string.text = format!("(?:L|u8?|U)?{}", string.text);
        },
    ),
    idiom("suffix", "names that end in `_t`", Both, |lexer| {
        lexer.add("regex", &format!("{ASCII_NAME}_t"));
    }),
    idiom(
        "one_skip",
        "blanks and comments in one `skip`",
        Both,
        |lexer| {
            let comments = lexer.variants.split_off(lexer.variants.len() - 2);
            let any = format!(
                r"(?:[ \t\r\n]|{}\n|{})+",
                comments[0].text, comments[1].text
            );
            lexer.settings = vec![format!("skip({any:?}, allow_greedy = true)")];
        },
    ),
    idiom(
        "line_count",
        "a callback that counts lines",
        Both,
        |lexer| {
            let settings = [
                "extras = usize",
                r#"skip r"[ \t\r]+""#,
                r#"skip(r"\n", |lexer| lexer.extras += 1)"#,
            ];
            lexer.settings = settings.map(Into::into).into();
        },
    ),
    idiom(
        "fields",
        "three `&str` fields filled by callbacks",
        Both,
        |lexer| {
            with_fields(lexer, "|lexer| lexer.slice()", ("&'s str", "value.len()"));
        },
    ),
    idiom("payloads", "three fields of 64 bytes", Both, |lexer| {
        with_fields(
            lexer,
            "|lexer| { [lexer.span().start; 8] }",
            ("[usize; 8]", "std::hint::black_box(value)[7]"),
        );
    }),
    idiom("blanks", "blanks kept as tokens", Both, |lexer| {
        lexer.settings.clear();
        lexer.add("regex", r"[ \t\r\n]+");
    }),
];
