//! A Pratt parser, which looks at each operator with `peek` before it takes it.

use recognizer::{Lexer, Recognizer};

use crate::Error;
use crate::token::Token;

const MAX_DEPTH: usize = 200;

/// How tightly an operator holds its operands.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Power {
    None,
    Sum,
    Product,
}

/// The value of `text`.
pub fn evaluate(text: &str) -> Result<f64, Error> {
    let mut lexer = Token::lexer(text);
    let value = expression(&mut lexer, Power::None, 0)?;
    expect(&mut lexer, None)?;
    Ok(value)
}

/// Reads on until an operator that holds no tighter than `outer`.
fn expression(lexer: &mut Lexer<Token>, outer: Power, depth: usize) -> Result<f64, Error> {
    let mut value = match lexer.next().transpose()? {
        _ if depth > MAX_DEPTH => return Err(Error::TooDeep(lexer.span())),
        Some(Token::Number(number)) => number,
        Some(Token::Minus) => -expression(lexer, Power::Product, depth + 1)?,
        Some(Token::Open) => {
            let inner = expression(lexer, Power::None, depth + 1)?;
            expect(lexer, Some(Token::Close))?;
            inner
        }
        _ => return Err(Error::Unexpected(lexer.span())),
    };
    loop {
        let (power, apply): (_, fn(f64, f64) -> f64) = match lexer.peek() {
            Some(Ok(Token::Plus)) => (Power::Sum, |a, b| a + b),
            Some(Ok(Token::Minus)) => (Power::Sum, |a, b| a - b),
            Some(Ok(Token::Times)) => (Power::Product, |a, b| a * b),
            Some(Ok(Token::Over)) => (Power::Product, |a, b| a / b),
            _ => return Ok(value),
        };
        if power <= outer {
            return Ok(value);
        }
        lexer.next();
        value = apply(value, expression(lexer, power, depth + 1)?);
    }
}

fn expect(lexer: &mut Lexer<Token>, wanted: Option<Token>) -> Result<(), Error> {
    if lexer.next().transpose()? != wanted {
        return Err(Error::Unexpected(lexer.span()));
    }
    Ok(())
}
