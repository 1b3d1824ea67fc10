//! Shows a lexer's items briefly.

use std::fmt::Debug;

use recognizer::{LexError, Recognizer};

/// Each item as its token or kind of error, then its text: `Int(12) NoMatch(?)`.
pub fn show<'s, T>(text: &'s str) -> String
where
    T: Recognizer<'s, Source = str, Error = LexError, Extras: Default> + Debug,
{
    let items = T::lexer(text).spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?}({})", &text[span]),
        Err(error) => {
            assert_eq!(error.span(), span);
            format!("{:?}({})", error.kind(), &text[span])
        }
    });
    items.collect::<Vec<_>>().join(" ")
}
