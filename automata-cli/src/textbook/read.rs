//! Translates a textbook's pattern to the syntax of the `regex` crate.

use std::ops::Range;

use automata_cli::table::sign_of_macro;
use automata_core::Unit;

use super::{SUPERSCRIPTS, Sign};

pub struct Fault {
    pub message: String,
    /// The bytes of the pattern at fault.
    pub span: Range<usize>,
}

#[derive(Default)]
pub struct Translation {
    pub regex: String,
    /// The parts of the pattern that are symbols here, but would mean more in a regex.
    pub regex_habits: Vec<Range<usize>>,
    pub has_any_symbol: bool,
}

enum Token {
    Sign(Sign),
    /// As a regex.
    Symbol(String),
    /// As a regex's operator.
    Power(String),
    Open(char),
    Close(char),
    Comma,
}

pub fn to_regex(pattern: &str, unit: Unit) -> Result<Translation, Fault> {
    let mut out = Translation::default();
    let mut open: Vec<(char, Range<usize>)> = Vec::new();
    // The operator or bracket that still needs something after it, and whether an operand has ended.
    let (mut waiting, mut has_operand) = (None::<Range<usize>>, false);
    let mut rest = pattern.trim_start();
    while !rest.is_empty() {
        let start = pattern.len() - rest.len();
        let in_set = open.last().is_some_and(|(bracket, _)| *bracket == '{');
        let (token, length) = token(rest, unit, in_set).map_err(|(message, length)| Fault {
            message,
            span: start..start + length,
        })?;
        let span = start..start + length;
        rest = rest[length..].trim_start();
        let is_empty_set =
            matches!(token, Token::Close('}')) && out.regex.ends_with("(?:") && in_set;
        let needs_operand = matches!(
            token,
            Token::Sign(Sign::Union | Sign::Concatenation | Sign::Star)
                | Token::Power(_)
                | Token::Close(_)
                | Token::Comma
        );
        if needs_operand && !has_operand && !is_empty_set {
            return Err(lacks_operand(pattern, waiting, span));
        }
        let is_infix = matches!(
            token,
            Token::Sign(Sign::Union | Sign::Concatenation) | Token::Comma
        );
        let follows_operand = has_operand;
        has_operand = !is_infix && !matches!(token, Token::Open(_));
        waiting = is_infix.then(|| span.clone());
        match token {
            Token::Sign(Sign::Union) | Token::Comma => out.regex.push('|'),
            Token::Sign(Sign::Concatenation) => {}
            Token::Sign(Sign::Star) => out.regex.push('*'),
            Token::Sign(Sign::EmptyText) => out.regex += "(?:)",
            Token::Sign(Sign::EmptySet) => out.regex += NOTHING,
            Token::Sign(Sign::AnySymbol) => {
                out.has_any_symbol = true;
                out.regex += if unit == Unit::Byte {
                    "(?s-u:.)"
                } else {
                    "(?s:.)"
                };
            }
            Token::Symbol(regex) => {
                if matches!(&pattern[span.clone()], "." | "?" | "[") {
                    out.regex_habits.push(span);
                }
                out.regex += &regex;
            }
            Token::Power(operator) => out.regex += &operator,
            Token::Open(bracket) => {
                let count = rest
                    .split_once('}')
                    .filter(|(count, _)| count.parse::<u32>().is_ok());
                if let Some((count, _)) = count.filter(|_| bracket == '{' && follows_operand) {
                    let end = pattern.len() - rest.len() + count.len() + 1;
                    out.regex_habits.push(start..end);
                }
                open.push((bracket, span));
                out.regex += "(?:";
            }
            Token::Close(bracket) => {
                if !matches!(
                    (open.pop(), bracket),
                    (Some(('(', _)), ')') | (Some(('{', _)), '}')
                ) {
                    return Err(fault("this closes no bracket of its kind", span));
                }
                out.regex += if is_empty_set { NOTHING } else { "" };
                out.regex.push(')');
            }
        }
    }
    match (waiting, open.pop()) {
        (Some(span), _) => Err(lacks_operand(pattern, Some(span.clone()), span)),
        (_, Some((_, span))) => Err(fault("this bracket is not closed", span)),
        _ => Ok(out),
    }
}

const NOTHING: &str = "[a&&b]";

fn fault(message: &str, span: Range<usize>) -> Fault {
    let message = message.into();
    Fault { message, span }
}

/// Blames the operator that is `waiting` for its right side, or else the one that has no left.
fn lacks_operand(pattern: &str, waiting: Option<Range<usize>>, next: Range<usize>) -> Fault {
    match waiting {
        Some(span) if &pattern[span.clone()] == "+" => fault(
            "+ is union, and needs a pattern after it; write aa* or a^+ for one or more",
            span,
        ),
        Some(span) => fault("this needs a pattern after it; ε is the empty text", span),
        None => fault("this needs a pattern before it; ε is the empty text", next),
    }
}

/// The first token and its length, or a fault and its length.
fn token(text: &str, unit: Unit, in_set: bool) -> Result<(Token, usize), (String, usize)> {
    let first = text.chars().next().unwrap_or_default();
    let token = match first {
        '\\' => return escape(text, unit),
        '^' => return power(text),
        '(' | '{' => Token::Open(first),
        ')' | '}' => Token::Close(first),
        ',' if in_set => Token::Comma,
        '⁺' => Token::Power("+".into()),
        _ if SUPERSCRIPTS.contains(first) => {
            let digit = |c| SUPERSCRIPTS.chars().position(|digit| digit == c);
            let digits = text.chars().map_while(digit).map(|digit| digit.to_string());
            let length = text.len() - text.trim_start_matches(|c| digit(c).is_some()).len();
            return Ok((
                Token::Power(format!("{{{}}}", String::from_iter(digits))),
                length,
            ));
        }
        _ => Sign::of(first).map_or_else(|| symbol(first), Token::Sign),
    };
    Ok((token, first.len_utf8()))
}

fn symbol(character: char) -> Token {
    Token::Symbol(regex_syntax::escape(&character.to_string()))
}

/// `^*`, `^+`, `^3` or `^{12}`. As in LaTeX, an exponent without braces is one character.
fn power(text: &str) -> Result<(Token, usize), (String, usize)> {
    let after = &text[1..];
    let braced = after
        .strip_prefix('{')
        .and_then(|inside| inside.split_once('}'));
    let (exponent, length) = match braced {
        Some((inside, _)) => (inside.trim(), inside.len() + 3),
        None => {
            let width = after.chars().next().map_or(0, char::len_utf8);
            (&after[..width], 1 + width)
        }
    };
    let is_star = exponent == r"\ast"
        || automata_cli::signs::only_char(exponent).and_then(Sign::of) == Some(Sign::Star);
    match exponent.parse::<u32>() {
        Ok(count) => Ok((Token::Power(format!("{{{count}}}")), length)),
        _ if is_star => Ok((Token::Sign(Sign::Star), length)),
        _ if exponent == "+" => Ok((Token::Power("+".into()), length)),
        _ => Err((
            r"an exponent is *, + or a number; \^ is the symbol".into(),
            length,
        )),
    }
}

/// A sign as a symbol, a symbol by its number, or a sign by its name in LaTeX.
fn escape(text: &str, unit: Unit) -> Result<(Token, usize), (String, usize)> {
    let after = &text[1..];
    let name = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
    if let Some(sign) = sign_of_macro(name).and_then(Sign::of) {
        return Ok((Token::Sign(sign), 1 + name.len()));
    }
    let number = |digits: Option<&str>| {
        let digits = digits.filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()))?;
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    };
    let found = match after.chars().next() {
        Some('n') => Some((symbol('\n'), 2)),
        Some('r') => Some((symbol('\r'), 2)),
        Some('t') => Some((symbol('\t'), 2)),
        Some('x') => number(after.get(1..3)).map(|character| match unit {
            Unit::Byte => (Token::Symbol(format!("(?-u:{})", &text[..4])), 4),
            Unit::Char => (symbol(character), 4),
        }),
        Some('u') => {
            let digits = after
                .strip_prefix("u{")
                .and_then(|rest| rest.split_once('}'));
            let digits = digits.map(|(digits, _)| digits);
            number(digits).map(|character| (symbol(character), digits.map_or(0, str::len) + 4))
        }
        Some(other) if !other.is_ascii_alphanumeric() => {
            Some((symbol(other), 1 + other.len_utf8()))
        }
        _ => None,
    };
    let advice =
        r"this escape is not known; write a sign as in \+, or a number as in \x20 or \u{3B5}";
    found.ok_or_else(|| (advice.into(), 1 + name.len()))
}
