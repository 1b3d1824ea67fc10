//! Writes what a scan does once it can read no further: look up keywords, test conditions and
//! search for closers.

use automata_core::Unit;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Writer, number};
use crate::emit::closers;
use crate::machine::ActionId;
use crate::plan::{Code, Condition, Delimiters, Jump, KeywordTable, NodeId, Spelling};

/// An assertion reads the next character whole, and its last byte may be this far on.
const REST_OF_CHARACTER: usize = 3;
/// The runtime compares a keyword in full this many bytes at a time.
const BLOCK: usize = 16;

impl Writer<'_> {
    pub(super) fn keywords(
        &mut self,
        id: NodeId,
        table: &KeywordTable,
        resumes: &[Jump],
        otherwise: &Jump,
    ) -> TokenStream {
        let (keywords, label) = (self.keyword_table(table), self.label("keyword", id));
        let name = otherwise.accepted().filter(|_| table.selects);
        let name = name.map(|name| number(name.0 as usize));
        let action = match &name {
            Some(name) => quote!(let mut action = keywords.find(bytes, start, at, #name);),
            None => quote! {
                let (true, code) = keywords.probe(bytes, start, at) else { break #label };
                let mut action = code as u32;
            },
        };
        let non_ascii = table.needs_ascii_next.then(|| {
            let (name, give_up) = (name.iter(), self.give_up());
            quote!(if matches!(byte_at(input, at), Some(0x80..)) #(&& action != #name)* { #give_up })
        });
        let compare = (!table.lists.is_empty()).then(|| {
            let (first, lists) = (number(table.first_list), table.lists.iter().map(|it| list(it)));
            quote! {
                if action >= #first {
                    const LISTS: &[&[Spelling]] = &[#(#lists),*];
                    let Some(code) = spelled(LISTS[action as usize - #first], bytes, start, at) else { break #label };
                    action = code;
                }
            }
        });
        let special = (compare.is_some() || !resumes.is_empty()).then(|| {
            let (first, codes) = (
                number(table.first_resume),
                (table.first_resume..).map(number),
            );
            let arms = codes.zip(resumes).map(|(code, jump)| {
                let jump = self.jump(id, jump);
                quote!(if action == #code { #jump })
            });
            quote!(if action >= #first { #compare #(#arms)* })
        });
        let found = quote!(#keywords #action #non_ascii #special break 'scan Found::new(action, start, at););
        if name.is_some() && table.lists.is_empty() {
            return found;
        }
        let otherwise = self.jump(id, otherwise);
        quote!(#label: { #found } #otherwise)
    }

    /// Declares the variable `keywords`.
    fn keyword_table(&mut self, table: &KeywordTable) -> TokenStream {
        let KeywordTable {
            multipliers,
            bucket_bits,
            slot_bits,
            folds_case,
            padding,
            ..
        } = table;
        let keys = self.data.bytes("KEYWORDS", &table.keys);
        let actions = self.data.bytes("KEYWORD_ACTIONS", &table.codes);
        let displacements = self.data.bytes("DISPLACEMENTS", &table.displacements);
        let words = number(table.words);
        quote! {
            let keywords = Keywords::<#words> {
                keys: #keys,
                actions: #actions,
                displacements: #displacements,
                multipliers: [#(#multipliers),*],
                bucket_bits: #bucket_bits,
                slot_bits: #slot_bits,
                folds_case: #folds_case,
                padding: #padding,
            };
        }
    }

    pub(super) fn conditions(
        &mut self,
        id: NodeId,
        conditions: &[Condition],
        then: &Jump,
        otherwise: &Jump,
    ) -> TokenStream {
        let (wait, test) = self.test(conditions);
        let (then, otherwise) = (self.jump(id, then), self.jump(id, otherwise));
        quote!(#wait if #test { #then } #otherwise)
    }

    /// Statements that step over `run`, and then search backwards through it to mark the last
    /// offset where one of `candidates` holds.
    pub(super) fn mark_last_allowed(
        &mut self,
        run: &TokenStream,
        candidates: &[(Vec<Condition>, ActionId)],
    ) -> TokenStream {
        let label = self.named("allowed");
        let tries = candidates.iter().map(|(conditions, action)| {
            let ((wait, test), action) = (self.test(conditions), number(action.0 as usize));
            quote!(#wait if #test { (mark, marked) = (at, #action); break #label; })
        });
        let (tries, is_text) = (tries.collect::<Vec<_>>(), self.code.unit == Unit::Char);
        let wait = self.wait_for(0);
        quote! {
            let entered = at;
            #run
            #wait
            let stopped = at;
            #label: loop {
                #(#tries)*
                let Some(before) = symbol_before::<#is_text>(input, entered..at) else { break #label };
                at = before;
            }
            at = stopped;
        }
    }

    /// Returns a statement that gives up if `conditions` need input that has not come yet, and an
    /// expression for whether they all hold.
    fn test(&mut self, conditions: &[Condition]) -> (Option<TokenStream>, TokenStream) {
        let reads_next = conditions
            .iter()
            .any(|it| matches!(it, Condition::NextIs(_)));
        let wait = reads_next
            .then(|| self.wait_for(REST_OF_CHARACTER))
            .flatten();
        let tests = conditions.iter().map(|each| self.condition(each));
        (wait, quote!(#(#tests)&&*))
    }

    fn condition(&mut self, condition: &Condition) -> TokenStream {
        match condition {
            Condition::NextIs(neighbors) => {
                let (allowed, automaton) = (neighbors.0, self.automaton);
                quote!(#allowed >> #automaton.neighbor_after(input, at) & 1 == 1)
            }
            Condition::Ahead { code, must_match } => {
                let found = self.lookahead(code);
                match must_match {
                    true => quote!(#found.action != NO_MATCH),
                    false => quote!(#found.action == NO_MATCH),
                }
            }
            Condition::When(guard) => {
                let guard = number(guard.0 as usize);
                quote!(host.allows(#guard, start..at))
            }
        }
    }

    /// An expression for the `Found` of the lookahead `code` at `at`. If the lookahead gives up, so
    /// does the token's scanner.
    fn lookahead(&mut self, code: &Code) -> TokenStream {
        let mut writer = Writer::new(code, self.automaton, self.data);
        let (variables, nodes) = writer.scanner();
        self.gives_up |= writer.gives_up;
        let bytes = match code.loops() {
            true => quote!(let (bytes, horizon) = window(input, at);),
            false => quote!(let bytes = input;),
        };
        quote!(({ #bytes let mut at = at; #variables 'ahead_scan: { #nodes } }))
    }

    pub(super) fn delimited(
        &mut self,
        id: NodeId,
        delimiters: &Delimiters,
        then: &Jump,
    ) -> TokenStream {
        let (end, wait) = match delimiters {
            Delimiters::Nested { open, close } => {
                // More input could make the last closer the start of a longer opener.
                let wait = open
                    .len()
                    .checked_sub(close.len() + 1)
                    .and_then(|more| self.wait_for(more));
                let [open, close] = [open, close].map(|text| Literal::byte_string(text));
                (quote!(balance(bytes, at, #open, #close)), wait)
            }
            Delimiters::Until(closer) => (closers::end(closer, self.automaton), None),
        };
        let (give_up, then) = (self.give_up(), self.jump(id, then));
        quote! {
            let bytes = input;
            let Some(end) = (#end) else { #give_up };
            at = end;
            #wait
            #then
        }
    }
}

/// An expression for `keywords` and their codes, as a slice of the runtime's `Spelling`.
fn list(keywords: &[(Spelling, usize)]) -> TokenStream {
    let spellings = keywords.iter().map(|(text, code)| {
        let block = |start: usize| {
            let [wanted, ignored] = [&text.bytes, &text.ignored].map(|bytes| {
                let byte = |place| *bytes.get(start + place).unwrap_or(&u8::MAX);
                Literal::u128_unsuffixed(u128::from_le_bytes(std::array::from_fn(byte)))
            });
            quote!(Masked(#wanted, #ignored))
        };
        let starts = (BLOCK..text.len()).step_by(BLOCK);
        let tail = starts.map(|start| block(start.min(text.len() - BLOCK)));
        let (length, head, code) = (number(text.len()), block(0), number(*code));
        quote!(Spelling { length: #length, head: #head, tail: &[#(#tail),*], code: #code })
    });
    quote!(&[#(#spellings),*])
}
