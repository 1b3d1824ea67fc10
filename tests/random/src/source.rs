//! Writes grammars as Rust.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use crate::grammar::{
    CLOSER_CONDITIONS, Callback, Change, Form, Grammar, MODE_DEPTH, Marker, Rule, Unfinished, When,
};
use crate::subpatterns::factored;

/// A module for each grammar, and `SUBJECTS`, which lists them for `random-driver`.
pub fn program<'a>(grammars: impl IntoIterator<Item = &'a Grammar>) -> String {
    let (mut modules, mut subjects) = (String::new(), String::new());
    for grammar in grammars {
        let seed = grammar.seed;
        modules += &format!("mod seed_{seed} {{\n{grammar}{}}}\n\n", glue(grammar));
        subjects += &format!("    seed_{seed}::SUBJECT,\n");
    }
    format!("{modules}pub const SUBJECTS: &[random_driver::Subject] = &[\n{subjects}];\n")
}

fn glue(grammar: &Grammar) -> String {
    if grammar.is_struct {
        let find = if grammar.finds { ", find_iter" } else { "" };
        return format!("random_driver::recognizer!(Pattern{find});\n");
    }
    let variants = variants(grammar).into_iter();
    let (filled, unit): (Vec<_>, Vec<_>) = variants.partition(|id| grammar.filled.contains(id));
    let list = |ids: &[usize]| -> String { ids.iter().map(|id| format!("V{id} {id} ")).collect() };
    let markers = grammar.fallbacks.iter().chain(&grammar.eofs);
    format!(
        "random_driver::tokenizer!(Token{}, [{}], [{}], [{}], |mode| {});\n",
        if filled.is_empty() { "" } else { "<'s>" },
        list(&unit),
        list(&filled),
        Vec::from_iter(markers.map(|marker| marker.variant)).join(" "),
        if grammar.more_modes > 0 {
            "mode as usize"
        } else {
            "{ let () = mode; 0 }"
        },
    )
}

fn variants(grammar: &Grammar) -> BTreeSet<usize> {
    let of_rule = |rule: &Rule| match rule.unfinished {
        Some(Unfinished::Variant(variant)) => [rule.variant, Some(variant)],
        _ => [rule.variant, None],
    };
    grammar.rules.iter().flat_map(of_rule).flatten().collect()
}

impl Display for Grammar {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(f, "#[derive(recognizer::Recognizer)]")?;
        let (grammar, subpatterns) = factored(self);
        // In one attribute, as hundreds would pass the compiler's recursion limit.
        if !subpatterns.is_empty() {
            writeln!(f, "#[recognizer({})]", subpatterns.join(",\n    "))?;
        }
        grammar.write_item(f)
    }
}

impl Grammar {
    fn write_item(&self, f: &mut Formatter) -> fmt::Result {
        let is_bytes = self.is_bytes || self.is_text_as_bytes;
        if is_bytes {
            writeln!(f, "#[recognizer(utf8 = false)]")?;
        }
        if let Some(setting) = crate::passes::setting(self.seed) {
            writeln!(f, "{setting}")?;
        }
        if self.finds {
            writeln!(f, "#[recognizer(find)]")?;
        }
        if self.is_struct {
            for rule in &self.rules {
                writeln!(f, "#[{}({rule})]", keyword(rule))?;
            }
            return writeln!(f, "pub struct Pattern;");
        }

        writeln!(f, "#[recognizer(extras = usize)]")?;
        if self.more_modes > 0 {
            let declared = |mode| match self.parents.get(&mode) {
                Some(parent) => format!("M{mode}: M{parent}"),
                None => format!("M{mode}"),
            };
            let modes = Vec::from_iter((0..=self.more_modes).map(declared)).join(", ");
            writeln!(
                f,
                "#[recognizer(modes({modes}), limits(mode_depth = {MODE_DEPTH}))]"
            )?;
        }
        let rules_of = |variant| {
            self.rules
                .iter()
                .filter(move |rule| rule.variant == variant)
        };
        for skip in rules_of(None) {
            writeln!(f, "#[recognizer(skip({skip}, allow(unreachable)))]")?;
        }
        let variants = variants(self);
        let borrows = !variants.is_disjoint(&self.filled);
        writeln!(f, "pub enum Token{} {{", if borrows { "<'s>" } else { "" })?;
        for variant in variants {
            for rule in rules_of(Some(variant)) {
                write!(f, "    #[{}({rule}, allow(unreachable))]", keyword(rule))?;
            }
            let field = match (self.filled.contains(&variant), is_bytes) {
                (false, _) => "",
                (true, false) => "(&'s str)",
                (true, true) => "(&'s [u8])",
            };
            writeln!(f, " V{variant}{field},")?;
        }
        for (keyword, markers) in [("fallback", &self.fallbacks), ("eof", &self.eofs)] {
            for marker in markers {
                writeln!(f, "    #[{keyword}({marker})] {},", marker.variant)?;
            }
        }
        writeln!(f, "}}")
    }
}

fn keyword(rule: &Rule) -> &'static str {
    match rule.form {
        Form::Regex => "regex",
        Form::Token => "token",
        Form::Nested(_) => "nested",
    }
}

fn mode_names(modes: impl Iterator<Item = usize>) -> String {
    let names: Vec<_> = modes.map(|mode| format!("M{mode}")).collect();
    names.join(", ")
}

impl Display for Marker {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if self.merges {
            write!(f, "merge, ")?;
        }
        match self.modes.is_empty() {
            true => Ok(()),
            false => write!(f, "mode({})", mode_names(self.modes.iter().copied())),
        }
    }
}

/// The attribute's arguments.
impl Display for Rule {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.is_byte_string {
            true => write!(f, "b\"{}\"", self.text.escape_ascii())?,
            false => write!(f, "{:?}", String::from_utf8_lossy(&self.text))?,
        }
        if let Form::Nested(close) = &self.form {
            write!(f, ", {close:?}")?;
        }
        match self.callback {
            Some(Callback::RejectOdd) => write!(f, ", random_driver::reject_odd")?,
            Some(Callback::SkipOdd) => write!(f, ", random_driver::skip_odd")?,
            Some(Callback::Shorten) => write!(f, ", random_driver::shorten")?,
            Some(Callback::NextMode) => write!(f, ", random_driver::next_mode")?,
            None => {}
        }
        if let Some(priority) = self.priority {
            write!(f, ", priority = {priority}")?;
        }
        if self.ignore_case {
            write!(f, ", ignore(case)")?;
        }
        for (name, pattern) in [
            ("and", &self.and),
            ("except", &self.except),
            ("followed_by", &self.followed_by),
            ("not_followed_by", &self.not_followed_by),
        ] {
            if let Some(pattern) = pattern {
                write!(f, ", {name} = {pattern:?}")?;
            }
        }
        match self.when {
            Some(When::EvenLength) => write!(f, ", when = random_driver::has_even_length")?,
            Some(When::EvenStart) => write!(f, ", when = random_driver::has_even_start")?,
            Some(When::Short) => write!(f, ", when = random_driver::is_short")?,
            Some(When::EvenPlace) => write!(f, ", when = random_driver::has_even_place")?,
            None => {}
        }
        if let Some(until) = &self.until {
            let named = CLOSER_CONDITIONS.iter().zip(&until.conditions);
            let written =
                |(name, it): (_, &Option<String>)| Some(format!(", {name} = {:?}", it.as_ref()?));
            match String::from_iter(named.filter_map(written)) {
                none if none.is_empty() => write!(f, ", until = {:?}", until.text)?,
                conditions => write!(f, ", until({:?}{conditions})", until.text)?,
            }
        }
        match self.unfinished {
            Some(Unfinished::Error) => write!(f, ", unfinished")?,
            Some(Unfinished::Variant(variant)) => write!(f, ", unfinished = V{variant}")?,
            None => {}
        }
        if !self.not_modes.is_empty() {
            write!(
                f,
                ", not_mode({})",
                mode_names(self.not_modes.iter().copied())
            )?;
        }
        if !self.modes.is_empty() {
            write!(f, ", mode({})", mode_names(self.modes.iter().copied()))?;
        }
        match self.change {
            Some(Change::Push(mode)) => write!(f, ", push = M{mode}"),
            Some(Change::Switch(mode)) => write!(f, ", switch = M{mode}"),
            Some(Change::Pop) => write!(f, ", pop"),
            None => Ok(()),
        }
    }
}
