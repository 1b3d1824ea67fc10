//! Writes the calls of the user's callbacks, with spans that make the compiler's errors point at
//! the callback.

use proc_macro2::TokenStream;
use quote::quote;

use super::private;
use super::spans::{covering, local};
use crate::grammar::{Callback, Face, Fields, Grammar, Rule, VariantId};

/// The body of a stub's `__act`. It still calls the callbacks, so that their errors are reported
/// with the grammar's, and nothing that they use is reported as unused.
pub fn stub(grammar: &Grammar) -> TokenStream {
    let of_rule = |rule: &Rule| Some(fate(grammar, rule.options.callback.as_ref()?, rule.variant));
    let calls = grammar.rules.iter().filter_map(of_rule);
    let on_error = grammar
        .settings
        .error_callback
        .iter()
        .map(|callback| call(grammar, callback));
    // Call none if an attribute was malformed: they may rely on an option that was not understood.
    let calls = calls.chain(on_error).filter(|_| grammar.is_well_formed);
    quote!(#(let _ = #calls;)* loop {})
}

/// An expression for the error that the grammar's error callback makes.
pub fn error(grammar: &Grammar, callback: &Callback, error_type: &TokenStream) -> TokenStream {
    let (rt, result) = (private(grammar), call(grammar, callback));
    covering(
        callback.tokens(),
        quote!(#rt::ErrorResult::<#error_type>::error(#result)),
    )
}

/// An expression that calls a rule's callback, and turns its result into a `Fate`. A `skip` rule
/// has no `variant`.
pub fn fate(grammar: &Grammar, callback: &Callback, variant: Option<VariantId>) -> TokenStream {
    let (rt, result) = (private(grammar), call(grammar, callback));
    let source = &grammar.signature.source;
    let at_callback = |code| covering(callback.tokens(), code);
    let Some(variant) = variant.map(|id| grammar.variant(id)) else {
        return at_callback(quote!(#rt::SkipResult::<#source, Self>::fate(#result)));
    };
    let (name, value) = (&variant.name, local("value"));
    let token = match &variant.fields {
        Fields::Unit => quote!(Self::#name),
        Fields::Single(ty) if ty.to_string() == "()" => quote!(Self::#name(())),
        _ => {
            return at_callback(
                quote!(#rt::FieldResult::<#source, Self, _>::fate(Self::#name, #result)),
            );
        }
    };
    let used = at_callback(quote!(#rt::identity(#value)));
    let fate = at_callback(quote!(#rt::UnitResult::<#source, Self>::fate(#token, #used)));
    quote!({
        let #value = #result;
        #rt::hint(&#value).prefer_unit();
        #fate
    })
}

fn call(grammar: &Grammar, callback: &Callback) -> TokenStream {
    let (rt, lexer) = (private(grammar), local("lexer"));
    let written = callback.tokens();
    let function = covering(written, quote!(#rt::callback!(#written)));
    match callback {
        Callback::Closure(closure) => covering(closure, quote!(#rt::call(#lexer, #function))),
        Callback::Path(path) => {
            // Reborrow the lexer. A generic function would otherwise move the `&mut`, which is
            // needed again.
            let lexer = covering(path, quote!(&mut *#lexer));
            let arguments = covering(path, quote!((#lexer)));
            quote!(#function #arguments)
        }
    }
}

/// Imports the names that logos puts in scope for callbacks. One of them is then used, so that no
/// lint reports the import.
pub fn imports(grammar: &Grammar) -> Option<TokenStream> {
    let (rt, lifetime) = (private(grammar), &grammar.signature.source);
    let imports = || quote!(use #rt::for_callbacks::*; let _ = <Self as Logos<#lifetime>>::lex;);
    (grammar.face == Face::Logos).then(imports)
}
