//! LALRPOP, which takes the lexer's triples as they are. The grammar is `calculator.lalrpop`.

use lalrpop_util::{ParseError, lalrpop_mod};
use recognizer::Recognizer;

use crate::Error;
use crate::token::Token;

lalrpop_mod!(
    #[allow(clippy::all)]
    calculator
);

/// The value of `text`.
pub fn evaluate(text: &str) -> Result<f64, Error> {
    let parsed = calculator::SumParser::new().parse(Token::lexer(text).triples());
    parsed.map_err(|error| match error {
        ParseError::User { error } => Error::Lex(error),
        ParseError::UnrecognizedToken {
            token: (start, _, end),
            ..
        }
        | ParseError::ExtraToken {
            token: (start, _, end),
        } => Error::Unexpected(start..end),
        ParseError::InvalidToken { location } => Error::Unexpected(location..location),
        ParseError::UnrecognizedEof { .. } => Error::Unexpected(text.len()..text.len()),
    })
}
