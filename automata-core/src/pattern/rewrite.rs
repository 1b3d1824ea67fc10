//! Readies a syntax tree for `regex-syntax`'s translator: takes out the bodies of lookarounds,
//! folds the case of large classes, and collects cautions.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, Flag, GroupKind};
use regex_syntax::hir::translate::{Translator, TranslatorBuilder};

use super::case::Folder;
use super::parse::bytes;
use super::{Caution, Conditions, FIRST_LOOKAROUND, Syntax, caution};

/// Where a lookaround's group starts, and whether it is `(?=`, `(?!`, `(?<=` or `(?<!`.
#[derive(Clone, Copy)]
pub struct Opener {
    pub start: usize,
    pub is_behind: bool,
    pub must_match: bool,
}

/// The body of a lookaround, with the flags that were on where it stood.
pub struct Inside {
    pub opener: Opener,
    pub span: Range<usize>,
    pub ast: Option<Ast>,
    pub flags: Flags,
}

/// The flags that are on, a bit for each.
#[derive(Clone, Copy)]
pub struct Flags(u8);

impl Flags {
    pub fn of(syntax: Syntax) -> Self {
        let unicode = u8::from(syntax.unicode) << Flag::Unicode as u8;
        Self(unicode | u8::from(syntax.ignore_case) << Flag::CaseInsensitive as u8)
    }

    fn has(self, flag: Flag) -> bool {
        self.0 >> flag as u8 & 1 == 1
    }

    fn set(&mut self, flags: &ast::Flags) {
        let mut is_on = true;
        for item in &flags.items {
            match item.kind {
                ast::FlagsItemKind::Negation => is_on = false,
                ast::FlagsItemKind::Flag(flag) if is_on => self.0 |= 1 << flag as u8,
                ast::FlagsItemKind::Flag(flag) => self.0 &= !(1 << flag as u8),
            }
        }
    }

    pub fn translator(self, utf8: bool) -> Translator {
        TranslatorBuilder::new()
            .utf8(utf8)
            .unicode(self.has(Flag::Unicode))
            .case_insensitive(self.has(Flag::CaseInsensitive))
            .multi_line(self.has(Flag::MultiLine))
            .dot_matches_new_line(self.has(Flag::DotMatchesNewLine))
            .swap_greed(self.has(Flag::SwapGreed))
            .crlf(self.has(Flag::CRLF))
            .build()
    }
}

pub struct Rewriter<'a> {
    text: &'a str,
    openers: &'a [Opener],
    conditions: Conditions,
    folder: Folder<'a>,
    pub insides: Vec<Inside>,
    pub cautions: Vec<Caution>,
    pub steps: usize,
}

enum Task<'t> {
    Visit(&'t mut Ast),
    /// The end of a group, where the flags from before the group apply again.
    Restore(Flags),
}

impl<'a> Rewriter<'a> {
    /// `openers` must be sorted by offset. `steps` is the work that parsing `text` has already
    /// cost.
    pub(super) fn new(
        text: &'a str,
        openers: &'a [Opener],
        conditions: Conditions,
        steps: usize,
    ) -> Self {
        Self {
            text,
            openers,
            conditions,
            folder: Folder::new(text),
            insides: Vec::new(),
            cautions: Vec::new(),
            steps,
        }
    }

    pub fn rewrite(&mut self, root: &mut Ast, mut flags: Flags) {
        let mut tasks = vec![Task::Visit(root)];
        while let Some(task) = tasks.pop() {
            let node = match task {
                Task::Visit(node) => node,
                Task::Restore(outer) => {
                    flags = outer;
                    continue;
                }
            };
            let parts = match node {
                Ast::ClassUnicode(_) | Ast::ClassBracketed(_) => {
                    if flags.has(Flag::IgnoreWhitespace) && matches!(node, Ast::ClassBracketed(_)) {
                        let dropped = caution::dropped_from_class(self.text, bytes(node.span()));
                        self.cautions.extend(dropped);
                    }
                    if flags.has(Flag::CaseInsensitive) && flags.has(Flag::Unicode) {
                        self.steps += self.folder.fold(node);
                    }
                    continue;
                }
                Ast::Assertion(assertion) => {
                    self.cautions.extend(caution::angle_boundary(assertion));
                    if self.conditions == Conditions::Dropped {
                        *node = Ast::empty(assertion.span);
                    }
                    continue;
                }
                Ast::Flags(set) => {
                    flags.set(&set.flags);
                    continue;
                }
                Ast::Group(group) => {
                    if self.take_inside(group, flags) {
                        continue;
                    }
                    tasks.push(Task::Restore(flags));
                    if let Some(own) = group.flags() {
                        flags.set(own);
                    }
                    std::slice::from_mut(&mut *group.ast)
                }
                Ast::Repetition(repetition) => {
                    self.cautions.extend(caution::possessive(repetition));
                    std::slice::from_mut(&mut *repetition.ast)
                }
                Ast::Alternation(alternation) => &mut alternation.asts,
                Ast::Concat(concat) => &mut concat.asts,
                _ => continue,
            };
            for part in parts.iter_mut().rev() {
                tasks.push(Task::Visit(part));
            }
        }
    }

    /// If `group` is a lookaround, moves its body to `insides` (or drops it, with
    /// [`Conditions::Dropped`]), leaves the group empty, and returns true.
    fn take_inside(&mut self, group: &mut ast::Group, flags: Flags) -> bool {
        let span = bytes(&group.span);
        let Ok(place) = (self.openers).binary_search_by_key(&span.start, |it| it.start) else {
            return false;
        };
        if self.conditions == Conditions::Dropped {
            *group.ast = Ast::empty(group.span);
            return true;
        }
        group.kind = GroupKind::CaptureIndex(FIRST_LOOKAROUND + self.insides.len() as u32);
        self.insides.push(Inside {
            opener: self.openers[place],
            span,
            ast: Some(std::mem::replace(&mut *group.ast, Ast::empty(group.span))),
            flags,
        });
        true
    }
}
