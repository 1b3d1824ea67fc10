//! A grammar as re2c input, written as someone after speed would: over bytes, with a NUL sentinel in
//! place of bounds checks, no UTF-8 validation, and case ignored for ASCII only.

use bench_grammars::{Grammar, Role, Text};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

/// Any character past ASCII, given that the text is valid UTF-8.
const NON_ASCII: &str =
    r"[\xC0-\xDF][\x80-\xBF] | [\xE0-\xEF][\x80-\xBF]{2} | [\xF0-\xFF][\x80-\xBF]{3}";

pub fn source(grammar: &Grammar, prefix: &str, inlined: bool) -> String {
    let mut rules = format!("{} {{ goto skip; }}\n", regex(grammar.skip));
    for (kind, rule) in grammar.rules.iter().enumerate() {
        let pattern = match &rule.text {
            Text::Literal(text) => literal(text.as_bytes()),
            Text::Caseless(text) => format!("'{text}'"),
            Text::Regex(text) => regex(text),
        };
        rules += &format!("{pattern} {{ YIELD({kind}); }}\n");
    }
    let role_names = Role::ALL.map(|role| format!("{role:?}")).join(", ");
    let cases: String = (grammar.roles().enumerate())
        .map(|(kind, role)| format!("case {kind}: return {role:?}; "))
        .collect();
    let attribute = if inlined {
        "__attribute__((always_inline))"
    } else {
        ""
    };
    let (error, end) = (grammar.error_kind(), grammar.end_kind());
    format!(
        r#"#include <stddef.h>
#include <stdint.h>
#define EXPORT(name) {prefix}_##name
#define YIELD(kind) lexer->start = start; lexer->end = YYCURSOR; return kind
enum {{ ERROR = {error}, END = {end} }};
enum {{ {role_names} }};
static inline uint8_t role(uint32_t kind) {{ switch (kind) {{ {cases}default: return Other; }} }}
typedef struct {{ const uint8_t *text, *start, *end; }} Lexer;

static inline {attribute} uint32_t next(Lexer *lexer) {{
    const uint8_t *YYCURSOR = lexer->end, *YYMARKER, *start;
skip:
    start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = uint8_t;
re2c:yyfill:enable = 0;
re2c:sentinel = 0;
{rules}"\x00" {{ --YYCURSOR; YIELD(END); }}
* {{ while ((*YYCURSOR & 0xC0) == 0x80) ++YYCURSOR; YIELD(ERROR); }}
*/
}}
"#
    )
}

fn regex(text: &str) -> String {
    let hir = regex_syntax::parse(text).expect("the regex is valid");
    translate(&hir, false)
}

fn literal(bytes: &[u8]) -> String {
    let escaped: String = bytes.iter().map(|byte| format!(r"\x{byte:02X}")).collect();
    format!("\"{escaped}\"")
}

/// `looping` says that `hir` alone makes up a turn of an unbounded loop.
fn translate(hir: &Hir, looping: bool) -> String {
    let join = |parts: &[Hir], between, looping| {
        let parts: Vec<_> = parts.iter().map(|part| translate(part, looping)).collect();
        format!("({})", parts.join(between))
    };
    match hir.kind() {
        HirKind::Literal(text) => literal(&text.0),
        HirKind::Class(Class::Unicode(class)) => class_as_bytes(class, looping),
        HirKind::Repetition(repetition) => {
            let min = repetition.min;
            let inside = translate(&repetition.sub, min <= 1 && repetition.max.is_none());
            let max = repetition.max.map_or(String::new(), |max| max.to_string());
            format!("({inside}{{{min},{max}}})")
        }
        HirKind::Concat(parts) => join(parts, " ", false),
        HirKind::Alternation(parts) => join(parts, " | ", looping),
        _ => panic!("no re2c syntax for {hir}"),
    }
}

fn class_as_bytes(class: &ClassUnicode, looping: bool) -> String {
    let bytes = |start: u8, end: u8| format!(r"[\x{start:02X}-\x{end:02X}]");
    let mut choices = Vec::new();
    for range in class.iter() {
        let (start, mut end) = (range.start().max('\x01'), range.end());
        if start <= '\u{80}' && end == char::MAX {
            choices.push(if looping {
                bytes(0x80, 0xFF)
            } else {
                NON_ASCII.into()
            });
            end = '\x7F';
        }
        for sequence in Utf8Sequences::new(start, end) {
            let steps = sequence.as_slice().iter();
            choices.push(steps.map(|step| bytes(step.start, step.end)).collect());
        }
    }
    format!("({})", choices.join(" | "))
}
