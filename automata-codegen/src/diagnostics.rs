//! Collects errors and warnings, so that a user sees them all at once.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;

#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<syn::Error>,
    warnings: Vec<Warning>,
}

struct Warning {
    /// The warning's name, with the span of the code that it is about.
    title: Ident,
    message: String,
}

impl Diagnostics {
    /// Reports an error that underlines all of `tokens`.
    pub fn error(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.errors.push(syn::Error::new_spanned(tokens, message));
    }

    /// Returns the value in `result`, or reports its error and returns `None`.
    pub fn accept<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// Reports a warning, which the compiler shows under the name `title`.
    pub fn warning(&mut self, tokens: impl ToTokens, title: &str, message: impl Display) {
        let (title, message) = (Ident::new(title, tokens.span()), message.to_string());
        self.warnings.push(Warning { title, message });
    }

    /// Drops the warnings, which logos does not give, and changes `#[recognizer` to `#[logos` in
    /// each error.
    pub fn reword_for_logos(&mut self) {
        self.warnings.clear();
        for error in &mut self.errors {
            let message = error.to_string().replace("#[recognizer", "#[logos");
            // The error's own tokens have the spans of both its ends.
            *error = syn::Error::new_spanned(error.to_compile_error(), message);
        }
    }

    /// Returns the errors and then the warnings, each as a span and a text.
    #[cfg(feature = "generate")]
    pub fn into_places(self) -> [Vec<(Span, String)>; 2] {
        let error = |error: syn::Error| match error.to_string() {
            text if text.is_empty() => (error.span(), "a literal here is not valid Rust".into()),
            text => (error.span(), text),
        };
        let warning = |Warning { title, message }| (title.span(), message);
        let errors = self.errors.into_iter().flatten().map(error);
        [
            errors.collect(),
            self.warnings.into_iter().map(warning).collect(),
        ]
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }
}

impl ToTokens for Diagnostics {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let worded = self.errors.iter().filter(|e| !e.to_string().is_empty());
        tokens.extend(worded.map(syn::Error::to_compile_error));
        // Stable Rust lets a macro warn only by using something deprecated.
        for Warning { title, message } in &self.warnings {
            let declared = Ident::new(&title.to_string(), Span::call_site());
            tokens.extend(quote! {
                const _: () = {
                    #[deprecated(note = #message)]
                    const #declared: () = ();
                    #title
                };
            });
        }
    }
}

/// An error that stops the lexer from being built, and adds no message to the compiler's own.
pub fn reported_by_the_compiler() -> syn::Error {
    syn::Error::new(Span::call_site(), "")
}

/// Advice for an unknown `name`: the closest of `known` if one is close, or else a list of them
/// all.
pub fn suggest<S: AsRef<str>>(name: &str, known: &[S]) -> String {
    nearest(name, known).unwrap_or_else(|| {
        let known = known.iter().map(|known| format!("`{}`", known.as_ref()));
        format!("expected {}", listing(known, "or"))
    })
}

/// "did you mean ..?", if `name` looks like a misspelling of one of `known`.
pub fn nearest<S: AsRef<str>>(name: &str, known: &[S]) -> Option<String> {
    let known = known.iter().map(AsRef::as_ref);
    let (distance, nearest) = known
        .map(|known| (edit_distance(name, known), known))
        .min()?;
    (distance <= 1 + nearest.len() / 4).then(|| format!("did you mean `{nearest}`?"))
}

/// Joins `items` as in a sentence: "a", "a or b", "a, b or c".
pub fn listing(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let items: Vec<_> = items.into_iter().collect();
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// The fewest insertions, deletions, replacements and swaps of adjacent letters that turn `a` into
/// `b`, ignoring ASCII case.
fn edit_distance(a: &str, b: &str) -> usize {
    let letters = |text: &str| {
        text.chars()
            .take(64)
            .map(|c| c.to_ascii_lowercase())
            .collect()
    };
    let (a, b): (Vec<char>, Vec<char>) = (letters(a), letters(b));
    let mut cost = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            cost[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let replace = cost[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                let is_swap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                let swap = if is_swap {
                    cost[i - 2][j - 2] + 1
                } else {
                    usize::MAX
                };
                replace
                    .min(swap)
                    .min(cost[i - 1][j].min(cost[i][j - 1]) + 1)
            };
        }
    }
    cost[a.len()][b.len()]
}
