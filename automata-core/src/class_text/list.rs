//! Writes a set of symbols as a list for people, such as `0, 3-9, '.'`.

use super::{ClassText, Items, LABEL_ITEMS, write_symbol};
use crate::{Symbol, Unit};

impl ClassText {
    /// The set as a list for people, cut short if it is long.
    pub fn list(&self) -> String {
        if self.kept.len() == 0 {
            return self.label();
        }
        let (kept, dropped) = (self.kept.list(self.unit), self.dropped.list(self.unit));
        match (self.negated, dropped.is_empty()) {
            (false, true) => kept,
            (false, false) => format!("{kept} except {dropped}"),
            (true, true) => format!("not {kept}"),
            (true, false) => format!("not ({kept} except {dropped})"),
        }
    }
}

impl Items {
    fn list(&self, unit: Unit) -> String {
        let mut items = Vec::from_iter(self.names.iter().map(|&name| name.to_owned()));
        for &(first, last) in self.rest.ranges() {
            // Few readers know which punctuation lies between two signs, so a short range of signs
            // is spelled out.
            let is_clear = char::from_u32(first).is_some_and(char::is_alphanumeric);
            if last - first < if is_clear { 2 } else { 4 } {
                items.extend((first..=last).map(|symbol| item(unit, symbol)));
            } else {
                items.push(format!("{}-{}", item(unit, first), item(unit, last)));
            }
        }
        if let hidden @ 2.. = items.len().saturating_sub(LABEL_ITEMS) {
            items.truncate(LABEL_ITEMS);
            items.push(format!("… {hidden} more"));
        }
        items.join(", ")
    }
}

/// Writes one symbol of a list. A letter, a digit or an escape is bare, and the rest are quoted.
fn item(unit: Unit, symbol: Symbol) -> String {
    let mut text = String::new();
    write_symbol(unit, symbol, "", &mut text);
    match char::from_u32(symbol) {
        Some('\'') => "\"'\"".into(),
        Some(sign @ (' ' | 'ε')) => format!("'{sign}'"),
        Some(sign) if !sign.is_alphanumeric() && text.chars().eq([sign]) => format!("'{sign}'"),
        _ => text,
    }
}
