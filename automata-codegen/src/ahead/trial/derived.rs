//! One of the file's enums or structs, read as far as its grammar.

use super::fault::Fault;
use super::made::Made;
use crate::ahead::configuration::Configuration;
use crate::ahead::source::messages;
use crate::ahead::{Error, survey};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Face, Grammar, Kind};

/// A type with a derive, under the configuration that is tried.
pub struct Derived<'a> {
    pub lexer: &'a survey::Lexer,
    /// The type's name with the modules around it, as in `lexer::Token`.
    pub path: String,
    pub grammar: Grammar,
    pub configuration: Configuration,
    /// The errors and warnings about the type so far.
    pub diagnostics: Diagnostics,
}

impl Derived<'_> {
    pub fn is_enum(&self) -> bool {
        self.grammar.kind == Kind::Enum
    }

    /// Returns `value` with the type's warnings, or the errors if any were reported.
    pub fn finish<T>(mut self, value: Option<T>) -> Result<Made<T>, Fault> {
        if self.grammar.face == Face::Logos {
            self.diagnostics.reword_for_logos();
        }
        let [mut errors, warnings] = messages(self.diagnostics, self.lexer);
        errors.sort();
        let configuration = self.configuration.to_string();
        let note = format!(
            "`{}` is read with `{configuration}`; --cfg sets an option",
            self.path
        );
        match value.filter(|_| errors.is_empty()) {
            None => Err(Fault::Source(Error::new(errors))),
            Some(value) => Ok(Made {
                value,
                warnings,
                notes: Vec::from_iter((!configuration.is_empty()).then_some(note)),
            }),
        }
    }
}
