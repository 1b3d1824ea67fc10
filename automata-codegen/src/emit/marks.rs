//! Writes the code that finds a match's *marks*: the offsets where its groups start and end.

use proc_macro2::TokenStream;
use quote::quote;

use super::classes::classes;
use super::data::Data;
use super::number;
use super::spans::local;
use crate::plan::{FillMethod, MarkStep, TaggedTables};

/// Statements that evaluate to an array of the `count` marks of the match at the variable `span` of
/// `source`.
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
            // Keep the search out of line, so that its threads take no room in the stack frame that
            // all rules share.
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

/// Statements that move `at` through `bytes` and set `marks`. The recursion is safe: branches nest
/// only a few deep.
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
    let classes = classes(&tagged.narrow_classes, &tagged.wide_classes, data);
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
