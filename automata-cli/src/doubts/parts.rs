//! The parts of a regex that the notes are about.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassSetItem, LiteralKind, RepetitionKind, Visitor};

#[derive(Default)]
pub struct Parts<'a> {
    regex: &'a str,
    /// Those outside classes, and in classes that are not negated.
    pub literals: Vec<ast::Literal>,
    /// The characters outside classes that are not escaped.
    pub verbatim: Vec<char>,
    pub classes: Vec<&'a str>,
    /// The offset of each `+` that repeats.
    pub pluses: Vec<usize>,
    /// The first pair of operators such as `*+`.
    pub repeated_repetition: Option<&'a str>,
    pub ignores_case: bool,
}

impl<'a> Parts<'a> {
    /// An invalid regex has none.
    pub fn of(regex: &'a str) -> Self {
        let mut parts = Self {
            regex,
            ..Self::default()
        };
        let mut text = regex.to_owned();
        loop {
            match ast::parse::Parser::new().parse(&text) {
                Ok(ast) => {
                    let Ok(()) = ast::visit(&ast, &mut parts);
                    return parts;
                }
                // A plain group of the same length keeps every offset.
                Err(error) if *error.kind() == ast::ErrorKind::UnsupportedLookAround => {
                    let span = error.span().start.offset..error.span().end.offset;
                    let group = format!(
                        "{:1$}",
                        if span.len() > 3 { "(?s:" } else { "(?:" },
                        span.len()
                    );
                    text.replace_range(span, &group);
                }
                Err(_) => return parts,
            }
        }
    }

    fn text(&self, span: &ast::Span) -> &'a str {
        &self.regex[span.start.offset..span.end.offset]
    }

    fn add_flags(&mut self, flags: &ast::Flags) {
        self.ignores_case |= flags.flag_state(ast::Flag::CaseInsensitive) == Some(true);
    }
}

impl Visitor for &mut Parts<'_> {
    type Output = ();
    type Err = Infallible;

    fn finish(self) -> Result<(), Infallible> {
        Ok(())
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Infallible> {
        match node {
            Ast::Literal(literal) => {
                self.verbatim
                    .extend((literal.kind == LiteralKind::Verbatim).then_some(literal.c));
                self.literals.push((**literal).clone());
            }
            Ast::ClassBracketed(class) => {
                let items = match &class.kind {
                    ast::ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
                    _ => &[],
                };
                for item in items.iter().filter(|_| !class.negated) {
                    if let ClassSetItem::Literal(literal) = item {
                        self.literals.push(literal.clone());
                    }
                }
                let text = self.text(node.span());
                self.classes.push(text);
            }
            Ast::ClassPerl(_) | Ast::ClassUnicode(_) => {
                let text = self.text(node.span());
                self.classes.push(text);
            }
            Ast::Repetition(outer) if outer.op.kind == RepetitionKind::OneOrMore => {
                self.pluses.push(outer.op.span.start.offset);
                if let Ast::Repetition(inner) = &*outer.ast {
                    let both = self.text(&inner.op.span.with_end(outer.op.span.end));
                    self.repeated_repetition.get_or_insert(both);
                }
            }
            Ast::Flags(set) => self.add_flags(&set.flags),
            Ast::Group(group) => group
                .flags()
                .into_iter()
                .for_each(|flags| self.add_flags(flags)),
            _ => {}
        }
        Ok(())
    }
}
