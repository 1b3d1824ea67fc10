//! Runs the lexers of a Rust file without compiling it, for the `automata` command. Not a stable
//! API.
//!
//! The derive's own stages build the tables, and the runtime's interpreter runs them. The user's
//! code cannot run, so a `when` counts as true and a callback as yielding its variant.

mod derived;
mod fate;
mod fault;
mod fields;
mod groups;
mod interpreted;
mod items;
mod language;
mod leaked;
mod lexer;
mod made;
mod names;
mod positions;
mod tables;
mod why;

use std::path::Path;

use automata_core::Unit;
use automata_core::lexing::Diagram;
use syn::ext::IdentExt;

use self::derived::Derived;
pub use self::fate::Fate;
pub use self::fault::Fault;
pub use self::interpreted::FastPath;
pub use self::items::{Item, Items};
pub use self::language::Language;
pub use self::lexer::{Lexer, Rule};
pub use self::made::Made;
use self::names::{matching, quoted_list};
pub use self::positions::Positions;
pub use self::why::{Finding, Verdict, Wanted, Why};
use super::configuration::Configuration;
use super::source::Source;
use super::survey::{self, Purpose};
use super::{Error, Message};
use crate::diagnostics::Diagnostics;
use crate::expand::build_machine;
use crate::grammar::{Face, Grammar};
use crate::machine::{Actions, Machine};
use crate::plan::Plan;
use crate::{parse, patterns};

/// A Rust file with `derive(Recognizer)` or `derive(Logos)`.
#[derive(Clone, Copy)]
pub struct File<'a> {
    /// The file's text.
    pub source: &'a str,
    /// The folder from which files of subpatterns are found.
    pub root: &'a Path,
    /// The `cfg` options that are set besides those of this machine, such as `feature = "x"`.
    pub options: &'a [String],
}

impl File<'_> {
    /// Builds the lexer of the enum called `name`, or without a name, of the file's only enum.
    ///
    /// # Errors
    /// If there is no such enum, or it has a mistake.
    pub fn lexer(&self, name: Option<&str>) -> Result<Made<Lexer>, Fault> {
        self.with_enum(name, |grammar, diagnostics| {
            let rules = patterns::parse_rules(grammar, diagnostics);
            let actions = Actions::one_for_each_rule(grammar);
            let machine = Machine::with_actions(grammar, &rules, actions, diagnostics)?;
            (!diagnostics.has_errors()).then(|| Lexer::new(grammar, &rules, &machine))
        })
    }

    /// Explains why the lexer `name` read `item` of `text` as it did.
    ///
    /// # Errors
    /// As [`lexer`](Self::lexer).
    pub fn why(&self, name: Option<&str>, text: &[u8], item: &Item) -> Result<Why, Fault> {
        let made = self.with_enum(name, |grammar, diagnostics| {
            let rules = patterns::parse_rules(grammar, diagnostics);
            Some(Why::new(grammar, &rules, text, item))
        });
        Ok(made?.value)
    }

    /// Builds a [`FastPath`], which tells the items that the generated scanner of the lexer `name`
    /// would read without the table interpreter.
    ///
    /// # Errors
    /// As [`lexer`](Self::lexer).
    pub fn fast_path(&self, name: Option<&str>) -> Result<FastPath, Fault> {
        let made = self.with_enum(name, |grammar, diagnostics| {
            let (_, machine) = build_machine(grammar, diagnostics)?;
            Some(FastPath::new(grammar, &machine))
        });
        Ok(made?.value)
    }

    /// A diagram of the minimal DFA of the lexer `name`, and an upper bound on its number of
    /// states.
    ///
    /// # Errors
    /// As [`lexer`](Self::lexer).
    pub fn diagram(&self, name: Option<&str>) -> Result<Made<(Diagram, usize)>, Fault> {
        self.with_enum(name, |grammar, diagnostics| {
            grammar.settings.diagram = true;
            let (rules, machine) = build_machine(grammar, diagnostics)?;
            let states = machine.dfa.state_count();
            Some((Plan::new(grammar, &rules, machine).diagram?, states))
        })
    }

    /// The language of `name`, which is a struct, a variant, a subpattern or an enum. Without a
    /// name, this takes the file's enum if it has any, and else its only struct.
    ///
    /// # Errors
    /// If nothing has that name or several things do, or its patterns have a mistake.
    pub fn language(&self, name: Option<&str>, unit: Unit) -> Result<Made<Language>, Fault> {
        self.with_types(|types| language::named(types, name, unit))
    }

    fn with_enum<T: Send>(
        &self,
        name: Option<&str>,
        make: impl FnOnce(&mut Grammar, &mut Diagnostics) -> Option<T> + Send,
    ) -> Result<Made<T>, Fault> {
        self.with_types(|types| {
            let mut chosen = choose_enum(types, name)?;
            let value = make(&mut chosen.grammar, &mut chosen.diagnostics);
            chosen.finish(value)
        })
    }

    fn with_types<T: Send>(
        &self,
        work: impl FnOnce(Vec<Derived>) -> Result<T, Fault> + Send,
    ) -> Result<T, Fault> {
        let read = Source::read_for(Purpose::Trying, self.source, |source| {
            let types = self.types(source)?;
            Ok(match types.is_empty() {
                true => Err(Fault::Choice(NO_DERIVE.into())),
                false => work(types),
            })
        });
        read.map_err(Fault::Source)?
    }

    /// Reads each type that has a derive under the given `cfg` options. If those leave out every
    /// type, or every enum, as when the derive is behind a feature, tries again with all options
    /// set.
    fn types<'s>(&self, source: &'s Source) -> Result<Vec<Derived<'s>>, Error> {
        let mut types = Vec::new();
        for sets_others in [false, true] {
            for lexer in &source.survey.lexers {
                let mut configuration = Configuration::here(self.options, sets_others);
                let input = configuration.apply(lexer, &source.survey);
                let Some(mut input) = input.map_err(|it| Message::at(it.span(), it))? else {
                    continue;
                };
                let mut diagnostics = Diagnostics::default();
                if lexer.face == Face::Logos {
                    let translated = parse::from_logos(input, &mut diagnostics);
                    input = translated.map_err(|it| Message::at(it.span(), it))?;
                }
                types.push(Derived {
                    lexer,
                    path: format!("{}{}", lexer.module, input.ident.unraw()),
                    grammar: parse::grammar(&input, lexer.face, self.root, &mut diagnostics),
                    configuration,
                    diagnostics,
                });
            }
            if types.iter().any(Derived::is_enum) || sets_others {
                break;
            }
            let is_enum = |it: &survey::Lexer| matches!(it.input.data, syn::Data::Enum(_));
            if !types.is_empty() && !source.survey.lexers.iter().any(is_enum) {
                break;
            }
            types.clear();
        }
        Ok(types)
    }
}

const NO_DERIVE: &str = "has no #[derive(Recognizer)] or #[derive(Logos)]";

fn choose_enum<'a>(types: Vec<Derived<'a>>, name: Option<&str>) -> Result<Derived<'a>, Fault> {
    let (mut enums, structs): (Vec<_>, Vec<_>) = types.into_iter().partition(Derived::is_enum);
    let paths = Vec::from_iter(enums.iter().map(|it| it.path.as_str()));
    let all = quoted_list(&paths, "and");
    let cause = match (name, &matching(&paths, name)[..]) {
        (_, &[only]) => return Ok(enums.swap_remove(only)),
        (_, []) => {
            let structs = Vec::from_iter(structs.iter().map(|it| it.path.as_str()));
            let is_meant = name.is_some() || paths.is_empty();
            match matching(&structs, name).first().filter(|_| is_meant) {
                Some(&at) => format!(
                    "has `{0}` as a struct, which makes no tokens; try a text on it with \
                     `automata match @FILE.rs:{0} TEXT`",
                    structs[at]
                ),
                None if paths.is_empty() => "has only structs, which make no tokens".into(),
                None => format!("has no lexer `{}`, only {all}", name.unwrap_or_default()),
            }
        }
        (_, several) => {
            let several = Vec::from_iter(several.iter().map(|&at| paths[at]));
            return Err(Fault::Several(quoted_list(&several, "and")));
        }
    };
    Err(Fault::Choice(cause))
}
