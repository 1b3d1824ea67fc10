//! Parses a pattern's text into syntax trees: a main tree, and one for each lookahead.

use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Capture, Class, Hir, HirKind};

use super::rewrite::{Flags, Opener, Rewriter};
use super::{
    Conditions, FIRST_LOOKAROUND, Lookaround, Parsed, Sight, Syntax, caution, dialect, is_utf8,
    nodes,
};
use crate::{Error, Limit, Limits, SymbolSet, SyntaxError, SyntaxErrorKind, Unit};

/// An automaton cannot tell whether bytes that it reads singly spell a word character.
const BOUNDARY_AMONG_BYTES: &str = "a pattern that matches single non-ASCII bytes cannot have a \
    Unicode word boundary; use the ASCII form, such as `(?-u:\\b)`";

/// Parsing a byte takes about as long as this many steps of an analysis.
const STEPS_PER_BYTE: usize = 4;

pub(super) fn parse(
    text: &str,
    syntax: Syntax,
    conditions: Conditions,
    limits: &Limits,
) -> Result<Parsed, Error> {
    let mut steps = 0;
    let (mut ast, openers) = parse_with_lookaround(text, limits, &mut steps)?;
    let mut rewriter = Rewriter::new(text, &openers, conditions, steps);
    rewriter.cautions.extend(caution::slashes(text));
    let flags = Flags::of(syntax);
    rewriter.rewrite(&mut ast, flags);
    // Rewriting a lookaround's inside finds those nested in it.
    let mut insides = Vec::new();
    while let Some(inside) = rewriter.insides.get_mut(insides.len()) {
        let (mut ast, flags) = (inside.ast.take().expect("it is taken once"), inside.flags);
        rewriter.rewrite(&mut ast, flags);
        insides.push(ast);
    }
    if rewriter.steps > limits.get(Limit::AnalysisSteps) {
        return Err(limits.passed(Limit::AnalysisSteps, None));
    }

    let mut parsed = Parsed {
        hir: translate(text, &ast, flags, syntax.unit)?,
        lookarounds: Vec::new(),
        cautions: rewriter.cautions,
        unseen_groups: Vec::new(),
    };
    let mut extra = Vec::new();
    for (ast, inside) in insides.iter().zip(&rewriter.insides) {
        let tree = translate(text, ast, inside.flags, syntax.unit)?;
        for node in nodes(&tree) {
            if let HirKind::Capture(group) = node.kind() {
                (parsed.unseen_groups).extend(group.name.as_deref().map(String::from));
            }
        }
        let sight = match inside.opener.is_behind {
            false => Some(Sight::Ahead(tree)),
            true => behind(&tree, insides.len(), &mut extra),
        };
        let message = "a lookbehind can see only one character";
        let span = || inside.span.clone();
        parsed.lookarounds.push(Lookaround {
            sight: sight.ok_or_else(|| fault(SyntaxErrorKind::LookAround, message, span()))?,
            must_match: inside.opener.must_match,
        });
    }
    parsed.lookarounds.append(&mut extra);
    if parsed.looks().contains_word_unicode() && !parsed.trees().into_iter().all(is_utf8) {
        let kind = SyntaxErrorKind::Other;
        return Err(fault(kind, BOUNDARY_AMONG_BYTES, 0..text.len()));
    }
    Ok(parsed)
}

/// Parses `text`, and returns where its lookarounds open.
///
/// `regex-syntax` refuses a lookaround, but says where it is. So each lookaround in turn is
/// respelled as a plain group, and the text is parsed again. `(?=` becomes `(?:` and `(?<=` becomes
/// `(?u:`, which keeps every offset the same.
fn parse_with_lookaround(
    text: &str,
    limits: &Limits,
    steps: &mut usize,
) -> Result<(Ast, Vec<Opener>), Error> {
    let mut parser = ParserBuilder::new();
    parser.nest_limit(limits.get(Limit::Nesting).try_into().unwrap_or(u32::MAX));
    let (mut respelled, mut openers) = (text.to_owned(), Vec::new());
    loop {
        let error = match parser.build().parse(&respelled) {
            Ok(ast) => return Ok((ast, openers)),
            Err(error) => error,
        };
        let Range { start, end } = bytes(error.span());
        if *error.kind() != ast::ErrorKind::UnsupportedLookAround {
            return Err(explain(&error, text, limits));
        }
        let is_behind = text[..end - 1].ends_with('<');
        let plain = if is_behind { "u:" } else { ":" };
        respelled.replace_range(end - plain.len()..end, plain);
        openers.push(Opener {
            start,
            is_behind,
            must_match: text[..end].ends_with('='),
        });
        *steps += STEPS_PER_BYTE * end;
        if *steps > limits.get(Limit::AnalysisSteps) {
            return Err(limits.passed(Limit::AnalysisSteps, None));
        }
    }
}

fn translate(text: &str, ast: &Ast, flags: Flags, unit: Unit) -> Result<Hir, Error> {
    let translate = |utf8| {
        let translated = flags.translator(utf8).translate(text, ast);
        translated.map_err(|error| {
            let kind = match error.kind() {
                hir::ErrorKind::InvalidUtf8 => SyntaxErrorKind::NotUtf8,
                _ => SyntaxErrorKind::Other,
            };
            fault(kind, &error.kind().to_string(), bytes(error.span()))
        })
    };
    // With `utf8` on, the translator refuses `\xC3\xA9` although that is valid UTF-8. So that mode
    // is used only to locate an error that `is_utf8` has found.
    let hir = translate(false)?;
    match unit == Unit::Char && !is_utf8(&hir) {
        true => translate(true),
        false => Ok(hir),
    }
}

/// What a lookbehind with the body `tree` looks for, or `None` if the body is anything but a choice
/// of single characters and assertions.
///
/// A choice such as `(?<=^|,)` becomes the lookahead `(?=^|(?<=,))`. The new inner lookbehinds are
/// added to `extra`, whose first item is lookaround number `first`.
fn behind(tree: &Hir, first: usize, extra: &mut Vec<Lookaround>) -> Option<Sight> {
    let (mut pending, mut choices) = (vec![tree], Vec::new());
    while let Some(node) = pending.pop() {
        let (symbols, unit) = match node.kind() {
            HirKind::Look(look) => {
                choices.push(Hir::look(*look));
                continue;
            }
            HirKind::Capture(group) if group.index >= FIRST_LOOKAROUND => return None,
            HirKind::Capture(_) | HirKind::Alternation(_) => {
                pending.extend(node.kind().subs());
                continue;
            }
            HirKind::Class(class @ Class::Bytes(_)) => (SymbolSet::of_class(class), Unit::Byte),
            HirKind::Class(class) => (SymbolSet::of_class(class), Unit::Char),
            HirKind::Literal(literal) => {
                let mut characters = std::str::from_utf8(&literal.0).unwrap_or_default().chars();
                let (only, unit) = match (&*literal.0, characters.next(), characters.next()) {
                    (&[byte], ..) => (byte.into(), Unit::Byte),
                    (_, Some(character), None) => (character.into(), Unit::Char),
                    _ => return None,
                };
                (SymbolSet::from_ranges([(only, only)]), unit)
            }
            _ => return None,
        };
        let is_wide = symbols.ranges().last().is_some_and(|range| range.1 >= 0x80);
        let sight = Sight::Behind(symbols, is_wide.then_some(unit));
        if pending.is_empty() && choices.is_empty() {
            return Some(sight);
        }
        choices.push(Hir::capture(Capture {
            index: FIRST_LOOKAROUND + (first + extra.len()) as u32,
            name: None,
            sub: Box::new(Hir::empty()),
        }));
        let must_match = true;
        extra.push(Lookaround { sight, must_match });
    }
    Some(Sight::Ahead(Hir::alternation(choices)))
}

/// Turns the parser's error into ours, with advice where there is any.
fn explain(error: &ast::Error, text: &str, limits: &Limits) -> Error {
    const BACKREFERENCE: &str = "backreferences are not supported";
    let Range { start, end } = bytes(error.span());
    let (before, rest) = (&text[..start], &text[start..]);
    if let Some(help) = dialect::help(error.kind(), text, start..end) {
        let message = match error.kind() {
            ast::ErrorKind::UnsupportedBackreference => "octal escapes are not supported".into(),
            other => other.to_string(),
        };
        let message = format!("{message}; {help}");
        return fault(SyntaxErrorKind::Other, &message, start..end);
    }
    let (kind, message, span) = match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => return limits.passed(Limit::Nesting, None),
        ast::ErrorKind::UnsupportedBackreference => {
            (SyntaxErrorKind::Backreference, BACKREFERENCE, start..end)
        }
        ast::ErrorKind::EscapeUnrecognized if matches!(&text[start..end], r"\k" | r"\g") => {
            (SyntaxErrorKind::Backreference, BACKREFERENCE, start..end)
        }
        _ if before.ends_with("(?") && rest.starts_with("P=") => (
            SyntaxErrorKind::Backreference,
            BACKREFERENCE,
            start - 2..start + 2,
        ),
        _ if before.ends_with("(?") && rest.starts_with('>') => (
            SyntaxErrorKind::AtomicGroup,
            "atomic groups are not supported; write `(?:..)`, as nothing backtracks here, and \
             follow it with `(?!..)` for what it must not leave unread",
            start - 2..start + 1,
        ),
        other => return fault(SyntaxErrorKind::Other, &other.to_string(), start..end),
    };
    fault(kind, message, span)
}

fn fault(kind: SyntaxErrorKind, message: &str, span: Range<usize>) -> Error {
    Error::Syntax(SyntaxError {
        kind,
        message: message.into(),
        span,
    })
}

pub fn bytes(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
