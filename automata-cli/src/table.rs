//! Automata in files: transition tables as people type them, and JFLAP's XML.
//!
//! A table's text is split into a `Sheet` of cells by `sheet`, `markdown` or `latex`, and `grid`
//! reads any sheet as an automaton.

mod caption;
mod decode;
mod flags;
mod grid;
mod header;
mod heading;
mod jflap;
mod latex;
mod legend;
mod line;
mod markdown;
mod names;
mod row;
mod sheet;
mod write;

use std::fmt;

use automata_core::{Builder, SymbolSet, Unit};

pub use self::heading::class;
pub use self::jflap::write as write_jflap;
pub use self::latex::sign_of_macro;
use self::sheet::Sheet;
pub use self::write::{Columns, Markup, Table, align, write};

/// The comment that may state a file's version, and the one version there is.
const VERSION_COMMENT: &str = "# automata table version";
const VERSION: &str = "1";

/// Why a file is not a table, or a doubt about one that was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableError {
    /// The line at fault, counted from 1, unless the fault is the whole file's.
    pub line: Option<usize>,
    pub cause: String,
}

impl TableError {
    fn at(line: usize, cause: impl Into<String>) -> Self {
        let (line, cause) = (Some(line), cause.into());
        Self { line, cause }
    }

    fn whole(cause: impl Into<String>) -> Self {
        let (line, cause) = (None, cause.into());
        Self { line, cause }
    }
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for TableError {}

/// How files are read.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub unit: Unit,
    /// Without one, the alphabet is the symbols that the file names.
    pub alphabet: Option<&'a SymbolSet>,
    pub most_states: usize,
}

/// What a file holds.
pub struct Reading {
    pub builder: Builder,
    /// Where it may not mean what its author did.
    pub doubts: Vec<TableError>,
}

/// Reads a file with no limit on its states, and passes over any doubts.
pub fn read(bytes: &[u8], unit: Unit, alphabet: Option<&SymbolSet>) -> Result<Builder, TableError> {
    let reader = Reader {
        unit,
        alphabet,
        most_states: usize::MAX,
    };
    Ok(reader.read(bytes)?.builder)
}

impl Reader<'_> {
    /// Reads a file of any format, which its content tells.
    pub fn read(&self, bytes: &[u8]) -> Result<Reading, TableError> {
        let decoded = decode::decode(bytes)?;
        let reading = self.read_text(&decoded.text);
        reading.map_err(|error| decoded.blame(error))
    }

    fn read_text(&self, text: &str) -> Result<Reading, TableError> {
        let read = |sheet: Result<Sheet, _>| grid::read(sheet?, self);
        // `|`, `&` and `<` are symbols and names in a plain table, so that comes first.
        read(Sheet::plain(text)).or_else(|error| {
            if jflap::is_xml(text) {
                jflap::read(text, self)
            } else if latex::has_table(text) {
                read(latex::sheet(text))
            } else if markdown::has_table(text) {
                read(markdown::sheet(text))
            } else {
                Err(error)
            }
        })
    }

    /// The alphabet of a file that names `symbols` on `line`.
    fn alphabet_for(&self, symbols: SymbolSet, line: usize) -> Result<SymbolSet, TableError> {
        let Some(all) = self.alphabet else {
            return Ok(symbols);
        };
        let Some(stray) = symbols.iter().find(|&symbol| !all.contains(symbol)) else {
            return Ok(all.clone());
        };
        let stray = SymbolSet::from_ranges([(stray, stray)]).to_pattern(self.unit);
        let cause = format!("the symbol {stray} is not in the stated alphabet");
        Err(TableError::at(line, cause))
    }

    fn check_states(&self, count: usize) -> Result<(), TableError> {
        let most = self.most_states;
        if count > most {
            return Err(TableError::whole(format!(
                "it has over {most} states; raise the limit with --max-nfa-states"
            )));
        }
        Ok(())
    }
}
