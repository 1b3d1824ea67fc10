//! Checks the names in a list of options against a table of the known ones, which also supplies the
//! suggestions in error messages.

use syn::ext::IdentExt;
use syn::{Error, Ident, Result};

use super::items::Item;
use crate::diagnostics::suggest;
use crate::grammar::Kind;

/// One row of a table of options.
#[derive(Clone, Copy)]
pub struct Known {
    name: &'static str,
    /// Whether the option needs an enum or a struct. `None` if it suits both.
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

/// Checks the options of one list in turn, and remembers them to catch a repeat.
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

    /// Returns the name of the option `item`, or an error if it is unknown, repeated or on the
    /// wrong kind of type.
    pub fn check(&mut self, item: &Item) -> Result<&'static str> {
        let Some(written) = item.name() else {
            let message = format!("this is not an option\nhelp: {}", self.suggest(""));
            return Err(Error::new_spanned(item, message));
        };
        self.check_as(&written.to_string(), item)
    }

    /// Like [`check`](Self::check), for an `item` that gives the option `name` without naming it,
    /// as a bare callback does.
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

/// Fails if `name`, of a mode or a type parameter, is among the `earlier` names.
pub fn unique<'a>(name: &Ident, mut earlier: impl Iterator<Item = &'a Ident>) -> Result<()> {
    if earlier.any(|earlier| earlier.unraw() == name.unraw()) {
        let message = format!("`{name}` is defined twice\nhelp: keep one of the two");
        return Err(Error::new_spanned(name, message));
    }
    Ok(())
}
