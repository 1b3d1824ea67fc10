//! Parses the setting `modes(Code, Hole: Code)`, and resolves and checks the modes that rules name.

use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::{Error, Ident, Result};

use super::items::{Item, is_punct};
use super::options::unique;
use crate::diagnostics::{Diagnostics, suggest};
use crate::grammar::{Grammar, ModeId, RuleOptions, Settings};

/// A mode is stored in a byte.
const MOST_MODES: usize = 256;

/// Adds the modes of `modes(..)` to `settings`, with their parents, and refuses circular
/// inheritance.
pub fn declare(item: &Item, settings: &mut Settings) -> Result<()> {
    let mut parents = Vec::new();
    for mode in item.required_list("modes(First, Second)")? {
        let (name, parent) = match mode.tokens() {
            [name, colon, ..] if is_punct(colon, ':') => {
                let parent = mode.rest().and_then(|rest| rest.rest());
                let parent = parent.ok_or_else(|| mode.expected("Child: Parent"))?;
                (name_in(name)?, Some(parent))
            }
            _ => (mode.parse("a mode's name")?, None),
        };
        unique(&name, settings.modes.iter())?;
        if settings.modes.len() == MOST_MODES {
            let message = format!("a lexer can have at most {MOST_MODES} modes");
            return Err(Error::new_spanned(name, message));
        }
        settings.modes.push(name);
        parents.push(parent);
    }
    settings.parents = vec![None; parents.len()];
    for (child, written) in parents.iter().enumerate() {
        let Some(written) = written else { continue };
        let parent = named(written, settings)?;
        let above = |mode: &ModeId| settings.parents[usize::from(mode.0)];
        let line = std::iter::successors(Some(parent), above).map(|mode| usize::from(mode.0));
        let line: Vec<_> = line.collect();
        if line.last() == Some(&child) {
            let name = &settings.modes[child];
            let steps = line.iter().map(|&mode| settings.modes[mode].to_string());
            let message = format!(
                "mode `{name}` inherits from itself: {name}: {}\n\
                 help: move the rules that they share to a mode that inherits from none of them",
                steps.collect::<Vec<_>>().join(": ")
            );
            return Err(Error::new_spanned(written, message));
        }
        settings.parents[child] = Some(parent);
    }
    Ok(())
}

fn name_in(token: &TokenTree) -> Result<Ident> {
    syn::parse2(token.clone().into())
        .map_err(|_| Error::new_spanned(token, "expected a mode's name"))
}

/// The mode whose name is `item`.
pub fn named(item: &Item, settings: &Settings) -> Result<ModeId> {
    let (name, modes): (Ident, _) = (item.parse("a mode's name")?, &settings.modes);
    if let Some(id) = modes.iter().position(|mode| mode.unraw() == name.unraw()) {
        return Ok(ModeId(id as u8));
    }
    let known: Vec<_> = modes.iter().map(Ident::to_string).collect();
    let help = match known.is_empty() {
        true => format!("declare it with `#[recognizer(modes(Initial, {name}))]`"),
        false => suggest(&name.to_string(), &known),
    };
    let message = format!("unknown mode `{name}`\nhelp: {help}");
    Err(Error::new_spanned(&name, message))
}

/// The modes of an option such as `mode = A` or `mode(A, B)`.
pub fn listed(option: &Item, settings: &Settings) -> Result<Vec<ModeId>> {
    let keyword = &option.tokens()[0];
    let example = format!("{keyword} = Name` or `{keyword}(First, Second)");
    let names = option
        .value()
        .map_or_else(|| option.required_list(&example), |one| Ok(vec![one]))?;
    names.iter().map(|name| named(name, settings)).collect()
}

/// Checks that each mode in the option `not_mode` would otherwise inherit the rule.
pub fn check_excluded(option: &Item, options: &RuleOptions, grammar: &Grammar) -> Result<()> {
    let name = |mode: ModeId| &grammar.settings.modes[usize::from(mode.0)];
    for &mode in &options.not_modes {
        let owner = name(options.modes.first().copied().unwrap_or(ModeId(0)));
        let mut ancestry = grammar.ancestry(mode);
        let (owned_at, mode) = (ancestry.position(|it| options.is_own_in(it)), name(mode));
        let message = match owned_at {
            Some(0) => format!(
                "this rule is mode `{mode}`'s own, and `not_mode` only stops a mode from inheriting it\n\
                 help: list the modes that should have it in `mode(..)`, without `{mode}`"
            ),
            None => format!(
                "mode `{mode}` does not inherit this rule, so `not_mode` has nothing to remove\n\
                 help: take `{mode}` out of `not_mode`, or declare it as `{mode}: {owner}`"
            ),
            Some(_) => continue,
        };
        return Err(Error::new_spanned(option, message));
    }
    Ok(())
}

/// Reports each mode that has neither a rule nor a `#[fallback]` that names it.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    // A rule that was dropped for an error may have been the mode's only one.
    if diagnostics.has_errors() {
        return;
    }
    for (mode, name) in grammar.modes().zip(&grammar.settings.modes) {
        let has_rule = grammar.rules.iter().any(|it| grammar.has_rule(mode, it));
        let fallback = grammar.fallback.of(mode);
        if !has_rule && fallback.is_none_or(|marker| marker.modes.is_empty()) {
            let help = format!("add `mode = {name}` to a rule, or remove the mode");
            diagnostics.error(name, format!("mode `{name}` has no rules\nhelp: {help}"));
        }
    }
}
