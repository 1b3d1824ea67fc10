//! Lexing from readers and from pushed chunks.

mod blanks;
mod buffers;
mod callbacks;
mod faults;
mod manners;
mod promptness;
mod splits;
mod support;
