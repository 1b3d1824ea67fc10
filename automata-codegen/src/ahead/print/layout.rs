//! Formats items with `prettyplease`, and adds what it cannot: comments, and breaks in long tables.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Lit, LitStr, Stmt};

use crate::ahead::edits::{Edits, indentation};
use crate::ahead::hygiene::is_generated;
use crate::ahead::paths::{RUNTIME, repointed};
use crate::ahead::source::Source;

/// How many characters of a table go on one line.
const TABLE_WIDTH: usize = 80;

/// Text that `prettyplease` cannot print. A unique name stands in for it, and is replaced after
/// formatting.
enum Insert {
    /// A comment. Its stand-in is the statement `name;`.
    Comment(String),
    /// The lines of a long byte string. Those after the first are indented to fit.
    Table(Vec<String>),
    /// A closure of the user's, as it was written.
    Verbatim(String),
}

pub struct Layout<'a> {
    source: &'a Source,
    /// How many levels the items are indented.
    depth: usize,
    /// The prefix of every stand-in's name. It occurs nowhere in the user's file.
    prefix: String,
    inserts: Vec<Insert>,
    error: Option<syn::Error>,
}

impl<'a> Layout<'a> {
    pub fn new(source: &'a Source, indentation: &str) -> Self {
        let mut prefix = String::from("__insert");
        while source.text.contains(&prefix) {
            prefix.push('x');
        }
        Self {
            source,
            depth: indentation.replace('\t', "    ").len() / 4,
            prefix,
            inserts: Vec::new(),
            error: None,
        }
    }

    /// Replaces each `remark!` and each long byte string in `file` with a stand-in, and unwraps
    /// each `callback!`.
    pub fn prepare(&mut self, file: &mut syn::File) -> syn::Result<()> {
        self.visit_file_mut(file);
        self.error.take().map_or(Ok(()), Err)
    }

    /// A statement that is printed as a comment.
    pub fn comment(&mut self, text: &str) -> TokenStream {
        let name = self.stand_in(Insert::Comment(text.into()));
        quote!(#name;)
    }

    fn stand_in(&mut self, insert: Insert) -> Ident {
        self.inserts.push(insert);
        Ident::new(
            &format!("{}{}_", self.prefix, self.inserts.len() - 1),
            Span::call_site(),
        )
    }

    pub fn print(&self, mut item: TokenStream) -> syn::Result<String> {
        // Wrapping the item in modules makes `prettyplease` indent it. Indenting the text
        // afterwards would also change the lines of a string literal.
        for _ in 0..self.depth {
            item = quote!(mod indented { #item });
        }
        let printed = prettyplease::unparse(&syn::parse2(item)?);
        let lines = Vec::from_iter(printed.split_inclusive('\n'));
        let printed = lines[self.depth..lines.len() - self.depth].concat();

        let mut edits = Edits::new(&printed);
        for (start, _) in printed.match_indices(&self.prefix) {
            let digits = printed[start + self.prefix.len()..]
                .split('_')
                .next()
                .unwrap_or_default();
            let Some(insert) = digits
                .parse()
                .ok()
                .and_then(|at: usize| self.inserts.get(at))
            else {
                continue;
            };
            let (end, margin) = (
                start + self.prefix.len() + digits.len() + 1,
                indentation(&printed, start),
            );
            match insert {
                Insert::Comment(text) => {
                    let lines = Vec::from_iter(text.lines().map(|line| format!("// {line}")));
                    edits.replace(start..end + 1, lines.join(&format!("\n{margin}")));
                }
                Insert::Table(lines) => {
                    edits.replace(start..end, lines.join(&format!("\\\n{margin}    ")))
                }
                Insert::Verbatim(text) => edits.replace(start..end, text.clone()),
            }
        }
        Ok(edits.apply())
    }

    /// The user's closure as it was written, if formatting it would lose a comment.
    fn commented(&self, callback: &TokenStream) -> Option<String> {
        let written = self.source.text.get(callback.span().byte_range())?;
        (written.contains("//") || written.contains("/*")).then_some(())?;
        let (mut edits, mut places) = (Edits::new(written), Vec::new());
        let tokens = repointed(written.parse().ok()?, &self.source.survey, &mut places);
        places
            .iter()
            .for_each(|name| edits.replace(name.byte_range(), RUNTIME.into()));
        // The written text is of no use if the generator has changed the closure, as when it
        // renames the input's lifetime.
        (tokens.to_string() == callback.to_string()).then(|| edits.apply().trim_end().into())
    }
}

fn is_ours(call: &syn::Macro, name: &str) -> bool {
    call.path
        .segments
        .last()
        .is_some_and(|last| last.ident == name && is_generated(&last.ident))
}

impl VisitMut for Layout<'_> {
    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        match statement {
            Stmt::Macro(remark) if is_ours(&remark.mac, "remark") => {
                let text = remark.mac.parse_body::<LitStr>().map(|text| text.value());
                let comment = self.comment(&text.unwrap_or_default());
                *statement = syn::parse_quote!(#comment);
            }
            _ => visit_mut::visit_stmt_mut(self, statement),
        }
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        let insert = match expression {
            Expr::Macro(call) if is_ours(&call.mac, "callback") => {
                let written = call.mac.tokens.clone();
                match (syn::parse2(written.clone()), self.commented(&written)) {
                    (Ok(Expr::Closure(_)), Some(text)) => Insert::Verbatim(text),
                    (Ok(callback), _) => return *expression = callback,
                    (Err(error), _) => {
                        let is_placed = !error.span().byte_range().is_empty();
                        let place = if is_placed {
                            error.span()
                        } else {
                            written.span()
                        };
                        return self.error = Some(syn::Error::new(place, error));
                    }
                }
            }
            Expr::Lit(syn::ExprLit {
                lit: Lit::ByteStr(table),
                ..
            }) if table.to_token_stream().to_string().len() > TABLE_WIDTH => {
                Insert::Table(table_lines(&table.value()))
            }
            _ => return visit_mut::visit_expr_mut(self, expression),
        };
        let name = self.stand_in(insert);
        *expression = syn::parse_quote!(#name);
    }
}

/// Splits the literal for `bytes` into lines. The caller ends all but the last with a backslash.
fn table_lines(bytes: &[u8]) -> Vec<String> {
    let (mut lines, mut line) = (vec![String::from("b\"")], String::new());
    for &byte in bytes {
        if line.len() + 4 > TABLE_WIDTH {
            lines.push(std::mem::take(&mut line));
        }
        match byte {
            0 => line += r"\0",
            _ => line += &format!(r"\x{byte:02X}"),
        }
    }
    lines.push(line + "\"");
    lines
}
