//! For build scripts: wraps each lexer or matcher of a Rust engine in a module with the shared callers.

use crate::{Grammar, PATTERNS, Pattern, RECORDS, Record, Role, languages};
use std::path::PathBuf;
use std::{env, fs};

/// The folder of the callers' source.
pub const CALLERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../contract/callers");

/// The grammars to compile. A debug build serves only lints and tests, so it gets JSON alone.
pub fn grammars() -> Vec<Grammar> {
    if env::var("PROFILE").is_ok_and(|profile| profile == "debug") {
        vec![languages::json()]
    } else {
        languages::all()
    }
}

pub fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").expect("cargo sets OUT_DIR").into()
}

/// Writes a file in `OUT_DIR` and gives its path.
pub fn write(file: &str, source: &str) -> PathBuf {
    println!("cargo::rerun-if-changed=build.rs");
    let path = out_dir().join(file);
    fs::write(&path, source).expect("OUT_DIR is writable");
    path
}

/// Writes `tokenizers.rs`, which defines `TOKENIZERS`.
///
/// `lexer_module` gives source that defines `Lexer<'s>` and `fn lexer(&Document) -> Lexer`.
/// The lexer has `next` and `span` as logos's does, and its tokens cast to their kinds.
pub fn write_tokenizers(grammars: &[Grammar], lexer_module: impl Fn(&Grammar) -> String) {
    let mut modules = String::new();
    let mut entries = String::new();
    for grammar in grammars {
        let name = grammar.name;
        let lexer_path = write(&format!("{name}.rs"), &lexer_module(grammar));
        let [sum_path, parse_path] = ["sum", "parse"].map(|file| format!("{CALLERS}/{file}.rs"));
        modules += &format!(
            "mod {name} {{
    #[allow(warnings, clippy::all)] #[path = {lexer_path:?}] mod token;
    #[allow(clippy::duplicate_mod, clippy::unnecessary_cast)] #[path = {sum_path:?}] pub mod sum;
    #[allow(clippy::duplicate_mod, clippy::unnecessary_cast)] #[path = {parse_path:?}] pub mod parse;
    use token::{{Lexer, lexer}};
{}}}\n",
            kinds(grammar)
        );
        entries += &format!(
            "bench_contract::Tokenizer {{ grammar: {name:?}, flags: \"\", \
             sum: {name}::sum::sum, parse: {name}::parse::parse, list: {name}::parse::list }},\n"
        );
    }
    let table = format!("const TOKENIZERS: &[bench_contract::Tokenizer] = &[\n{entries}];\n");
    write("tokenizers.rs", &(modules + &table));
}

/// Defines `ERROR`, `END`, `Role` and `role`.
fn kinds(grammar: &Grammar) -> String {
    let variants = Role::ALL.map(|role| format!("{role:?}")).join(", ");
    let arms: String = (grammar.roles().enumerate())
        .map(|(kind, role)| format!("{kind} => Role::{role:?}, "))
        .collect();
    format!(
        "    const ERROR: u32 = {};
    const END: u32 = {};
    #[allow(dead_code)] #[derive(PartialEq)] enum Role {{ {variants} }}
    #[inline] fn role(kind: u32) -> Role {{ match kind {{ {arms}_ => Role::Other }} }}\n",
        grammar.error_kind(),
        grammar.end_kind()
    )
}

/// Writes `file`, which defines `RECOGNIZERS`.
///
/// `matcher` gives source that defines `fn matcher() -> impl Fn(&str) -> bool`.
pub fn write_recognizers(file: &str, matcher: impl Fn(&Pattern) -> String) {
    let count_path = format!("{CALLERS}/count.rs");
    let mut modules = String::new();
    let mut entries = String::new();
    for pattern in &PATTERNS {
        let name = pattern.name;
        modules += &format!(
            "mod {name} {{\n{}\n#[allow(clippy::duplicate_mod)] #[path = {count_path:?}] pub mod count;\n}}\n",
            matcher(pattern)
        );
        entries += &format!(
            "bench_contract::Recognizer {{ pattern: {name:?}, count: {name}::count::count }},\n"
        );
    }
    let table = format!("pub const RECOGNIZERS: &[bench_contract::Recognizer] = &[\n{entries}];\n");
    write(file, &(modules + &table));
}

/// Writes `file`, which defines `PARSERS`.
///
/// `parser` is given the source of `struct Fields<'s>`, or of `struct Fields` if nothing borrows. It
/// gives source that has it and defines `fn parser() -> impl FnMut(&str) -> Option<Fields>`.
pub fn write_parsers(file: &str, parser: impl Fn(&Record, &str) -> String) {
    let (mut modules, mut entries) = (String::new(), String::new());
    for record in &RECORDS {
        let (name, mut fields, mut digest) = (record.name, String::new(), String::from("1"));
        for (field, ty) in record.fields {
            fields += &format!("{field}: {ty}, ");
            digest = format!("fields.{field}.after({digest})");
        }
        let lifetime = if fields.contains("'s") { "<'s>" } else { "" };
        modules += &format!(
            "#[allow(mismatched_lifetime_syntaxes)] mod {name} {{
use bench_contract::Digest;
{}
pub fn digest(texts: &[String]) -> u64 {{
    let mut parse = parser();
    let parsed = texts.iter().filter_map(|text| parse(text));
    parsed.map(|fields| {digest}).fold(0, u64::wrapping_add)
}}\n}}\n",
            parser(record, &format!("struct Fields{lifetime} {{ {fields}}}"))
        );
        entries +=
            &format!("bench_contract::Parser {{ record: {name:?}, digest: {name}::digest }},\n");
    }
    let table = format!("pub const PARSERS: &[bench_contract::Parser] = &[\n{entries}];\n");
    write(file, &(modules + &table));
}
