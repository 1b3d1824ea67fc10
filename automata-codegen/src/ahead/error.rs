//! Mistakes and warnings, with their places in a source file.

use std::fmt;

use proc_macro2::Span;

/// A mistake or a warning. It displays as `line:column: text`.
///
/// ```
/// let error = automata_codegen::generate("#[derive(Recognizer)] enum Token {}").unwrap_err();
/// let message = &error.messages()[0];
/// assert!(message.to_string().starts_with("1:28: `Token` has no rules"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Message {
    /// The line in the source file, counted from 1.
    pub line: usize,
    /// The column in that line, in characters and counted from 1.
    pub column: usize,
    /// What is wrong. Further lines may give help.
    pub text: String,
}

impl Message {
    pub(super) fn at(span: Span, text: impl fmt::Display) -> Self {
        let start = span.start();
        Self {
            line: start.line.max(1),
            column: start.column + 1,
            text: text.to_string(),
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.text)
    }
}

/// The mistakes in a source file.
///
/// ```
/// let source = "#[derive(Recognizer)]\n#[regex(\"(a\")]\nstruct Open;";
/// let error = automata_codegen::generate(source).unwrap_err();
/// assert_eq!((error.messages()[0].line, error.messages()[0].column), (2, 9));
/// assert!(error.in_file("src/lexer.rs").to_string().starts_with("src/lexer.rs:2:9: "));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    messages: Vec<Message>,
    /// The path that [`in_file`](Self::in_file) gave, followed by a colon. Empty without one.
    file: String,
}

impl Error {
    pub(super) fn new(messages: Vec<Message>) -> Self {
        let file = String::new();
        Self { messages, file }
    }

    /// Each mistake, in the order of the file. There is at least one.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// The same error, displayed with `path` before each line number.
    #[must_use]
    pub fn in_file(mut self, path: impl AsRef<std::path::Path>) -> Self {
        self.file = format!("{}:", path.as_ref().display());
        self
    }
}

impl From<Message> for Error {
    fn from(message: Message) -> Self {
        Self::new(vec![message])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (index, message) in self.messages.iter().enumerate() {
            write!(
                f,
                "{}{}{message}",
                if index > 0 { "\n" } else { "" },
                self.file
            )?;
        }
        Ok(())
    }
}

/// The same as `Display`, since this is what a `build.rs` shows for `?` and `unwrap`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
