//! Writes a DFA's tables as a constant of the runtime's `Automaton`.

use proc_macro2::TokenStream;
use quote::quote;

use super::classes::{char_map, classes, entry, option};
use super::data::Data;
use super::{closers, number};
use crate::machine::{Candidate, CloserId, Delimited};
use crate::plan::Tables;

/// Statements that evaluate to a `&'static Automaton`.
pub fn automaton(tables: &Tables) -> TokenStream {
    let mut data = Data::default();
    let classes = classes(&tables.narrow_classes, &tables.wide_classes, &mut data);
    let next = data.table("NEXT", &tables.next);
    let outcomes = data.table("OUTCOMES", &tables.outcomes);
    let starts = data.table("STARTS", &tables.starts);
    let word_characters = option(
        tables
            .word_characters
            .as_ref()
            .map(|map| char_map(map, &mut data)),
    );
    let lookbehind = option(tables.lookbehind.as_ref().map(|it| {
        let classes = self::classes(&it.narrow_classes, &it.wide_classes, &mut data);
        let (kinds, count) = (data.table("KINDS", &it.kinds), it.kind_count);
        quote!(Lookbehind { classes: #classes, kinds: #kinds, kind_count: #count })
    }));
    let choices = tables.choices.iter().map(|candidates| {
        let candidates = candidates.iter().map(|each| candidate(each, tables));
        quote!(&[#(#candidates),*])
    });
    let closers = tables.closers.iter().map(closers::closer);
    let filters = tables.filters.iter().map(|filter| {
        let (entry, wanted) = (number(filter.entry.0), filter.wanted);
        quote!((#entry, #wanted))
    });
    let far = &tables.far_lookaheads;
    let (far_entries, first_far, past_far) = (&far.entries, far.states.start, far.states.end);
    let routines = [
        (!tables.choices.is_empty()).then(|| quote!(.with_choices())),
        (!tables.closers.is_empty()).then(|| quote!(.with_closers())),
        (tables.has_assertions || tables.lookbehind.is_some()).then(|| quote!(.with_neighbors())),
        (!far_entries.is_empty())
            .then(|| quote!(.with_far_lookaheads(&[#(#far_entries),*], #first_far..#past_far))),
    ];
    let Tables {
        class_count,
        has_assertions,
        tracked_states,
        blank_states,
        searching_modes,
        ..
    } = tables;
    quote! {
        #data
        &Automaton {
            classes: #classes,
            class_count: #class_count,
            next: #next,
            outcomes: #outcomes,
            choices: &[#(#choices),*],
            closers: &[#(#closers),*],
            filters: &[#(#filters),*],
            starts: #starts,
            has_assertions: #has_assertions,
            word_characters: #word_characters,
            lookbehind: #lookbehind,
            tracked_states: #tracked_states,
            blank_states: &[#(#blank_states),*],
            searching_modes: &[#(#searching_modes),*],
            routines: Routines::NONE #(#routines)*,
        }
    }
}

fn candidate(candidate: &Candidate, tables: &Tables) -> TokenStream {
    let [followed_by, not_followed_by] =
        [candidate.followed_by, candidate.not_followed_by].map(entry);
    let left_open = candidate.left_open.map(|action| action.0);
    let delimiters = option(candidate.delimiters.map(|delimited| match delimited {
        Delimited::Nested(entry) => {
            let first_bytes = tables.first_bytes.get(&entry);
            let first_bytes = option(first_bytes.map(|bytes| quote!([#(#bytes),*])));
            let entry = number(entry.0);
            let brackets = quote!(Brackets { entry: #entry, first_bytes: #first_bytes });
            match left_open {
                None => quote!(Delimiters::Nested(#brackets)),
                Some(action) => quote!(Delimiters::NestedOr(#brackets, #action)),
            }
        }
        Delimited::Until(CloserId(closer)) => match left_open {
            None => quote!(Delimiters::Until(#closer)),
            Some(action) => quote!(Delimiters::UntilOr(#closer, #action)),
        },
    }));
    let filters = candidate.filters;
    let guard = option(candidate.guard.map(|guard| guard.0));
    let (action, priority, after) = (candidate.action.0, candidate.priority, candidate.after.0);
    quote! {
        Candidate {
            action: #action,
            priority: #priority,
            after: #after,
            followed_by: #followed_by,
            not_followed_by: #not_followed_by,
            guard: #guard,
            filters: #filters,
            delimiters: #delimiters,
        }
    }
}
