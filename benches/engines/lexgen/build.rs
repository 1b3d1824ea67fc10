//! Writes each grammar in lexgen's syntax.

use bench_grammars::{Grammar, Text, modules};
use regex_syntax::hir::{Class, Hir, HirKind};

fn main() {
    modules::write_tokenizers(&modules::grammars(), lexer_module);
}

fn lexer_module(grammar: &Grammar) -> String {
    let mut rules = format!("{},\n", regex(grammar.skip));
    for (kind, rule) in grammar.rules.iter().enumerate() {
        let pattern = match &rule.text {
            Text::Literal(text) => format!("{text:?}"),
            Text::Caseless(text) => text.chars().map(either_case).collect(),
            Text::Regex(text) => regex(text),
        };
        rules += &format!("{pattern} = {kind},\n");
    }
    format!(
        "lexgen::lexer! {{
pub Generated -> u32;
{rules}_ = {},
}}
pub type Lexer<'s> = crate::Adapter<Generated<'s, std::str::Chars<'s>>>;
#[inline]
pub fn lexer(document: &bench_contract::Document) -> Lexer<'_> {{
    crate::Adapter {{ inner: Generated::new(document.text()), span: 0..0 }}
}}
",
        grammar.error_kind()
    )
}

fn either_case(letter: char) -> String {
    if letter.is_ascii_lowercase() {
        format!("[{letter:?} {:?}] ", letter.to_ascii_uppercase())
    } else {
        format!("{letter:?} ")
    }
}

fn regex(text: &str) -> String {
    translate(&regex_syntax::parse(text).expect("the regex is valid"))
}

fn translate(hir: &Hir) -> String {
    let join = |parts: &[Hir], between| {
        let parts: Vec<_> = parts.iter().map(translate).collect();
        format!("({})", parts.join(between))
    };
    match hir.kind() {
        HirKind::Literal(literal) => format!("{:?}", String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class
                .iter()
                .map(|range| match (range.start(), range.end()) {
                    (start, end) if start == end => format!("{start:?} "),
                    (start, end) => format!("{start:?}-{end:?} "),
                });
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repetition) => {
            let inside = translate(&repetition.sub);
            match (repetition.min, repetition.max) {
                (0, None) => format!("({inside}*)"),
                (1, None) => format!("({inside}+)"),
                (0, Some(1)) => format!("({inside}?)"),
                (min, Some(max)) if min == max => vec![inside; min as usize].join(" "),
                _ => panic!("no lexgen syntax for {hir}"),
            }
        }
        HirKind::Concat(parts) => join(parts, " "),
        HirKind::Alternation(parts) => join(parts, " | "),
        _ => panic!("no lexgen syntax for {hir}"),
    }
}
