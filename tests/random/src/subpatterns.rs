//! Moves pieces of a grammar's patterns into subpatterns, which must not change what it matches.

use std::ops::Range;

use fastrand::Rng;
use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, ClassSet, ClassSetItem, Flag, Span};

use crate::grammar::{Form, Grammar};

/// The same grammar, and the `subpattern` settings that it now needs.
pub fn factored(grammar: &Grammar) -> (Grammar, Vec<String>) {
    let mut grammar = grammar.clone();
    let mut factorer = Factorer {
        rng: Rng::with_seed(grammar.seed),
        settings: Vec::new(),
    };
    if factorer.rng.bool() {
        // Lookaheads are left alone, as rules are ranked by whether theirs are written alike.
        for rule in &mut grammar.rules {
            if rule.form == Form::Regex && (rule.text.is_ascii() || !rule.is_byte_string) {
                let text = String::from_utf8_lossy(&rule.text);
                rule.text = factorer.pattern(&text, !rule.is_byte_string).into();
            }
            for pattern in rule.and.iter_mut().chain(&mut rule.except) {
                *pattern = factorer.pattern(pattern, true);
            }
        }
    }
    (grammar, factorer.settings)
}

struct Factorer {
    rng: Rng,
    settings: Vec<String>,
}

/// A piece of a pattern that could be a subpattern.
struct Piece {
    place: Range<usize>,
    is_unicode: bool,
    is_in_class: bool,
}

impl Factorer {
    fn pattern(&mut self, pattern: &str, is_unicode: bool) -> String {
        let mut pieces = Vec::new();
        if let Ok(ast) = Parser::new().parse(pattern) {
            find(&ast, &mut { is_unicode }, &mut pieces);
        }
        let (mut written, mut copied) = (String::new(), 0);
        for piece in pieces {
            if piece.place.start >= copied && self.rng.usize(..4) == 0 {
                let name = self.define(&pattern[piece.place.clone()], &piece);
                written += &format!("{}(?&{name})", &pattern[copied..piece.place.start]);
                copied = piece.place.end;
            }
        }
        written + &pattern[copied..]
    }

    fn define(&mut self, text: &str, piece: &Piece) -> String {
        let text = match (piece.is_in_class, self.rng.usize(..3)) {
            (false, _) => text.into(),
            // It would mean something else first in a class.
            (true, _) if text == "^" => r"\^".into(),
            (true, 0) => format!("([{text}])|[{text}]{{1}}"),
            (true, _) => format!("[{text}]"),
        };
        // `(?x)` reaches into the subpatterns that this one uses.
        let can_be_verbose = !text.contains(|c: char| c.is_whitespace() || c == '#');
        let mut text = match self.rng.bool() {
            true => self.pattern(&text, piece.is_unicode),
            false => text,
        };
        if self.rng.bool() && can_be_verbose {
            text = format!("(?x) {text} # (?&none) [");
        }
        let name = format!("s{}", self.settings.len());
        self.settings.push(match piece.is_unicode {
            true => format!("subpattern {name} = {text:?}"),
            false => format!(
                "subpattern {name} = b\"{}\"",
                text.as_bytes().escape_ascii()
            ),
        });
        name
    }
}

/// Lists pieces from left to right, each before those inside it.
fn find(ast: &Ast, is_unicode: &mut bool, pieces: &mut Vec<Piece>) {
    if matches!(ast, Ast::Group(_) | Ast::Dot(_) | Ast::ClassBracketed(_)) {
        pieces.push(piece(ast.span(), *is_unicode, false));
    }
    match ast {
        Ast::Flags(set) => *is_unicode = set.flags.flag_state(Flag::Unicode).unwrap_or(*is_unicode),
        Ast::Group(group) => {
            let set = group.flags().and_then(|f| f.flag_state(Flag::Unicode));
            find(&group.ast, &mut set.unwrap_or(*is_unicode), pieces);
        }
        Ast::Repetition(repetition) => find(&repetition.ast, is_unicode, pieces),
        Ast::Concat(all) => all.asts.iter().for_each(|a| find(a, is_unicode, pieces)),
        Ast::Alternation(all) => all.asts.iter().for_each(|a| find(a, is_unicode, pieces)),
        Ast::ClassBracketed(class) => find_in_set(&class.kind, *is_unicode, pieces),
        _ => {}
    }
}

fn find_in_set(set: &ClassSet, is_unicode: bool, pieces: &mut Vec<Piece>) {
    match set {
        ClassSet::Item(item) => find_in_item(item, is_unicode, pieces),
        ClassSet::BinaryOp(operation) => {
            find_in_set(&operation.lhs, is_unicode, pieces);
            find_in_set(&operation.rhs, is_unicode, pieces);
        }
    }
}

fn find_in_item(item: &ClassSetItem, is_unicode: bool, pieces: &mut Vec<Piece>) {
    let mut add = |span| pieces.push(piece(span, is_unicode, true));
    match item {
        ClassSetItem::Empty(_) => {}
        ClassSetItem::Union(union) => {
            for item in &union.items {
                find_in_item(item, is_unicode, pieces);
            }
        }
        ClassSetItem::Range(range) => [&range.span, &range.start.span, &range.end.span]
            .into_iter()
            .for_each(add),
        ClassSetItem::Bracketed(class) => {
            add(&class.span);
            find_in_set(&class.kind, is_unicode, pieces);
        }
        other => add(other.span()),
    }
}

fn piece(span: &Span, is_unicode: bool, is_in_class: bool) -> Piece {
    Piece {
        place: span.start.offset..span.end.offset,
        is_unicode,
        is_in_class,
    }
}
