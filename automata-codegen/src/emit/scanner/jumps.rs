//! Writes the ways out of a node: to another node, to a result, or to the table interpreter.

use automata_core::Unit;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::{Writer, number};
use crate::plan::{Back, Goal, Jump, NodeId, Target};

impl Writer<'_> {
    pub(super) fn jump(&mut self, from: NodeId, jump: &Jump) -> TokenStream {
        let (back, go) = (self.back(jump.back), self.go(from, jump.target));
        let resume = jump.resume.map(number).into_iter();
        quote!(#back #(resume = #resume;)* #go)
    }

    fn back(&mut self, back: Back) -> Option<TokenStream> {
        Some(match back {
            Back::Bytes(0) => return None,
            Back::Bytes(distance) => {
                let distance = number(distance);
                quote!(at -= #distance;)
            }
            Back::ToMark => quote!(at = mark;),
            Back::ToNearMark => {
                let give_up = self.give_up();
                quote!(if !host.may_rewind(mark..at) { #give_up } at = mark;)
            }
        })
    }

    fn go(&mut self, from: NodeId, target: Target) -> TokenStream {
        let (layout, is_text) = (&self.code.layout, self.code.unit == Unit::Char);
        let exit = self.named("scan");
        match target {
            Target::Node(to) if layout.place[to.0] <= layout.place[from.0] => {
                let label = self.label("state", to);
                quote!(continue #label;)
            }
            Target::Node(to) if layout.is_join[to.0] => {
                let label = self.label("before", to);
                quote!(break #label;)
            }
            Target::Node(to) => self.tree(to),
            Target::Accept(action) => {
                let action = number(action.0 as usize);
                quote!(break #exit Found::new(#action, start, at);)
            }
            Target::AcceptMarked => quote!(break #exit Found::new(marked, start, at);),
            Target::NoMatch => quote!(break #exit Found::new(NO_MATCH, start, at);),
            Target::Stray => quote!(break #exit Found::stray::<#is_text>(input, at);),
            Target::Unsure => self.give_up(),
        }
    }

    pub(super) fn label(&self, kind: &str, node: NodeId) -> Lifetime {
        self.named(&format!("{kind}_{}", node.0))
    }

    /// The label for `name`. A lookahead's labels have a prefix, since it is written inside the
    /// token's scanner and must not shadow the labels there.
    pub(super) fn named(&self, name: &str) -> Lifetime {
        let prefix = if self.code.goal == Goal::Lookahead {
            "ahead_"
        } else {
            ""
        };
        Lifetime::new(&format!("'{prefix}{name}"), Span::call_site())
    }

    /// A statement that leaves the token to the table interpreter.
    pub(super) fn give_up(&mut self) -> TokenStream {
        self.gives_up = true;
        quote!(break 'unsure;)
    }

    /// A statement that gives up if the byte at `at + ahead` has not come yet, or lies beyond what
    /// a lookahead may read. `None` for a struct's scanner, which always has its whole input.
    pub(super) fn wait_for(&mut self, ahead: usize) -> Option<TokenStream> {
        let at = match (ahead, number(ahead)) {
            (0, _) => quote!(at),
            (_, ahead) => quote!(at + #ahead),
        };
        let test = match self.code.goal {
            Goal::Prefix | Goal::Whole => return None,
            Goal::Lookahead if self.code.loops() => {
                quote!(#at >= horizon || host.lacks(input, #at))
            }
            Goal::Token | Goal::Lookahead => quote!(host.lacks(input, #at)),
        };
        let give_up = self.give_up();
        Some(quote!(if #test { #give_up }))
    }
}
