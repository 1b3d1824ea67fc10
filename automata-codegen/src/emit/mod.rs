//! Writes a plan as Rust.
//!
//! Where generated code stands beside the user's, every path is absolute and local names are
//! hygienic. Elsewhere a block imports the runtime's prelude, which shadows any item of the user's.
//!
//! Throughout, `rt` is the path of the runtime's hidden module, and a `plan` of `None` asks for a
//! [`stub`].

mod actions;
mod callbacks;
mod captures;
mod classes;
mod closers;
mod conversions;
mod data;
mod display;
mod fragments;
mod guards;
mod hygiene;
mod logos;
mod marks;
mod recognizer;
mod scanner;
mod search;
mod spans;
mod tables;
mod tokenizer;
mod whole;

use proc_macro2::TokenStream;
use quote::quote;

use crate::grammar::{Face, Grammar, Kind};
use crate::plan::Plan;
use fragments::{impl_header, number, prelude, private, source_type};

/// All the items that the derive generates for a sound grammar.
pub fn code(grammar: &Grammar, plan: &Plan) -> TokenStream {
    items(grammar, Some(plan))
}

/// The items of [`code`] with placeholder bodies, for a grammar that has errors. Code that uses
/// them still compiles, so one mistake gives one error.
pub fn stub(grammar: &Grammar) -> TokenStream {
    items(grammar, None)
}

fn items(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let interface = match grammar.kind {
        Kind::Enum if grammar.face == Face::Logos => logos::items(grammar, plan),
        Kind::Enum => tokenizer::items(grammar, plan),
        Kind::Struct => recognizer::items(grammar, plan),
    };
    let (scanner, diagram) = (scanner_impl(grammar, plan), diagram(grammar, plan));
    quote!(#interface #scanner #diagram)
}

/// The impl of the runtime's `Scanner`, which holds the tables and the generated scanner.
fn scanner_impl(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let (rt, prelude) = (private(grammar), prelude(grammar));
    let header = impl_header(grammar, quote!(#rt::Scanner for));
    let tracked = number(plan.map_or(0, |plan| plan.tables.tracked_states));
    let far = number(plan.map_or(0, |plan| plan.tables.far_lookaheads.states.len()));
    let words = match grammar.face {
        Face::Recognizer => quote!([#rt::usize; #rt::memory_words(#tracked, #far)]),
        Face::Logos => quote!(#rt::RewindWords),
    };
    let modes = mode_stack(grammar);
    let automaton = plan.map_or(quote!(&Automaton::STUB), |plan| {
        tables::automaton(&plan.tables)
    });
    let one_byte = plan
        .and_then(Plan::punctuation)
        .map(|tables| scanner::one_byte(tables, &prelude, &rt));
    // A stub names one item of the prelude, so that its import is not called unused.
    let scan = plan.map_or(quote!(let _: Automaton; loop {}), |plan| {
        scanner::all_modes(&plan.scanners, &rt)
    });
    let has_eof = !grammar.eof.0.is_empty();
    let has_callbacks = actions::has_callbacks(grammar);
    let has_guards =
        guards::has_guards(grammar).then(|| quote!(const HAS_GUARDS: #rt::bool = true;));
    let shortcuts = plan.map(|plan| search::shortcuts(grammar, &plan.searches));
    let members = quote! {
        type Words = #words;
        type Modes = #modes;

        const AUTOMATON: &'static #rt::Automaton = { #prelude #automaton };
        const HAS_EOF: #rt::bool = #has_eof;
        const HAS_CALLBACKS: #rt::bool = #has_callbacks;
        #has_guards

        #one_byte
        #shortcuts

        #[inline]
        fn scan_for(
            input: &[#rt::u8],
            mut at: #rt::usize,
            token_start: &mut #rt::usize,
            mode: #rt::usize,
            host: &mut impl #rt::Host,
        ) -> (#rt::u32, #rt::usize) {
            #prelude
            #scan
        }
    };
    hygiene::sheltered_impl(&header, &members)
}

/// The type of the lexer's stack of modes, which packs each mode into 1, 2, 4 or 8 bits.
fn mode_stack(grammar: &Grammar) -> TokenStream {
    let (rt, below) = (private(grammar), grammar.settings.mode_depth - 1);
    let bits = match grammar.settings.modes.len() {
        0 => return quote!(#rt::NoModes),
        1..=2 => 1,
        3..=4 => 2,
        5..=16 => 4,
        _ => 8,
    };
    let [below, bits, bytes] = [below, bits, (below * bits).div_ceil(8)].map(number);
    quote!(#rt::ModeStack<#below, #bits, #bytes>)
}

fn diagram(grammar: &Grammar, plan: Option<&Plan>) -> Option<TokenStream> {
    let diagram = plan.and_then(|plan| plan.diagram.as_ref());
    let (dot, mermaid) = diagram
        .map(|diagram| (diagram.dot(), diagram.mermaid()))
        .unwrap_or_default();
    let (header, rt, visibility) = (
        impl_header(grammar, quote!()),
        private(grammar),
        &grammar.visibility,
    );
    grammar.settings.diagram.then(|| {
        quote! {
            #header {
                /// The minimal DFA, in Graphviz's DOT language.
                #visibility const DOT: &'static #rt::str = #dot;
                /// The minimal DFA, as a Mermaid diagram.
                #visibility const MERMAID: &'static #rt::str = #mermaid;
            }
        }
    })
}
