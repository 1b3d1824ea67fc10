//! Lexing looks at each byte a bounded number of times.
