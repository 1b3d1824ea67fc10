mod lexer;

mod ast {
    pub type Number = malachite_q::Rational;
}

mod error {
    use std::ops::Range;

    take!("error.rs", "pub enum LexicalError");
}

mod utils {
    use crate::ast::Number;
    use malachite_base::num::conversion::traits::{FromSciString, FromStringBase};
    use malachite_nz::integer::Integer;

    take!("utils.rs", "pub struct ParseNumberError");
    take!("utils.rs", "pub fn parse_number_sci");
    take!("utils.rs", "pub fn parse_number_base");
}

/// Its parser takes the modal lexer's items one by one.
fn drive(text: &str, sink: &mut Sink) {
    let mut lexer = lexer::Lexer::new(text);
    while let Some(item) = &lexer.next() {
        match item {
            Ok((start, token, end)) => sink.take(token, *start..*end),
            Err(error) => sink.take(error, 0..0),
        }
    }
}
