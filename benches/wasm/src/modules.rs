//! Builds a WebAssembly module of each grammar with each engine.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use bench_grammars::Grammar;
use bench_grammars::derive::Derive;
use bench_harness::report::write_file;
use bench_harness::{cargo, output_of, target_dir};

const TARGET: &str = "wasm32-unknown-unknown";
pub const ENGINES: [Derive; 2] = [Derive::Recognizer, Derive::Logos];

const MANIFEST: &str = "[workspace]
members = ['lexers/*']
resolver = '3'

[profile.release]
lto = true
codegen-units = 1
panic = 'abort'
strip = true
";

/// The caller that sums kinds and spans, for a text that node has put in the module's memory.
const CALLER: &str = "
#[unsafe(no_mangle)]
pub unsafe extern \"C\" fn sum(text: *const u8, length: usize) -> usize {
    let text = unsafe { core::str::from_utf8_unchecked(core::slice::from_raw_parts(text, length)) };
    let (mut lexer, mut total) = (Token::lexer(text), 0_usize);
    while let Some(item) = lexer.next() {
        let (kind, span) = (item.map_or(1000, |token| token as usize), lexer.span());
        total = total.wrapping_add(kind + span.start + span.end);
    }
    total
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
";

/// The compiler's settings, which both engines get.
#[derive(Clone, Copy)]
pub struct Build {
    pub has_vectors: bool,
    pub opt_level: char,
}

impl Build {
    pub fn name(self) -> String {
        let features = if self.has_vectors { "simd128" } else { "plain" };
        format!("{features}, opt-level {}", self.opt_level)
    }

    /// Where [`run`](Self::run) leaves a module.
    pub fn module(self, engine: Derive, grammar: &str) -> PathBuf {
        let build = format!("{}-{}", self.has_vectors, self.opt_level);
        folder().join(format!("{}_{build}.wasm", package(engine, grammar)))
    }

    pub fn run(self, grammars: &[Grammar]) -> Result<()> {
        let features = match self.has_vectors {
            true => "-Ctarget-feature=+simd128",
            false => "",
        };
        let mut command = cargo();
        command.current_dir(folder()).env("RUSTFLAGS", features);
        command.env(
            "CARGO_PROFILE_RELEASE_OPT_LEVEL",
            self.opt_level.to_string(),
        );
        command.args([
            "build",
            "--release",
            "--target-dir=target",
            "--target",
            TARGET,
        ]);
        output_of(&mut command).context(format!("this needs `rustup target add {TARGET}`"))?;
        for (grammar, engine) in grammars.iter().flat_map(|it| ENGINES.map(|e| (it.name, e))) {
            let built = format!("target/{TARGET}/release/{}.wasm", package(engine, grammar));
            fs::copy(folder().join(built), self.module(engine, grammar))?;
        }
        Ok(())
    }
}

pub fn folder() -> PathBuf {
    target_dir().join("wasm")
}

fn package(engine: Derive, grammar: &str) -> String {
    format!("{}_{grammar}", engine.package())
}

pub fn write_workspace(grammars: &[Grammar]) -> Result<()> {
    let benches = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    write_file(&folder().join("Cargo.toml"), MANIFEST)?;
    // The versions of the other races.
    fs::copy(benches.join("Cargo.lock"), folder().join("Cargo.lock"))?;
    for (grammar, engine) in grammars.iter().flat_map(|it| ENGINES.map(|e| (it, e))) {
        let (name, library) = (package(engine, grammar.name), engine.package());
        let origin = match engine {
            Derive::Recognizer => format!("path = {:?}", benches.join("..")),
            Derive::Logos => "version = '*', features = ['export_derive']".into(),
        };
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n\
             [lib]\npath = 'lib.rs'\ncrate-type = ['cdylib']\n\
             [dependencies]\n{library} = {{ {origin}, default-features = false }}\n"
        );
        let (derive, tokens) = (engine.name(), engine.token_enum(grammar));
        let source = format!("#![no_std]\nuse {library}::{derive};\n{tokens}{CALLER}");
        let package = folder().join("lexers").join(name);
        write_file(&package.join("Cargo.toml"), &manifest)?;
        write_file(&package.join("lib.rs"), &source)?;
    }
    Ok(())
}
