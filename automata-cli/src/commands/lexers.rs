//! The commands that read a Rust file with derives: `generate` and `explain`.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::Answer;
use crate::args::{Generate, Options};
use crate::failure::{Failure, tell, warn};
use crate::file::replace_file;
use crate::rust_file::RustFile;

const NO_LEXER: &str = "has no #[derive(Recognizer)]";

pub fn generate(
    args: &Generate,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Answer, Failure> {
    let source = RustFile::read(&args.file, options)?;
    let generated = automata_codegen::generate_in(&source.text, &source.root);
    let generated = generated.map_err(|error| source.failure(&error))?;
    generated
        .warnings
        .iter()
        .for_each(|warning| warn(source.shown(warning)));
    if generated.lexer_count == 0 {
        warn(format_args!("{} {NO_LEXER}", source.path));
    }
    let Some(output) = &args.output else {
        out.write_all(generated.code.as_bytes())?;
        return Ok(Answer::Yes);
    };
    let inputs = generated
        .files
        .iter()
        .map(PathBuf::as_path)
        .chain([Path::new(&args.file)]);
    if output
        .canonicalize()
        .is_ok_and(|output| inputs.flat_map(Path::canonicalize).any(|i| i == output))
    {
        let output = output.display();
        return Err(Failure::Message(format!(
            "{output} is an input, which would be lost; name another OUT"
        )));
    }
    // Git may check the file out with CRLF. One that is fresh keeps its time, and causes no rebuild.
    let held = std::fs::read_to_string(output).ok();
    if held.is_some_and(|held| held.replace("\r\n", "\n") == generated.code) {
        return Ok(Answer::Yes);
    }
    if args.check {
        let state = if output.exists() { "stale" } else { "missing" };
        let (file, output) = (&source.path, output.display());
        tell(
            "error",
            format_args!("{output} is {state}; run `automata generate {file} -o {output}`"),
        );
        return Ok(Answer::No);
    }
    replace_file(output, &generated.code)?;
    Ok(Answer::Yes)
}

pub fn explain(file: &str, options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    let source = RustFile::read(file, options)?;
    let explained = automata_codegen::explain(&source.text, &source.root);
    let (report, warnings) = explained.map_err(|error| source.failure(&error))?;
    warnings
        .iter()
        .for_each(|warning| warn(source.shown(warning)));
    if report.is_empty() {
        return Err(Failure::Message(format!("{file} {NO_LEXER}")));
    }
    Ok(out.write_all(report.as_bytes())?)
}
