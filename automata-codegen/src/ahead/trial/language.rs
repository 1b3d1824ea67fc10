//! Builds the DFA of a struct, a variant or a subpattern, for an `automata` command that is given
//! `@FILE.rs:Name` as an operand.

use automata_core::lexing::{Laziness, Role, Source, compile_sources};
use automata_core::{Dfa, Pattern, Unit};
use syn::ext::IdentExt;

use super::derived::Derived;
use super::fault::Fault;
use super::made::Made;
use super::names::{matching, quoted_list};
use crate::diagnostics::{Diagnostics, nearest};
use crate::grammar::{Face, Grammar, Kind, VariantId};
use crate::patterns::{self, ParsedRule, error_message};

/// What a name in a file stands for.
pub enum Language {
    /// The minimal DFA of the whole texts that the named thing matches.
    Texts(Dfa),
    /// The name is an enum's, which has no single language. The text lists the names in the file
    /// that do have one.
    Lexer(String),
}

/// A thing in a type that a name can refer to.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Enum,
    /// A variant, or a whole struct, which counts as one variant.
    Variant(VariantId),
    Subpattern(usize),
}

pub(super) fn named(
    mut types: Vec<Derived>,
    name: Option<&str>,
    unit: Unit,
) -> Result<Made<Language>, Fault> {
    let mut parts = Vec::new();
    for (at, derived) in types.iter().enumerate() {
        parts.extend(
            parts_of(derived)
                .into_iter()
                .map(|(path, part)| (path, at, part)),
        );
    }
    let paths = Vec::from_iter(parts.iter().map(|it| it.0.as_str()));
    let with_language = parts.iter().filter(|it| it.2 != Part::Enum);
    let with_language = Vec::from_iter(with_language.map(|it| it.0.as_str()));
    let known = quoted_list(&with_language, "or");
    let mut found = matching(&paths, name);
    if name.is_none() {
        let has_enum = types.iter().any(Derived::is_enum);
        found.retain(|&at| parts[at].0 == types[parts[at].1].path);
        found.retain(|&at| (parts[at].2 == Part::Enum) == has_enum);
        // Any one enum will do here. A command that wants a whole lexer looks it up again, and
        // reports it if there are several.
        found.truncate(if has_enum { 1 } else { usize::MAX });
    }
    let (at, part) = match found[..] {
        [only] => (parts[only].1, parts[only].2),
        [] => {
            let name = name.unwrap_or_default();
            let last_names = Vec::from_iter(paths.iter().filter_map(|it| it.rsplit("::").next()));
            let help = nearest(name, &last_names).unwrap_or(format!("name one of {known}"));
            let cause =
                format!("has no struct, variant with a rule or subpattern `{name}`; {help}");
            return Err(Fault::Choice(cause));
        }
        _ => {
            let several = Vec::from_iter(found.iter().map(|&at| paths[at]));
            let several = quoted_list(&several, "or");
            return Err(Fault::Choice(format!(
                "has several that fit; name one of {several}"
            )));
        }
    };
    let derived = types.swap_remove(at);
    match part {
        Part::Enum => Ok(Made {
            value: Language::Lexer(known),
            warnings: Vec::new(),
            notes: Vec::new(),
        }),
        _ => texts(derived, part, unit),
    }
}

/// The type itself, its variants with rules, and its subpatterns, each with its path.
fn parts_of(Derived { path, grammar, .. }: &Derived) -> Vec<(String, Part)> {
    let mut parts = vec![(path.clone(), Part::Variant(VariantId(0)))];
    if grammar.kind == Kind::Enum {
        parts[0].1 = Part::Enum;
        for (id, variant) in grammar
            .variants
            .iter()
            .enumerate()
            .filter(|it| it.1.rule_count > 0)
        {
            parts.push((
                format!("{path}::{}", variant.name.unraw()),
                Part::Variant(VariantId(id)),
            ));
        }
    }
    for (id, subpattern) in grammar.settings.subpatterns.iter().enumerate() {
        parts.push((format!("{path}::{}", subpattern.name), Part::Subpattern(id)));
    }
    parts
}

fn texts(mut derived: Derived, part: Part, unit: Unit) -> Result<Made<Language>, Fault> {
    // The patterns must be valid as written. Only then are they parsed again in the `unit` that was
    // asked for, where a failure means that they need bytes.
    patterns::parse_rules(&derived.grammar, &mut derived.diagnostics);
    if derived.diagnostics.has_errors() {
        return derived.finish(None);
    }
    let Derived {
        grammar,
        diagnostics,
        ..
    } = &mut derived;
    grammar.settings.unit = unit;
    let (grammar, unheard, mut notes) = (&*grammar, &mut Diagnostics::default(), Vec::new());
    let (rules, subpattern);
    let sources = match part {
        Part::Subpattern(id) => {
            subpattern =
                patterns::parse_subpattern(grammar, id, unheard).ok_or(Fault::NeedsBytes)?;
            vec![Source::new(&subpattern, Role::Main(Laziness::Ignored))]
        }
        Part::Enum => Vec::new(),
        Part::Variant(id) => {
            rules = patterns::parse_rules(grammar, unheard);
            let own = Vec::from_iter(rules.iter().filter(|it| it.rule.variant == Some(id)));
            if own.len() < grammar.variant(id).rule_count {
                return Err(Fault::NeedsBytes);
            }
            notes.extend(left_out(grammar, &own)?);
            Vec::from_iter(own.into_iter().flat_map(|rule| sources(grammar, rule)))
        }
    };
    let limits = &grammar.settings.limits;
    let dfa = compile_sources(&sources, unit, limits).and_then(|nfa| Dfa::from_nfa(&nfa, limits));
    let report = |error| {
        let owner = format!("`{}`", grammar.name);
        diagnostics.error(&grammar.name, error_message(&owner, &error));
    };
    let language = dfa
        .map_err(report)
        .ok()
        .map(|dfa| Language::Texts(dfa.minimize()));
    let mut made = derived.finish(language)?;
    made.notes.append(&mut notes);
    Ok(made)
}

/// The patterns that make up the language of `rule`. A struct's language is what `is_match`
/// accepts. A variant's is what its rules can take as a token, so lazy repetition counts there, and
/// lookahead options do not.
fn sources<'a>(grammar: &Grammar, rule: &'a ParsedRule) -> Vec<Source<'a>> {
    let is_lazy =
        grammar.kind == Kind::Enum && grammar.face == Face::Recognizer && rule.main.is_lazy();
    let laziness = if is_lazy {
        Laziness::Honored
    } else {
        Laziness::Ignored
    };
    let mut main = Source::new(&rule.main, Role::Main(laziness));
    if grammar.kind == Kind::Struct {
        main.ahead = rule.lookaheads();
    }
    let filters =
        |patterns: &'a [Pattern], role| patterns.iter().map(move |it| Source::new(it, role));
    let filters = filters(&rule.and, Role::And).chain(filters(&rule.except, Role::Except));
    [main].into_iter().chain(filters).collect()
}

/// A note that names the conditions of a variant's `rules` that its language leaves out. Fails for
/// a rule with a closer, which no DFA describes.
fn left_out(grammar: &Grammar, rules: &[&ParsedRule]) -> Result<Option<String>, Fault> {
    let name = grammar.rule_name(rules[0].rule);
    if rules.iter().any(|it| it.rule.closer().is_some()) {
        let cause = format!(
            "has {name} as a token with `#[nested]` or `until`, which no finite automaton reads"
        );
        return Err(Fault::Choice(cause));
    }
    let has = |test: fn(&ParsedRule) -> bool| {
        grammar.kind == Kind::Enum && rules.iter().any(|it| test(it))
    };
    let conditions = [
        ("`followed_by`", has(|it| it.followed_by.is_some())),
        ("`not_followed_by`", has(|it| it.not_followed_by.is_some())),
        ("`when`", has(|it| it.rule.options.when.is_some())),
    ];
    let conditions = Vec::from_iter(conditions.iter().filter(|it| it.1).map(|it| it.0));
    let note = format!(
        "the language of {name} leaves out its {}",
        conditions.join(" and ")
    );
    Ok((!conditions.is_empty()).then_some(note))
}
