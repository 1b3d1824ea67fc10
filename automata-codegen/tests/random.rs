//! Lexers made ahead of time against the reference lexer.

use std::path::Path;

use random_grammars::{Build, FAMILIES, check};

#[test]
fn generated_files_agree() {
    let build = Build {
        generator: Some(|source| automata_codegen::generate(source).unwrap()),
        ..Build::default()
    };
    let seeds = Vec::from_iter((7 * FAMILIES..8 * FAMILIES).step_by(3));
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random");
    if let Err(report) = check(&seeds, build, &scratch, "generated") {
        panic!("{report}");
    }
}
