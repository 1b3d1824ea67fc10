//! Writes a workspace with two copies of each lexer, and a program that links them all.

use crate::crates::Crate;
use crate::download::files;
use anyhow::{Context, Result};
use bench_harness::inputs::read;
use bench_harness::report::write_file;
use std::fs;
use std::path::{Path, PathBuf};

/// These only call the lexers, once for each file.
const UNTIMED: &str = "[profile.release.package]
bench-harness.opt-level = 0
race-published.opt-level = 0
";
/// Starts a line of a crate's root that stands for one of the published crate's items.
const TAKE: &str = "take!(";

fn here() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn folder() -> PathBuf {
    bench_harness::target_dir().join("published")
}

/// Where the copy of a lexer for one side is written.
pub fn copy_folder(published: &Crate, side: &str) -> PathBuf {
    folder().join(format!("{}-{side}", published.package.name))
}

/// Gives the manifest's path.
pub fn write(crates: &[&Crate]) -> Result<PathBuf> {
    let dir = folder();
    let ours = here().join("../../recognizer-logos");
    // The one line in which the copies differ.
    let sides = [
        ("logos", r#"version = "=0.16.2""#.into()),
        (
            "ours",
            format!(r#"package = "recognizer-logos", path = {ours:?}"#),
        ),
    ];
    let (mut dependencies, mut pairs) = (String::new(), String::new());
    for published in crates {
        let name = published.package.name;
        for (side, logos) in &sides {
            write_copy(published, &format!("{name}-{side}"), logos, &dir)?;
            dependencies += &format!("{name}-{side} = {{ path = \"{name}-{side}\" }}\n");
        }
        let path = name.replace('-', "_");
        pairs += &format!("({name:?}, {path}_ours::run, {path}_logos::run), ");
    }
    let main = format!(
        "fn main() -> impl std::process::Termination {{ race_published::race(&[{pairs}]) }}"
    );
    update(&dir.join("src/main.rs"), &main)?;
    let manifest = format!(
        "[package]\nname = \"published\"\nedition = \"2024\"\n\n[workspace]\n\n{UNTIMED}\n\
         [dependencies]\nrace-published = {{ path = {:?} }}\n{dependencies}",
        here()
    );
    update(&dir.join("Cargo.toml"), &manifest)?;
    if !dir.join("Cargo.lock").exists() {
        // With the same versions, what the harness depends on is already built.
        fs::copy(here().join("../Cargo.lock"), dir.join("Cargo.lock"))?;
    }
    Ok(dir.join("Cargo.toml"))
}

fn write_copy(published: &Crate, name: &str, logos: &str, workspace: &Path) -> Result<()> {
    let (from, to) = (
        published.package.folder()?.join("src"),
        workspace.join(name),
    );
    for module in published.modules {
        for file in files(&from.join(module))? {
            let copy = to.join("src").join(file.strip_prefix(&from)?);
            update(&copy, &read(&file)?)?;
        }
    }
    let lexers = here().join("lexers");
    let mut root = read(&lexers.join("run.rs"))?;
    for line in read(&lexers.join(format!("{}.rs", published.package.name)))?.lines() {
        match line.split('"').collect::<Vec<_>>()[..] {
            [call, file, _, start, _] if call.trim() == TAKE => {
                let source = read(&from.join(file))?;
                root += item(&source, start).with_context(|| format!("no `{start}` in {file}"))?;
            }
            _ => root += line,
        }
        root.push('\n');
    }
    update(&to.join("src/lib.rs"), &root)?;
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = {:?}\n\n\
         [dependencies]\nlogos = {{ {logos}{} }}\n{}\n",
        published.edition, published.logos_options, published.dependencies
    );
    update(&to.join("Cargo.toml"), &manifest)
}

/// The item of a formatted file whose first line starts so, with its attributes.
fn item<'s>(source: &'s str, start: &str) -> Option<&'s str> {
    let first = source.find(&format!("\n{start}"))? + 1;
    let line = source[first..].lines().next()?;
    let length = match line.ends_with(';') {
        true => line.len(),
        false => source[first..].find("\n}\n")? + 2,
    };
    let attributes = source[..first].rfind("\n\n").map_or(0, |blank| blank + 2);
    Some(&source[attributes..first + length])
}

/// Leaves a file that is up to date alone, so that cargo rebuilds nothing for it.
fn update(path: &Path, text: &str) -> Result<()> {
    match read(path) {
        Ok(old) if old == text => Ok(()),
        _ => write_file(path, text),
    }
}

#[cfg(test)]
mod tests {
    use super::item;

    #[test]
    fn an_item_is_taken_whole_with_its_attributes() {
        let source = "use a;\n\n#[x]\nenum A {\n    B {\n    },\n}\n\nstruct C;\n\nfn d() {\n}\n";
        let expected = "#[x]\nenum A {\n    B {\n    },\n}";
        assert_eq!(item(source, "enum A"), Some(expected));
        assert_eq!(item(source, "struct C"), Some("struct C;"));
        assert_eq!(item(source, "B"), None);
    }
}
