//! Keeps generated variables and the user's names apart, as a macro's hygiene would.
//!
//! A variable `at` would hide the user's function `at` from a callback, and the user's constant
//! `at` would turn `let at` into a pattern.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Member};

use super::paths::{is_mark, with_stream};
use super::source::Source;

/// Renames each generated variable whose name also occurs in the user's file. Returns the final
/// names of all generated variables.
pub fn separate(items: &mut [syn::Item], source: &Source) -> BTreeSet<String> {
    let mut renamer = Renamer {
        source,
        in_scope: Vec::new(),
        all: BTreeSet::new(),
    };
    items
        .iter_mut()
        .for_each(|item| renamer.visit_item_mut(item));
    renamer.all
}

/// Whether the generator made `name`. Only the user's tokens have a range in the file.
pub fn is_generated(name: &Ident) -> bool {
    name.span().byte_range().is_empty()
}

struct Renamer<'a> {
    source: &'a Source,
    /// The generated variables in scope, by their original names.
    in_scope: Vec<String>,
    all: BTreeSet<String>,
}

impl Renamer<'_> {
    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.in_scope.len();
        visit(self);
        self.in_scope.truncate(outer);
    }

    fn rename(&self, name: &mut Ident) {
        if is_generated(name) && self.in_scope.iter().any(|variable| name == variable) {
            *name = Ident::new(&self.source.fresh(&name.to_string()), name.span());
        }
    }

    fn renamed(&self, tokens: TokenStream) -> TokenStream {
        let mut follows_dot = false;
        let token = |mut token: TokenTree| {
            match &mut token {
                TokenTree::Group(group) => token = with_stream(group, self.renamed(group.stream())),
                TokenTree::Ident(name) if !follows_dot => self.rename(name),
                _ => {}
            }
            follows_dot = is_mark(&token, '.') && !follows_dot;
            token
        };
        tokens.into_iter().map(token).collect()
    }
}

impl VisitMut for Renamer<'_> {
    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        let name = pattern.ident.to_string();
        // `syn` parses `None` and the like as identifier patterns, but they are not variables.
        if is_generated(&pattern.ident) && !name.starts_with(char::is_uppercase) {
            self.in_scope.push(name);
            self.rename(&mut pattern.ident);
            self.all.insert(pattern.ident.to_string());
        }
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Path(path) if path.qself.is_none() && path.path.get_ident().is_some() => {
                self.rename(&mut path.path.segments[0].ident);
            }
            Expr::Let(test) => {
                self.visit_expr_mut(&mut test.expr);
                self.visit_pat_mut(&mut test.pat);
            }
            Expr::Closure(_) | Expr::If(_) | Expr::While(_) | Expr::ForLoop(_) => {
                self.scoped(|this| visit_mut::visit_expr_mut(this, expression));
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        local
            .init
            .iter_mut()
            .for_each(|init| self.visit_local_init_mut(init));
        self.visit_pat_mut(&mut local.pat);
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        self.visit_expr_mut(&mut field.expr);
        if let (Member::Named(name), Expr::Path(path)) = (&field.member, &field.expr) {
            if !path.path.is_ident(name) {
                field.colon_token.get_or_insert_default();
            }
        }
    }

    fn visit_field_pat_mut(&mut self, field: &mut syn::FieldPat) {
        self.visit_pat_mut(&mut field.pat);
        if let (Member::Named(name), syn::Pat::Ident(pattern)) = (&field.member, &*field.pat) {
            if pattern.ident != *name {
                field.colon_token.get_or_insert_default();
            }
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.renamed(std::mem::take(&mut call.tokens));
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        self.scoped(|this| visit_mut::visit_block_mut(this, block));
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        self.scoped(|this| visit_mut::visit_arm_mut(this, arm));
    }

    fn visit_item_fn_mut(&mut self, function: &mut syn::ItemFn) {
        self.scoped(|this| visit_mut::visit_item_fn_mut(this, function));
    }

    fn visit_impl_item_fn_mut(&mut self, function: &mut syn::ImplItemFn) {
        self.scoped(|this| visit_mut::visit_impl_item_fn_mut(this, function));
    }
}
