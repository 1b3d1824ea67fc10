//! Collects the `#[token]` texts that `#[recognizer(literals)]` lists.

use crate::diagnostics::Diagnostics;
use crate::grammar::{Fields, Form, Grammar};

/// Fills [`Grammar::literals`] if the setting asks for it. The rules must have been read.
pub fn add(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    if !grammar.settings.literals {
        return;
    }
    for rule in &grammar.rules {
        let has_no_field = |id: &_| matches!(grammar.variant(*id).fields, Fields::Unit);
        let (Form::Token, Some(variant)) = (&rule.form, rule.variant.filter(has_no_field)) else {
            continue;
        };
        match String::from_utf8(rule.text.bytes.clone()) {
            Ok(text) => grammar.literals.push((text, variant)),
            Err(_) => diagnostics.error(
                &rule.text.token,
                "`literals` lists each `#[token]` as a `&str`, and this text is not UTF-8\n\
                 help: write the rule as a `#[regex]`, which is not listed",
            ),
        }
    }
}
