//! Writes a set of symbols as the inside of a regex class, such as `a-z_` or `^"\\`.

#[cfg(feature = "toolkit")]
mod list;

use std::sync::OnceLock;

use crate::pattern::class_named;
use crate::{Symbol, SymbolSet, Unit};

/// The named classes that a set may be written with. Each comes before its subsets.
const NAMES: [&str; 11] = [
    r"\w",
    r"\p{XID_Continue}",
    r"\p{Alphabetic}",
    r"\p{XID_Start}",
    r"\p{L}",
    r"\p{Lu}",
    r"\p{Ll}",
    r"\p{P}",
    r"\p{N}",
    r"\d",
    r"\s",
];

/// A set with fewer ranges outside ASCII holds no named class: `\s` has eight.
const FEWEST_NAMED_RANGES: usize = 8;

/// A label shows at most this many names and ranges on each side of its `--`.
const LABEL_ITEMS: usize = 8;

type Named = (&'static str, SymbolSet);

/// A set of symbols in the form `[kept--dropped]`, or `[^kept--dropped]` if it is negated.
pub(crate) struct ClassText {
    unit: Unit,
    negated: bool,
    kept: Items,
    dropped: Items,
}

/// A union of named classes and ranges.
#[derive(Default)]
struct Items {
    names: Vec<&'static str>,
    rest: SymbolSet,
}

impl ClassText {
    /// A short exact description of `set`.
    pub fn new(unit: Unit, set: &SymbolSet) -> Self {
        let complement = unit.all().without(set);
        let text = |negated, kept, dropped| Self {
            unit,
            negated,
            kept,
            dropped,
        };
        let listed = |negated, set| text(negated, Items::covering(set, &[]), Items::default());
        let mut choices = vec![listed(false, set), listed(true, &complement)];

        let beyond_ascii = set.ranges().iter().filter(|&&(_, last)| last >= 0x80);
        if unit == Unit::Char && beyond_ascii.count() >= FEWEST_NAMED_RANGES {
            let (inside, outside) = (named_within(set), named_within(&complement));
            for (negated, set, inside, outside) in [
                (false, set, &inside, &outside),
                (true, &complement, &outside, &inside),
            ] {
                for (name, base) in named() {
                    let mut kept = Items::covering(&set.without(base), inside);
                    kept.names.insert(0, name);
                    let dropped = Items::covering(&base.without(set), outside);
                    choices.push(text(negated, kept, dropped));
                }
            }
        }
        let size = |text: &Self| text.kept.len() + text.dropped.len();
        let shortest = choices.into_iter().min_by_key(size);
        shortest.expect("there are two choices or more")
    }

    /// The text for an edge of a diagram, cut short if it is long.
    pub fn label(&self) -> String {
        match (self.kept.len(), self.unit) {
            (0, Unit::Char) => "any char".into(),
            (0, Unit::Byte) => "any byte".into(),
            _ => self.inside(LABEL_ITEMS),
        }
    }

    /// The set as one atom of a pattern. Over bytes, the pattern must have Unicode off.
    #[cfg(feature = "toolkit")]
    pub fn atom(&self) -> String {
        let is_plain = self.dropped.len() == 0;
        match (self.negated, &self.kept.names[..], self.kept.rest.ranges()) {
            (true, [], []) => "(?s:.)".into(),
            (false, [], []) => r"[^\s\S]".into(),
            (true, [], [(0x0A, 0x0A)]) => ".".into(),
            (false, [name], []) if is_plain => (*name).into(),
            (false, [], &[(first, last)]) if first == last => {
                let mut text = String::new();
                write_symbol(self.unit, first, r"\.+*?()|[]{}^$", &mut text);
                text
            }
            _ => format!("[{}]", self.inside(usize::MAX)),
        }
    }

    /// The text between the brackets, with at most `most` items on each side of `--`.
    fn inside(&self, most: usize) -> String {
        let mut text = String::from(if self.negated { "^" } else { "" });
        self.kept.write(self.unit, most, &mut text);
        if self.dropped.len() > 0 {
            text.push_str("--");
            self.dropped.write(self.unit, most, &mut text);
        }
        text
    }
}

impl Items {
    /// A short list of items that covers `set`. It may use the named classes in `allowed`, even
    /// where they reach beyond `set`.
    fn covering(set: &SymbolSet, allowed: &[&Named]) -> Self {
        let (mut names, mut rest) = (Vec::new(), set.clone());
        for (name, class) in allowed {
            let smaller = rest.without(class);
            if smaller.ranges().len() + 1 < rest.ranges().len() {
                names.push(*name);
                rest = smaller;
            }
        }
        Self { names, rest }
    }

    fn len(&self) -> usize {
        self.names.len() + self.rest.ranges().len()
    }

    fn write(&self, unit: Unit, most: usize, text: &mut String) {
        text.extend(self.names.iter().copied());
        let shown = most.saturating_sub(self.names.len());
        for &(first, last) in self.rest.ranges().iter().take(shown) {
            write_symbol(unit, first, IN_CLASS, text);
            if last - first > 1 {
                text.push('-');
            }
            if last > first {
                write_symbol(unit, last, IN_CLASS, text);
            }
        }
        if let hidden @ 1.. = self.rest.ranges().len().saturating_sub(shown) {
            text.push_str(&format!(" … {hidden} more"));
        }
    }
}

/// The characters that mean something between brackets.
const IN_CLASS: &str = r"\[]^-&~";

/// Writes `symbol` so that it is visible, with a backslash before it if it is in `special`.
fn write_symbol(unit: Unit, symbol: Symbol, special: &str, text: &mut String) {
    match char::from_u32(symbol) {
        Some('\t') => text.push_str(r"\t"),
        Some('\n') => text.push_str(r"\n"),
        Some('\r') => text.push_str(r"\r"),
        Some(plain @ '!'..='~') => {
            if special.contains(plain) {
                text.push('\\');
            }
            text.push(plain);
        }
        _ if symbol < 0x80 || unit == Unit::Byte => text.push_str(&format!(r"\x{symbol:02X}")),
        // A bare `ε` would look like the empty text.
        Some(other) if other != 'ε' && other.escape_debug().len() == 1 => text.push(other),
        _ => text.push_str(&format!(r"\u{{{symbol:X}}}")),
    }
}

fn named() -> &'static [Named] {
    static NAMED: OnceLock<[Named; NAMES.len()]> = OnceLock::new();
    NAMED.get_or_init(|| NAMES.map(|name| (name, class_named(name))))
}

fn named_within(set: &SymbolSet) -> Vec<&'static Named> {
    let is_within = |(_, class): &&Named| class.without(set).ranges().is_empty();
    named().iter().filter(is_within).collect()
}
