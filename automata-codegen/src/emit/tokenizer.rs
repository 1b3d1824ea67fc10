//! Writes the items of an enum that derives `Recognizer`: that trait, `Streamable` and the enum of
//! modes.

mod literals;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::{actions, callbacks, display, guards, impl_header, private, source_type, spans};
use crate::grammar::Grammar;
use crate::parse::replace_lifetime;
use crate::plan::Plan;

pub fn items(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let settings = &grammar.settings;
    let (runtime, lifetime) = (&settings.runtime, &grammar.signature.source);
    let header = impl_header(grammar, quote!(#runtime::Recognizer<#lifetime> for));
    let extras = settings.extras.clone().unwrap_or(quote!(()));
    let error = settings.error.clone().unwrap_or(quote!(#runtime::LexError));
    let source = source_type(grammar);
    let (mode_enum, mode, modes) = modes(grammar);

    let methods = methods(grammar, plan, &error);
    let (allows, display) = (guards::allows(grammar), display::items(grammar));
    let (streamable, literals) = (streamable(grammar), literals::items(grammar));
    quote! {
        #mode_enum

        #header {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type Mode = #mode;

            const __MODES: &'static [#mode] = &[#modes];

            #methods
            #allows
        }

        #streamable
        #display
        #literals
    }
}

/// The methods `__plain` and `__act`, which both `Recognizer` and the derive for logos need.
pub fn methods(grammar: &Grammar, plan: Option<&Plan>, error: &TokenStream) -> TokenStream {
    let (rt, runtime, lifetime) = (
        private(grammar),
        &grammar.settings.runtime,
        &grammar.signature.source,
    );
    let [lexer, action, advance] = ["lexer", "action", "advance"].map(spans::local);
    let inline = plan.map(|plan| actions::inlining(grammar, &plan.actions));
    let plain = plan.map_or(quote!(loop {}), |plan| {
        actions::plain(grammar, &plan.actions)
    });
    let act = plan.map_or_else(
        || callbacks::stub(grammar),
        |plan| actions::act(grammar, plan, error),
    );
    let imports = callbacks::imports(grammar);
    quote! {
        #[inline]
        fn __plain(#action: #rt::u32) -> #rt::Option<Self> {
            #plain
        }

        #inline
        fn __act(
            #lexer: &mut #runtime::Lexer<#lifetime, Self>,
            mut #advance: impl ::core::ops::FnMut(&mut #runtime::Lexer<#lifetime, Self>) -> #rt::u32,
        ) -> #rt::Option<#rt::Result<Self, #error>> {
            #imports
            #act
        }
    }
}

/// Returns the declaration of the enum of modes, its name, and the list of its values. A grammar
/// without modes uses `()`.
fn modes(grammar: &Grammar) -> (TokenStream, TokenStream, TokenStream) {
    let (modes, visibility) = (&grammar.settings.modes, &grammar.visibility);
    if modes.is_empty() {
        return (quote!(), quote!(()), quote!(()));
    }
    let name = format_ident!("{}Mode", grammar.name, span = Span::call_site());
    let doc = format!("The modes of the lexer for `{}`.", grammar.name);
    let docs = modes.iter().map(|mode| format!("The `{mode}` mode."));
    let declaration = quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility enum #name {
            #(#[doc = #docs] #modes,)*
        }
    };
    (declaration, quote!(#name), quote!(#(#name::#modes),*))
}

/// The impl of `Streamable`, if any lifetime can stand for the input's, as a stream's buffer needs.
fn streamable(grammar: &Grammar) -> Option<TokenStream> {
    let signature = &grammar.signature;
    let (source, where_clause) = (&signature.source, &signature.where_clause);
    // The input's lifetime, where the type declares it alone, is the first parameter.
    let others = &signature.parameters[usize::from(!signature.source_is_fresh)..];
    if !signature.is_streamable {
        return None;
    }
    let with = |name| {
        replace_lifetime(
            &signature.self_type,
            source,
            &Lifetime::new(name, Span::call_site()),
        )
    };
    let (runtime, owned, borrowed) = (
        &grammar.settings.runtime,
        with("'static"),
        with("'__buffer"),
    );
    Some(quote! {
        #[automatically_derived]
        impl<#(#others),*> #runtime::Streamable for #owned #where_clause {
            type Borrowed<'__buffer> = #borrowed;
        }
    })
}
