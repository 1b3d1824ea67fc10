//! Lexes JavaScript, steering the lexer through regexes and templates. A `^` before a kind marks a
//! token on a new line, where a semicolon may be implied. `compare` checks it against acorn.
//!
//! ```sh
//! cargo run --example javascript -- examples/javascript/compare.cjs
//! ```

mod context;
#[path = "../support/mod.rs"]
mod support;
mod token;
mod tokens;

fn main() -> std::process::ExitCode {
    support::run(|text, output| {
        let mut tokens = tokens::Tokens::new(text);
        while let Some((item, on_new_line)) = tokens.next() {
            let (lexer, mark) = (&tokens.lexer, if on_new_line { "^" } else { "" });
            match item {
                Ok(token) => output.token(format_args!("{mark}{token:?}"), || {
                    (lexer.line_col(), lexer.span(), lexer.slice())
                }),
                Err(error) => output.lex_error(&error, lexer.line_col(), lexer.slice()),
            }?;
        }
        if tokens.context.is_in_template() {
            let end = tokens.lexer.line_col_at(text.len());
            output.error("the input ends in a template's `${`", end, "")?;
        }
        Ok(())
    })
}
