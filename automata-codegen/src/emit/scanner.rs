//! A scanner's nodes as nested blocks and loops.
//!
//! The code reads `bytes` from `at`, and every path leaves its block with a `Found`.

use automata_core::Unit;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::data::Data;
use super::number;
use crate::gather::Gather;
use crate::plan::{Back, Blanks, Code, Jump, Mark, ModeScanner, NodeId, Step, Target, Topic};
pub use dispatch::one_byte;

mod dispatch;
mod ending;

/// The body of `Scanner::scan`.
pub fn all_modes(scanners: &[ModeScanner], rt: &TokenStream) -> TokenStream {
    let mut data = Data::default();
    let automaton = quote!(<Self as #rt::Scanner>::AUTOMATON);
    let arms = scanners.iter().map(|scanner| {
        let modes = scanner.modes.iter().map(|mode| mode.0.into()).gather();
        let body = match &scanner.code {
            Some(code) => self::code(code, &automaton, &mut data),
            None => quote!(#automaton.walk(mode, bytes, at, failures_end)),
        };
        (modes, body)
    });
    let body = exhaustive_match(quote!(mode), arms.gather());
    quote! {
        #data
        let found = { #body };
        *token_start = found.start;
        (found.action, found.end)
    }
}

/// `automaton` is an expression for the tables that `code` was planned beside.
pub fn code(code: &Code, automaton: &TokenStream, data: &mut Data) -> TokenStream {
    let blanks: TokenStream = code.blanks.iter().map(|each| blanks(each, data)).collect();
    let resumes = code
        .nodes
        .iter()
        .any(|node| matches!(&node.step, Step::Resume(jumps) if jumps.len() > 1));
    let resume = resumes.then(|| quote!(let mut resume: u32;));
    let marks = code.nodes.iter().any(|node| node.mark.is_some());
    let marks = marks.then(|| quote!(let (mut mark, mut marked) = (start, UNSURE);));
    let root = Writer {
        code,
        automaton,
        data,
    }
    .tree(NodeId(0));
    let remark = remark(code, NodeId(0), Topic::Scanner);
    quote! {
        #remark
        #blanks
        let start = at;
        #resume
        #marks
        'scan: { #root }
    }
}

/// A statement that becomes a comment in a generated file.
fn remark(code: &Code, node: NodeId, topic: Topic) -> Option<TokenStream> {
    let (_, text) = code
        .remarks
        .iter()
        .find(|(own, _)| node.0 == 0 && *own == topic)?;
    Some(quote!(remark!(#text);))
}

fn blanks(blanks: &Blanks, data: &mut Data) -> TokenStream {
    let (hint, run, has_space) = (
        data.test(blanks.hint),
        data.run(&blanks.run),
        blanks.has_space,
    );
    let skip = quote!(if skip_space::<#has_space>(bytes, &mut at, #[inline(always)] |byte| #hint) { at = #run; });
    let Some(exceptions) = &blanks.exceptions else {
        return skip;
    };
    let (before, after) = (
        data.test(exceptions.before_it),
        data.test(exceptions.after_it),
    );
    quote! {
        let first_blank = at;
        #skip
        if at != first_blank && is_beside(bytes, first_blank, at, |byte| #before, |byte| #after) {
            at = first_blank;
        }
    }
}

/// A match in which the last arm takes every other value. One arm needs no match.
pub fn exhaustive_match(
    value: TokenStream,
    mut arms: Vec<(Vec<usize>, TokenStream)>,
) -> TokenStream {
    let last = arms.pop().map(|(_, body)| body).unwrap_or_default();
    if arms.is_empty() {
        return last;
    }
    let arms = arms.into_iter().map(|(values, body)| {
        let values = values.into_iter().map(number);
        quote!(#(#values)|* => { #body })
    });
    quote!(match #value { #(#arms)* _ => { #last } })
}

struct Writer<'a> {
    code: &'a Code,
    automaton: &'a TokenStream,
    data: &'a mut Data,
}

impl Writer<'_> {
    /// A node and all that it dominates. The layout bounds the depth.
    fn tree(&mut self, id: NodeId) -> TokenStream {
        let layout = &self.code.layout;
        let mut tree = self.node(id);
        for &join in &layout.joins[id.0] {
            let (label, after) = (label("before", join), self.tree(join));
            tree = quote!(#label: { #tree } #after);
        }
        if layout.heads_loop[id.0] {
            let label = label("state", id);
            tree = quote!(#label: loop { #tree });
        }
        let guard = self.code.nodes[id.0].is_guarded.then(|| {
            quote!(if start < failures_end {
                break 'scan Found::unsure(start);
            })
        });
        quote!(#guard #tree)
    }

    fn node(&mut self, id: NodeId) -> TokenStream {
        let node = &self.code.nodes[id.0];
        let run = node
            .run
            .as_ref()
            .map(|run| self.data.run(run))
            .map(|run| quote!(at = #run;));
        let step = match &node.step {
            Step::Literal {
                bytes,
                then,
                otherwise,
            } => {
                let (literal, length) = (Literal::byte_string(bytes), number(bytes.len()));
                let (then, otherwise) = (self.jump(id, then), self.jump(id, otherwise));
                quote!(if literal_at(bytes, at, #literal) { at += #length; #then } #otherwise)
            }
            Step::Branch { branch, otherwise } => {
                let (branch, otherwise) = (self.branch(id, branch), self.jump(id, otherwise));
                let branch = (!branch.is_empty())
                    .then(|| quote!(if let Some(byte) = byte_at(bytes, at) { #branch }));
                quote!(#branch #otherwise)
            }
            Step::Resume(jumps) => {
                let arms = jumps
                    .iter()
                    .enumerate()
                    .map(|(index, jump)| (vec![index], self.jump(id, jump)));
                exhaustive_match(quote!(resume), arms.gather())
            }
            Step::Behind(arms) => {
                let automaton = self.automaton;
                let arms = arms
                    .iter()
                    .map(|(kinds, jump)| (kinds.clone(), self.jump(id, jump)));
                exhaustive_match(quote!(#automaton.neighbor_before(bytes, at)), arms.gather())
            }
            Step::Keywords {
                table,
                name,
                resumes,
            } => self.keywords(id, table, *name, resumes),
            Step::Conditions {
                conditions,
                then,
                otherwise,
            } => {
                let conditions: Vec<_> =
                    conditions.iter().map(|each| self.condition(each)).gather();
                let (then, otherwise) = (self.jump(id, then), self.jump(id, otherwise));
                quote!(if #(#conditions)&&* { #then } #otherwise)
            }
            Step::Delimited { delimiters, then } => self.delimited(id, delimiters, then),
        };
        match &node.mark {
            None => quote!(#run #step),
            Some(Mark::Place) => quote!(#run mark = at; #step),
            Some(Mark::PlaceAndAction(action)) => {
                let action = number(action.0 as usize);
                quote!(#run (mark, marked) = (at, #action); #step)
            }
            Some(Mark::LastAllowed(candidates, unit)) => {
                let mark = self.mark_last_allowed(candidates, *unit);
                quote!(let entered = at; #run #mark #step)
            }
        }
    }

    fn jump(&mut self, from: NodeId, jump: &Jump) -> TokenStream {
        let layout = &self.code.layout;
        let go = match jump.target {
            Target::Node(to) if layout.place[to.0] <= layout.place[from.0] => {
                let label = label("state", to);
                quote!(continue #label;)
            }
            Target::Node(to) if layout.is_join[to.0] => {
                let label = label("before", to);
                quote!(break #label;)
            }
            Target::Node(to) => self.tree(to),
            Target::Accept(action) => {
                let action = number(action.0 as usize);
                quote!(break 'scan Found::new(#action, start, at);)
            }
            Target::AcceptMarked => quote!(break 'scan Found::marked(marked, start, at);),
            Target::NoMatch => quote!(break 'scan Found::new(NO_MATCH, start, at);),
            Target::Stray(unit) => {
                let is_text = unit == Unit::Char;
                quote!(break 'scan Found::stray::<#is_text>(bytes, at);)
            }
            Target::Unsure => quote!(break 'scan Found::unsure(start);),
        };
        let back = match jump.back {
            Back::Bytes(0) => quote!(),
            Back::Bytes(distance) => {
                let distance = number(distance);
                quote!(at -= #distance;)
            }
            Back::ToMark => quote!(at = mark;),
            Back::ToNearMark => quote! {
                if !can_rewind(bytes, mark, at) { break 'scan Found::unsure(start); }
                at = mark;
            },
        };
        let resume = jump.resume.map(number).into_iter();
        quote!(#back #(resume = #resume;)* #go)
    }
}

fn label(kind: &str, node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'{kind}_{}", node.0), Span::call_site())
}
