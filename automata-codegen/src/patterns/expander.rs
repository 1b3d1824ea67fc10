//! Writes out the subpatterns in each of a grammar's patterns, under one limit on their total size,
//! and reports a `(?&name)` that is unknown or misplaced.

use super::class_members::Misfit;
use super::expansion::Expansion;
use super::explain::{excerpt, limit_message};
use super::reader::Flags;
use super::spelling;
use super::subpatterns::Subpatterns;
use super::writer::{Fault, Writer};
use crate::diagnostics::{Diagnostics, suggest};
use crate::grammar::{Grammar, Text};

pub struct Expander<'g> {
    pub subpatterns: Subpatterns<'g>,
    /// For each subpattern, whether it has been found valid. A pattern that uses an invalid one is
    /// dropped with no message, since the subpattern's own error has been reported.
    is_sound: Vec<bool>,
    /// How many more bytes may be written out, or `None` once the limit has been reported.
    room: Option<usize>,
}

impl<'g> Expander<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self {
            subpatterns: Subpatterns::new(grammar),
            is_sound: vec![false; grammar.settings.subpatterns.len()],
            room: Some(grammar.settings.pattern_bytes),
        }
    }

    pub fn set_sound(&mut self, id: usize, is_sound: bool) {
        self.is_sound[id] = is_sound;
    }

    /// Returns `text` with its subpatterns written out, or `None` on an error. `owner` is what
    /// messages call the rule or subpattern that has the text.
    pub fn expand(
        &mut self,
        text: &Text,
        ignore_case: bool,
        owner: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<Expansion> {
        let source = spelling::regex(text, self.subpatterns.grammar.face);
        let uses = self.subpatterns.uses(&source);
        if uses.is_empty() {
            return Some(Expansion::unchanged(source));
        }
        let mut is_sound = true;
        for (name, place) in uses {
            let id = self.subpatterns.find(name);
            is_sound &= id.is_some_and(|id| self.is_sound[id]);
            if id.is_none() && !self.subpatterns.grammar.settings.lacks_subpatterns {
                let (excerpt, help) = (excerpt(&source, place), self.help_for_unknown(name));
                diagnostics.error(
                    &text.token,
                    format!("unknown subpattern `{name}` in {owner}\n{excerpt}\nhelp: {help}"),
                );
            }
        }
        let mut writer = Writer::new(&self.subpatterns, self.room.filter(|_| is_sound)?);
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
                self.subpatterns.definition(id)
            );
            diagnostics.warning(&text.token, "VERBOSE_SUBPATTERN", message);
        }
        self.room = writer.room;
        let explain = |fault| diagnostics.error(&text.token, self.explain(fault, &source, owner));
        written.map_err(explain).ok()
    }

    fn help_for_unknown(&self, name: &str) -> String {
        let definitions = self.subpatterns.grammar.settings.subpatterns.iter();
        let names: Vec<_> = definitions.map(|definition| &definition.name).collect();
        match names.is_empty() {
            true => format!("define it with `#[recognizer(subpattern {name} = \"..\")]`"),
            false => suggest(name, &names),
        }
    }

    fn explain(&self, fault: Fault, source: &str, owner: &str) -> String {
        let Fault::Misfit { id, misfit, place } = fault else {
            let limit = self.subpatterns.grammar.settings.pattern_bytes;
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
        let (subpattern, excerpt) = (self.subpatterns.definition(id), excerpt(source, place));
        format!("{subpattern} is in a class in {owner}, but {fault}\n{excerpt}\nhelp: {help}")
    }
}
