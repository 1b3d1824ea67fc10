mod lexer;

mod error {
    take!("error.rs", "pub enum ParseError");
}

mod parser {
    use crate::lexer::{Token, TokenIterator};

    /// The crate's lexer asks its generated parser whether a `<` opens a template. This stands in
    /// for that, and reads the tokens up to the template's end or the statement's.
    pub fn recognize_template_list(lexer: impl TokenIterator) -> Result<(), ()> {
        let mut is_closed = false;
        for item in lexer {
            match item {
                Ok((_, Token::SymSemicolon | Token::SymBraceLeft, _)) | Err(_) => return Err(()),
                Ok((_, token, _)) => is_closed = token == Token::TemplateArgsEnd,
            }
        }
        is_closed.then_some(()).ok_or(())
    }
}

/// Its parser takes the items of the lexer that finds templates one by one.
fn drive(text: &str, sink: &mut Sink) {
    let mut lexer = lexer::Lexer::new(text);
    while let Some(item) = &lexer.next() {
        match item {
            Ok((start, token, end)) => sink.take(token, *start..*end),
            Err((start, error, end)) => sink.take(error, *start..*end),
        }
    }
}
