//! Words for a pattern's faults.

use std::fmt::Display;
use std::ops::Range;

use automata_core::{Error, SyntaxError, SyntaxErrorKind};

use super::expansion::Expansion;
use crate::diagnostics::Diagnostics;
use crate::grammar::Text;

/// `expansion` is `None` for a literal, which the user did not write as a regex.
pub fn report(
    error: &Error,
    text: &Text,
    expansion: Option<&Expansion>,
    owner: &str,
    diagnostics: &mut Diagnostics,
) {
    let message = match error {
        Error::Limit { limit, value, .. } => limit_message(owner, limit.name(), *value, limit),
        Error::Syntax(error) => {
            let (fault, help) = advise(error, expansion);
            let place =
                expansion.map(|e| format!("\n{}", excerpt(&e.source, e.locate(&error.span))));
            let help = help.map(|help| format!("\nhelp: {help}"));
            format!(
                "bad pattern in {owner}: {fault}{}{}",
                place.unwrap_or_default(),
                help.unwrap_or_default()
            )
        }
        other => format!("bad pattern in {owner}: {other}"),
    };
    diagnostics.error(&text.token, message);
}

fn advise<'e>(
    error: &'e SyntaxError,
    expansion: Option<&Expansion>,
) -> (&'e str, Option<&'static str>) {
    let written = expansion
        .and_then(|e| e.text.get(error.span.clone()))
        .unwrap_or_default();
    let (fault, help) = match (error.kind, written) {
        (SyntaxErrorKind::LookAround, "(?=") => (
            "lookahead is an option, not part of the pattern",
            r#"move it out of the pattern, into `followed_by = ".."`"#,
        ),
        (SyntaxErrorKind::LookAround, "(?!") => (
            "lookahead is an option, not part of the pattern",
            r#"move it out of the pattern, into `not_followed_by = ".."`"#,
        ),
        (SyntaxErrorKind::LookAround, _) => (
            "lookbehind is not supported",
            r"`^` and `\b` see the previous character; for more, use modes",
        ),
        (SyntaxErrorKind::Backreference, _) => (
            "a backreference is not regular",
            "match the opening, then find the end in a callback with `lex.remainder()` and `lex.bump(n)`",
        ),
        (SyntaxErrorKind::NotUtf8, _) => (
            "it can match bytes that are not UTF-8, but the input is a `str`",
            "match whole characters, or add `#[recognizer(utf8 = false)]` to read `[u8]`",
        ),
        _ if expansion.is_some_and(|e| looks_like_an_operator(&e.source)) => (
            error.message.as_str(),
            "to match this very text, use `#[token]`, or put a backslash before each sign",
        ),
        _ => return (&error.message, None),
    };
    (fault, Some(help))
}

fn looks_like_an_operator(pattern: &str) -> bool {
    pattern.len() <= 3 && pattern.bytes().all(|byte| byte.is_ascii_punctuation())
}

pub fn limit_message(owner: &str, option: &str, value: usize, counted: impl Display) -> String {
    let raised = value.max(1).saturating_mul(4);
    format!(
        "{owner} passes the limit of {value} {counted}\n\
         help: simplify it, or raise the limit with `#[recognizer(limits({option} = {raised}))]`"
    )
}

/// The part of `pattern` around `span`, over a line of carets under the span.
pub fn excerpt(pattern: &str, span: Range<usize>) -> String {
    const AROUND: usize = 40;
    let part = |range: Range<usize>| pattern.get(range).unwrap_or_default();
    let before = shown(part(0..span.start).rsplit('\n').next().unwrap_or_default());
    let marked = shown(part(span.clone()));
    let after = shown(
        part(span.end..pattern.len())
            .split('\n')
            .next()
            .unwrap_or_default(),
    );

    let dots = |text: &[char]| if text.len() > AROUND { "..." } else { "" };
    let head = |text: &[char]| text.iter().take(AROUND).collect::<String>() + dots(text);
    let tail = &before[before.len().saturating_sub(AROUND)..];
    let (before, marked) = (
        dots(&before).to_owned() + &String::from_iter(tail),
        head(&marked),
    );
    let (indent, carets) = (
        " ".repeat(before.chars().count()),
        "^".repeat(marked.chars().count().max(1)),
    );
    format!("    {before}{marked}{}\n    {indent}{carets}", head(&after))
}

/// Control characters would move the carets, or the user's cursor.
fn shown(text: &str) -> Vec<char> {
    let show = |c: char| {
        if c.is_control() {
            c.escape_default().collect()
        } else {
            vec![c]
        }
    };
    text.chars().flat_map(show).collect()
}
