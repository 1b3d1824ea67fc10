//! A lexer builder.
