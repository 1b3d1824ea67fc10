//! A scanner's nodes as nested blocks and loops.
//!
//! The code reads `bytes` from `at`, and every path leaves its block with a `Found`.

use automata_core::Unit;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::data::Data;
use super::number;
use crate::machine::ActionId;
use crate::plan::{Blanks, Code, Entrance, Jump, KeywordTable, NodeId, Step, Target};
pub use dispatch::one_byte;

mod dispatch;

/// The body of `Scanner::scan`.
pub fn all_modes(modes: &[Vec<Entrance>], rt: &TokenStream) -> TokenStream {
    let mut data = Data::default();
    let automaton = quote!(<Self as #rt::Scanner>::AUTOMATON);
    let mut mode = |entrances: &Vec<Entrance>| {
        let arms = entrances.iter().map(|entrance| {
            let code = entrance
                .code
                .as_ref()
                .map(|code| self::code(code, &automaton, &mut data));
            (
                entrance.neighbors.clone(),
                code.unwrap_or(quote!(#automaton.walk(mode, bytes, at, failures_end))),
            )
        });
        exhaustive_match(
            quote!(#automaton.neighbor_before(bytes, at)),
            arms.collect(),
        )
    };
    let arms = modes
        .iter()
        .enumerate()
        .map(|(index, entrances)| (vec![index], mode(entrances)));
    let body = exhaustive_match(quote!(mode), arms.collect());
    quote! {
        #data
        let found = { #body };
        *token_start = found.start;
        (found.action, found.end)
    }
}

/// `automaton` is an expression for the tables that `code` was planned beside.
pub fn code(code: &Code, automaton: &TokenStream, data: &mut Data) -> TokenStream {
    let blanks = code.blanks.as_ref().map(
        |Blanks {
             hint,
             has_space,
             run,
         }| {
            let (hint, run) = (data.test(*hint), data.run(run));
            quote!(if skip_space::<#has_space>(bytes, &mut at, |byte| #hint) { at = #run; })
        },
    );
    let resumes = code
        .nodes
        .iter()
        .any(|node| matches!(node.step, Step::Resume(_)));
    let resume = resumes.then(|| quote!(let mut resume: u32;));
    let root = Writer {
        code,
        automaton,
        data,
    }
    .tree(NodeId(0));
    quote! {
        #blanks
        let start = at;
        #resume
        'scan: { #root }
    }
}

/// A match in which the last arm takes every other value. One arm needs no match.
fn exhaustive_match(value: TokenStream, mut arms: Vec<(Vec<usize>, TokenStream)>) -> TokenStream {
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
                exhaustive_match(quote!(resume), arms.collect())
            }
            Step::Keywords { table, name } => self.keywords(table, *name),
        };
        quote!(#run #step)
    }

    fn keywords(&mut self, table: &KeywordTable, name: ActionId) -> TokenStream {
        let KeywordTable {
            multipliers,
            bucket_bits,
            slot_bits,
            folds_case,
            ..
        } = table;
        let keys = self.data.bytes("KEYWORDS", &table.keys);
        let actions = self.data.bytes("KEYWORD_ACTIONS", &table.actions);
        let displacements = self.data.bytes("DISPLACEMENTS", &table.displacements);
        let (name, ask_tables) = (
            number(name.0 as usize),
            number(KeywordTable::ASK_TABLES.into()),
        );
        let unsure = table
            .is_partial
            .then(|| quote!(if action == #ask_tables { break 'scan Found::unsure(start); }));
        quote! {
            let keywords = Keywords {
                keys: #keys,
                actions: #actions,
                displacements: #displacements,
                multipliers: [#(#multipliers),*],
                bucket_bits: #bucket_bits,
                slot_bits: #slot_bits,
                folds_case: #folds_case,
            };
            let action = keywords.find(bytes, start, at, #name);
            #unsure
            break 'scan Found::new(action, start, at);
        }
    }

    fn jump(&mut self, from: NodeId, jump: &Jump) -> TokenStream {
        let (layout, automaton) = (&self.code.layout, self.automaton);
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
            Target::Choose(choice) => {
                let quick = self.code.choices[choice.0].iter().map(|&(bytes, action)| {
                    let (test, action) = (self.data.test(bytes), number(action.0 as usize));
                    quote!(if #test { break 'scan Found::new(#action, start, at); })
                });
                let choice = number(choice.0);
                quote! {
                    if let Some(byte) = byte_at(bytes, at) { #(#quick)* }
                    break 'scan #automaton.choose(#choice, bytes, start, at);
                }
            }
            Target::NoMatch => quote!(break 'scan Found::new(NO_MATCH, start, at);),
            Target::Stray(unit) => {
                let is_text = unit == Unit::Char;
                quote!(break 'scan Found::stray::<#is_text>(bytes, at);)
            }
            Target::Unsure => quote!(break 'scan Found::unsure(start);),
        };
        let back = (jump.back > 0).then(|| number(jump.back)).into_iter();
        let resume = jump.resume.map(number).into_iter();
        quote!(#(at -= #back;)* #(resume = #resume;)* #go)
    }
}

fn label(kind: &str, node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'{kind}_{}", node.0), Span::call_site())
}
