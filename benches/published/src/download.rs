//! The files of published packages.

use crate::crates::Package;
use anyhow::{Context, Result};
use bench_harness::{cargo, output_of};
use std::path::{Path, PathBuf};
use std::{env, fs};

impl Package {
    /// Where cargo has unpacked it. If it has not, it downloads this package and no other.
    pub fn folder(self) -> Result<PathBuf> {
        if let Some(folder) = self.unpacked() {
            return Ok(folder);
        }
        let spec = format!("{}@{}", self.name, self.version);
        output_of(cargo().args(["info", &spec]).current_dir(env::temp_dir()))?;
        (self.unpacked()).with_context(|| format!("cannot find where cargo unpacked {spec}"))
    }

    fn unpacked(self) -> Option<PathBuf> {
        // Cargo tells the programs that it runs where its home is.
        let sources = Path::new(&env::var_os("CARGO_HOME")?).join("registry/src");
        let name = format!("{}-{}", self.name, self.version);
        let registries = fs::read_dir(sources).ok()?.flatten();
        (registries.map(|registry| registry.path().join(&name))).find(|folder| folder.is_dir())
    }
}

/// The files at or under `path`, in the order of their names.
pub fn files(path: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(path).sort_by_file_name() {
        files.extend(Some(entry?.into_path()).filter(|path| path.is_file()));
    }
    Ok(files)
}
