mod lex;

use lex::{Lexer, Token};

/// Its parser looks ahead through a clone, before an item of a list and after a label that could
/// be a value.
fn drive(text: &str, sink: &mut Sink) {
    let mut lexer = Lexer::new(text);
    // A bit for each open bracket, set for a brace.
    let (mut braces, mut is_key) = (0u64, false);
    while let Some(item) = lexer.next() {
        let item = item.map_err(|span| sink.take(&span, lexer.span()));
        sink.take(&{ item }, lexer.span());
        let looks_ahead = match item {
            Ok(Token::BraceOpen) => {
                braces = braces << 1 | 1;
                false
            }
            Ok(Token::BracketOpen | Token::ParenOpen) => {
                braces <<= 1;
                true
            }
            Ok(Token::BraceClose | Token::BracketClose | Token::ParenClose) => {
                braces >>= 1;
                false
            }
            Ok(Token::Comma) => {
                is_key = braces & 1 == 1;
                !is_key
            }
            Ok(Token::LabelOrKeyword) => !std::mem::take(&mut is_key),
            _ => false,
        };
        if looks_ahead {
            sink.take(&lexer.clone().next().and_then(Result::ok), 0..0);
        }
    }
}
