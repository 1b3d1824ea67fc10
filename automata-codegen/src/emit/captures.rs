//! Finds a match's groups and fills named fields from them.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;

use super::actions::{local, relocate};
use super::data::Data;
use super::{number, prelude, private, recognizer, tables};
use crate::grammar::{Grammar, NamedField, VariantId};
use crate::plan::{FillMethod, Filler, MarkStep, Plan, TaggedTables};

/// A tokenizer's verdict on a match of the filler's rule.
pub fn verdict(grammar: &Grammar, filler: &Filler, variant: VariantId) -> TokenStream {
    let [lexer, source, span] = ["lexer", "source", "span"].map(local);
    let (rt, name) = (private(grammar), &grammar.variant(variant).name);
    let value = value(grammar, filler, &quote!(Self::#name));
    let opener = filler.closer.map(|closer| {
        let modes = &grammar.rules[filler.rule].options.modes;
        let [closer, mode] = [closer.0, modes.first().map_or(0, |mode| mode.0.into())].map(number);
        let automaton = quote!(<Self as #rt::Scanner>::AUTOMATON);
        quote!(let #span = #automaton.opener(#closer, #mode, #rt::bytes_of(#source), #span);)
    });
    quote!(#rt::fill_fields(#lexer, |#source, #span| { #opener #value }))
}

/// Statements that return a struct with its fields filled, if one of its rules matches `source`.
pub fn attempts(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let (rt, prelude) = (private(grammar), prelude(grammar));
    let [source, span] = ["source", "span"].map(local);
    let fillers = plan.iter().flat_map(|plan| &plan.fillers);
    let attempts = fillers.map(|filler| {
        let is_match = filler.share.as_ref().map(|(share, tables)| {
            let automaton = tables::automaton(tables);
            let is_match = recognizer::is_match(share, &quote!(SHARE));
            quote!({
                #prelude
                const SHARE: &Automaton = { #automaton };
                let is_match = |bytes: &[u8]| -> bool { #is_match };
                is_match(bytes_of(#source))
            })
        });
        let is_match = is_match.unwrap_or_else(|| quote!(Self::is_match(#source)));
        let value = value(grammar, filler, &quote!(Self));
        quote! {
            if #is_match {
                let #span = 0..#source.len();
                return #rt::Result::map_err((|| { #value })(), #rt::Some);
            }
        }
    });
    attempts.collect()
}

/// Statements that end in a value at `path`, from the match at `span` of `source`. They return the
/// start of a group that does not convert.
fn value(grammar: &Grammar, filler: &Filler, path: &TokenStream) -> TokenStream {
    let (rt, prelude) = (private(grammar), prelude(grammar));
    let [source, marks] = ["source", "marks"].map(local);
    let mut count = 0;
    let mut field = |(field, &is_filled): (&NamedField, &bool)| {
        let name = &field.name;
        if !is_filled {
            return quote!(#name: #rt::None);
        }
        let (start, end) = (number(count), number(count + 1));
        count += 2;
        let convert = match field.is_option {
            true => quote!(optional_field),
            false => quote!(field),
        };
        let value = quote!(#rt::#convert(#source, #marks[#start], #marks[#end]));
        let value = relocate(value, field.ty.span());
        quote!(#name: #value.ok_or(#marks[#start])?)
    };
    let fields = grammar.named_fields(grammar.rules[filler.rule].variant);
    let fields: Vec<_> = fields.iter().zip(&filler.fills).map(&mut field).collect();
    let automaton = quote!(<Self as #rt::Scanner>::AUTOMATON);
    let find = self::marks(&filler.method, filler.mark_count, &automaton);
    let count = number(filler.mark_count);
    quote! {
        let #marks: [#rt::usize; #count] = { #prelude #find };
        #rt::Ok::<Self, #rt::usize>(#path { #(#fields),* })
    }
}

/// Statements that end in the `count` marks of the match at `span` of `source`.
pub fn marks(method: &FillMethod, count: usize, automaton: &TokenStream) -> TokenStream {
    let [source, span] = ["source", "span"].map(local);
    let (count, mut data) = (number(count), Data::default());
    let find = match method {
        FillMethod::Forced {
            tail,
            tail_marks,
            steps,
        } => {
            let (tail, steps) = (number(*tail), walk(steps, &mut data));
            let tail_marks = tail_marks.iter().map(|&(mark, distance)| {
                let (mark, distance) = (number(mark), number(distance));
                quote!(marks[#mark] = #span.end - #distance;)
            });
            quote! {
                let mut marks = [UNMARKED; #count];
                let (bytes, mut at) = (bytes_before(#source, #span.end - #tail), #span.start);
                #steps
                #(#tail_marks)*
                marks
            }
        }
        FillMethod::Tagged(tables) => {
            let (tagged, threads) = (tagged_automaton(tables, &mut data), number(tables.threads));
            let method = match tables.simulated_states.map(number) {
                None => quote!(marks::<#threads, #count>),
                Some(states) => quote!(simulate::<#threads, #count, #states>),
            };
            // Out of line, its threads take no room in the frame that other rules share.
            quote! {
                #[inline(never)]
                fn find(grammar: &Automaton, bytes: &[u8], start: usize, end: usize) -> [usize; #count] {
                    const TAGGED: &TaggedAutomaton = &#tagged;
                    TAGGED.#method(grammar, bytes, start..end)
                }
                find(#automaton, bytes_of(#source), #span.start, #span.end)
            }
        }
    };
    quote!(#data #find)
}

/// Statements that move `at` through `bytes` and set `marks`. Branches nest only a few deep.
fn walk(steps: &[MarkStep], data: &mut Data) -> TokenStream {
    let mut step = |step: &MarkStep| match step {
        MarkStep::Mark(mark) => quote!(marks[#mark] = at;),
        MarkStep::Skip(length) => quote!(at += #length;),
        MarkStep::Run(run) => {
            let run = data.run(run);
            quote!(at = #run;)
        }
        MarkStep::Branch { arms, otherwise } => {
            let otherwise = walk(otherwise, data);
            let arms = arms.iter().map(|(set, steps)| {
                let (test, steps) = (data.test(*set), walk(steps, data));
                quote!(Some(byte) if #test => { #steps })
            });
            quote!(match byte_at(bytes, at) { #(#arms)* _ => { #otherwise } })
        }
    };
    steps.iter().map(&mut step).collect()
}

fn tagged_automaton(tagged: &TaggedTables, data: &mut Data) -> TokenStream {
    let classes = tables::classes(&tagged.narrow_classes, &tagged.wide_classes, data);
    let TaggedTables {
        end_columns,
        has_assertions,
        reads_past_the_end,
        ..
    } = tagged;
    let starts = data.table("STARTS", &tagged.starts);
    let next = data.table("NEXT", &tagged.next);
    let programs = data.table("PROGRAMS", &tagged.programs);
    let operations = data.table("OPERATIONS", &tagged.operations);
    quote! {
        TaggedAutomaton {
            classes: #classes,
            end_columns: #end_columns,
            has_assertions: #has_assertions,
            reads_past_the_end: #reads_past_the_end,
            starts: #starts,
            next: #next,
            programs: #programs,
            operations: #operations,
        }
    }
}
