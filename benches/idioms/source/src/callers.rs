//! Ways to drive the plain grammar.

use crate::Engines::{Both, Ours};
use crate::{Engines, Idiom};

/// Sums kinds and spans.
pub const SUM: &str = "let (mut lexer, mut total) = (Token::lexer(text), 0);
while let Some(item) = lexer.next() {
    total += digest(&item, lexer.span());
}
total";

const fn caller(
    name: &'static str,
    label: &'static str,
    engines: Engines,
    caller: &'static str,
) -> Idiom {
    Idiom {
        name,
        label,
        engines,
        edit: |_| {},
        caller,
    }
}

pub const ALL: &[Idiom] = &[
    caller("peek", "`peek` before each `next`", Ours,
        "let (mut lexer, mut total) = (Token::lexer(text), 0);
while let Some(ahead) = lexer.peek() {
    total += digest(ahead, 0..0);
    let item = lexer.next().unwrap();
    total += digest(&item, lexer.span());
}
total"),
    caller("peek_in_memory", "the same, from a parser's separate functions", Ours,
        "#[inline(never)]
fn look(lexer: &mut recognizer::Lexer<Token>) -> Option<u64> { Some(digest(lexer.peek()?, 0..0)) }
#[inline(never)]
fn take(lexer: &mut recognizer::Lexer<Token>) -> u64 { digest(&lexer.next().unwrap(), lexer.span()) }
let (mut lexer, mut total) = (Token::lexer(text), 0);
while let Some(ahead) = look(&mut lexer) {
    total += ahead + take(&mut lexer);
}
total"),
    caller("line_col", "`line_col` of each token", Ours,
        "let (mut lexer, mut total) = (Token::lexer(text), 0);
while let Some(item) = lexer.next() {
    let (line, column) = lexer.line_col();
    total += digest(&item, lexer.span()) + (line + column) as u64;
}
total"),
    caller("clone", "`clone` at each token", Both,
        "let (mut lexer, mut total) = (Token::lexer(text), 0);
loop {
    let saved = lexer.clone();
    std::hint::black_box(&saved);
    let Some(item) = lexer.next() else { return total };
    total += digest(&item, lexer.span());
}"),
    Idiom {
        edit: |lexer| lexer.has_twin = true,
        ..caller("morph", "`morph` at each token", Both,
            "let (mut lexer, mut total) = (Token::lexer(text), 0);
while let Some(item) = lexer.next() {
    total += digest(&item, lexer.span());
    let mut twin = lexer.morph::<Twin>();
    let Some(item) = std::hint::black_box(&mut twin).next() else { break };
    total += digest(&item, twin.span());
    lexer = twin.morph();
}
total")
    },
    caller("collect", "`spanned().collect()`, 50 KB at a time", Both,
        "let (mut rest, mut total) = (text, 0);
while !rest.is_empty() {
    let after_function = rest.get(50_000..).and_then(|tail| tail.find(\"\\n}\\n\"));
    let file;
    (file, rest) = rest.split_at(after_function.map_or(rest.len(), |at| 50_003 + at));
    let items: Vec<_> = Token::lexer(file).spanned().collect();
    total += items.iter().map(|(item, span)| digest(item, span.clone())).sum::<u64>();
}
total"),
];
