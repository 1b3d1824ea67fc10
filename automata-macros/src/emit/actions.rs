//! What a tokenizer does with a match: variants, callbacks, modes and errors.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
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
            covering(
                callback.tokens(),
                quote!(#rt::ErrorResult::<#error_type>::error(#result)),
            )
        }
        None => quote!(#maker.make(#value, #lexer)),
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

/// The body of a stub's `__act`. It calls the callbacks, so that their faults come out with the
/// others and nothing that they use is called unused.
pub fn stub(grammar: &Grammar) -> TokenStream {
    let of_rule = |rule: &Rule| {
        Some(from_callback(
            grammar,
            rule.options.callback.as_ref()?,
            rule.variant,
        ))
    };
    let calls = grammar.rules.iter().filter_map(of_rule);
    let on_error = grammar
        .settings
        .error_callback
        .iter()
        .map(|callback| call(grammar, callback));
    // They may rely on an option that was not understood.
    let calls = calls.chain(on_error).filter(|_| grammar.is_well_formed);
    quote!(#(let _ = #calls;)* loop {})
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
        Fields::Single(ty) => {
            let runtime = &grammar.settings.runtime;
            let text = covering(ty, quote!(#runtime::Lexer::slice(#lexer)));
            let value = covering(ty, quote!(#runtime::FromText::from_text(#text)));
            quote!(#rt::fill(Self::#name, #value))
        }
    }
}

fn from_callback(
    grammar: &Grammar,
    callback: &Callback,
    variant: Option<VariantId>,
) -> TokenStream {
    let (rt, result) = (private(grammar), call(grammar, callback));
    let source = &grammar.signature.source;
    let at_callback = |code| covering(callback.tokens(), code);
    let Some(variant) = variant.map(|id| grammar.variant(id)) else {
        return at_callback(quote!(#rt::SkipResult::<#source, Self>::verdict(#result)));
    };
    let (name, value) = (&variant.name, local("value"));
    let token = match &variant.fields {
        Fields::Unit => quote!(Self::#name),
        Fields::Single(ty) if ty.to_string() == "()" => quote!(Self::#name(())),
        _ => {
            return at_callback(
                quote!(#rt::FieldResult::<#source, Self, _>::verdict(Self::#name, #result)),
            );
        }
    };
    let used = at_callback(quote!(#rt::identity(#value)));
    let verdict = at_callback(quote!(#rt::UnitResult::<#source, Self>::verdict(#token, #used)));
    quote!({
        let #value = #result;
        #rt::hint(&#value).prefer_unit();
        #verdict
    })
}

fn call(grammar: &Grammar, callback: &Callback) -> TokenStream {
    let (rt, lexer) = (private(grammar), local("lexer"));
    let written = callback.tokens();
    let function = covering(written, quote!(#rt::callback!(#written)));
    match callback {
        Callback::Closure(closure) => covering(closure, quote!(#rt::call(#lexer, #function))),
        Callback::Path(path) => {
            let lexer = covering(path, quote!(#lexer));
            let arguments = covering(path, quote!((#lexer)));
            quote!(#function #arguments)
        }
    }
}

/// Makes errors in `code` underline all of `written`, while lints still see generated code.
fn covering(written: &TokenStream, code: TokenStream) -> TokenStream {
    let mut code: Vec<_> = code.into_iter().collect();
    let end = written.clone().into_iter().last().span();
    let last = relocate(code.pop().into_iter().collect(), end);
    let rest = relocate(code.into_iter().collect(), written.span());
    quote!(#rest #last)
}

/// `tokens`, resolved as before but reported at `place`.
pub fn relocate(tokens: TokenStream, place: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(moved).collect()
}
