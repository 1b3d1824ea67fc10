//! Generates the lexer.

use std::path::Path;
use std::{env, fs};

const SOURCE: &str = "src/token.in.rs";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={SOURCE}");
    let source = fs::read_to_string(SOURCE)?;
    let code = automata_codegen::generate(&source).map_err(|error| error.in_file(SOURCE))?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("token.rs"), code)?;
    Ok(())
}
