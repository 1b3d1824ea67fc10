//! Works out the generic parameters of the generated impls, and which lifetime is the input's.

use proc_macro2::{Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{DeriveInput, GenericParam, Ident, Lifetime, WherePredicate};

use crate::diagnostics::{Diagnostics, suggest};
use crate::grammar::{Callback, Grammar, Kind, Signature};

/// The settings `lifetime = ..` and `type T = ..`.
#[derive(Default)]
pub struct GenericOptions {
    pub lifetime: SourceLifetime,
    /// The parameter and the concrete type of each `type T = ..`.
    pub types: Vec<(Ident, TokenStream)>,
}

/// Which lifetime the input has.
#[derive(Default)]
pub enum SourceLifetime {
    /// No setting: the type's own lifetime if it has one, or else a new one.
    #[default]
    Implicit,
    /// `lifetime = none`: a new lifetime, whatever the type declares.
    Fresh,
    Named(Lifetime),
}

pub fn resolve(
    input: &DeriveInput,
    options: &GenericOptions,
    kind: Kind,
    diagnostics: &mut Diagnostics,
) -> Signature {
    let lifetimes: Vec<_> = input
        .generics
        .lifetimes()
        .map(|param| &param.lifetime)
        .collect();
    let declared = declared_source(&lifetimes, &options.lifetime, kind, diagnostics);
    let source = declared
        .cloned()
        .unwrap_or_else(|| fresh_lifetime(&lifetimes));

    let mut types = Vec::new();
    for (name, concrete) in &options.types {
        if !input
            .generics
            .type_params()
            .any(|param| param.ident == *name)
        {
            let message = format!(
                "`{}` has no type parameter `{name}`\nhelp: remove this option",
                input.ident
            );
            diagnostics.error(name, message);
        }
        let concrete = match options.lifetime {
            // As in logos, every lifetime in the concrete type becomes the input's.
            SourceLifetime::Implicit => rewrite(
                concrete.clone(),
                &|_| Some(source.clone()),
                &|_| None,
                Some(&source),
            ),
            _ => concrete.clone(),
        };
        types.push((name, concrete));
    }
    let concrete = |name: &Ident| {
        types
            .iter()
            .find(|(known, _)| *known == name)
            .map(|(_, ty)| ty.clone())
    };
    let apply = |tokens| rewrite(tokens, &|_| None, &concrete, None);

    let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
    for param in &input.generics.params {
        let (name, declaration) = match param {
            GenericParam::Lifetime(param) => {
                // Lints about an impl's lifetimes must not land on the user's declaration.
                let (mut lifetime, bounds) = (param.lifetime.clone(), &param.bounds);
                lifetime.set_span(Span::call_site());
                let colon = &param.colon_token;
                (quote!(#lifetime), Some(quote!(#lifetime #colon #bounds)))
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                (quote!(#ident), Some(quote!(const #ident: #ty)))
            }
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => (
                quote!(#ident),
                concrete(ident).is_none().then(|| quote!(#ident: #bounds)),
            ),
        };
        arguments.push(apply(name));
        parameters.extend(declaration.map(apply));
    }
    // As in logos, bounds on types need no repeating once every type is concrete.
    let is_concrete = parameters.len() == lifetimes.len();
    let predicates = input
        .generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    let predicates = predicates.filter(|predicate| {
        !is_concrete || types.is_empty() || matches!(predicate, WherePredicate::Lifetime(_))
    });
    let (name, where_clause) = (&input.ident, apply(quote!(where #(#predicates),*)));
    let stands_alone = |own: &syn::LifetimeParam| lifetimes.len() == 1 && own.bounds.is_empty();
    Signature {
        // A type parameter that is left generic may have to outlive the input.
        is_streamable: is_concrete
            && (declared.is_none() || input.generics.lifetimes().all(stands_alone))
            && !mentions(&where_clause, &source),
        parameters,
        self_type: quote!(#name<#(#arguments),*>),
        where_clause,
        source,
        source_is_fresh: declared.is_none(),
    }
}

/// Which of the type's `lifetimes` is the input's, or `None` if the input needs a new one.
fn declared_source<'a>(
    lifetimes: &[&'a Lifetime],
    option: &SourceLifetime,
    kind: Kind,
    diagnostics: &mut Diagnostics,
) -> Option<&'a Lifetime> {
    match (option, lifetimes) {
        (SourceLifetime::Fresh, _) => None,
        (SourceLifetime::Implicit, [first, second, ..]) if kind == Kind::Enum => {
            let help = format!(
                "add `#[recognizer(lifetime = {first})]`, or `lifetime = none` if no field borrows from it"
            );
            diagnostics.error(
                second,
                format!("it is not clear which lifetime is the input's\nhelp: {help}"),
            );
            Some(first)
        }
        (SourceLifetime::Implicit, _) => lifetimes.first().copied(),
        (SourceLifetime::Named(named), _) => {
            let found = lifetimes
                .iter()
                .copied()
                .find(|&lifetime| lifetime == named);
            if found.is_none() {
                let known: Vec<_> = lifetimes
                    .iter()
                    .map(ToString::to_string)
                    .chain(["none".into()])
                    .collect();
                let help = suggest(&named.to_string(), &known);
                diagnostics.error(
                    named,
                    format!("the type has no lifetime `{named}`\nhelp: {help}"),
                );
            }
            found
        }
    }
}

fn fresh_lifetime(taken: &[&Lifetime]) -> Lifetime {
    let mut name = String::from("'s");
    while taken.iter().any(|lifetime| lifetime.to_string() == name) {
        name.push('_');
    }
    Lifetime::new(&name, Span::call_site())
}

/// Renames `'s` to the input's lifetime in callbacks and in the types of `extras` and `error`. As
/// in logos, these may call it `'s` whatever its real name, unless `lifetime = ..` is given.
pub fn adapt_user_code(grammar: &mut Grammar, options: &GenericOptions) {
    let source = &grammar.signature.source;
    if !matches!(options.lifetime, SourceLifetime::Implicit) || source.ident == "s" {
        return;
    }
    let settings = &mut grammar.settings;
    let rules = grammar
        .rules
        .iter_mut()
        .flat_map(|rule| [&mut rule.options.callback, &mut rule.options.when]);
    let callbacks = rules.chain([&mut settings.error_callback]).flatten();
    let callbacks = callbacks.map(|(Callback::Closure(tokens) | Callback::Path(tokens))| tokens);
    let conventional = Lifetime::new("'s", Span::call_site());
    for tokens in callbacks
        .chain(&mut settings.extras)
        .chain(&mut settings.error)
    {
        *tokens = replace_lifetime(tokens, &conventional, source);
    }
}

pub fn replace_lifetime(tokens: &TokenStream, old: &Lifetime, new: &Lifetime) -> TokenStream {
    rewrite(
        tokens.clone(),
        &|name| (*name == old.ident).then(|| new.clone()),
        &|_| None,
        None,
    )
}

pub fn mentions(tokens: &TokenStream, lifetime: &Lifetime) -> bool {
    let found = std::cell::Cell::new(false);
    let look = |name: &Ident| {
        found.set(found.get() || *name == lifetime.ident);
        None
    };
    rewrite(tokens.clone(), &look, &|_| None, None);
    found.get()
}

/// Replaces each lifetime and each identifier for which `lifetime` or `name` returns a substitute,
/// and adds `elided` to each `&` that has no lifetime. It recurses only into brackets that the
/// compiler has already parsed.
fn rewrite(
    tokens: TokenStream,
    lifetime: &dyn Fn(&Ident) -> Option<Lifetime>,
    name: &dyn Fn(&Ident) -> Option<TokenStream>,
    elided: Option<&Lifetime>,
) -> TokenStream {
    let is_tick = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == '\'' && p.spacing() == Spacing::Joint);
    let (mut output, mut tokens) = (TokenStream::new(), tokens.into_iter().peekable());
    while let Some(token) = tokens.next() {
        output.extend(match (&token, tokens.peek()) {
            (tick, Some(TokenTree::Ident(ident))) if is_tick(tick) => {
                let replaced =
                    lifetime(ident).map_or_else(|| quote!(#tick #ident), |new| quote!(#new));
                tokens.next();
                replaced
            }
            (TokenTree::Punct(punct), next)
                if punct.as_char() == '&' && elided.is_some() && !next.is_some_and(is_tick) =>
            {
                quote!(& #elided)
            }
            (TokenTree::Ident(ident), _) => name(ident).unwrap_or_else(|| quote!(#ident)),
            (TokenTree::Group(group), _) => {
                let mut rewritten = Group::new(
                    group.delimiter(),
                    rewrite(group.stream(), lifetime, name, elided),
                );
                rewritten.set_span(group.span());
                quote!(#rewritten)
            }
            _ => quote!(#token),
        });
    }
    output
}
