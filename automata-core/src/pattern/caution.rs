//! Finds what is valid here, but means something else in JavaScript or PCRE.

use std::ops::Range;

use regex_syntax::ast::{Ast, Repetition, RepetitionKind};

use super::parse::bytes;

/// A part of a valid pattern that is likely a mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caution {
    /// What sort of mistake it would be.
    pub kind: CautionKind,
    /// What the part means here.
    pub message: String,
    /// What to write instead.
    pub help: String,
    /// Its bytes in the pattern.
    pub span: Range<usize>,
}

/// The sorts of [`Caution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CautionKind {
    /// `a++` or `a*+`, which is a repetition of a repetition here.
    Possessive,
    /// `/^abc$/i`, whose slashes and flags are text here.
    Slashes,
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

/// Slashes around a pattern may well be meant, as in a path or a comment. With an anchor just inside
/// one, or flags after the second, they are not. PHP allows other signs too, which count only where
/// a `^` follows the first.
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
