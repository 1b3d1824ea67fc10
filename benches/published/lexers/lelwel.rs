mod frontend {
    pub mod lexer;

    mod parser {
        pub type Span = std::ops::Range<usize>;
        pub type Diagnostic = codespan_reporting::diagnostic::Diagnostic<()>;
    }
}

/// Its parser has `tokenize` collect all the tokens first.
fn drive(text: &str, sink: &mut Sink) {
    let (tokens, spans) = frontend::lexer::tokenize(text, &mut Vec::new());
    for (token, span) in tokens.iter().zip(spans) {
        sink.take(token, span);
    }
}
