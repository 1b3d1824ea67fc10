//! The grammar's subpatterns: finds them by name, and orders them by which uses which.

use std::collections::HashMap;
use std::ops::Range;

use super::reader::{Flags, Piece, Reader};
use super::spelling;
use crate::diagnostics::{Diagnostics, listing};
use crate::grammar::{Grammar, Subpattern};

pub struct Subpatterns<'g> {
    pub grammar: &'g Grammar,
    ids: HashMap<&'g str, usize>,
    /// The text of each subpattern, in regex syntax.
    pub sources: Vec<String>,
}

impl<'g> Subpatterns<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let definitions = &grammar.settings.subpatterns;
        let source = |definition: &Subpattern| spelling::regex(&definition.text, grammar.face);
        Self {
            grammar,
            ids: definitions.iter().map(|d| &*d.name).zip(0..).collect(),
            sources: definitions.iter().map(source).collect(),
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.ids.get(name).copied()
    }

    pub fn definition(&self, id: usize) -> &'g Subpattern {
        &self.grammar.settings.subpatterns[id]
    }

    pub fn reader<'p>(&self, pattern: &'p str, flags: Flags, depth: usize) -> Reader<'p> {
        Reader::new(pattern, self.grammar.face, flags, depth)
    }

    /// The name and range of each `(?&name)` in `pattern`, outside comments.
    pub fn uses<'p>(&self, pattern: &'p str) -> Vec<(&'p str, Range<usize>)> {
        let mut uses = Vec::new();
        if pattern.contains("(?&") {
            for (piece, place) in self.reader(pattern, Flags::default(), 0) {
                if let Piece::Use(name, _) = piece {
                    uses.push((name, place));
                }
            }
        }
        uses
    }

    /// Reports the subpatterns that are recursive. Returns the ids of the others, each after the
    /// ones that it uses.
    pub fn resolve(&self, diagnostics: &mut Diagnostics) -> Vec<usize> {
        let used = |source: &String| {
            let uses = self.uses(source).into_iter();
            uses.filter_map(|(name, _)| self.find(name)).collect()
        };
        let edges: Vec<Vec<usize>> = self.sources.iter().map(used).collect();
        let mut order = Vec::new();
        for mut component in crate::graph::components(&edges, |_| true) {
            if !crate::graph::is_cycle(&component, &edges) {
                order.push(component[0]);
                continue;
            }
            component.sort_unstable();
            let first = self.definition(component[0]);
            let others = component[1..].iter();
            let others = others.map(|&id| format!("`{}`", self.definition(id).name));
            let through = match listing(others, "and") {
                none if none.is_empty() => none,
                others => format!(" through {others}"),
            };
            let help =
                "a regular pattern cannot be recursive; for balanced brackets use `#[nested]`";
            diagnostics.error(
                &first.text.token,
                format!("{first} uses itself{through}\nhelp: {help}"),
            );
        }
        order
    }
}
