//! Parses the markers `#[fallback(..)]` and `#[eof(..)]`.

use syn::{Attribute, Meta};

use super::items::arguments;
use super::modes;
use super::options::{Known, OptionNames, option};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Marker, ModeId, VariantId};

const OF_EOF: &[Known] = &[option("mode")];
const OF_FALLBACK: &[Known] = &[option("mode"), option("merge")];

/// Adds the marker `attribute` to the grammar, or reports that an earlier one serves the same mode.
pub fn add(
    grammar: &mut Grammar,
    attribute: &Attribute,
    variant: VariantId,
    diagnostics: &mut Diagnostics,
) {
    let is_eof = attribute.path().is_ident("eof");
    let Some(marker) = read(grammar, attribute, is_eof, variant, diagnostics) else {
        return;
    };
    let (keyword, known) = match is_eof {
        true => ("eof", &grammar.eof),
        false => ("fallback", &grammar.fallback),
    };
    for first in &known.0 {
        let is_shared = |mode: &&ModeId| first.modes.contains(mode);
        let place = match marker.modes.iter().find(is_shared) {
            Some(&mode) => grammar.in_mode(mode),
            None if first.modes.is_empty() && marker.modes.is_empty() => String::new(),
            None => continue,
        };
        let help = match grammar.settings.modes.is_empty() {
            true => "keep one of the two",
            false => "keep one of the two, or give each its own `mode = ..`",
        };
        let first = &grammar.variant(first.variant).name;
        let message = format!("`{first}` is already `#[{keyword}]`{place}\nhelp: {help}");
        return diagnostics.error(attribute, message);
    }
    match is_eof {
        true => grammar.eof.0.push(marker),
        false => grammar.fallback.0.push(marker),
    }
}

/// Reads a marker's options. A marker with a bad option is reported and dropped, since keeping it
/// could cause spurious errors.
fn read(
    grammar: &Grammar,
    attribute: &Attribute,
    is_eof: bool,
    variant: VariantId,
    diagnostics: &mut Diagnostics,
) -> Option<Marker> {
    let mut marker = Marker {
        variant,
        modes: Vec::new(),
        merges: false,
    };
    if matches!(attribute.meta, Meta::Path(_)) {
        return Some(marker);
    }
    let (example, known) = match is_eof {
        true => ("#[eof(mode = Text)]", OF_EOF),
        false => ("#[fallback(merge)]", OF_FALLBACK),
    };
    let mut names = OptionNames::new(known, grammar.kind);
    for item in diagnostics.accept(arguments(attribute, example))? {
        if is_eof && grammar.settings.modes.is_empty() && !item.is_named("mode") {
            diagnostics.error(attribute, "`#[eof]` takes no arguments");
            return None;
        }
        match diagnostics.accept(names.check(&item))? {
            "mode" => marker.modes = diagnostics.accept(modes::listed(&item, &grammar.settings))?,
            _ => marker.merges = diagnostics.accept(item.required_flag().map(|()| true))?,
        }
    }
    Some(marker)
}
