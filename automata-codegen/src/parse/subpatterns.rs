//! Parses the settings `subpattern name = "pattern"` and `subpatterns = "path"`, and reads the file
//! that the second names.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Error, Result};

use super::items::Item;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Line, Settings, Subpattern, Text};

/// Adds subpatterns to the settings.
pub struct Definitions<'a> {
    /// The folder that relative paths start from.
    root: &'a Path,
    /// The index in [`Settings::subpatterns`] of each name defined so far.
    ids: HashMap<String, usize>,
}

impl<'a> Definitions<'a> {
    pub fn new(root: &'a Path) -> Self {
        let ids = HashMap::new();
        Self { root, ids }
    }

    pub fn inline(&mut self, item: &Item, settings: &mut Settings) -> Result<()> {
        let (name, value) = item.definition(r#"subpattern name = "pattern""#)?;
        let text = value.text();
        let subpattern = Subpattern {
            name: name.unraw().to_string(),
            text: text.inspect_err(|_| settings.lacks_subpatterns = true)?,
            line: None,
        };
        let added = self.add(subpattern, settings);
        added.map_err(|message| Error::new_spanned(name, message))
    }

    pub fn file(&mut self, item: &Item, settings: &mut Settings, diagnostics: &mut Diagnostics) {
        let Some((written, file, content)) = diagnostics.accept(self.read(item)) else {
            settings.lacks_subpatterns = true;
            return;
        };
        settings.files.push(file);
        let path = String::from_utf8_lossy(&written.bytes);
        for (content, number) in lines(&content).into_iter().zip(1..) {
            let path = path.to_string();
            let line = Line { path, number };
            let added = match definition(content) {
                Ok(None) => Ok(()),
                Ok(Some((name, pattern))) => {
                    let text = Text {
                        token: written.token.clone(),
                        bytes: pattern.into(),
                        is_byte_string: false,
                    };
                    let (name, line) = (name.into(), Some(line));
                    self.add(Subpattern { name, text, line }, settings)
                }
                Err(fault) => {
                    settings.lacks_subpatterns = true;
                    Err(format!("{line} {fault}"))
                }
            };
            if let Err(message) = added {
                diagnostics.error(&written.token, message);
            }
        }
    }

    /// Reads the file that `item` names. Returns the path as written, the full path, and the
    /// content.
    fn read(&self, item: &Item) -> Result<(Text, PathBuf, Vec<u8>)> {
        let written = item.required_value(r#"subpatterns = "path""#)?.text()?;
        let path = String::from_utf8_lossy(&written.bytes);
        let file = self.root.join(&*path);
        // Reading a pipe or a device might never end.
        let content = fs::metadata(&file).and_then(|found| match found.is_file() {
            true => fs::read(&file),
            false => Err(io::Error::other("it is not a file")),
        });
        let content = content.map_err(|error| {
            let message = format!(
                "cannot read the subpatterns in `{path}`: {error}\n\
                 help: the path starts from the package's root, the folder with `Cargo.toml`"
            );
            Error::new_spanned(written.token.to_token_stream(), message)
        })?;
        Ok((written, file, without_mark(content)))
    }

    fn add(&mut self, new: Subpattern, settings: &mut Settings) -> std::result::Result<(), String> {
        if let Some(&id) = self.ids.get(&new.name) {
            let lines = settings.subpatterns[id].line.iter().chain(&new.line);
            let places: Vec<_> = lines.map(|line| format!(", on {line}")).collect();
            let (name, places) = (&new.name, places.concat());
            return Err(format!(
                "`{name}` is defined twice{places}\nhelp: keep one of the two"
            ));
        }
        self.ids.insert(new.name.clone(), self.ids.len());
        settings.subpatterns.push(new);
        Ok(())
    }
}

/// Drops a byte-order mark. If the mark is UTF-16's, converts the content to UTF-8.
fn without_mark(content: Vec<u8>) -> Vec<u8> {
    let (unit, rest): (fn([u8; 2]) -> u16, _) = match content.as_slice() {
        [0xEF, 0xBB, 0xBF, rest @ ..] => return rest.into(),
        [0xFF, 0xFE, rest @ ..] => (u16::from_le_bytes, rest),
        [0xFE, 0xFF, rest @ ..] => (u16::from_be_bytes, rest),
        _ => return content,
    };
    let units = rest.chunks(2).map(|pair| pair.try_into().ok().map(unit));
    let text = units.collect::<Option<Vec<_>>>();
    let text = text.and_then(|units| String::from_utf16(&units).ok());
    text.map_or(content, String::into_bytes)
}

/// Splits `content` into lines, which may end with LF, CRLF or CR.
fn lines(content: &[u8]) -> Vec<&[u8]> {
    let mut lines = Vec::new();
    for line in content.split(|&byte| byte == b'\n') {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        lines.extend(line.split(|&byte| byte == b'\r'));
    }
    lines
}

/// Parses a line `name = pattern`. Gives `None` for a blank line or a comment.
fn definition(line: &[u8]) -> std::result::Result<Option<(&str, &str)>, &'static str> {
    if line.trim_ascii_start().starts_with(b"#") {
        return Ok(None);
    }
    let line = std::str::from_utf8(line).ok();
    let line = line.filter(|line| !line.contains('\0'));
    let line = line.ok_or("is not UTF-8\nhelp: save the file as UTF-8")?;
    if line.trim().is_empty() {
        return Ok(None);
    }
    let (name, rest) = line
        .split_once('=')
        .ok_or("has no `=`\nhelp: write `name = pattern`, or start a comment with `#`")?;
    let (name, rest) = (name.trim(), rest.trim_ascii_start());
    if name.is_empty() || !name.chars().all(Subpattern::can_have_in_name) {
        return Err("has no name before its `=`\nhelp: a name is letters, digits and `_`");
    }
    let pattern = rest.trim_ascii_end();
    if pattern.is_empty() {
        return Err("has no pattern after its `=`\nhelp: for a blank, write `[ ]`");
    }
    // Trailing blanks are trimmed, but one that a backslash escapes is part of the pattern.
    let escape = (pattern.len() - pattern.trim_end_matches('\\').len()) % 2;
    Ok(Some((
        name,
        rest.get(..pattern.len() + escape).unwrap_or(pattern),
    )))
}
