//! Reads files within the limit on their size.

use std::fs::File;
use std::io::{self, Read};

use crate::args::Options;
use crate::failure::Failure;

/// The bytes of a file, or of standard input for `-`. `advice` follows the cause of a failure.
pub fn read_file(path: &str, options: &Options, advice: &str) -> Result<Vec<u8>, Failure> {
    let (most, mut bytes) = (options.max.max_file_bytes, Vec::new());
    let mut read =
        |source: &mut dyn Read| source.take(most.saturating_add(1)).read_to_end(&mut bytes);
    let result = match path {
        "-" => read(&mut io::stdin()),
        _ => File::open(path).and_then(|mut file| read(&mut file)),
    };
    match result {
        Ok(length) if length as u64 <= most => Ok(bytes),
        Ok(_) => Err(Failure::Message(format!(
            "{path} has over {most} bytes; raise the limit with --max-file-bytes"
        ))),
        Err(error) => Err(Failure::Message(format!(
            "cannot read {path:?}: {error}{advice}"
        ))),
    }
}
