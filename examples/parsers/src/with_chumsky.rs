//! chumsky, over tokens paired with their spans.

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use recognizer::Recognizer;

use crate::Error;
use crate::token::Token;

/// The value of `text`.
pub fn evaluate(text: &str) -> Result<f64, Error> {
    let triples: Vec<_> = Token::lexer(text).triples().collect::<Result<_, _>>()?;
    let tokens = triples
        .into_iter()
        .map(|(start, token, end)| (token, (start..end).into()));
    let end = SimpleSpan::from(text.len()..text.len());
    let input = chumsky::input::Stream::from_iter(tokens).map(end, |pair| pair);
    let parsed = sum().parse(input).into_result();
    parsed.map_err(|errors| match errors[0].found() {
        Some(_) => Error::Unexpected(errors[0].span().into_range()),
        None => Error::Unexpected(end.into_range()),
    })
}

fn sum<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Simple<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
    recursive(|sum| {
        let number = select! { Token::Number(number) => number };
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factor = just(Token::Minus).repeated().foldr(atom, |_, a: f64| -a);
        let factors = one_of([Token::Times, Token::Over])
            .then(factor.clone())
            .repeated();
        let product = factor.foldl(factors, |a, (operator, b)| match operator {
            Token::Times => a * b,
            _ => a / b,
        });
        let products = one_of([Token::Plus, Token::Minus])
            .then(product.clone())
            .repeated();
        product.foldl(products, |a, (operator, b)| match operator {
            Token::Plus => a + b,
            _ => a - b,
        })
    })
}
