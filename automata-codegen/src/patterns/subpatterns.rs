//! The grammar's subpatterns: which of them a pattern uses, and the words for a wrong use.

use std::collections::HashMap;
use std::ops::Range;

use super::class_members::Misfit;
use super::expansion::{Expansion, Fault, Writer};
use super::explain::{excerpt, limit_message};
use super::reader::{Flags, Piece, Reader};
use super::spelling;
use crate::diagnostics::{Diagnostics, listing, suggest};
use crate::grammar::{Grammar, Subpattern, Text};

pub struct Subpatterns<'g> {
    pub grammar: &'g Grammar,
    ids: HashMap<&'g str, usize>,
    /// Each in regex syntax.
    pub sources: Vec<String>,
    /// A pattern that uses an unsound subpattern is dropped quietly, as that fault has been reported.
    is_sound: Vec<bool>,
    /// How many more bytes may be written out, or `None` once the limit has been reported.
    room: Option<usize>,
}

impl<'g> Subpatterns<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let definitions = &grammar.settings.subpatterns;
        let source = |definition: &Subpattern| spelling::regex(&definition.text, grammar.face);
        Self {
            grammar,
            ids: definitions.iter().map(|d| &*d.name).zip(0..).collect(),
            sources: definitions.iter().map(source).collect(),
            is_sound: vec![false; definitions.len()],
            room: Some(grammar.settings.pattern_bytes),
        }
    }

    pub fn set_sound(&mut self, id: usize, is_sound: bool) {
        self.is_sound[id] = is_sound;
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

    /// The name and place of each `(?&name)` outside comments.
    fn uses<'p>(&self, pattern: &'p str) -> Vec<(&'p str, Range<usize>)> {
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

    /// Reports recursion, and orders the other subpatterns so that each follows those it uses.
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

    /// `text` with its subpatterns written out. Messages call it `owner`.
    pub fn expand(
        &mut self,
        text: &Text,
        ignore_case: bool,
        owner: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<Expansion> {
        let source = spelling::regex(text, self.grammar.face);
        let uses = self.uses(&source);
        if uses.is_empty() {
            return Some(Expansion::unchanged(source));
        }
        let mut is_sound = true;
        for (name, place) in uses {
            is_sound &= self.find(name).is_some_and(|id| self.is_sound[id]);
            if self.find(name).is_none() && !self.grammar.settings.lacks_subpatterns {
                let (excerpt, help) = (excerpt(&source, place), self.help_for_unknown(name));
                diagnostics.error(
                    &text.token,
                    format!("unknown subpattern `{name}` in {owner}\n{excerpt}\nhelp: {help}"),
                );
            }
        }
        let mut writer = Writer::new(self, self.room.filter(|_| is_sound)?);
        let flags = Flags {
            unicode: !text.is_byte_string,
            ignore_case,
            ..Flags::default()
        };
        let written = writer.write(&source, flags);
        for &(id, swallowed) in &writer.swallowed {
            let message = format!(
                "the `(?x)` in {owner} reaches into {}, and drops {swallowed}\n\
                 help: start the subpattern with `(?-x)` to match that text, or with `(?x)` to drop it",
                self.definition(id)
            );
            diagnostics.warning(&text.token, "VERBOSE_SUBPATTERN", message);
        }
        self.room = writer.room;
        let explain = |fault| diagnostics.error(&text.token, self.explain(fault, &source, owner));
        written.map_err(explain).ok()
    }

    fn help_for_unknown(&self, name: &str) -> String {
        let definitions = self.grammar.settings.subpatterns.iter();
        let names: Vec<_> = definitions.map(|definition| &definition.name).collect();
        match names.is_empty() {
            true => format!("define it with `#[recognizer(subpattern {name} = \"..\")]`"),
            false => suggest(name, &names),
        }
    }

    fn explain(&self, fault: Fault, source: &str, owner: &str) -> String {
        let Fault::Misfit { id, misfit, place } = fault else {
            let limit = self.grammar.settings.pattern_bytes;
            let counted = "bytes of subpatterns written out";
            return limit_message(owner, "pattern_bytes", limit, counted);
        };
        let (fault, help) = match misfit {
            Misfit::NotSingle => (
                "does not match only single characters",
                r#"put it beside the class, as in `(?:[..]|(?&name))`; to rule it out, use `except = ".."`"#,
            ),
            Misfit::BytesAmongCharacters => (
                "matches bytes beyond ASCII, and the class holds characters",
                "make it a class of bytes, with `(?-u:[..])` or a byte string",
            ),
            Misfit::CharactersAmongBytes => (
                "matches characters beyond ASCII, and the class holds bytes",
                "make it a class of characters with `(?u:[..])`, or the subpattern a byte string",
            ),
            Misfit::SetEndsRange => (
                "ends a range, and is not one character",
                r"for the dash itself, write `\-`",
            ),
        };
        let (subpattern, excerpt) = (self.definition(id), excerpt(source, place));
        format!("{subpattern} is in a class in {owner}, but {fault}\n{excerpt}\nhelp: {help}")
    }
}
