//! Writes a scanner's nodes as nested blocks and loops.
//!
//! The generated code reads `bytes` from the offset `at`. Every path either leaves the block
//! `'scan` with a `Found`, or *gives up* by leaving the block `'unsure`, which hands the token to
//! the table interpreter. `bytes` is all of `input`, except in a lookahead, which may see only a
//! prefix.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::data::Data;
use super::number;
use crate::plan::{Blanks, Code, Mark, Marked, ModeScanner, Node, NodeId, Step, Topic};
pub use dispatch::one_byte;

mod dispatch;
mod ending;
mod jumps;

/// The body of `Scanner::scan_for`.
pub fn all_modes(scanners: &[ModeScanner], rt: &TokenStream) -> TokenStream {
    let mut data = Data::default();
    let automaton = quote!(<Self as #rt::Scanner>::AUTOMATON);
    let arms = scanners.iter().map(|scanner| {
        let modes: Vec<_> = scanner.modes.iter().map(|mode| mode.0.into()).collect();
        (modes, code(&scanner.code, &automaton, &mut data))
    });
    let body = exhaustive_match(quote!(mode), arms.collect());
    quote! {
        #data
        let bytes = input;
        let found = { #body };
        *token_start = found.start;
        (found.action, found.end)
    }
}

/// Statements that run the scanner `code`, and evaluate to a `Found`. `automaton` is an expression
/// for the tables of the same DFA.
pub fn code(code: &Code, automaton: &TokenStream, data: &mut Data) -> TokenStream {
    let blanks: TokenStream = code.blanks.iter().map(|each| blanks(each, data)).collect();
    let mut writer = Writer::new(code, automaton, data);
    let (variables, mut nodes) = writer.scanner();
    if writer.gives_up {
        nodes = quote!('unsure: { #nodes } Found::unsure(start));
    }
    let remark = remark(code, NodeId(0), Topic::Scanner);
    if blanks.is_empty() {
        return quote!(#remark #variables 'scan: { #nodes });
    }
    quote! {
        #remark
        let first_blank = at;
        #blanks
        #variables
        'scan: {
            if host.lacks(input, at) { break 'scan Found::new(UNSURE, first_blank, at); }
            #nodes
        }
    }
}

/// The remark on `topic`, as a statement that `automata generate` turns into a comment. Only the
/// root node has remarks.
fn remark(code: &Code, node: NodeId, topic: Topic) -> Option<TokenStream> {
    let (_, text) = code
        .remarks
        .iter()
        .find(|(own, _)| node.0 == 0 && *own == topic)?;
    Some(quote!(remark!(#text);))
}

/// Statements that move `at` past a run of `blanks`.
fn blanks(blanks: &Blanks, data: &mut Data) -> TokenStream {
    let (hint, run, has_space) = (
        data.test(blanks.hint),
        data.run(&blanks.run),
        blanks.has_space,
    );
    let goes_on = quote!(skip_space::<#has_space>(bytes, &mut at, #[inline(always)] |byte| #hint));
    let Some(exceptions) = &blanks.exceptions else {
        return quote!(if #goes_on { at = #run; });
    };
    let (before, after) = (
        data.test(exceptions.before_it),
        data.test(exceptions.after_it),
    );
    // Test the byte before the run first. If a run were read and then left to the nodes, it could
    // be read again from each of its bytes, in quadratic time.
    quote! {
        let goes_on = #goes_on;
        if goes_on || at != first_blank {
            if is_at(bytes, first_blank.wrapping_sub(1), |byte| #before) {
                at = first_blank;
            } else {
                if goes_on { at = #run; }
                if is_at(bytes, at, |byte| #after) { at = first_blank; }
            }
        }
    }
}

/// Writes a `match` on `value` whose last arm is `_`. With a single arm, returns just its body.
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

/// Writes the nodes of one scanner.
struct Writer<'a> {
    code: &'a Code,
    automaton: &'a TokenStream,
    data: &'a mut Data,
    /// Whether anything written so far leaves the block `'unsure`.
    gives_up: bool,
}

impl<'a> Writer<'a> {
    fn new(code: &'a Code, automaton: &'a TokenStream, data: &'a mut Data) -> Self {
        Self {
            code,
            automaton,
            data,
            gives_up: false,
        }
    }

    /// Returns the declarations of the scanner's variables, and the code of its nodes.
    fn scanner(&mut self) -> (TokenStream, TokenStream) {
        let has = |test: fn(&Node) -> bool| self.code.nodes.iter().any(test);
        let resume =
            has(|node| matches!(node.step, Step::Resume(_))).then(|| quote!(let mut resume: u32;));
        let marks = has(|node| node.mark.is_some())
            .then(|| quote!(let (mut mark, mut marked) = (start, NO_MATCH);));
        (quote!(let start = at; #resume #marks), self.tree(NodeId(0)))
    }

    /// Writes the node `id` and all the nodes that it dominates. The layout bounds the recursion.
    fn tree(&mut self, mut id: NodeId) -> TokenStream {
        let (layout, mut tree) = (&self.code.layout, TokenStream::new());
        // A node's last join is not nested in it, so a chain of any length takes no recursion.
        loop {
            if self.code.nodes[id.0].avoids_failures {
                let give_up = self.give_up();
                tree.extend(quote!(if start < host.failures_end() { #give_up }));
            }
            let (mut own, mut joins) = (self.node(id), layout.joins[id.0].iter().peekable());
            let mut next = None;
            while let Some(&join) = joins.next() {
                let label = self.label("before", join);
                own = quote!(#label: { #own });
                match joins.peek().is_none() && !layout.heads_loop[id.0] {
                    true => next = Some(join),
                    false => own.extend(self.tree(join)),
                }
            }
            if layout.heads_loop[id.0] {
                let label = self.label("state", id);
                own = quote!(#label: loop { #own });
            }
            tree.extend(own);
            let Some(join) = next else {
                return tree;
            };
            id = join;
        }
    }

    fn node(&mut self, id: NodeId) -> TokenStream {
        let node = &self.code.nodes[id.0];
        let run = node.run.as_ref().map(|run| self.data.run(run)).into_iter();
        let run = quote!(#(at = #run;)*);
        let marked_run = match &node.mark {
            None => run,
            Some(Mark::Place) => quote!(#run mark = at;),
            Some(Mark::PlaceAnd(marked)) => {
                let marked = marked_code(*marked);
                quote!(#run (mark, marked) = (at, #marked);)
            }
            Some(Mark::LastAllowed(candidates)) => self.mark_last_allowed(&run, candidates),
        };
        let step = self.step(id, &node.step);
        quote!(#marked_run #step)
    }

    fn step(&mut self, id: NodeId, step: &Step) -> TokenStream {
        match step {
            Step::Branch { branch, otherwise } => self.branch(id, branch, otherwise),
            Step::Literal {
                bytes,
                then,
                takes_prefix,
                otherwise,
            } => {
                let (literal, length) = (Literal::byte_string(bytes), number(bytes.len()));
                let (then, wait) = (self.jump(id, then), self.wait_for(bytes.len() - 1));
                let prefix =
                    takes_prefix.then(|| quote!(at += common_prefix(bytes, at, #literal);));
                let otherwise = self.jump(id, otherwise);
                quote!(if literal_at(bytes, at, #literal) { at += #length; #then } #wait #prefix #otherwise)
            }
            Step::Resume(jumps) => {
                let arms = jumps.iter().enumerate();
                let arms = arms.map(|(index, jump)| (vec![index], self.jump(id, jump)));
                exhaustive_match(quote!(resume), arms.collect())
            }
            Step::Behind(arms) => {
                let automaton = self.automaton;
                let arms = arms
                    .iter()
                    .map(|(kinds, jump)| (kinds.clone(), self.jump(id, jump)));
                exhaustive_match(
                    quote!(#automaton.neighbor_before(input, at)),
                    arms.collect(),
                )
            }
            Step::Recall { arms, otherwise } => {
                let codes = arms.iter().map(|&(marked, _)| marked_code(marked));
                let jumps: Vec<_> = arms.iter().map(|(_, jump)| self.jump(id, jump)).collect();
                let otherwise = self.jump(id, otherwise);
                quote!(#(if marked == #codes { #jumps })* #otherwise)
            }
            Step::Keywords {
                table,
                resumes,
                otherwise,
            } => self.keywords(id, table, resumes, otherwise),
            Step::Conditions {
                conditions,
                then,
                otherwise,
            } => self.conditions(id, conditions, then, otherwise),
            Step::Delimited { delimiters, then } => self.delimited(id, delimiters, then),
            Step::Walk => quote!(break 'scan walk::<Self, _>(mode, input, start, host);),
        }
    }
}

/// The value that stands for `marked` in the scanner's variable of that name.
fn marked_code(marked: Marked) -> TokenStream {
    match marked {
        Marked::Nothing => quote!(NO_MATCH),
        Marked::Action(action) => {
            let action = number(action.0 as usize);
            quote!(#action)
        }
        Marked::Unfinished(index) => {
            let index = number(index + 1);
            quote!(STOP - #index)
        }
    }
}
