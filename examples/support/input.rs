//! A file or standard input, as people save them.
//!
//! A UTF-8 byte-order mark is dropped, and another encoding is refused by name. Line ends are left
//! to each grammar.

use std::fs::File;
use std::io::{self, Chain, Cursor, Read};
use std::path::Path;

use recognizer::{StreamError, StreamErrorKind};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// An open input whose first bytes fit UTF-8.
pub struct Input {
    /// What messages call it.
    pub name: String,
    /// How many bytes of the file come before those of `reader`.
    pub skipped: usize,
    reader: Chain<Cursor<Vec<u8>>, Box<dyn Read>>,
    has_line_feed: bool,
    /// Counts only until there is a line feed.
    has_carriage_return: bool,
}

impl Input {
    /// Opens the file, or with no path standard input.
    pub fn open(path: Option<&Path>) -> io::Result<Self> {
        let name = path.map_or("<stdin>".into(), |path| path.display().to_string());
        let mut rest: Box<dyn Read> = match path {
            Some(path) => Box::new(File::open(path).map_err(|error| unreadable(&name, error))?),
            None => Box::new(io::stdin().lock()),
        };
        let mut head = Vec::new();
        let read = rest.by_ref().take(4).read_to_end(&mut head);
        read.map_err(|error| unreadable(&name, error))?;
        if let Some(encoding) = wide_encoding(&head) {
            return Err(io::Error::other(format!(
                "{name} is {encoding}: save it as UTF-8, or convert it with `iconv -f {encoding} -t UTF-8`"
            )));
        }
        let text = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&head);
        Ok(Self {
            name,
            skipped: head.len() - text.len(),
            reader: Cursor::new(text.to_vec()).chain(rest),
            has_line_feed: false,
            has_carriage_return: false,
        })
    }

    /// Reads all of it.
    pub fn into_text(mut self) -> io::Result<String> {
        let mut bytes = Vec::new();
        let read = self.read_to_end(&mut bytes);
        read.map_err(|error| unreadable(&self.name, error))?;
        let text = String::from_utf8(bytes)
            .map_err(|error| self.not_utf8(error.utf8_error().valid_up_to()))?;
        self.check_line_ends()?;
        Ok(text)
    }

    /// Once all is read, refuses a file that a line comment would swallow whole.
    pub fn check_line_ends(&self) -> io::Result<()> {
        if self.has_carriage_return && !self.has_line_feed {
            let message = "ends its lines with CR alone: save it with LF or CRLF";
            return Err(io::Error::other(format!("{} {message}", self.name)));
        }
        Ok(())
    }

    pub fn stream_error(&self, error: &StreamError) -> io::Error {
        match &error.kind {
            StreamErrorKind::InvalidUtf8 => self.not_utf8(error.offset),
            _ => io::Error::other(format!("{}: {error}", self.name)),
        }
    }

    /// The error for invalid UTF-8 at this offset in `reader`.
    fn not_utf8(&self, offset: usize) -> io::Error {
        io::Error::other(format!(
            "{} is not UTF-8 at byte {}: if it is in a legacy encoding such as Windows-1252, save it as UTF-8",
            self.name,
            self.skipped + offset
        ))
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.reader.read(buffer)?;
        if !self.has_line_feed {
            self.has_line_feed = buffer[..length].contains(&b'\n');
            self.has_carriage_return |= buffer[..length].contains(&b'\r');
        }
        Ok(length)
    }
}

/// Goes by a byte-order mark, or by the zeros around a first character that is ASCII.
fn wide_encoding(head: &[u8]) -> Option<&'static str> {
    match head {
        [0xFF, 0xFE, 0, 0] | [1..=0x7F, 0, 0, 0] => Some("UTF-32LE"),
        [0, 0, 0xFE, 0xFF] | [0, 0, 0, 1..=0x7F] => Some("UTF-32BE"),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Some("UTF-16LE"),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Some("UTF-16BE"),
        _ => None,
    }
}

fn unreadable(name: &str, error: io::Error) -> io::Error {
    io::Error::other(format!("cannot read {name}: {error}"))
}
