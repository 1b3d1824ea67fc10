//! Runs re2c on each grammar under each set of flags, and compiles each scanner once with each caller.

#[path = "build/scanner.rs"]
mod scanner;

use bench_grammars::{Grammar, modules};
use std::path::PathBuf;
use std::process::Command;

/// One way to build a scanner. The harness finds the fastest for each race.
#[derive(Clone, Copy)]
struct Variant {
    flag: Option<&'static str>,
    /// Whether `next` is forced into each place that calls it, or gcc decides.
    inlined: bool,
}

/// Switches, nested ifs, bit vectors and computed gotos.
fn variants(grammar: &Grammar) -> Vec<Variant> {
    let mut variants = Vec::new();
    for flag in [None, Some("-s"), Some("-b"), Some("-g")] {
        variants.push(Variant {
            flag,
            inlined: false,
        });
        // Forcing gains the JSON parser up to 30%, and the C parser nothing for ten times the
        // build time. gcc cannot inline computed gotos.
        if grammar.rules.len() < 20 && flag != Some("-g") {
            variants.push(Variant {
                flag,
                inlined: true,
            });
        }
    }
    variants
}

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-changed={}", modules::CALLERS);
    let mut entries = String::new();
    if let Some(tool) = ["re2c", "gcc", "ar"]
        .into_iter()
        .find(|tool| is_missing(tool))
    {
        println!("cargo::warning={tool} is not installed, so re2c will not race");
        // A file that never exists makes the next build look again.
        println!("cargo::rerun-if-changed=never-written");
    } else {
        let mut objects = Vec::new();
        for grammar in modules::grammars() {
            for (index, variant) in variants(&grammar).into_iter().enumerate() {
                let prefix = format!("re2c_{}_{index}", grammar.name);
                objects.extend(compile(&grammar, variant, &prefix));
                entries += &entry(&grammar, variant, &prefix);
            }
        }
        link(&objects);
    }
    let table = format!("const TOKENIZERS: &[bench_contract::Tokenizer] = &[\n{entries}];\n");
    modules::write("tokenizers.rs", &table);
}

fn is_missing(tool: &str) -> bool {
    Command::new(tool).arg("--version").output().is_err()
}

fn run(command: &mut Command) {
    let succeeded = command.status().is_ok_and(|status| status.success());
    assert!(succeeded, "{command:?} failed");
}

fn compile(grammar: &Grammar, variant: Variant, prefix: &str) -> [PathBuf; 2] {
    let source = modules::write(
        &format!("{prefix}.re"),
        &scanner::source(grammar, prefix, variant.inlined),
    );
    let scanner = source.with_extension("h");
    run(Command::new("re2c")
        .args(variant.flag)
        .args(["--no-debug-info", "-o"])
        .args([&scanner, &source]));
    ["sum", "parse"].map(|caller| {
        let object = modules::out_dir().join(format!("{prefix}_{caller}.o"));
        run(Command::new("gcc")
            .args(["-O3", "-fPIE", "-c", "-include"])
            .arg(&scanner)
            .arg(format!("{}/{caller}.c", modules::CALLERS))
            .arg("-o")
            .arg(&object));
        object
    })
}

fn link(objects: &[PathBuf]) {
    let out_dir = modules::out_dir();
    let archive = out_dir.join("libscanners.a");
    // `ar` would keep the members of an earlier build.
    _ = std::fs::remove_file(&archive);
    run(Command::new("ar").arg("crs").arg(archive).args(objects));
    println!("cargo::rustc-link-search=native={}", out_dir.display());
    println!("cargo::rustc-link-lib=static=scanners");
}

/// The `Tokenizer` that calls into C, once a document.
fn entry(grammar: &Grammar, variant: Variant, prefix: &str) -> String {
    let inlined = if variant.inlined { ", inlined" } else { "" };
    let flags = format!("{}{inlined}", variant.flag.unwrap_or("plain"));
    format!(
        "{{
    unsafe extern \"C\" {{
        fn {prefix}_sum(text: *const u8) -> u64;
        fn {prefix}_parse(text: *const u8) -> u64;
        fn {prefix}_list(text: *const u8, lexemes: *mut bench_contract::Lexeme) -> usize;
    }}
    // SAFETY: a document ends in a NUL, which no rule reads past, and no token is empty.
    bench_contract::Tokenizer {{
        grammar: {:?},
        flags: {flags:?},
        sum: |document| unsafe {{ {prefix}_sum(document.terminated().as_ptr()) }},
        parse: |document| unsafe {{ {prefix}_parse(document.terminated().as_ptr()) }},
        list: |document| unsafe {{
            let mut lexemes = Vec::with_capacity(document.text().len());
            let count = {prefix}_list(document.terminated().as_ptr(), lexemes.as_mut_ptr());
            lexemes.set_len(count);
            lexemes
        }},
    }}
}},\n",
        grammar.name
    )
}
