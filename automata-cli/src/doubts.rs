//! Notes on patterns that are valid, but may not mean what their author did.

mod parts;

use std::path::Path;

use automata_cli::signs::{EMPTY_TEXT, is_one_of};
use automata_cli::table;
use automata_core::{CautionKind, Pattern, SymbolSet, Unit};
use regex_syntax::ast;

use self::parts::Parts;
use crate::args::{Notation, Options};
use crate::failure::note;
use crate::textbook::Sign;

const SEE_TEXTBOOK: &str = "pass --syntax textbook";

/// A list in a note shows no more items than this.
const MOST_LISTED: usize = 8;

pub fn check_is_no_file(operand: &str) {
    let rust_file = operand.find(".rs").map(|end| &operand[..end + ".rs".len()]);
    if let Some(file) = rust_file.filter(|it| Path::new(it).is_file()) {
        note(format_args!(
            "{operand:?} is read as a pattern; write @{file}:NAME for a struct, a variant or a \
             subpattern of that file, or run its lexer with `automata lex {file}`"
        ));
    } else if Path::new(operand).is_file() {
        note(format_args!(
            "{operand:?} is read as a pattern; write @{operand} for the file of that name"
        ));
    }
}

/// Notes the habits of textbooks and of other programs. `alphabet` is any that was stated, by the
/// option or by the other operand's header.
pub fn check_notation(regex: &str, alphabet: Option<&SymbolSet>) {
    check_slashes(regex);
    let parts = Parts::of(regex);
    let is_symbol = |c: char| alphabet.is_some_and(|all| all.contains(c.into()));
    let mut signs: Vec<(char, Sign)> = Vec::new();
    for &character in parts.verbatim.iter().filter(|&&c| !is_symbol(c)) {
        let sign = Sign::of(character).map(|sign| (character, sign));
        signs.extend(sign.filter(|sign| !signs.contains(sign)));
    }
    for (character, sign) in signs {
        note(format_args!(
            "{character} is read as an ordinary character; {SEE_TEXTBOOK} if it means {}",
            sign.meaning()
        ));
    }

    let joins_operands = |&at: &usize| {
        let (before, after) = (regex[..at].trim_end(), regex[at + 1..].trim_start());
        let is_operand = |c: char, bracket| c == bracket || is_symbol(c);
        let in_stated = alphabet.is_some()
            && before.ends_with(|c| is_operand(c, ')'))
            && after.starts_with(|c| is_operand(c, '('));
        in_stated || is_starred_union(before, after)
    };
    if let Some(operator) = parts.repeated_repetition {
        note(format_args!(
            "in {operator}, the + repeats a repetition, and is not possessive; {SEE_TEXTBOOK} if \
             it means union"
        ));
    } else if parts.pluses.iter().any(joins_operands) {
        note(format_args!(
            "+ is read as \"one or more\"; {SEE_TEXTBOOK} if it means union"
        ));
    }
}

/// Notes the first of each kind of caution that [`check_notation`] has no words of its own for.
pub fn check_cautions(pattern: &Pattern) {
    for kind in [CautionKind::DroppedFromClass, CautionKind::AngleBoundary] {
        if let Some(caution) = pattern.cautions().iter().find(|it| it.kind == kind) {
            note(format_args!("{}; {}", caution.message, caution.help));
        }
    }
}

/// Whether the `+` is that of `(0+1)*`, which few would mean as a regex.
fn is_starred_union(before: &str, after: &str) -> bool {
    let opened = before.strip_suffix(char::is_alphanumeric);
    let mut rest = after;
    while let Some(later) = rest.strip_prefix(char::is_alphanumeric) {
        match later.trim_start().strip_prefix('+') {
            Some(next) => rest = next.trim_start(),
            None => {
                return opened.is_some_and(|text| text.ends_with('(')) && later.starts_with(")*");
            }
        }
    }
    false
}

fn check_slashes(regex: &str) {
    let Some((inside, flags)) = regex
        .strip_prefix('/')
        .and_then(|rest| rest.rsplit_once('/'))
    else {
        return;
    };
    let is_comment =
        inside.starts_with('/') || inside.starts_with(r"\*") || inside.starts_with("[*]");
    if !inside.is_empty() && !is_comment && flags.chars().all(|flag| "dgimsuvxy".contains(flag)) {
        let kept = String::from_iter(flags.chars().filter(|&flag| "imsx".contains(flag)));
        let flags = if kept.is_empty() {
            kept
        } else {
            format!("(?{kept})")
        };
        note(format_args!(
            "the slashes are read as part of the pattern; if they only enclose it, write \
             {flags}{inside}"
        ));
    }
}

/// Notes the literals and classes that can match nothing in `alphabet`.
pub fn check_symbols(regex: &str, alphabet: &SymbolSet, unit: Unit) {
    let parts = Parts::of(regex);
    let is_symbol = |c: char| match unit {
        Unit::Char => alphabet.contains(c.into()),
        Unit::Byte => c
            .to_string()
            .bytes()
            .all(|byte| alphabet.contains(byte.into())),
    };
    let can_match = |&c: &char| {
        let mut cases = c.to_lowercase().chain(c.to_uppercase());
        is_symbol(c) || (parts.ignores_case && cases.any(is_symbol))
    };
    let is_met = |literal: &&ast::Literal| {
        let byte = literal.byte().filter(|_| unit == Unit::Byte);
        can_match(&literal.c) || byte.is_some_and(|byte| alphabet.contains(byte.into()))
    };
    let overlaps = |class: SymbolSet| {
        let meets = |a: &(u32, u32)| class.ranges().iter().any(|b| a.0 <= b.1 && b.0 <= a.1);
        class.ranges().is_empty() || alphabet.ranges().iter().any(meets)
    };
    let literals = parts.literals.iter().filter(|literal| !is_met(literal));
    let classes = parts.classes.iter().filter(|_| !parts.ignores_case);
    let classes = classes.filter(|class| table::class(class, unit).is_ok_and(|set| !overlaps(set)));
    let literals = literals.map(|literal| format!("{:?}", literal.c));
    note_outside(
        "pattern",
        literals.chain(classes.map(|class| class.to_string())),
    );
}

/// Notes the symbols of a text that are not in `alphabet`.
pub fn check_text(text: &[u8], alphabet: &SymbolSet, options: &Options) {
    let (unit, whole) = (options.unit(), String::from_utf8_lossy(text));
    let is_foreign = |c: char| !alphabet.contains(c.into()) || options.syntax == Notation::Textbook;
    if is_one_of(&whole, EMPTY_TEXT) && whole.starts_with(is_foreign) {
        return note(format_args!(
            "the text {whole} is read as a character; write '' for the empty text"
        ));
    }
    let strays: Vec<_> = match unit {
        Unit::Char => whole.chars().collect(),
        Unit::Byte => text.iter().map(|&byte| char::from(byte)).collect(),
    };
    let strays = strays.into_iter().filter(|&c| !alphabet.contains(c.into()));
    note_outside(
        "text",
        strays.map(|c| match unit {
            Unit::Char => format!("{c:?}"),
            Unit::Byte => format!("'{}'", (c as u8).escape_ascii()),
        }),
    );
}

fn note_outside(place: &str, items: impl Iterator<Item = String>) {
    let mut listed = Vec::new();
    for item in items {
        if listed.len() < MOST_LISTED && !listed.contains(&item) {
            listed.push(item);
        }
    }
    if !listed.is_empty() {
        let verb = if listed.len() == 1 { "is" } else { "are" };
        note(format_args!(
            "{} in the {place} {verb} outside the alphabet, and can never match",
            listed.join(", ")
        ));
    }
}
