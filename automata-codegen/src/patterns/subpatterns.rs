//! Writes `(?&name)` out in full, remembering where each piece came from.

use std::collections::HashMap;
use std::ops::Range;

use syn::ext::IdentExt;

use super::explain::{excerpt, limit_message};
use super::spell;
use crate::diagnostics::{Diagnostics, suggest};
use crate::grammar::{Grammar, Text};

pub struct Subpatterns<'g> {
    grammar: &'g Grammar,
    names: Vec<String>,
    ids: HashMap<String, usize>,
    sources: Vec<String>,
    /// A pattern that uses an unsound subpattern is dropped quietly, as that fault has been reported.
    is_sound: Vec<bool>,
    /// How many more bytes may be written out, or `None` once the limit has been reported.
    room: Option<usize>,
}

/// A pattern with no subpatterns left in it.
pub struct Expansion {
    pub text: String,
    /// The pattern as written.
    pub source: String,
    /// For each outermost use of a subpattern, its place in `text` and in `source`.
    uses: Vec<(Range<usize>, Range<usize>)>,
}

impl<'g> Subpatterns<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let definitions = &grammar.settings.subpatterns;
        let names: Vec<_> = definitions
            .iter()
            .map(|(name, _)| name.unraw().to_string())
            .collect();
        Self {
            grammar,
            ids: names.iter().cloned().zip(0..).collect(),
            names,
            sources: definitions
                .iter()
                .map(|(_, text)| spell(text, |_| false))
                .collect(),
            is_sound: vec![false; definitions.len()],
            room: Some(grammar.settings.pattern_bytes),
        }
    }

    pub fn set_sound(&mut self, id: usize, is_sound: bool) {
        self.is_sound[id] = is_sound;
    }

    /// Reports recursion, and orders the other subpatterns so that each follows those it uses.
    pub fn resolve(&self, diagnostics: &mut Diagnostics) -> Vec<usize> {
        let used = |source: &String| {
            uses(source)
                .filter_map(|at| self.find(name_at(source, &at)))
                .collect()
        };
        let edges: Vec<Vec<usize>> = self.sources.iter().map(used).collect();
        let mut order = Vec::new();
        for mut component in crate::graph::components(&edges, |_| true) {
            if !crate::graph::is_cycle(&component, &edges) {
                order.push(component[0]);
                continue;
            }
            component.sort_unstable();
            let (name, text) = &self.grammar.settings.subpatterns[component[0]];
            let others = component[1..]
                .iter()
                .map(|&id| format!("`{}`", self.names[id]));
            let through = crate::diagnostics::listing(others, "and");
            let through = if through.is_empty() {
                through
            } else {
                format!(" through {through}")
            };
            let help =
                "a regular pattern cannot be recursive; for balanced brackets use `#[nested]`";
            diagnostics.error(
                &text.token,
                format!("subpattern `{name}` uses itself{through}\nhelp: {help}"),
            );
        }
        order
    }

    pub fn expand(
        &mut self,
        text: &Text,
        owner: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<Expansion> {
        let source = spell(text, |_| false);
        let mut is_sound = true;
        for place in uses(&source) {
            let name = name_at(&source, &place);
            is_sound &= self.find(name).is_some_and(|id| self.is_sound[id]);
            if self.find(name).is_none() {
                let help = match self.names.is_empty() {
                    true => format!("define it with `#[recognizer(subpattern {name} = \"..\")]`"),
                    false => suggest(name, &self.names),
                };
                let excerpt = excerpt(&source, place);
                diagnostics.error(
                    &text.token,
                    format!("unknown subpattern `{name}` in {owner}\n{excerpt}\nhelp: {help}"),
                );
            }
        }
        if !is_sound {
            return None;
        }

        let (mut expanded, mut places, mut copied) = (String::new(), Vec::new(), 0);
        for place in uses(&source) {
            expanded.push_str(&source[copied..place.start]);
            let (start, room) = (expanded.len(), self.room?);
            self.write_out(
                &source[place.clone()],
                &mut expanded,
                start.saturating_add(room),
            );
            self.room = room.checked_sub(expanded.len() - start);
            if self.room.is_none() {
                let limit = self.grammar.settings.pattern_bytes;
                let counted = "bytes of subpatterns written out";
                diagnostics.error(
                    &text.token,
                    limit_message(owner, "pattern_bytes", limit, counted),
                );
                return None;
            }
            copied = place.end;
            places.push((start..expanded.len(), place));
        }
        expanded.push_str(&source[copied..]);
        Some(Expansion {
            text: expanded,
            source,
            uses: places,
        })
    }

    /// Appends `pattern`, whose subpatterns are sound, stopping once past `limit`.
    fn write_out(&self, pattern: &str, output: &mut String, limit: usize) {
        let mut pending = vec![pattern];
        while let Some(text) = pending.pop().filter(|_| output.len() <= limit) {
            let first_use = uses(text).find_map(|at| Some((self.find(name_at(text, &at))?, at)));
            let Some((id, place)) = first_use else {
                output.push_str(text);
                continue;
            };
            let is_bytes = self.grammar.settings.subpatterns[id].1.is_byte_string;
            output.push_str(&text[..place.start]);
            output.push_str(if is_bytes { "(?-u:" } else { "(?u:" });
            pending.extend([&text[place.end..], ")", &self.sources[id]]);
        }
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.ids.get(name).copied()
    }
}

impl Expansion {
    /// The place in the written pattern that `span` of the expanded one came from.
    pub fn locate(&self, span: &Range<usize>) -> Range<usize> {
        let map = |offset: usize, inside: fn(&Range<usize>) -> usize| match self
            .uses
            .iter()
            .rev()
            .find(|(expanded, _)| expanded.start < offset)
        {
            Some((expanded, written)) if offset < expanded.end => inside(written),
            Some((expanded, written)) => written.end + (offset - expanded.end),
            None => offset,
        };
        map(span.start, |written| written.start)..map(span.end, |written| written.end)
    }
}

/// The place of each `(?&name)` whose bracket is not escaped.
fn uses(pattern: &str) -> impl Iterator<Item = Range<usize>> + '_ {
    let mut characters = pattern.char_indices();
    std::iter::from_fn(move || {
        loop {
            match characters.next()? {
                (_, '\\') => drop(characters.next()),
                (start, '(') if pattern[start..].starts_with("(?&") => {
                    let name = &pattern[start + 3..];
                    let length = name.find(|c: char| !c.is_alphanumeric() && c != '_')?;
                    if length > 0 && name[length..].starts_with(')') {
                        return Some(start..start + length + 4);
                    }
                }
                _ => {}
            }
        }
    })
}

fn name_at<'p>(pattern: &'p str, place: &Range<usize>) -> &'p str {
    &pattern[place.start + 3..place.end - 1]
}
