//! Writes two random grammars of each family.

use std::path::Path;
use std::{env, fs};

use random_grammars::{FAMILIES, generate, program};

fn main() {
    let references: Vec<_> = (0..2 * FAMILIES).map(generate).collect();
    let source = program(references.iter().map(|reference| &reference.grammar));
    let folder = env::var_os("OUT_DIR").expect("Cargo sets it");
    fs::write(Path::new(&folder).join("subjects.rs"), source).expect("the folder is writable");
    println!("cargo::rerun-if-changed=build.rs");
}
