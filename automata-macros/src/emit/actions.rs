//! What a tokenizer does with a match: variants, callbacks, modes and errors.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::{captures, number, private};
use crate::grammar::{Callback, Fields, Grammar, ModeChange, ModeId, Rule, VariantId};
use crate::machine::{Action, Actions};
use crate::plan::Plan;

/// A variable that the user's callbacks cannot see.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The body of `__plain`. A dense match compiles to a table, or to nothing.
pub fn plain(grammar: &Grammar, actions: &Actions) -> TokenStream {
    let (rt, action) = (private(grammar), local("action"));
    let name = |action: &Action| match *action {
        Action::Plain(id) => Some(&grammar.variant(id).name),
        _ => None,
    };
    let names: Vec<_> = actions.list.iter().map_while(name).collect();
    let Some((last, names)) = names.split_last() else {
        return quote!(#rt::None);
    };
    let (ids, last_id) = ((0..names.len()).map(number), number(names.len()));
    quote! {
        if #action > #last_id {
            return #rt::None;
        }
        #rt::Some(match #action { #(#ids => Self::#names,)* _ => Self::#last })
    }
}

/// The body of `__act`.
pub fn act(grammar: &Grammar, plan: &Plan, error_type: &TokenStream) -> TokenStream {
    let (rt, runtime) = (private(grammar), &grammar.settings.runtime);
    let [lexer, action, verdict, value] = ["lexer", "action", "verdict", "value"].map(local);
    let arms = plan
        .actions
        .list
        .iter()
        .enumerate()
        .filter_map(|(id, &action)| {
            let verdict = match action {
                Action::Plain(_) => return None,
                Action::Skip => quote!(#rt::Verdict::Skip),
                Action::Fill(variant) => from_text(grammar, variant),
                Action::Rule(index) => rule(grammar, plan, index),
            };
            let id = number(id);
            Some(quote!(#id => #verdict,))
        });
    let fail = |kind| quote!(#rt::Verdict::Fail(#runtime::LexErrorKind::#kind));
    let unclosed = grammar
        .rules
        .iter()
        .any(Rule::is_nested)
        .then(|| fail(quote!(Unclosed)))
        .into_iter();
    let end = grammar
        .eof
        .map(|variant| from_text(grammar, variant))
        .into_iter();
    let unmatched = grammar.fallback.map_or_else(
        || fail(quote!(NoMatch)),
        |variant| from_text(grammar, variant),
    );

    let maker = quote!(#rt::ErrorMaker::<#error_type>::NEW);
    let made = match &grammar.settings.error_callback {
        Some(callback) => {
            let result = call(grammar, callback);
            quote_spanned!(span_of(callback)=> #rt::ErrorResult::<#error_type>::error(#result))
        }
        None => quote!(#maker.make(#value, #lexer.span())),
    };
    quote! {
        let #verdict: #rt::Verdict<Self, #error_type> = match #action {
            #(#arms)*
            #(#rt::UNCLOSED => #unclosed,)*
            #(#rt::END => #end,)*
            _ => #unmatched,
        };
        match #verdict {
            #rt::Verdict::Emit(#value) => #rt::Some(#rt::Ok(#value)),
            #rt::Verdict::Skip => #rt::None,
            #rt::Verdict::Error(#value) => #rt::Some(#rt::Err(#maker.locate(#value, #lexer.span()))),
            #rt::Verdict::Fail(#value) => #rt::Some(#rt::Err(#made)),
        }
    }
}

/// The verdict of a rule with a callback, a change of mode or named fields. The mode changes first.
fn rule(grammar: &Grammar, plan: &Plan, index: usize) -> TokenStream {
    let rule = &grammar.rules[index];
    let filler = plan.fillers.iter().find(|filler| filler.rule == index);
    let (rt, lexer, kind) = (private(grammar), local("lexer"), local("kind"));
    let verdict = match (&rule.options.callback, rule.variant) {
        (Some(callback), variant) => from_callback(grammar, callback, variant),
        (None, Some(variant)) => match filler {
            Some(filler) => captures::verdict(grammar, filler, variant),
            None => from_text(grammar, variant),
        },
        (None, None) => quote!(#rt::Verdict::Skip),
    };
    let change = match rule.options.mode_change {
        None => return verdict,
        Some(ModeChange::Pop) => quote!(pop()),
        Some(ModeChange::Push(ModeId(mode))) => quote!(push(#mode)),
        Some(ModeChange::Switch(ModeId(mode))) => quote!(switch(#mode)),
    };
    quote! {
        match #rt::modes(#lexer).#change {
            #rt::Ok(()) => #verdict,
            #rt::Err(#kind) => #rt::Verdict::Fail(#kind),
        }
    }
}

fn from_text(grammar: &Grammar, variant: VariantId) -> TokenStream {
    let (rt, lexer, variant) = (private(grammar), local("lexer"), grammar.variant(variant));
    let name = &variant.name;
    match &variant.fields {
        // Named fields come here only in a grammar with errors, which is never emitted.
        Fields::Unit | Fields::Named(_) => quote!(#rt::Verdict::Emit(Self::#name)),
        Fields::Single(ty) => relocate(quote!(#rt::fill(#lexer, Self::#name)), ty.span()),
    }
}

fn from_callback(
    grammar: &Grammar,
    callback: &Callback,
    variant: Option<VariantId>,
) -> TokenStream {
    let (rt, result, span) = (private(grammar), call(grammar, callback), span_of(callback));
    let source = &grammar.signature.source;
    let Some(variant) = variant.map(|id| grammar.variant(id)) else {
        return quote_spanned!(span=> #rt::SkipResult::<#source, Self>::verdict(#result));
    };
    let name = &variant.name;
    match &variant.fields {
        Fields::Unit if always_fails(callback) => {
            quote_spanned!(span=> <#rt::Option<()> as #rt::UnitResult<#source, Self>>::verdict(#result, Self::#name))
        }
        Fields::Unit => {
            quote_spanned!(span=> #rt::UnitResult::<#source, Self>::verdict(#result, Self::#name))
        }
        Fields::Single(_) | Fields::Named(_) => {
            quote_spanned!(span=> #rt::FieldResult::<#source, Self, _>::verdict(#result, Self::#name))
        }
    }
}

/// Whether it is `|lex| None`, which could hold `()` or the token, so its type must be given.
fn always_fails(callback: &Callback) -> bool {
    let is_none = |body: &str| body.trim_matches([' ', '{', '}']) == "None";
    matches!(callback, Callback::Closure(tokens) if tokens.to_string().splitn(3, '|').nth(2).is_some_and(is_none))
}

fn call(grammar: &Grammar, callback: &Callback) -> TokenStream {
    let span = span_of(callback);
    let (rt, lexer) = (relocate(private(grammar), span), Ident::new("lexer", span));
    match callback {
        Callback::Closure(closure) => quote_spanned!(span=> #rt::call(#lexer, #closure)),
        Callback::Path(path) => quote_spanned!(span=> #path(#lexer)),
    }
}

/// Errors point at the callback, while lints still see generated code.
fn span_of((Callback::Closure(tokens) | Callback::Path(tokens)): &Callback) -> Span {
    Span::mixed_site().located_at(tokens.span())
}

/// `tokens`, resolved as before but reported at `place`.
pub fn relocate(tokens: TokenStream, place: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(moved).collect()
}
