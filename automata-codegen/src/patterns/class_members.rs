//! Turns a subpattern that is used inside a class, as in `[_(?&letter)]`, into the set of
//! characters that it matches.

use std::fmt::Write;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::reader::Flags;

/// The characters that a subpattern matches, in the syntax of a class.
pub struct Members {
    /// All the characters, as a nested class.
    pub set: String,
    /// The character alone, if there is just one before case is folded. Unlike a nested class, it
    /// may start or end a range.
    pub only: Option<String>,
}

/// Why a subpattern cannot stand where it does in a class.
#[derive(Clone, Copy)]
pub enum Misfit {
    NotSingle,
    BytesAmongCharacters,
    CharactersAmongBytes,
    SetEndsRange,
}

/// The members that `pattern` stands for in a class that has these `flags`.
pub fn members(pattern: &str, flags: Flags) -> Result<Members, Misfit> {
    // First without folding, so that a letter counts as one character even if the class ignores
    // case.
    let mut set = singles(pattern, flags, false)?;
    let only = match set.ranges() {
        [only] if only.start() == only.end() => {
            let mut spelled = String::new();
            push(&mut spelled, only.start());
            Some(spelled)
        }
        _ => None,
    };
    if flags.ignore_case {
        set = singles(pattern, flags, true)?;
    }
    let set = spelled_set(&set);
    Ok(Members { set, only })
}

/// `set` in the syntax of a class. The empty set is `[a&&b]`, since `[]` is not valid.
pub fn spelled_set(set: &ClassUnicode) -> String {
    let mut spelled = String::new();
    for range in set.ranges() {
        push(&mut spelled, range.start());
        spelled.push('-');
        push(&mut spelled, range.end());
    }
    match spelled.is_empty() {
        true => "[a&&b]".into(),
        false => format!("[{spelled}]"),
    }
}

/// Appends `member` as an escape. `\xNN` suits both kinds of class: it is a byte in a class of
/// bytes, and a character in any other.
fn push(class: &mut String, member: char) {
    let _ = match u32::from(member) {
        code @ ..=0xFF => write!(class, r"\x{code:02X}"),
        code => write!(class, r"\x{{{code:X}}}"),
    };
}

/// What a pattern matches, by length: the empty text, which single characters, and anything longer.
/// In a class of bytes, U+00NN stands for the byte NN.
struct Lengths {
    has_empty: bool,
    singles: ClassUnicode,
    has_longer: bool,
}

fn singles(pattern: &str, flags: Flags, ignore_case: bool) -> Result<ClassUnicode, Misfit> {
    let mut parser = ParserBuilder::new();
    parser
        .utf8(false)
        .case_insensitive(ignore_case)
        .dot_matches_new_line(flags.dot_matches_newline)
        .crlf(flags.crlf)
        .ignore_whitespace(flags.verbose.is_some());
    let hir = parser.build().parse(pattern);
    characters_of(&hir.map_err(|_| Misfit::NotSingle)?, flags.unicode)
}

/// The characters that `hir` matches, or the bytes if `unicode` is off. Fails if it can match a
/// text of any other length than one.
pub fn characters_of(hir: &Hir, unicode: bool) -> Result<ClassUnicode, Misfit> {
    // The parser's own limit on nesting bounds the recursion.
    let lengths = lengths(hir, unicode)?;
    match lengths.has_empty || lengths.has_longer {
        true => Err(Misfit::NotSingle),
        false => Ok(lengths.singles),
    }
}

fn lengths(hir: &Hir, unicode: bool) -> Result<Lengths, Misfit> {
    let mut all = Lengths::of_one_text(&[]);
    match hir.kind() {
        HirKind::Empty => {}
        HirKind::Look(_) => return Err(Misfit::NotSingle),
        HirKind::Literal(literal) => {
            let text: Vec<char> = match std::str::from_utf8(&literal.0) {
                Ok(text) if unicode => text.chars().collect(),
                Err(_) if unicode => return Err(Misfit::BytesAmongCharacters),
                Ok(text) if !text.is_ascii() => return Err(Misfit::CharactersAmongBytes),
                _ => literal.0.iter().map(|&byte| byte.into()).collect(),
            };
            all = Lengths::of_one_text(&text);
        }
        HirKind::Class(class) => (all.has_empty, all.singles) = (false, set_of(class, unicode)?),
        HirKind::Capture(group) => all = lengths(&group.sub, unicode)?,
        HirKind::Repetition(repetition) => {
            let once = lengths(&repetition.sub, unicode)?;
            all.append(&once);
            if repetition.max != Some(1) {
                all.append(&once);
            }
            all.has_empty |= repetition.min == 0;
        }
        HirKind::Concat(parts) => {
            for part in parts {
                all.append(&lengths(part, unicode)?);
            }
        }
        HirKind::Alternation(choices) => {
            all.has_empty = false;
            for choice in choices {
                let choice = lengths(choice, unicode)?;
                all.has_empty |= choice.has_empty;
                all.singles.union(&choice.singles);
                all.has_longer |= choice.has_longer;
            }
        }
    }
    Ok(all)
}

fn set_of(class: &Class, unicode: bool) -> Result<ClassUnicode, Misfit> {
    match class {
        Class::Unicode(class) if unicode => Ok(class.clone()),
        Class::Unicode(class) => {
            // Among bytes, `k` and `s` do not fold to the Kelvin sign and the long s.
            let mut ascii = class.clone();
            ascii.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
            let (mut folded, mut others) = (ascii.clone(), class.clone());
            folded.case_fold_simple();
            others.difference(&folded);
            (others.ranges().is_empty().then_some(ascii)).ok_or(Misfit::CharactersAmongBytes)
        }
        Class::Bytes(class) if unicode && !class.is_ascii() => Err(Misfit::BytesAmongCharacters),
        Class::Bytes(class) => {
            Ok(ClassUnicode::new(class.iter().map(|range| {
                ClassUnicodeRange::new(range.start().into(), range.end().into())
            })))
        }
    }
}

impl Lengths {
    fn of_one_text(text: &[char]) -> Self {
        let only = text.first().filter(|_| text.len() == 1);
        Self {
            has_empty: text.is_empty(),
            singles: ClassUnicode::new(only.map(|&only| ClassUnicodeRange::new(only, only))),
            has_longer: text.len() > 1,
        }
    }

    fn has_text(&self) -> bool {
        self.has_longer || !self.singles.ranges().is_empty()
    }

    /// Makes `self` describe its own texts followed by those of `next`.
    fn append(&mut self, next: &Self) {
        self.has_longer |= next.has_longer || (self.has_text() && next.has_text());
        if !next.has_empty {
            self.singles = ClassUnicode::empty();
        }
        if self.has_empty {
            self.singles.union(&next.singles);
        }
        self.has_empty &= next.has_empty;
    }
}
