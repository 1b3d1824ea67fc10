//! Keeps a class that ignores case from folding the case of a subpattern that does not. With `hex`
//! defined as `(?-i)[a-f]`, `(?i)[x(?&hex)]` matches `X` but not `A`.
//!
//! `regex-syntax` folds a class as a whole, and allows no flags inside one. So the other members
//! are folded here, one by one, and the class is then parsed with `i` off. That gives the same
//! result for them, because sets that are closed under case stay so under union, intersection and
//! negation.

use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, ClassBracketed, ClassSet, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;

use super::class_members::{characters_of, spelled_set};
use super::reader::Flags;

/// A member of a class that is not to be folded.
pub struct Exact {
    /// The member's range in the class's text.
    pub place: Range<usize>,
    /// The characters that the member matches, written as a nested class.
    pub set: String,
}

/// Whether a subpattern, written out in its group, may turn `i` or `u` off.
pub fn may_turn_flags_off(group: &str) -> bool {
    let turns_off = |rest: &str| {
        let after_flags = rest.trim_start_matches(|it: char| it.is_ascii_alphabetic());
        after_flags.starts_with('-')
    };
    group.split('?').any(turns_off)
}

/// Rewrites `class` as `(?-i:[..])`, with every member but the `exact` ones folded. Returns `None`
/// if the class is invalid, which is reported when the whole pattern is parsed.
pub fn folded_around(class: &str, exact: &[Exact], flags: Flags) -> Option<String> {
    let mut parser = ParserBuilder::new();
    let parser = parser.ignore_whitespace(flags.verbose.is_some());
    let parsed = parser.build().parse(class).ok()?;
    let Ast::ClassBracketed(outermost) = &parsed else {
        return None;
    };
    let mut members = Vec::new();
    add_members(&outermost.kind, exact, &mut members);

    let (mut text, mut done) = (String::from("(?-i:"), 0);
    for member in members {
        let place = place_of(member);
        text += &class[done..place.start];
        text += &match exact.iter().find(|it| it.place == place) {
            Some(exact) => exact.set.clone(),
            None => folded(member, class, flags)?,
        };
        done = place.end;
    }
    Some(text + &class[done..] + ")")
}

/// Adds the members of `set` to `members`, in order. A nested class counts as one member unless it
/// has an exact member inside. The parser's limit on nesting bounds the recursion.
fn add_members<'a>(set: &'a ClassSet, exact: &[Exact], members: &mut Vec<&'a ClassSetItem>) {
    let items = match set {
        ClassSet::BinaryOp(operation) => {
            add_members(&operation.lhs, exact, members);
            return add_members(&operation.rhs, exact, members);
        }
        ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
        ClassSet::Item(item) => std::slice::from_ref(item),
    };
    for item in items {
        let place = place_of(item);
        let is_inside = |it: &Exact| place.start < it.place.start && it.place.end < place.end;
        match item {
            // `\w`, `\d` and `\s` hold every case of their members.
            ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
            ClassSetItem::Bracketed(nested) if exact.iter().any(is_inside) => {
                add_members(&nested.kind, exact, members);
            }
            _ => members.push(item),
        }
    }
}

/// The characters that `member` of `class` matches when case is ignored, written as a nested class.
fn folded(member: &ClassSetItem, class: &str, flags: Flags) -> Option<String> {
    let alone = Ast::class_bracketed(ClassBracketed {
        span: *member.span(),
        negated: false,
        kind: ClassSet::Item(member.clone()),
    });
    let mut translator = TranslatorBuilder::new();
    translator.utf8(false).unicode(flags.unicode);
    let hir = (translator.case_insensitive(true).build()).translate(class, &alone);
    Some(spelled_set(&characters_of(&hir.ok()?, flags.unicode).ok()?))
}

fn place_of(item: &ClassSetItem) -> Range<usize> {
    item.span().start.offset..item.span().end.offset
}
