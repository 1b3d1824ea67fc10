//! Writes the errors and warnings about a pattern.

use std::fmt::Display;
use std::ops::Range;

use automata_core::lexing::Preempted;
use automata_core::{CautionKind, Error, Pattern, SyntaxError, SyntaxErrorKind};

use super::expansion::Expansion;
use super::parsed_rule::ParsedRule;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Text};

/// Reports that `text` did not parse. `expansion` is `None` for a literal such as a `#[token]`,
/// which has no regex to quote.
pub fn report(
    error: &Error,
    text: &Text,
    expansion: Option<&Expansion>,
    owner: &str,
    diagnostics: &mut Diagnostics,
) {
    let message = match error {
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
        other => error_message(owner, other),
    };
    diagnostics.error(&text.token, message);
}

/// Warns of likely mistakes in a valid pattern, once for each kind. One inside a subpattern is
/// passed over here, since it is reported at the subpattern's definition.
pub fn warn(
    pattern: &Pattern,
    text: &Text,
    expansion: &Expansion,
    owner: &str,
    diagnostics: &mut Diagnostics,
) {
    let mut reported = Vec::new();
    for caution in pattern.cautions() {
        let span = expansion.locate(&caution.span);
        let title = match caution.kind {
            CautionKind::Slashes => "PATTERN_IN_SLASHES",
            _ if expansion.source.get(span.clone()) != expansion.text.get(caution.span.clone()) => {
                continue;
            }
            CautionKind::DroppedFromClass => "VERBOSE_CLASS",
            CautionKind::AngleBoundary => "ESCAPE_IS_WORD_BOUNDARY",
            _ => "POSSESSIVE_REPETITION",
        };
        if !reported.contains(&title) {
            reported.push(title);
            let (place, help) = (excerpt(&expansion.source, span), &caution.help);
            let message = format!("in {owner}, {}\n{place}\nhelp: {help}", caution.message);
            diagnostics.warning(&text.token, title, message);
        }
    }
}

/// Warns of an alternative that the rule's lazy repetition keeps from ever matching in full.
pub fn warn_of_laziness(grammar: &Grammar, parsed: &ParsedRule, diagnostics: &mut Diagnostics) {
    let rule = parsed.rule;
    if rule.options.allow_unreachable || !parsed.main.is_lazy() {
        return;
    }
    // A rule with a closer tests its lookaheads after the closer, so they cannot make its lazy
    // opener match more.
    let mut ahead = parsed.lookaheads();
    ahead.retain(|_| rule.closer().is_none());
    if let Some(Preempted { text, taken }) = Preempted::find(&parsed.main, ahead) {
        let message = format!(
            "an alternative in {} can never match in full: of {text} it takes only {taken}, since a \
             rule with a lazy repetition prefers its earlier alternatives\n\
             help: put the longer alternative first, or give the lazy part a rule of its own",
            grammar.rule_name(rule)
        );
        diagnostics.warning(&rule.text.token, "UNREACHABLE_ALTERNATIVE", message);
    }
}

/// The description of a syntax error, and advice if there is any.
fn advise<'e>(
    error: &'e SyntaxError,
    expansion: Option<&Expansion>,
) -> (&'e str, Option<&'static str>) {
    let (fault, help) = match error.kind {
        SyntaxErrorKind::LookAround => (
            error.message.as_str(),
            "on a token rule, test the text before it with `when`; on a struct, match that text too, or refuse it with `except`",
        ),
        SyntaxErrorKind::Backreference => (
            "a backreference is not regular",
            "match the opening, then find the end in a callback with `lex.remainder()` and `lex.bump(n)`",
        ),
        SyntaxErrorKind::NotUtf8 => (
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

/// The message for an error that is not one of syntax, such as a limit that was passed. [`report`]
/// handles syntax errors, which have a place in the pattern to show.
pub fn error_message(owner: &str, error: &Error) -> String {
    match *error {
        Error::Limit {
            limit,
            value,
            worth_trying,
            lookaheads: Some(count),
            ..
        } => {
            let raise = worth_trying.map(|raised| {
                let option = limit.name();
                format!(", or raise the limit with `#[recognizer(limits({option} = {raised}))]`")
            });
            format!(
                "{owner} passes the limit of {value} {limit}\n\
                 help: each of its {count} lookaheads can double its states, so share them among \
                 several structs and test each of those{}",
                raise
                    .as_deref()
                    .unwrap_or("; no limit is high enough for one automaton")
            )
        }
        Error::Limit {
            limit,
            value,
            worth_trying: Some(raised),
            ..
        } => advise_raising(owner, limit.name(), value, limit, raised),
        Error::Limit { limit, value, .. } => format!(
            "{owner} passes the limit of {value} {limit}\n\
             help: it needs more states than fit in memory, so make its counts smaller, or check them in a callback"
        ),
        _ => format!("bad pattern in {owner}: {error}"),
    }
}

/// The message for passing the limit `option`, of `value` of the things `counted`. It suggests four
/// times that value.
pub fn limit_message(owner: &str, option: &str, value: usize, counted: impl Display) -> String {
    advise_raising(
        owner,
        option,
        value,
        counted,
        value.max(1).saturating_mul(4),
    )
}

fn advise_raising(
    owner: &str,
    option: &str,
    value: usize,
    counted: impl Display,
    raised: usize,
) -> String {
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

/// `text` with its control characters escaped. They would misalign the carets, or move the
/// terminal's cursor.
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
