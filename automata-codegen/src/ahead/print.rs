//! Prints a lexer's generated items as formatted text that compiles in the user's file.

mod layout;

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use recognizer_runtime::__private::encoding::VERSION;
use syn::Item;

use self::layout::Layout;
use super::edits::{KEEP_LAYOUT, indentation};
use super::hygiene;
use super::paths::{repointed, with_stream};
use super::rules::Matches;
use super::source::{Built, Source};
use super::survey::CRATE;
use crate::emit;
use crate::grammar::Grammar;
use crate::machine::Machine;
use crate::patterns::ParsedRule;
use crate::plan::Plan;

/// Plans the lexer, and adds comments that name the rules of each branch.
pub fn plan(grammar: &Grammar, rules: &[ParsedRule], machine: Machine) -> Plan {
    let matches = Matches::of(grammar, &machine);
    let mut plan = Plan::new(grammar, rules, machine);
    matches.name_branches(&mut plan, grammar);
    plan
}

/// The text that goes after the lexer's type, in place of its derive.
pub fn lexer(source: &Source, built: Built<Plan>) -> syn::Result<String> {
    let repoint = |tokens| repointed(tokens, &source.survey, &mut Vec::new());
    let runtime = &built.grammar.settings.runtime;
    let private = repoint(quote!(#runtime::__private));
    let alias = Ident::new(&source.fresh("rt"), Span::call_site());
    let file: syn::File = syn::parse2(repoint(emit::code(built.grammar, &built.planned)))?;

    // Items that the user can name, such as the enum of modes, stay at the top level. The rest go
    // in one `const _` block, which keeps their imports private.
    let (hidden, named): (Vec<_>, Vec<_>) = file.items.into_iter().partition(|item| match item {
        Item::Const(constant) => constant.ident == "_",
        _ => matches!(item, Item::Impl(_)),
    });
    let path = Vec::from_iter(private.clone().into_iter().map(|token| token.to_string()));
    let mut hidden: syn::File = syn::parse2(shortened(quote!(#(#hidden)*), &path, &alias))?;
    let mut layout = Layout::new(source, indentation(&source.text, built.lexer.range.start));
    layout.prepare(&mut hidden)?;
    let variables = hygiene::separate(&mut hidden.items, source);
    let variables = variables
        .iter()
        .map(|name| Ident::new(name, Span::call_site()));

    let version = Literal::u32_unsuffixed(VERSION);
    let derive = derive_import(source, &built.lexer.derive);
    let why = layout.comment("No constant from another file may turn a variable into a pattern.");
    let block = quote! {
        const _: () = {
            use #private as #alias;
            #alias::generated_for!(#version);
            #derive
            #why
            use #alias::{#(identity as #variables),*};
            #hidden
        };
    };
    let (condition, lints) = (built.configuration.attribute(), lints(&built));
    let keep_layout: TokenStream = KEEP_LAYOUT.parse()?;
    let items = named.iter().map(ToTokens::to_token_stream).chain([block]);
    let print = |item| layout.print(quote!(#condition #keep_layout #lints #item));
    Ok(items
        .map(print)
        .collect::<syn::Result<Vec<_>>>()?
        .join("\n"))
}

/// A `use .. as _` of the derive's `path`, if the file imports it. With the derive removed, that
/// import would otherwise be reported as unused.
fn derive_import(source: &Source, path: &TokenStream) -> Option<TokenStream> {
    let (imported, first) = (
        &source.survey.imported,
        path.clone().into_iter().next()?.to_string(),
    );
    let is_imported = imported.contains(&first)
        || (imported.contains("*") && source.survey.macro_uses.is_empty());
    (is_imported && first != CRATE && first != ":").then(|| quote!(use #path as _;))
}

/// The `#[allow]`s for generated items. Lints skip a macro's output, but not the same code in a
/// file.
fn lints(built: &Built<Plan>) -> TokenStream {
    let is_deprecated = built
        .lexer
        .input
        .to_token_stream()
        .to_string()
        .contains("deprecated");
    let deprecated = is_deprecated.then(|| quote!(deprecated,));
    quote! {
        #[allow(unused, unused_qualifications, unused_results, nonstandard_style, #deprecated)]
        #[allow(elided_lifetimes_in_paths, single_use_lifetimes, unused_lifetimes)]
        #[allow(trivial_casts, trivial_numeric_casts, unreachable_pub)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}

/// Returns `tokens` with `alias` in place of each occurrence of `path`.
fn shortened(tokens: TokenStream, path: &[String], alias: &Ident) -> TokenStream {
    let mut short: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let is_end = matches!(&token, TokenTree::Ident(word) if path.last().is_some_and(|last| word == last));
        short.push(match token {
            TokenTree::Group(group) => with_stream(&group, shortened(group.stream(), path, alias)),
            other => other,
        });
        let start = short.len().saturating_sub(path.len());
        if is_end
            && short[start..]
                .iter()
                .map(ToString::to_string)
                .eq(path.iter().cloned())
        {
            short.splice(start.., [alias.clone().into()]);
        }
    }
    short.into_iter().collect()
}
