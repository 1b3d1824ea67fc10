//! winnow, over a slice of triples.

use recognizer::Recognizer;
use winnow::combinator::{alt, cut_err, opt, preceded, terminated};
use winnow::error::ContextError;
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::Error;
use crate::token::Token;

type Triple = (usize, Token, usize);
type Input<'t> = TokenSlice<'t, Triple>;

/// The value of `text`.
pub fn evaluate(text: &str) -> Result<f64, Error> {
    let triples: Vec<_> = Token::lexer(text).triples().collect::<Result<_, _>>()?;
    sum.parse(Input::new(&triples)).map_err(|error| {
        let span = triples
            .get(error.offset())
            .map(|&(start, _, end)| start..end);
        Error::Unexpected(span.unwrap_or(text.len()..text.len()))
    })
}

fn one_of<'t>(wanted: &'static [Token]) -> impl ModalParser<Input<'t>, Token, ContextError> {
    any.verify_map(|&(_, token, _): &Triple| wanted.contains(&token).then_some(token))
}

fn sum(input: &mut Input) -> ModalResult<f64> {
    let mut value = product(input)?;
    while let Some(operator) = opt(one_of(&[Token::Plus, Token::Minus])).parse_next(input)? {
        match operator {
            Token::Plus => value += product(input)?,
            _ => value -= product(input)?,
        }
    }
    Ok(value)
}

fn product(input: &mut Input) -> ModalResult<f64> {
    let mut value = factor(input)?;
    while let Some(operator) = opt(one_of(&[Token::Times, Token::Over])).parse_next(input)? {
        match operator {
            Token::Times => value *= factor(input)?,
            _ => value /= factor(input)?,
        }
    }
    Ok(value)
}

fn factor(input: &mut Input) -> ModalResult<f64> {
    let number = any.verify_map(|triple: &Triple| match triple.1 {
        Token::Number(number) => Some(number),
        _ => None,
    });
    let group = terminated(sum, one_of(&[Token::Close]));
    alt((
        number,
        preceded(one_of(&[Token::Minus]), cut_err(factor)).map(|value| -value),
        preceded(one_of(&[Token::Open]), cut_err(group)),
    ))
    .parse_next(input)
}
