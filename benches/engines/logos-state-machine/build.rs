//! logos picks its back end by a cargo feature, and one build has one set of features. So a program
//! in a workspace of its own runs logos's generator with the feature on, and we compile what it prints.

use bench_grammars::{derive::Derive, modules};
use std::process::{Command, Stdio};

fn main() {
    println!("cargo::rerun-if-changed=expander");
    let mut grammars = modules::grammars();
    // It becomes one huge function, which LLVM had not finished after ten minutes.
    grammars.retain(|grammar| grammar.name != "sql");
    modules::write_tokenizers(&grammars, |grammar| {
        let input = modules::write("derive-input.rs", &Derive::Logos.token_enum(grammar));
        let output = Command::new(std::env::var_os("CARGO").expect("cargo sets CARGO"))
            .args(["run", "--quiet", "--locked"])
            .args(["--manifest-path", "expander/Cargo.toml", "--target-dir"])
            .arg(modules::out_dir().join("expander"))
            .arg(input)
            .stderr(Stdio::inherit())
            .output()
            .expect("cargo runs");
        assert!(output.status.success(), "the expander failed");
        Derive::Logos.lexer_module(&String::from_utf8_lossy(&output.stdout))
    });
}
