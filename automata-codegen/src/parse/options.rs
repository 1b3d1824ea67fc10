//! Checks the names in a list of options against a table, from which messages list them too.

use syn::{Error, Result};

use super::items::Item;
use crate::diagnostics::suggest;
use crate::grammar::Kind;

/// One row of a table of options.
#[derive(Clone, Copy)]
pub struct Known {
    name: &'static str,
    /// The kind of item that it needs, unless it suits both.
    only_on: Option<Kind>,
    may_repeat: bool,
}

/// An option that may be given once, on an enum or a struct.
pub const fn option(name: &'static str) -> Known {
    Known {
        name,
        only_on: None,
        may_repeat: false,
    }
}

impl Known {
    pub const fn only_on(mut self, kind: Kind) -> Self {
        self.only_on = Some(kind);
        self
    }

    pub const fn repeatable(mut self) -> Self {
        self.may_repeat = true;
        self
    }
}

/// Follows one list of options, on an item of one kind.
pub struct OptionNames {
    table: &'static [Known],
    kind: Kind,
    seen: Vec<&'static str>,
}

impl OptionNames {
    pub fn new(table: &'static [Known], kind: Kind) -> Self {
        Self {
            table,
            kind,
            seen: Vec::new(),
        }
    }

    /// The option's name, unless it is unknown, repeated or out of place.
    pub fn check(&mut self, item: &Item) -> Result<&'static str> {
        let Some(written) = item.name() else {
            let message = format!("this is not an option\nhelp: {}", self.suggest(""));
            return Err(Error::new_spanned(item, message));
        };
        self.check_as(&written.to_string(), item)
    }

    /// Like [`check`](Self::check), for an `item` that stands for the option `name`.
    pub fn check_as(&mut self, name: &str, item: &Item) -> Result<&'static str> {
        let Some(known) = self.table.iter().find(|known| known.name == name) else {
            let message = format!("unknown option `{name}`\nhelp: {}", self.suggest(name));
            return Err(Error::new_spanned(&item.tokens()[0], message));
        };
        let is_repeated = self.seen.contains(&known.name) && !known.may_repeat;
        self.seen.push(known.name);
        let fault = match (known.only_on, self.kind) {
            _ if is_repeated => "is given twice\nhelp: keep one of the two",
            (Some(Kind::Enum), Kind::Struct) => {
                "has no meaning on a struct\nhelp: remove it, or derive a tokenizer on an enum"
            }
            (Some(Kind::Struct), Kind::Enum) => {
                "has no meaning on an enum\nhelp: remove it, or derive a recognizer on a struct"
            }
            _ => return Ok(known.name),
        };
        Err(Error::new_spanned(item, format!("`{name}` {fault}")))
    }

    fn suggest(&self, name: &str) -> String {
        suggest(
            name,
            &self
                .table
                .iter()
                .map(|known| known.name)
                .collect::<Vec<_>>(),
        )
    }
}
