//! Turns a page of the `docs` folder into rustdoc text, so that the manual has one source.
//!
//! The pages are written for a repository browser, with links such as `matching.md#modes`. Rustdoc
//! would leave those dangling. A build script could mend them too, but every user would compile it.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

/// The package whose documentation is being built.
pub struct Package {
    docs: PathBuf,
    /// The manifest's `repository`, if it has one.
    repository: Option<String>,
}

impl Package {
    /// The package that cargo is compiling.
    pub fn current() -> Self {
        let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let repository = env::var("CARGO_PKG_REPOSITORY").ok();
        Self {
            docs: root.join("docs"),
            repository: repository.filter(|url| !url.is_empty()),
        }
    }

    /// The rustdoc text of `docs/{name}.md`, or the reason why a file could not be read.
    pub fn page(&self, name: &str) -> Result<String, String> {
        self.convert(&String::from_utf8_lossy(&self.read(&format!("{name}.md"))?))
    }

    fn read(&self, file: &str) -> Result<Vec<u8>, String> {
        fs::read(self.docs.join(file)).map_err(|error| format!("cannot read docs/{file}: {error}"))
    }

    fn convert(&self, markdown: &str) -> Result<String, String> {
        let (mut text, mut is_code) = (String::new(), false);
        for line in markdown.lines() {
            is_code ^= line.starts_with("```");
            if is_code {
                text += line;
            } else if line.starts_with("##") {
                // Rustdoc prints a title of its own, so the sections move up a level.
                text += &line[1..];
            } else if !line.starts_with("# ") {
                self.push_line(line, &mut text)?;
            }
            text.push('\n');
        }
        Ok(text)
    }

    /// Appends a line of prose to `text`, with each `[label](target)` pointed at its rustdoc place.
    fn push_line(&self, mut line: &str, text: &mut String) -> Result<(), String> {
        while let Some((before, rest)) = line.split_once("](") {
            let Some((target, after)) = rest.split_once(')') else {
                break;
            };
            *text += before;
            match (target.strip_prefix("../"), &self.repository) {
                // With no repository to link to, the reader gets the file's path.
                (Some(path), None) => {
                    let label = text.split_off(text.rfind('[').unwrap_or(text.len()));
                    let label = label.trim_start_matches('[');
                    if path.contains(label.trim_matches('`')) {
                        _ = write!(text, "`{path}`");
                    } else {
                        _ = write!(text, "{label} (`{path}`)");
                    }
                }
                (Some(path), Some(url)) => _ = write!(text, "]({url}/blob/HEAD/{path})"),
                (None, _) => _ = write!(text, "]({})", self.target(target)?),
            }
            line = after;
        }
        *text += line;
        Ok(())
    }

    /// Where a link within `docs` leads in rustdoc. Any other target stays as it is.
    fn target(&self, target: &str) -> Result<String, String> {
        if let Some(image) = target.strip_prefix("images/") {
            // Rustdoc copies no files, so the image goes into the page.
            let is_svg = image.ends_with(".svg");
            let mut url = format!("data:image/{},", if is_svg { "svg+xml" } else { "png" });
            for byte in self.read(target)? {
                _ = write!(url, "%{byte:02x}");
            }
            return Ok(url);
        }
        Ok(match target.split_once(".md") {
            Some(("attributes", heading)) => format!("derive@crate::Recognizer{heading}"),
            Some((page, heading)) if !page.contains('/') => {
                format!("crate::manual::{page}{heading}")
            }
            _ => target.into(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Package;

    fn package(repository: Option<&str>) -> Package {
        Package {
            docs: "no such folder".into(),
            repository: repository.map(String::from),
        }
    }

    #[test]
    fn links_between_pages_become_paths() {
        let page =
            "[a](matching.md#modes), [b](attributes.md), [c](#here), [d](https://x.org/y.md)";
        assert_eq!(
            package(None).convert(page).unwrap(),
            "[a](crate::manual::matching#modes), [b](derive@crate::Recognizer), [c](#here), \
             [d](https://x.org/y.md)\n"
        );
    }

    #[test]
    fn other_files_are_linked_if_there_is_a_repository_and_else_named() {
        let page = "[C](../examples/c.rs) and [`benches`](../benches)";
        assert_eq!(
            package(None).convert(page).unwrap(),
            "C (`examples/c.rs`) and `benches`\n"
        );
        assert_eq!(
            package(Some("https://x.org/r")).convert(page).unwrap(),
            "[C](https://x.org/r/blob/HEAD/examples/c.rs) and \
             [`benches`](https://x.org/r/blob/HEAD/benches)\n"
        );
    }

    #[test]
    fn a_label_that_is_part_of_the_path_is_not_repeated() {
        let page = "See [`c.rs`](../examples/c.rs).";
        assert_eq!(
            package(None).convert(page).unwrap(),
            "See `examples/c.rs`.\n"
        );
    }

    #[test]
    fn headings_move_up_and_code_is_untouched() {
        let page = "# Title\r\n## Part\r\n```\r\n# hidden\r\n## [a](b.md)\r\n```\r\n`[ab](c|d)`";
        assert_eq!(
            package(None).convert(page).unwrap(),
            "\n# Part\n```\n# hidden\n## [a](b.md)\n```\n`[ab](c|d)`\n"
        );
    }

    #[test]
    fn a_missing_image_is_named() {
        let error = package(None).convert("![](images/a.png)").unwrap_err();
        assert!(error.starts_with("cannot read docs/images/a.png: "));
    }
}
