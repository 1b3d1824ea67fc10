//! Folds the case of large classes.
//!
//! To fold a class, `regex-syntax` looks at each of its characters, and `[\s\S]` has over a
//! million. Fewer than 3,000 characters have another case. So this module adds the other cases to
//! each member of a large class, and the class is then translated with `i` off.

use std::sync::OnceLock;

use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetItem, Span};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, HirKind};

use super::class_named;
use super::parse::bytes;
use crate::interner::Interner;
use crate::{Symbol, SymbolSet};

/// Up to this many characters, `regex-syntax` is quick enough.
const SMALL: usize = 512;
/// The cost of translating a large class, and of each range added to the class, in steps of
/// [`Limit::AnalysisSteps`](crate::Limit::AnalysisSteps).
const STEPS_PER_CLASS: usize = 10_000;
const STEPS_PER_RANGE: usize = 50;

/// Folds the large classes of one pattern.
pub struct Folder<'a> {
    text: &'a str,
    /// The named classes seen so far, such as `\p{Lu}`. `lacking` has the cases missing from each.
    names: Interner,
    lacking: Vec<SymbolSet>,
}

impl<'a> Folder<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            names: Interner::new(),
            lacking: Vec::new(),
        }
    }

    /// If `class` is large, rewrites it as `(?-i:..)` with every case spelled out. Returns the cost
    /// in steps.
    pub fn fold(&mut self, class: &mut Ast) -> usize {
        let span = *class.span();
        if let Ast::ClassUnicode(named) = class {
            let item = ClassSetItem::Unicode((**named).clone());
            *class = Ast::class_bracketed(bracketed(span, false, vec![item]));
        }
        let Ast::ClassBracketed(outermost) = class else {
            return 0;
        };
        let (members, size) = members(&mut outermost.kind);
        if size <= SMALL {
            return 0;
        }
        // Union, intersection, difference and negation all keep a set closed under case folding, so
        // it is enough to complete each member.
        let mut steps = STEPS_PER_CLASS;
        for member in members {
            steps += STEPS_PER_RANGE * self.complete(member);
        }
        let item = |kind| ast::FlagsItem { span, kind };
        let items = vec![
            item(ast::FlagsItemKind::Negation),
            item(ast::FlagsItemKind::Flag(ast::Flag::CaseInsensitive)),
        ];
        *class = Ast::group(ast::Group {
            span,
            kind: ast::GroupKind::NonCapturing(ast::Flags { span, items }),
            ast: Box::new(std::mem::replace(class, Ast::empty(span))),
        });
        steps
    }

    /// Adds the missing cases to `member`, inside its negation if it has one. Returns the number of
    /// ranges added.
    fn complete(&mut self, member: &mut ClassSetItem) -> usize {
        let (span, mut positive) = (*member.span(), member.clone());
        let negated = match &mut positive {
            ClassSetItem::Ascii(class) => std::mem::take(&mut class.negated),
            ClassSetItem::Unicode(class) if class.is_negated() => {
                class.negated = !class.negated;
                true
            }
            _ => false,
        };
        let range = |first: char, last: char| SymbolSet::from_ranges([(first.into(), last.into())]);
        let lacking = match &positive {
            ClassSetItem::Literal(only) => lacking(&range(only.c, only.c)),
            ClassSetItem::Range(ends) => lacking(&range(ends.start.c, ends.end.c)),
            named => self.lacking_in(named),
        };
        let mut items = vec![positive];
        for &(first, last) in lacking.ranges() {
            let literal = |symbol| ast::Literal {
                span,
                kind: ast::LiteralKind::Verbatim,
                c: char::from_u32(symbol).unwrap_or_default(),
            };
            let (start, end) = (literal(first), literal(last));
            items.push(ClassSetItem::Range(ast::ClassSetRange { span, start, end }));
        }
        if items.len() > 1 {
            *member = match negated {
                true => ClassSetItem::Bracketed(Box::new(bracketed(span, true, items))),
                false => ClassSetItem::Union(ast::ClassSetUnion { span, items }),
            };
        }
        lacking.ranges().len()
    }

    /// The cases missing from a named class, worked out once for each name.
    fn lacking_in(&mut self, named: &ClassSetItem) -> SymbolSet {
        let span = *named.span();
        let name: Vec<u32> = self.text[bytes(&span)].bytes().map(u32::from).collect();
        let number = self.names.intern(&name);
        if number == self.lacking.len() {
            let alone = Ast::class_bracketed(bracketed(span, false, vec![named.clone()]));
            let hir = Translator::new().translate(self.text, &alone);
            // An unknown name is reported later, when the whole pattern is translated. A class of
            // one character, such as `\p{Zl}`, becomes a literal and has no other case.
            self.lacking.push(match hir.as_ref().map(|hir| hir.kind()) {
                Ok(HirKind::Class(class)) => lacking(&SymbolSet::of_class(class)),
                _ => SymbolSet::default(),
            });
        }
        self.lacking[number].clone()
    }
}

fn bracketed(span: Span, negated: bool, items: Vec<ClassSetItem>) -> ClassBracketed {
    ClassBracketed {
        span,
        negated,
        kind: ClassSet::union(ast::ClassSetUnion { span, items }),
    }
}

/// The members of a class that may lack a case, at any depth, and about how many characters
/// `regex-syntax` would look at.
fn members(root: &mut ClassSet) -> (Vec<&mut ClassSetItem>, usize) {
    let (mut sets, mut items, mut members, mut size) = (vec![root], Vec::new(), Vec::new(), 0);
    while let Some(set) = sets.pop() {
        match set {
            ClassSet::Item(item) => items.push(item),
            ClassSet::BinaryOp(operation) => {
                sets.push(&mut operation.lhs);
                sets.push(&mut operation.rhs);
            }
        }
        while let Some(item) = items.pop() {
            size += match item {
                ClassSetItem::Range(ends) => 1 + ends.end.c as usize - ends.start.c as usize,
                ClassSetItem::Ascii(class) if class.negated => SMALL + 1,
                ClassSetItem::Bracketed(class) if class.negated => SMALL + 1,
                ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => SMALL + 1,
                _ => 1,
            };
            match item {
                ClassSetItem::Bracketed(class) => sets.push(&mut class.kind),
                ClassSetItem::Union(union) => items.extend(&mut union.items),
                // `\w`, `\d` and `\s` hold every case of their members.
                ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
                _ => members.push(item),
            }
        }
    }
    (members, size)
}

/// The characters outside `set` that are another case of a character in `set`.
fn lacking(set: &SymbolSet) -> SymbolSet {
    let (pairs, mut others) = (case_pairs(), Vec::new());
    for &(first, last) in set.ranges() {
        let mut left = &pairs[pairs.partition_point(|pair| pair.0 < first)..];
        while let [(character, other), rest @ ..] = left {
            if *character > last {
                break;
            }
            if *other < first || *other > last {
                others.push((*other, *other));
            }
            left = rest;
        }
    }
    SymbolSet::from_ranges(others).without(set)
}

/// Every pair of a character and one of its other cases, sorted.
fn case_pairs() -> &'static [(Symbol, Symbol)] {
    static PAIRS: OnceLock<Vec<(Symbol, Symbol)>> = OnceLock::new();
    PAIRS.get_or_init(|| {
        let mut pairs = Vec::new();
        for symbol in class_named(r"\p{Changes_When_Casemapped}").iter() {
            let character = char::from_u32(symbol).unwrap_or_default();
            let mut cases = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            cases.case_fold_simple();
            for range in cases.ranges() {
                for other in range.start() as Symbol..=range.end() as Symbol {
                    if other != symbol {
                        pairs.push((symbol, other));
                    }
                }
            }
        }
        pairs
    })
}
