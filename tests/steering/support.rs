//! Shows a grammar's items briefly, having checked that streams give the same.

use std::fmt::Debug;

use recognizer::{Feed, LexError, Recognizer, Streamable};

fn brief(item: &Result<impl Debug, LexError>, text: &[u8]) -> String {
    let text = String::from_utf8_lossy(text);
    match item {
        Ok(token) => format!("{token:?}({text})"),
        Err(error) => format!("{:?}({text})", error.kind()),
    }
}

/// Each item as its token or kind of error, then its text: `Int(12) NoMatch(?)`.
#[track_caller]
pub fn show<T>(text: &T::Source) -> String
where
    T: Streamable<Extras: Default>,
    for<'b> T::Borrowed<'b>:
        Debug + Recognizer<'b, Source = T::Source, Extras = T::Extras, Error = LexError>,
{
    let (bytes, mut lexer, mut items) = (text.as_ref(), T::Borrowed::lexer(text), Vec::new());
    while let Some(span) = lexer.peek_span() {
        items.push(brief(&lexer.next().unwrap(), &bytes[span]));
    }
    for size in [1, 2, 3, 7, 64, usize::MAX] {
        let (mut feed, mut streamed) = (Feed::<T, _>::new(), Vec::new());
        for chunk in bytes.chunks(size).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => feed.push(chunk),
                None => feed.finish(),
            }
            while let Some(lexeme) = feed.next_token().unwrap() {
                streamed.push(brief(&lexeme.token, &bytes[lexeme.span()]));
            }
        }
        assert_eq!(streamed, items, "in chunks of {size}");
    }
    items.join(" ")
}

/// How many matches the tables read, apart from those near the end of the input.
pub fn interpreted<T>(text: &str) -> usize
where
    T: Streamable<Source = str, Extras: Default>,
{
    let padded = format!("{text}{:32}", "");
    recognizer::__private::count_interpreted(T::Borrowed::lexer(&padded)).1
}
