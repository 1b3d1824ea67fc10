//! Writes what a tokenizer does with a match: yield a variant, call a callback, change the mode or
//! fail. Each action becomes an expression for its *fate*: a token, a skip or an error.

use proc_macro2::TokenStream;
use quote::quote;

use super::scanner::exhaustive_match;
use super::spans::{covering, local};
use super::{callbacks, captures, number, private};
use crate::grammar::{Face, Fields, Grammar, Markers, ModeChange, ModeId, Variant, VariantId};
use crate::machine::{Action, Actions};
use crate::plan::Plan;

/// The most arms that `__act` holds directly; with more, they go in closures. A debug build gives
/// each arm's temporaries their own place in the frame, and 2,000 arms overflow a 64 KiB stack.
const MOST_INLINE_ARMS: usize = 64;
const ARMS_PER_CLOSURE: usize = 16;
/// The most variants that `__plain` picks from an array. A debug build copies it for each token.
const LONGEST_LIST: usize = 256;
/// Actions that do more than name a variant count as rare if the grammar has this many actions for
/// each of them.
const ACTIONS_PER_RARE_ARM: usize = 10;
/// The most such actions in an `__act` that is inlined, since each caller gets a copy of them.
const MOST_RARE_ARMS: usize = 16;

/// The body of `__plain`, which turns an action into its variant if that has no fields and no
/// callback. A dense match compiles to a table, or to nothing.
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
    // Once this match is inlined among other arms, the compiler may leave it as a jump that no
    // processor predicts. Picking from a constant array takes one load.
    if !only_names_variants(grammar, actions)
        && names.len() < LONGEST_LIST
        && has_no_fields(grammar)
    {
        return quote!(#rt::take_one(const { [#(Self::#names,)* Self::#last] }, #action));
    }
    let (ids, last_id) = ((0..names.len()).map(number), number(names.len()));
    quote! {
        if #action > #last_id {
            return #rt::None;
        }
        #rt::Some(match #action { #(#ids => Self::#names,)* _ => Self::#last })
    }
}

pub fn has_callbacks(grammar: &Grammar) -> bool {
    let mut of_rules = grammar.rules.iter().map(|rule| &rule.options.callback);
    of_rules.any(Option::is_some) || grammar.settings.error_callback.is_some()
}

fn has_no_fields(grammar: &Grammar) -> bool {
    let is_unit = |variant: &Variant| matches!(variant.fields, Fields::Unit);
    grammar.variants.iter().all(is_unit)
}

/// How many actions do more than name a variant or an error, or skip.
fn large_arms(actions: &Actions) -> usize {
    let is_large = |action: &&Action| matches!(action, Action::Fill(_) | Action::Rule(_));
    actions.list.iter().filter(is_large).count()
}

fn only_names_variants(grammar: &Grammar, actions: &Actions) -> bool {
    large_arms(actions) == 0 && !has_callbacks(grammar)
}

/// Whether nearly all tokens are likely to be plain variants. No variant may have a field: that is
/// usually a name or a number, which is common in the input even if the grammar has only one.
fn mostly_names_variants(grammar: &Grammar, actions: &Actions) -> bool {
    let few = MOST_RARE_ARMS.min(actions.list.len() / ACTIONS_PER_RARE_ARM);
    // A change of mode alone is a few instructions, so those arms need not be rare. If they kept
    // `__act` out of line beside a scanner too large to inline, each token would take a second
    // call. That costs the Python example a seventh of its speed.
    let only_changes_mode = |action: &&Action| matches!(action, Action::Rule(index) if grammar.rules[*index].options.callback.is_none());
    let short = actions.list.iter().filter(only_changes_mode).count();
    has_no_fields(grammar) && short <= MOST_RARE_ARMS && large_arms(actions) - short <= few
}

/// The `inline` attribute of `__act`.
///
/// An `__act` that does little but name variants is small, so it is inlined into each caller, and
/// the callers share one scanner. Otherwise the scanner is inlined into `__act`, so that each match
/// leads straight to its action and the token is built where the caller wants it.
pub fn inlining(grammar: &Grammar, actions: &Actions) -> TokenStream {
    match only_names_variants(grammar, actions) || mostly_names_variants(grammar, actions) {
        true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        false => quote!(#[inline]),
    }
}

/// The body of `__act`, which scans and carries out actions until one gives a token or an error.
pub fn act(grammar: &Grammar, plan: &Plan, error_type: &TokenStream) -> TokenStream {
    let (rt, is_logos) = (private(grammar), grammar.face == Face::Logos);
    let [lexer, action, fate, value] = ["lexer", "action", "fate", "value"].map(local);
    let arms = plan
        .actions
        .list
        .iter()
        .enumerate()
        .filter_map(|(id, &action)| {
            let fate = match action {
                Action::Plain(_) => return None,
                // If no rule skips, leave the arm out, so that the loop may vanish. With a loop,
                // every token would first load the constants that the compiler hoists out of it.
                Action::Skip if !plan.actions.skips() => return None,
                Action::Skip => quote!(#rt::Fate::Skip),
                Action::Unclosed => quote!(#rt::Fate::Fail(#rt::LexErrorKind::Unclosed)),
                Action::Fill(variant) => from_text(grammar, variant),
                Action::Rule(index) => rule(grammar, plan, index),
            };
            Some((id, fate))
        });
    let fate_type = quote!(#rt::Fate<Self, #error_type>);
    let arms = match_arms(&arms.collect::<Vec<_>>(), &fate_type, &rt);
    let fail = |kind| quote!(#rt::Fate::Fail(#rt::LexErrorKind::#kind));
    let unclosed = grammar
        .rules
        .iter()
        .any(|rule| rule.closer().is_some())
        .then(|| fail(quote!(Unclosed)))
        .into_iter();
    let end = (!grammar.eof.0.is_empty())
        .then(|| by_mode(grammar, &grammar.eof, &quote!(return #rt::None)))
        .into_iter();
    let no_match = fail(quote!(NoMatch));
    let unmatched = match is_logos {
        true => quote!({ #rt::widen_error(#lexer); #no_match }),
        false => by_mode(grammar, &grammar.fallback, &no_match),
    };

    let maker = quote!(#rt::ErrorMaker::<#error_type>::NEW);
    let made = match &grammar.settings.error_callback {
        Some(callback) => callbacks::error(grammar, callback, error_type),
        None if is_logos => quote!(::core::default::Default::default()),
        None => quote!(#maker.make(#value, #lexer)),
    };
    let advance = local("advance");
    let plain = quote! {
        if let #rt::Some(#value) = Self::__plain(#action) {
            return #rt::Some(#rt::Ok(#value));
        }
        #rt::cold_path();
    };
    // The compiler leads each of the scanner's exits straight to its arm only if the match is the
    // first test. Where the arms only skip, they are better kept out of each caller's way.
    let (first, after_arms) = match only_names_variants(grammar, &plan.actions) {
        true => (Some(plain), None),
        false => (None, Some(plain)),
    };
    quote! {
        loop {
            let #action = #advance(&mut *#lexer);
            #first
            let #fate: #fate_type = match #action {
                #arms
                _ => {
                    #after_arms
                    match #action {
                        #(#rt::UNCLOSED => #unclosed,)*
                        #(#rt::END => #end,)*
                        #rt::STOP => return #rt::Face::stopped(#lexer),
                        _ => #unmatched,
                    }
                }
            };
            return #rt::Some(match #fate {
                #rt::Fate::Emit(#value) => #rt::Ok(#value),
                #rt::Fate::Skip => continue,
                #rt::Fate::Error(#value) => #rt::Err(#maker.locate(#value, #lexer.span())),
                #rt::Fate::Fail(#value) => #rt::Err(#made),
            });
        }
    }
}

/// An expression for the fate of the variant that `markers` (`#[eof]` or `#[fallback]`) name in the
/// current mode, or `otherwise` if they name none.
fn by_mode(grammar: &Grammar, markers: &Markers, otherwise: &TokenStream) -> TokenStream {
    let mut groups: Vec<(Vec<usize>, Option<VariantId>)> = Vec::new();
    for mode in grammar.modes() {
        let variant = markers.of(mode).map(|marker| marker.variant);
        match groups.iter_mut().find(|(_, known)| *known == variant) {
            Some((modes, _)) => modes.push(mode.0.into()),
            None => groups.push((vec![mode.0.into()], variant)),
        }
    }
    let arms = groups.into_iter().map(|(modes, variant)| {
        let fate = variant.map_or_else(|| otherwise.clone(), |it| from_text(grammar, it));
        (modes, fate)
    });
    let (rt, lexer) = (private(grammar), local("lexer"));
    exhaustive_match(quote!(#rt::Face::scanning_mode(#lexer)), arms.collect())
}

/// The arms of the match on the action. `fates` pairs action numbers, in ascending order, with
/// their fates.
fn match_arms(
    fates: &[(usize, TokenStream)],
    fate_type: &TokenStream,
    rt: &TokenStream,
) -> TokenStream {
    let [action, value] = ["action", "value"].map(local);
    if fates.len() <= MOST_INLINE_ARMS {
        // A token that left by a path shared with other variants would be copied piece by piece.
        let arm = |(id, fate): &(usize, TokenStream)| {
            let id = number(*id);
            quote! {
                #id => match #rt::identity::<#rt::Fate<Self, _>>(#fate) {
                    #rt::Fate::Emit(#value) => return #rt::Some(#rt::Ok(#value)),
                    #value => #value,
                },
            }
        };
        return fates.iter().map(arm).collect();
    }
    let arms = |fates: &[(usize, TokenStream)]| {
        let arms = fates.iter().map(|(id, fate)| (number(*id), fate));
        arms.map(|(id, fate)| quote!(#id => #fate,))
            .collect::<TokenStream>()
    };
    let group = |group: &[(usize, TokenStream)]| {
        let ((last_id, last), others) = group.split_last()?;
        let (first_id, last_id, others) = (number(group[0].0), number(*last_id), arms(others));
        Some(quote! {
            #first_id..=#last_id => (|| -> #fate_type { match #action { #others _ => #last } })(),
        })
    };
    fates.chunks(ARMS_PER_CLOSURE).filter_map(group).collect()
}

/// The fate of a rule with a callback, a change of mode or named fields. The mode changes first.
fn rule(grammar: &Grammar, plan: &Plan, index: usize) -> TokenStream {
    let rule = &grammar.rules[index];
    let field_plan = plan
        .field_plans
        .iter()
        .find(|field_plan| field_plan.rule == index);
    let (rt, lexer, kind) = (private(grammar), local("lexer"), local("kind"));
    let fate = match (&rule.options.callback, rule.variant) {
        (Some(callback), variant) => callbacks::fate(grammar, callback, variant),
        (None, Some(variant)) => match field_plan {
            Some(field_plan) => captures::fate(grammar, field_plan, variant),
            None => from_text(grammar, variant),
        },
        (None, None) => quote!(#rt::Fate::Skip),
    };
    let change = match rule.options.mode_change {
        None => return fate,
        Some(ModeChange::Pop) => quote!(Pop),
        Some(ModeChange::Push(ModeId(mode))) => quote!(Push(#mode)),
        Some(ModeChange::Switch(ModeId(mode))) => quote!(Switch(#mode)),
    };
    quote! {
        match #rt::change_mode(#lexer, #rt::ModeChange::#change) {
            #rt::Ok(()) => #fate,
            #rt::Err(#kind) => #rt::Fate::Fail(#kind),
        }
    }
}

/// An expression for the fate that yields `variant`, with its field, if any, made from the token's
/// text.
fn from_text(grammar: &Grammar, variant: VariantId) -> TokenStream {
    let (rt, lexer, variant) = (private(grammar), local("lexer"), grammar.variant(variant));
    let name = &variant.name;
    match &variant.fields {
        // Named fields come here only in a grammar with errors, which is never emitted.
        Fields::Unit | Fields::Named(_) => quote!(#rt::Fate::Emit(Self::#name)),
        Fields::Single(ty) => {
            let runtime = &grammar.settings.runtime;
            let text = covering(ty, quote!(#runtime::Lexer::slice(#lexer)));
            if grammar.face == Face::Logos {
                return quote!(#rt::Fate::Emit(Self::#name(#text)));
            }
            let value = covering(ty, quote!(#runtime::FromText::from_text(#text)));
            quote!(#rt::fill(Self::#name, #value))
        }
    }
}
