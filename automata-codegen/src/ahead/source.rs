//! Parses a source file, and takes each of its lexers through the pipeline.

use std::collections::HashSet;
use std::path::Path;
use std::thread;

use proc_macro2::{Span, TokenStream, TokenTree};

use super::configuration::{self, Configuration};
use super::survey::{Lexer, Purpose, Survey};
use super::{Error, Message};
use crate::diagnostics::Diagnostics;
use crate::expand::build_machine;
use crate::grammar::{Face, Grammar};
use crate::machine::Machine;
use crate::parse;
use crate::patterns::ParsedRule;

/// The stack of the thread that does the work. `syn` and `prettyplease` recurse, and use some 30 KB
/// for each level of brackets in a debug build.
const STACK_BYTES: usize = 256 << 20;
const DEEPEST_BRACKETS: usize = 500;

/// A parsed Rust file.
pub struct Source {
    /// The file's text as the compiler reads it: with no byte-order mark, and LF for CRLF.
    pub text: String,
    /// The offset after any `#!` line.
    pub start: usize,
    pub tokens: TokenStream,
    /// Every identifier in the file, without its `r#`.
    pub words: HashSet<String>,
    pub survey: Survey,
}

/// A lexer that has built without errors, under one configuration of `cfg` options.
pub struct Built<'a, P> {
    pub lexer: &'a Lexer,
    pub configuration: &'a Configuration,
    pub grammar: &'a Grammar,
    /// What the caller of [`Source::build`] made of the lexer's automaton.
    pub planned: P,
}

impl Source {
    /// Calls [`read_for`](Self::read_for) with [`Purpose::Writing`].
    pub fn read<T: Send>(
        text: &str,
        work: impl FnOnce(&Self) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        Self::read_for(Purpose::Writing, text, work)
    }

    /// Parses `text` and runs `work` on the result, in a new thread. `proc-macro2` keeps a copy of
    /// all that it parses until its thread ends.
    pub fn read_for<T: Send>(
        purpose: Purpose,
        text: &str,
        work: impl FnOnce(&Self) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        thread::scope(|scope| {
            let thread = thread::Builder::new().stack_size(STACK_BYTES);
            let started = thread.spawn_scoped(scope, || work(&Self::parse(text, purpose)?));
            let cause = |error| format!("cannot start a thread: {error}");
            let started = started.map_err(|error| Message::at(Span::call_site(), cause(error)))?;
            started
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }

    fn parse(text: &str, purpose: Purpose) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        let has_shebang = text
            .strip_prefix("#!")
            .is_some_and(|rest| !rest.trim_start().starts_with('['));
        let first_line = text.split_inclusive('\n').next().filter(|_| has_shebang);
        let start = first_line.map_or(0, str::len);
        // Replacing the `#!` line with blanks keeps every offset and line number.
        let blanks = first_line.map(|_| " ".repeat(start - 1) + "\n");
        let code = blanks.unwrap_or_default() + &text[start..];
        let tokens: TokenStream = code.parse().map_err(|error: proc_macro2::LexError| {
            let cause = "this is not Rust: a bracket, a string or a comment is not closed, or a \
                string has an unknown escape\nhelp: write a pattern with backslashes as a raw \
                string, as in r\"\\d+\"";
            Message::at(error.span(), cause)
        })?;
        let words = words(&tokens)?;
        let file = syn::parse2(tokens.clone()).map_err(|error| {
            // The end of the input has no place of its own.
            let last = tokens.clone().into_iter().last().map(|token| token.span());
            let place = last.filter(|_| error.span().byte_range().is_empty());
            Message::at(place.unwrap_or(error.span()), error)
        })?;
        Ok(Self {
            survey: Survey::of(file, purpose)?,
            text,
            start,
            tokens,
            words,
        })
    }

    /// Builds the automaton of each lexer under each of its configurations, runs `plan` on it, and
    /// passes the result to `take`. Returns the warnings, or else the errors of all the lexers.
    pub fn build<P>(
        &self,
        root: &Path,
        plan: impl Fn(&Grammar, &[ParsedRule], Machine) -> P,
        mut take: impl FnMut(Built<P>) -> syn::Result<()>,
    ) -> Result<Vec<Message>, Error> {
        let (mut errors, mut warnings) = (Vec::new(), Vec::new());
        for lexer in &self.survey.lexers {
            let configured = configuration::all(lexer, &self.survey).map_err(Error::from)?;
            let (count, mut failures) = (configured.len(), Vec::new());
            for (configuration, input) in configured {
                let mut diagnostics = Diagnostics::default();
                let grammar = parse::grammar(&input, Face::Recognizer, root, &mut diagnostics);
                if let Some((rules, machine)) = build_machine(&grammar, &mut diagnostics) {
                    diagnostics.accept(take(Built {
                        lexer,
                        configuration: &configuration,
                        grammar: &grammar,
                        planned: plan(&grammar, &rules, machine),
                    }));
                }
                let [own_errors, own_warnings] = messages(diagnostics, lexer);
                warnings.extend(own_warnings);
                let own_errors = own_errors.into_iter();
                failures.extend(own_errors.map(|error| (error, configuration.to_string())));
            }
            for (error, configuration) in &failures {
                let mut error = error.clone();
                if failures.iter().filter(|(other, _)| *other == error).count() < count {
                    error.text += &format!("\nnote: this is with `{configuration}`");
                }
                errors.push(error);
            }
        }
        for messages in [&mut errors, &mut warnings] {
            messages.sort();
            messages.dedup();
        }
        if errors.is_empty() {
            Ok(warnings)
        } else {
            Err(Error::new(errors))
        }
    }

    /// `wanted`, with underscores added until it is no identifier of the file.
    pub fn fresh(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.words.contains(&name) {
            name.push('_');
        }
        name
    }
}

/// The errors and the warnings for `lexer`. A message with no place in the file, such as for a
/// limit that was passed, is put at the type's name.
pub fn messages(diagnostics: Diagnostics, lexer: &Lexer) -> [Vec<Message>; 2] {
    let message = |(span, text): (Span, String)| match span.byte_range().is_empty() {
        true => Message::at(lexer.input.ident.span(), text),
        false => Message::at(span, text),
    };
    (diagnostics.into_places()).map(|places| places.into_iter().map(message).collect())
}

/// Collects the identifiers in `tokens`, and fails if brackets nest too deep for `syn` to parse.
fn words(tokens: &TokenStream) -> Result<HashSet<String>, Message> {
    let (mut words, mut pending) = (HashSet::new(), vec![(tokens.clone(), 0)]);
    while let Some((tokens, depth)) = pending.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) if depth == DEEPEST_BRACKETS => {
                    let cause = format!("brackets nest over {DEEPEST_BRACKETS} deep");
                    return Err(Message::at(group.span(), cause));
                }
                TokenTree::Group(group) => pending.push((group.stream(), depth + 1)),
                TokenTree::Ident(word) => {
                    words.insert(word.to_string().trim_start_matches("r#").to_owned());
                }
                _ => {}
            }
        }
    }
    Ok(words)
}
