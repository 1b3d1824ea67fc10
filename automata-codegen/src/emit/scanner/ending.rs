//! What a scan does once it can read no further: keywords, conditions and closers.

use automata_core::Unit;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Writer, number};
use crate::emit::closers;
use crate::machine::ActionId;
use crate::plan::{Condition, Delimiters, Jump, KeywordTable, NodeId};

impl Writer<'_> {
    pub(super) fn keywords(
        &mut self,
        id: NodeId,
        table: &KeywordTable,
        name: ActionId,
        resumes: &[Jump],
    ) -> TokenStream {
        let KeywordTable {
            multipliers,
            bucket_bits,
            slot_bits,
            folds_case,
            padding,
            ..
        } = table;
        let keys = self.data.bytes("KEYWORDS", &table.keys);
        let actions = self.data.bytes("KEYWORD_ACTIONS", &table.actions);
        let displacements = self.data.bytes("DISPLACEMENTS", &table.displacements);
        let (name, words) = (number(name.0 as usize), number(table.words));
        let unsure = quote!(break 'scan Found::unsure(start););
        let hedge = table.needs_ascii_next.then(
            || quote!(if let Some(0x80..) = byte_at(bytes, at) { if action != #name { #unsure } }),
        );
        let special = (table.is_partial || !resumes.is_empty()).then(|| {
            let code = |index| number(KeywordTable::resume_code(index).into());
            let least = resumes
                .len()
                .checked_sub(1)
                .map_or(number(KeywordTable::ASK_TABLES.into()), code);
            let arms = resumes.iter().enumerate().map(|(index, jump)| {
                let (code, jump) = (code(index), self.jump(id, jump));
                quote!(if action == #code { #jump })
            });
            quote!(if action >= #least { #(#arms)* #unsure })
        });
        let action = match table.selects {
            true => quote!(let action = keywords.find(bytes, start, at, #name);),
            false => quote! {
                let (true, action) = keywords.probe(bytes, start, at) else {
                    break 'scan Found::new(#name, start, at);
                };
                let action = action as u32;
            },
        };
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
            #action
            #hedge
            #special
            break 'scan Found::new(action, start, at);
        }
    }

    pub(super) fn condition(&mut self, condition: &Condition) -> TokenStream {
        let automaton = self.automaton;
        match condition {
            Condition::NextIs(neighbors) => {
                let allowed = neighbors.0;
                quote!(#allowed >> #automaton.neighbor_after(bytes, at) & 1 == 1)
            }
            Condition::Ahead { code, must_match } => {
                let (reach, code) = (number(code.reach), super::code(code, automaton, self.data));
                quote! {
                    match look_ahead(bytes, at, #reach, |mut at: usize| -> Found { #code }) {
                        Some(matches) => matches == #must_match,
                        None => break 'scan Found::unsure(start),
                    }
                }
            }
            Condition::When(guard) => {
                let guard = number(guard.0 as usize);
                quote!(allows(#guard, start..at))
            }
        }
    }

    /// Marks the last match from the variable `entered` to `at`.
    pub(super) fn mark_last_allowed(
        &mut self,
        candidates: &[(Vec<Condition>, ActionId)],
        unit: Unit,
    ) -> TokenStream {
        let mut choice = TokenStream::new();
        for (conditions, action) in candidates {
            let conditions = conditions.iter().map(|each| self.condition(each));
            let action = number(action.0 as usize);
            choice.extend(quote!(if #(#conditions)&&* { Some(#action) } else));
        }
        let is_text = unit == Unit::Char;
        quote! {
            if let Some(last) = last_allowed::<#is_text>(bytes, entered, at, |at| #choice { None }) {
                (mark, marked) = last;
            }
        }
    }

    pub(super) fn delimited(
        &mut self,
        id: NodeId,
        delimiters: &Delimiters,
        then: &Jump,
    ) -> TokenStream {
        let end = match delimiters {
            Delimiters::Nested { open, close } => {
                let [open, close] = [open, close].map(|text| Literal::byte_string(text));
                quote!(balance(bytes, at, #open, #close))
            }
            Delimiters::Until(closer) => closers::end(closer, self.automaton),
        };
        let then = self.jump(id, then);
        quote! {
            at = match #end {
                Some(end) => end,
                None => break 'scan Found::unsure(start),
            };
            #then
        }
    }
}
