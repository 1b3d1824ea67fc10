//! Says what to write for a spelling from JavaScript or PCRE that the parser refuses.

use std::ops::Range;

use regex_syntax::ast::ErrorKind;

/// Returns advice if the syntax error at `span` of `text` is a spelling from another dialect.
pub fn help(kind: &ErrorKind, text: &str, span: Range<usize>) -> Option<&'static str> {
    let (before, rest) = text.split_at(span.start);
    let part = &text[span];
    let in_group = before.ends_with("(?");
    Some(match kind {
        ErrorKind::EscapeUnrecognized => escape(part)?,
        ErrorKind::UnsupportedBackreference if part == r"\0" => {
            r"write the character's code in hexadecimal, as in `\x00`"
        }
        ErrorKind::EscapeHexInvalid if is_surrogate(part) => {
            r"write a pair of surrogates as the one character, as in `\u{1F600}`"
        }
        ErrorKind::ClassEscapeInvalid if part == r"\b" => r"write a backspace as `\x08`",
        ErrorKind::ClassEscapeInvalid | ErrorKind::ClassRangeLiteral if part == r"\<" => {
            r"`\<` is a word boundary; for the sign, write `<`"
        }
        ErrorKind::ClassEscapeInvalid | ErrorKind::ClassRangeLiteral if part == r"\>" => {
            r"`\>` is a word boundary; for the sign, write `>`"
        }
        ErrorKind::ClassEscapeInvalid => {
            r"an assertion matches no character, so put it beside the class, as in `(?:[..]|\z)`"
        }
        ErrorKind::ClassRangeLiteral => r"for a dash beside a class, write `\-`",
        ErrorKind::ClassUnclosed if rest.starts_with("[^]") => {
            "for any character, write `(?s:.)` in place of `[^]`"
        }
        ErrorKind::ClassUnclosed if is_verbose(before) && has_comment(rest) => {
            r"under `(?x)`, `#` starts a comment even in a class; for the character, write `\#`"
        }
        ErrorKind::ClassUnclosed if is_verbose(before) && has_only_blanks(rest) => {
            r"`(?x)` drops blanks even in a class; for a blank, write `\x20`"
        }
        ErrorKind::ClassUnclosed if has_open_bracket(before, rest) => {
            r"`[` in a class opens another; for the character, write `\[`"
        }
        ErrorKind::RepetitionCountDecimalEmpty if before.ends_with('{') => {
            match rest.starts_with(',') {
                true => "write the least count too, as in `{0,3}`",
                false => BRACE,
            }
        }
        ErrorKind::RepetitionMissing if rest.starts_with('{') && text.len() > 3 => BRACE,
        ErrorKind::RepetitionMissing if before.ends_with("(?R)") => RECURSION,
        ErrorKind::FlagUnrecognized if in_group => match part {
            "#" => "remove the comment, or start it with `#` under `(?x)`",
            "'" => "name a group with `(?<name>..)`",
            "|" => "write `(?:..)`, as groups have no numbers here",
            "(" => "write a choice, as in `(?=x)yes|(?!x)no`",
            _ if part.starts_with(|c: char| c.is_ascii_digit()) => RECURSION,
            _ => return None,
        },
        _ => return None,
    })
}

const BRACE: &str = r"for the character, write `\{`";
const RECURSION: &str = "recursion is not regular; write the group out to the depth that you need";

fn escape(escape: &str) -> Option<&'static str> {
    Some(match escape {
        r"\Z" => r"write `\z` for the end, or `(?=\n?\z)` to allow a last line feed",
        r"\h" => r"write `[\t\p{Zs}]` for a blank as in PCRE, or `[[:xdigit:]]` as in Ruby",
        r"\H" => r"write `[^\t\p{Zs}]`",
        r"\R" => r"write `(?:\r\n|[\n-\r\x85\u2028\u2029])`",
        r"\N" => r"write `[^\n]`",
        r"\e" | r"\c" | r"\o" => r"write the character's code in hexadecimal, as in `\x1B`",
        r"\Q" | r"\E" => r"drop `\Q` and `\E`, and put a backslash before each sign between them",
        r"\K" => "drop it, and put the part that you want in a named group",
        _ => return None,
    })
}

/// Whether a group in `before` turns `x` on.
fn is_verbose(before: &str) -> bool {
    let turns_on = |group: &str| {
        group
            .trim_start_matches(['i', 'm', 's', 'R', 'U', 'u'])
            .starts_with('x')
    };
    before.split("(?").skip(1).any(turns_on)
}

/// Whether the class at the start of `rest` has a `]` after a `#` on the same line, where `(?x)`
/// takes the `]` for part of a comment.
fn has_comment(rest: &str) -> bool {
    let plain = rest.replace(r"\\", "_").replace(r"\#", "_");
    let hides_end = |line: &str| line.split_once('#').is_some_and(|it| it.1.contains(']'));
    plain.lines().any(hides_end)
}

fn has_only_blanks(rest: &str) -> bool {
    let members = rest.trim_start_matches(['[', '^']);
    members.starts_with(char::is_whitespace) && members.trim_start().starts_with(']')
}

fn is_surrogate(digits: &str) -> bool {
    matches!(u32::from_str_radix(digits, 16), Ok(0xD800..=0xDFFF))
}

/// Whether the unclosed class at the start of `rest` is due to a `[` meant as a character. Either
/// the class has a `[` before punctuation, or it is the `[]` at the end of a class such as `[^[]`.
/// A `[` before a letter or digit more likely starts a new class after a forgotten `]`.
fn has_open_bracket(before: &str, rest: &str) -> bool {
    if rest.starts_with("[]") {
        return before.contains('[');
    }
    let plain = rest[1..].replace(r"\\", "_").replace(r"\[", "_");
    let members = plain.replace(r"\]", "_");
    let members = members.split_once(']').map_or("", |(members, _)| members);
    let is_sign = |c: char| c.is_ascii_punctuation() && c != ':';
    (members.split_once('[')).is_some_and(|(_, after)| after.starts_with(is_sign))
}
