//! Text from the packages that this workspace depends on.

use crate::{cargo, output_of, workspace_dir};
use anyhow::{Context, Result};
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    manifest_path: PathBuf,
}

/// What `cargo metadata` prints. It downloads any package that is missing.
pub fn metadata() -> Result<&'static str> {
    static METADATA: OnceLock<String> = OnceLock::new();
    if let Some(metadata) = METADATA.get() {
        return Ok(metadata);
    }
    let mut command = cargo();
    command
        .args(["metadata", "--format-version=1"])
        .current_dir(workspace_dir());
    let metadata = output_of(&mut command)?;
    Ok(METADATA.get_or_init(|| metadata))
}

/// The text of each file with this extension at or under `path`, in the package's newest version.
fn files(package: &str, path: &str, extension: &str) -> Result<Vec<String>> {
    let metadata: Metadata = serde_json::from_str(metadata()?)?;
    let found = metadata
        .packages
        .iter()
        .rfind(|found| found.name == package);
    let found = found.with_context(|| format!("{package} is not a dependency"))?;
    files_under(&found.manifest_path.with_file_name(path), extension)
}

/// The text of each file with this extension at or under `path`, in the order of their names.
pub fn files_under(path: &Path, extension: &str) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in walkdir::WalkDir::new(path).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|found| found == extension) {
            texts.push(super::read(&path)?);
        }
    }
    Ok(texts)
}

pub fn sqlite() -> Result<Vec<String>> {
    files("libsqlite3-sys", "sqlite3/sqlite3.c", "c")
}

/// PostgreSQL's regression suite.
pub fn sql() -> Result<Vec<String>> {
    files("squawk-parser", "tests/data/regression_suite", "sql")
}

pub fn rust() -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for package in ["syn", "serde_json", "regex-automata", "anyhow"] {
        texts.extend(files(package, "src", "rs")?);
    }
    Ok(texts)
}
