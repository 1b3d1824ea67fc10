//! Finds syntax that is valid here, but means something else in JavaScript, Python or PCRE.

use std::ops::Range;

use regex_syntax::ast::{Assertion, AssertionKind, Ast, Repetition, RepetitionKind};

use super::parse::bytes;

/// A part of a valid pattern that is likely a mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caution {
    /// The kind of mistake.
    pub kind: CautionKind,
    /// What the part means here.
    pub message: String,
    /// What to write instead.
    pub help: String,
    /// The byte range of the part in the pattern.
    pub span: Range<usize>,
}

/// The kinds of [`Caution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CautionKind {
    /// `a++` or `a*+`, which is a repetition of a repetition here.
    Possessive,
    /// `/^abc$/i`, whose slashes and flags are text here.
    Slashes,
    /// `(?x)[ _]`, whose blank is dropped here, as a `#` and the rest of its line would be.
    DroppedFromClass,
    /// `\<` or `\>`, which is a word boundary here.
    AngleBoundary,
}

pub fn angle_boundary(assertion: &Assertion) -> Option<Caution> {
    let (sign, side, example) = match assertion.kind {
        AssertionKind::WordBoundaryStartAngle => ('<', "start", r#"`\<a` matches "a", not "<a""#),
        AssertionKind::WordBoundaryEndAngle => ('>', "end", r#"`a\>` matches "a", not "a>""#),
        _ => return None,
    };
    Some(Caution {
        kind: CautionKind::AngleBoundary,
        message: format!(r"`\{sign}` is the {side} of a word, and not the sign: {example}"),
        help: format!(r"write `{sign}` for the sign, or `\b{{{side}}}` for the boundary"),
        span: bytes(&assertion.span),
    })
}

/// Warns if `(?x)` drops white space or a `#` from the class at `span` of `text`.
///
/// There is no warning if the class has a comment set off by blanks, since it was plainly written
/// for this syntax. Nor is there one for a blank if the class also has `\s`, `\ ` or `\x20`.
pub fn dropped_from_class(text: &str, span: Range<usize>) -> Option<Caution> {
    let class = &text[span.clone()];
    let has_blank = [r"\s", r"\ ", r"\x20"].iter().any(|it| class.contains(it));
    let (mut is_escaped, mut dropped) = (false, None);
    for (at, character) in class.char_indices() {
        if !is_escaped && character == '#' {
            if class[..at].ends_with(char::is_whitespace) && class[at..].starts_with("# ") {
                return None;
            }
            dropped = dropped.or(Some((at, character)));
            break;
        }
        if !is_escaped && character.is_whitespace() && !(has_blank && character == ' ') {
            dropped = dropped.or(Some((at, character)));
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    let (at, character) = dropped?;
    let (what, escape) = match character {
        '#' => ("this `#` and the rest of its line", r"\#".into()),
        ' ' => ("this blank", r"\x20".into()),
        other => ("this white space", other.escape_default().to_string()),
    };
    let (start, example) = (span.start + at, character.to_string());
    Some(Caution {
        kind: CautionKind::DroppedFromClass,
        message: format!(
            "`(?x)` drops {what} even in a class, unlike Python and PCRE, so it does not stand for \
             {example:?}"
        ),
        help: format!("write `{escape}` to keep it, or remove it"),
        span: start..start + character.len_utf8(),
    })
}

pub fn possessive(outer: &Repetition) -> Option<Caution> {
    let Ast::Repetition(inner) = &*outer.ast else {
        return None;
    };
    let is_plus = outer.op.kind == RepetitionKind::OneOrMore && outer.greedy && inner.greedy;
    is_plus.then(|| Caution {
        kind: CautionKind::Possessive,
        message: "this `+` repeats the repetition before it, and does not make it possessive"
            .into(),
        help: "drop it, as nothing backtracks here; `x+(?!x)` gives nothing back, and `(?:x{2})+` \
               repeats a repetition"
            .into(),
        span: bytes(&outer.op.span),
    })
}

/// Warns about a pattern that was pasted with its delimiters, such as `/^abc$/i`.
///
/// Slashes around a pattern may well be meant, as in a path or a comment. So the warning needs an
/// anchor just inside a slash, or flags after the second slash. PHP allows other delimiters too,
/// which count only if a `^` follows the first.
pub fn slashes(text: &str) -> Option<Caution> {
    let sign = text.chars().next().filter(|&it| "/#~%@!".contains(it))?;
    let (body, flags) = text[1..].rsplit_once(sign)?;
    if sign != '/' && !body.starts_with('^') {
        return None;
    }
    let is_flag = |flag| "dgimsuvxy".contains(flag) && flags.matches(flag).count() == 1;
    let unescaped = body
        .replace(r"\\", "")
        .replace(r"\/", "")
        .replace(r"\$", "");
    let is_anchored = body.starts_with('^') || unescaped.ends_with('$');
    let has_flags = flags.contains(['g', 'i', 'm', 's', 'u']) && flags.len() <= 4;
    // `/docs/us` is a path, but no path has a class in one part and only flags in the next.
    let is_word = body.chars().all(char::is_alphanumeric) && !flags.contains(['g', 'i']);
    let is_pasted = is_anchored || (has_flags && !is_word && !unescaped.contains('/'));
    if body.is_empty() || unescaped.ends_with('\\') || !flags.chars().all(is_flag) || !is_pasted {
        return None;
    }
    let kept = flags.replace(|flag| !"imsx".contains(flag), "");
    let prefix = match kept.is_empty() {
        true => kept,
        false => format!("(?{kept})"),
    };
    let (signs, one) = match sign {
        '/' => ("slashes", "slash"),
        _ => ("signs", "sign"),
    };
    Some(Caution {
        kind: CautionKind::Slashes,
        message: format!(
            "the {signs} around this pattern, and any flags after them, are matched as text"
        ),
        help: format!("write `{prefix}{body}`, or start with `[{sign}]` if the {one} is meant"),
        span: 0..text.len(),
    })
}
