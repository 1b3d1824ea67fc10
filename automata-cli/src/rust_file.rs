//! A Rust file with derives, and the mistakes in it.

use std::path::{Path, PathBuf};

use automata_codegen::trial::{Fault, File, Made};
use automata_codegen::{Error, Message};

use crate::args::Options;
use crate::failure::{Failure, note, warn};
use crate::file::read_file;

pub struct RustFile {
    pub path: String,
    pub text: String,
    /// The folder of its package, or else the current one.
    pub root: PathBuf,
}

impl RustFile {
    pub fn read(path: &str, options: &Options) -> Result<Self, Failure> {
        let text = String::from_utf8(read_file(path, options, "")?).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = valid.split(|&byte| byte == b'\n').count();
            Failure::Message(format!(
                "{path}:{line}: this is not UTF-8, as a Rust file must be"
            ))
        })?;
        let file = Path::new(path)
            .canonicalize()
            .or_else(|_| std::env::current_dir());
        let file = file.unwrap_or_default();
        let package = file
            .ancestors()
            .find(|folder| folder.join("Cargo.toml").is_file());
        let root = package.unwrap_or(Path::new("")).into();
        let path = path.into();
        Ok(Self { path, text, root })
    }

    pub fn trial<'a>(&'a self, options: &'a Options) -> File<'a> {
        File {
            source: &self.text,
            root: &self.root,
            options: &options.cfg,
        }
    }

    /// What was made, after its warnings and notes. `choosing` says how to pick one of several lexers.
    pub fn take<T>(&self, made: Result<Made<T>, Fault>, choosing: &str) -> Result<T, Failure> {
        let made = made.map_err(|fault| self.refusal(fault, choosing))?;
        made.warnings.iter().for_each(|it| warn(self.shown(it)));
        made.notes.iter().for_each(note);
        Ok(made.value)
    }

    pub fn refusal(&self, fault: Fault, choosing: &str) -> Failure {
        let path = &self.path;
        match fault {
            Fault::Source(error) => self.failure(&error),
            Fault::Choice(cause) => Failure::Message(format!("{path} {cause}")),
            Fault::Several(names) => {
                Failure::Message(format!("{path} has several lexers, {names}{choosing}"))
            }
            Fault::NeedsBytes => Failure::NeedsBytes,
        }
    }

    pub fn failure(&self, error: &Error) -> Failure {
        let shown = Vec::from_iter(error.messages().iter().map(|message| self.shown(message)));
        Failure::Message(shown.join("\nerror: "))
    }

    /// The message with its place, and its line with a mark under that.
    pub fn shown(&self, message: &Message) -> String {
        let Message {
            line, column, text, ..
        } = message;
        let written = self
            .text
            .trim_start_matches('\u{FEFF}')
            .lines()
            .nth(line - 1)
            .unwrap_or_default();
        let written = written.replace(char::is_control, " ");
        let (cause, help) = text.split_at(text.find('\n').unwrap_or(text.len()));
        let (indent, help) = (" ".repeat(column - 1), help.replace('\n', "\n  "));
        format!(
            "{}:{line}:{column}: {cause}\n  | {written}\n  | {indent}^{help}",
            self.path
        )
    }
}
