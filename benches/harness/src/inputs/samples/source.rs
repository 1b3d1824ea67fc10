//! Reads the patterns from a lexer's Rust source.

use anyhow::{Result, anyhow};
use proc_macro2::{TokenStream, TokenTree};

use super::Patterns;

/// Those of every `#[token]`, `#[regex]` and `skip`, for either derive. A lookaround becomes a group.
pub fn patterns_in(source: &str) -> Result<Patterns> {
    let tokens: TokenStream = source.parse().map_err(|error| anyhow!("{error}"))?;
    let (mut patterns, mut subpatterns) = (Patterns::default(), Vec::new());
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        let tokens = Vec::from_iter(tokens);
        for (index, token) in tokens.iter().enumerate() {
            let text = |ahead: usize| tokens.get(index + ahead).and_then(leading_text);
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(name) if name == "token" => patterns.literals.extend(text(1)),
                TokenTree::Ident(name) if name == "regex" || name == "skip" => {
                    patterns.regexes.extend(text(1))
                }
                TokenTree::Ident(name) if name == "subpattern" => {
                    subpatterns
                        .extend(text(3).map(|text| (format!("(?&{})", tokens[index + 1]), text)));
                }
                _ => {}
            }
        }
    }
    for regex in &mut patterns.regexes {
        while let Some((name, text)) = subpatterns.iter().find(|(name, _)| regex.contains(name)) {
            *regex = regex.replace(name, &format!("(?:{text})"));
        }
        for opener in ["(?=", "(?!", "(?<=", "(?<!"] {
            *regex = regex.replace(opener, "(?:");
        }
    }
    patterns.regexes.sort();
    patterns.regexes.dedup();
    Ok(patterns)
}

/// The string that `token` is, or that its brackets start with.
fn leading_text(token: &TokenTree) -> Option<String> {
    match token {
        TokenTree::Group(group) => leading_text(&group.stream().into_iter().next()?),
        _ => Some(
            syn::parse2::<syn::LitStr>(token.clone().into())
                .ok()?
                .value(),
        ),
    }
}
