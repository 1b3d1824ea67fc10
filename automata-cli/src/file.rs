//! Reads files within the limit on their size, and writes them whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use crate::args::Options;
use crate::failure::Failure;

/// The bytes of a file, or of standard input for `-`. `advice` follows the cause of a failure.
pub fn read_file(path: &str, options: &Options, advice: &str) -> Result<Vec<u8>, Failure> {
    read_within(
        path,
        (options.max.max_file_bytes, "--max-file-bytes"),
        advice,
    )
}

/// Like [`read_file`], with another limit and the flag that raises it.
pub fn read_within(
    path: &str,
    (most, flag): (u64, &str),
    advice: &str,
) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let mut read =
        |source: &mut dyn Read| source.take(most.saturating_add(1)).read_to_end(&mut bytes);
    let result = match path {
        "-" => read(&mut io::stdin()),
        _ => File::open(path).and_then(|mut file| read(&mut file)),
    };
    match result {
        Ok(length) if length as u64 <= most => Ok(bytes),
        Ok(_) => Err(Failure::Message(format!(
            "{path} has over {most} bytes; raise the limit with {flag}"
        ))),
        Err(error) => Err(Failure::Message(format!(
            "cannot read {path:?}: {error}{advice}"
        ))),
    }
}

/// Writes beside the file and then renames, so that a full disk leaves the old content.
pub fn replace_file(path: &Path, text: &str) -> Result<(), Failure> {
    let failure = |error| Failure::Message(format!("cannot write {path:?}: {error}"));
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    let held = fs::metadata(&target).ok();
    // Such as `/dev/stdout`.
    if held.as_ref().is_some_and(|held| !held.is_file()) {
        return fs::write(path, text).map_err(failure);
    }
    let draft = target.with_extension(format!("{}.tmp", std::process::id()));
    let mut file = File::create_new(&draft).map_err(failure)?;
    let written = file.write_all(text.as_bytes());
    let written =
        written.and_then(|()| held.map_or(Ok(()), |held| file.set_permissions(held.permissions())));
    drop(file);
    written
        .and_then(|()| fs::rename(&draft, &target))
        .map_err(|error| {
            // The first error is the one to report.
            let _ = fs::remove_file(&draft);
            failure(error)
        })
}
