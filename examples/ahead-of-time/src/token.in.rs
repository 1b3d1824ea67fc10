use recognizer::Recognizer;

/// A token of a file of settings.
#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(skip r"[ \t\n]+")]
pub enum Token<'s> {
    /// The name of a setting.
    #[regex("[a-z_]+")]
    Name(&'s str),
    /// What stands between a name and its value.
    #[token("=")]
    Equals,
    /// A value.
    #[regex("[0-9]+")]
    Number(u32),
}
