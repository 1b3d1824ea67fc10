//! A throwaway cargo package under `target/` whose builds are timed.

use crate::report::write_file;
use crate::{cargo, output_of, target_dir, workspace_dir};
use anyhow::{Context, Result, ensure};
use bench_grammars::Grammar;
use bench_grammars::derive::Derive;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    /// Debug with `CARGO_INCREMENTAL=0`: all the work that a change to the grammar can cause.
    Debug,
    /// Debug as cargo has it by default. The macro runs again, and most of the rest is cached.
    Incremental,
    Release,
}

impl Profile {
    pub fn label(self) -> &'static str {
        match self {
            Self::Debug => "debug, incremental off",
            Self::Incremental => "debug, incremental on",
            Self::Release => "release",
        }
    }
}

pub const RUNTIME: &str = "recognizer-runtime";

pub struct Scratch {
    derive: Derive,
    /// Whether the derive is written out before the build, as in a crate that checks its lexer in.
    is_generated: bool,
    dir: PathBuf,
}

impl Scratch {
    pub fn new(derive: Derive) -> Result<Self> {
        Self::create(derive, false)
    }

    pub fn generated() -> Result<Self> {
        Self::create(Derive::Recognizer, true)
    }

    fn create(derive: Derive, is_generated: bool) -> Result<Self> {
        let by_path = |path| format!("{{ path = {:?} }}", workspace_dir().join(path));
        let (package, source) = match derive {
            _ if is_generated => (RUNTIME, by_path("../recognizer-runtime")),
            Derive::Recognizer => (derive.package(), by_path("..")),
            Derive::Logos => (derive.package(), "\"*\"".into()),
        };
        let dir = target_dir().join("scratch").join(package);
        let manifest = format!(
            "[package]\nname = \"program\"\nedition = \"2024\"\n\n[dependencies]\n{package} = {source}\n\n[workspace]\n"
        );
        write_file(&dir.join("Cargo.toml"), &manifest)?;
        // The versions that race, which are already downloaded.
        fs::copy(workspace_dir().join("Cargo.lock"), dir.join("Cargo.lock"))?;
        Ok(Self {
            derive,
            is_generated,
            dir,
        })
    }

    pub fn name(&self) -> &'static str {
        if self.is_generated {
            RUNTIME
        } else {
            self.derive.package()
        }
    }

    /// Makes the next `build` of this grammar a rebuild: compiles the dependencies and fills any cache.
    pub fn warm(&self, grammar: &Grammar, profile: Profile) -> Result<()> {
        let first = (profile == Profile::Incremental).then_some(grammar);
        self.build(first, profile).map(drop)
    }

    /// Writes a program that lexes its input, or with no grammar only sums its bytes, and gives the
    /// seconds that cargo takes to build it.
    pub fn build(&self, grammar: Option<&Grammar>, profile: Profile) -> Result<f64> {
        let main = self.dir.join("src/main.rs");
        write_file(&main, &self.program(grammar))?;
        if self.is_generated {
            let mut generate = cargo();
            generate.current_dir(workspace_dir().join(".."));
            generate.args(["run", "--quiet", "--package=automata-cli", "generate"]);
            write_file(&main, &output_of(generate.arg(&main))?)?;
        }
        let mut command = cargo();
        command.current_dir(&self.dir);
        command.args([
            "build",
            "--offline",
            "--message-format=json-render-diagnostics",
        ]);
        command.arg("--target-dir").arg(self.target_dir(profile));
        command.args((profile == Profile::Release).then_some("--release"));
        let incremental = profile == Profile::Incremental;
        command.env("CARGO_INCREMENTAL", if incremental { "1" } else { "0" });
        // A compiler cache would answer for the compiler.
        command.env("RUSTC_WRAPPER", "");
        let start = Instant::now();
        let messages = output_of(&mut command)?;
        let seconds = start.elapsed().as_secs_f64();
        let compiled = (messages.lines())
            .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
            .any(|message| message["target"]["name"] == "program" && message["fresh"] == false);
        ensure!(compiled, "cargo did not rebuild {}", self.dir.display());
        Ok(seconds)
    }

    /// The seconds for a default debug build from nothing, dependencies included.
    pub fn build_cold(&self, grammar: &Grammar, profile: Profile) -> Result<f64> {
        let target = self.target_dir(profile);
        if target.exists() {
            fs::remove_dir_all(target)?;
        }
        self.build(Some(grammar), profile)
    }

    /// The bytes of code and data in the last release build, by binutils' `size`.
    pub fn release_size(&self) -> Result<f64> {
        let program = self.target_dir(Profile::Release).join("release/program");
        let output = output_of(Command::new("size").arg(program))?;
        let figures = output.lines().nth(1).context("`size` printed no figures")?;
        let text_and_data = figures.split_whitespace().take(2);
        Ok(text_and_data.map(str::parse::<f64>).sum::<Result<_, _>>()?)
    }

    fn target_dir(&self, profile: Profile) -> PathBuf {
        self.dir.join(if profile == Profile::Incremental {
            "incremental"
        } else {
            "target"
        })
    }

    fn program(&self, grammar: Option<&Grammar>) -> String {
        let (items, kinds) = match grammar {
            Some(grammar) => (
                format!(
                    "use {}::{};\n{}",
                    self.derive.package(),
                    self.derive.name(),
                    self.derive.token_enum(grammar)
                ),
                "Token::lexer(&text).flatten().map(|token| token as usize)",
            ),
            None => (String::new(), "text.bytes().map(usize::from)"),
        };
        format!(
            "{items}
fn main() {{
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!(\"{{}}\", {kinds}.sum::<usize>());
}}
"
        )
    }
}
